//! Systems on their way in, and in every format on their way out.

use crate::support::{json_lines, rendered, run, snapshot_both, solve};
use radicand::{Answer, Error, ErrorCode, Format, Kind, Options};
use serde_json::json;

const UNSOLVABLE: &str = "x^3 + y^4 + x y = 17, x^4 + y^2 + 3y = 3x + 5";

fn solved(inputs: &[&str]) -> Vec<Result<Answer, Error>> {
    inputs.iter().map(|input| radicand::solve(input, &Options::new())).collect()
}

fn points(answer: &Answer) -> Vec<Vec<String>> {
    answer.solutions().iter().map(|point| point.values().iter().map(|value| value.exact().unwrap()).collect()).collect()
}

#[test]
fn isolated_solutions() {
    let mut results = solved(&[
        "2x + 3y = 12, x - y = 1",
        "2x + 3y = 1, x - y = 1",
        "x + y = 1, 2x + 2y = 3",
        "x^2 + y^2 = 4, y = x + 1",
        "x^2 + y^2 = 25, 3x + 4y = 25",
        "x^2 + y^2 = 1, y = 2",
        "(x^2 - 2)^2 = 0, (y - x)^3 = 0",
        "x^2 + y = 11, x + y^2 = 7",
        "x^2 + y^2 = 25, x y = 12, x > 0",
        "x^2 = 4, x > 0",
    ]);
    results.push(radicand::solve(UNSOLVABLE, &Options::new().real(true)));
    results.push(radicand::roots("x^2 + y^2 = 1, y = x^2", &Options::new().digits(5)));
    results.push(radicand::solve("x^2 + y^2 = 5, x^2 - y^2 = 3", &Options::new().eliminate("y")));
    snapshot_both("system_points", &results);
}

#[test]
fn families_and_cases() {
    let results = solved(&[
        "x y = 1, y z = 0",
        "x(x - 1) = 0, x(y - 2) = 0",
        "x^2 + y^2 + z^2 = 1, x + y + z = 0",
        "x^5 + x y + y^5 = 1, z = 0",
        "x = x, y = y",
        "k x + y = 1, x + k y = 1",
        "a x + b y = p, c x + d y = q",
        "x + y = s, x y = p",
    ]);
    snapshot_both("system_families", &results);
}

#[test]
fn formats_for_programs() {
    let results = solved(&[
        "x^2 + y^2 = 4, y = x + 1",
        "x^5 - x = y, y = 1",
        "x + y = 1, x + y = 2",
        "x(x - 1) = 0, x(y - 2) = 0",
        "x y = 1, y z = 0",
        "k x + y = 1, x + k y = 1",
        "E + gamma = 2, E = gamma",
    ]);
    for (name, format) in [("csv", Format::Csv), ("sympy", Format::Sympy), ("wolfram", Format::Wolfram)] {
        snapshot!(format!("system_{name}"), rendered(&results, format));
    }
}

#[test]
fn json_pairs_the_values() {
    let answer = &json_lines(&solve("x^2 = 0, y = x + 1/3").render(Format::Json))[0];
    let y = json!({"exact": "1/3", "latex": "\\frac{1}{3}", "real": true, "re": "0.333333333333333", "im": "0"});
    assert_eq!(
        [&answer["kind"], &answer["certainty"], &answer["unknowns"]],
        [&json!("solutions"), &json!("proved"), &json!(["x", "y"])]
    );
    assert_eq!((&answer["solutions"][0]["multiplicity"], &answer["solutions"][0]["values"]["y"]), (&json!(2), &y));

    let digits = &json_lines(&run(&["roots", "2x = 1", "y = x", "--format", "json"], "").out)[0];
    assert_eq!(digits["solutions"][0]["values"]["y"], json!({"real": true, "re": "0.5", "im": "0"}));

    let family = &json_lines(&solve("x y = 1, z = 0").render(Format::Json))[0]["families"][0];
    assert_eq!(
        [&family["free"], &family["nonzero"], &family["values"]["x"]["exact"]],
        [&json!(["y"]), &json!(["y"]), &json!("1/y")]
    );

    let cases = &json_lines(&solve("a x = 1, y = x").render(Format::Json))[0]["cases"];
    assert_eq!(
        (&cases[0]["nonzero"], &cases[0]["solutions"][0]["values"]["y"]["exact"]),
        (&json!(["a"]), &json!("1/a"))
    );
    assert_eq!((&cases[1]["kind"], &cases[1]["solutions"]), (&json!("solutions"), &json!([])));
}

#[test]
fn a_named_polynomial_is_read_back() {
    let answer = radicand::solve(UNSOLVABLE, &Options::new().real(true)).unwrap();
    let named: Vec<String> = answer.polynomials().map(|(name, polynomial)| format!("{name} = {polynomial}")).collect();
    assert_eq!(named.len(), 2);
    for value in answer.solutions().iter().flat_map(|point| point.values()) {
        assert!(value.exact().unwrap().starts_with("root_of("));
    }
    let printed = answer.to_string();
    let line = printed.lines().find_map(|line| line.trim().strip_prefix("y = ")).unwrap();
    let exact = line.split('≈').next().unwrap();
    let again = radicand::simplify(&format!("{exact} where\n{}", named.join("\n")), &Options::new()).unwrap();
    assert_eq!(again.value().unwrap().re(), answer.solutions()[0].values()[1].re());
}

#[test]
fn the_unknowns_and_their_order() {
    for (input, unknowns) in [
        ("b + a = 3, b - a = 1", "a b"),
        ("l + w = 1, w = y, y = x, x = 2", "x y w l"),
        ("x10 + x2 = 3, x10 - x2 = 1, x1 = 5", "x1 x2 x10"),
        ("a x + y_1 = 1, x - y_1 = a", "x y_1"),
        ("p + q + r = 1, p = q", "p q r"),
        ("solve([a + b = x, a = b], [b, a])", "b a"),
        ("t^2 = 4, t > 0", "t"),
    ] {
        assert_eq!(solve(input).unknowns().join(" "), unknowns, "{input}");
    }
    let curve = radicand::solve("u = x + 1, v = 2x", &Options::new().eliminate("x")).unwrap();
    assert_eq!((curve.unknowns().join(" "), curve.families().len()), ("u v".to_owned(), 1));
    let named = Options::new().unknowns(["Vout", "Vin"]).value("gain", "3");
    assert_eq!(points(&radicand::solve("Vout = gain Vin, Vout + Vin = 8", &named).unwrap()), [["6", "2"]]);
    assert_eq!(solve("x^2 = 1, x^3 = 1").kind(), Kind::Roots);
}

#[test]
fn lines_and_arguments() {
    for input in
        ["y = 2x\n-x + y = 3", "y = x\n+ x\ny -\nx = 3\n", "(1) y = 2x\n(2) y - x = 3", "y = 2x   (1)\ny - x = 3   (2)"]
    {
        assert_eq!(points(&solve(input)), [["3", "6"]], "{input}");
    }
    assert_eq!(solve("x^2\n- 4 = 0").equation(), "x^2 - 4 = 0");
    assert!(run(&["y = 2x", "-x + y = 3", "--for", "y,", "x"], "").out.contains("(y, x) = (6, 3)"));
    assert_eq!(run(&["x + y", "x = 1"], "").status, 2);
    let file = run(&["--format", "sympy"], "x + y = 3, x = 1\r\n# a comment\r\n2) a = 2b; b = 4;\r\n");
    assert_eq!(file.out, "[{x: 1, y: 2}]\n[{a: 8, b: 4}]\n");
}

#[test]
fn what_is_not_for_systems_is_refused() {
    let (system, options) = ("x + y = 1, x = y", Options::new);
    for (result, words) in [
        (radicand::factor(system, &options()), "only solve"),
        (radicand::count("x + y", &options().unknowns(["x", "y"])), "count takes one unknown"),
        (radicand::gcd("x", Some("x, y"), &options()), "only solve"),
        (radicand::solve(system, &options().from("0")), "--from and --to"),
        (radicand::solve(system, &options().method(radicand::Method::Square)), "--method"),
        (radicand::solve(system, &options().unknowns(["x", "x"])), "named twice"),
        (radicand::solve(system, &options().unknowns(["a", "b"])), "does not occur"),
        (radicand::solve(system, &options().eliminate("t")), "does not occur"),
        (radicand::solve(system, &options().eliminate("x").eliminate("y")), "leaves no unknown"),
        (radicand::solve("1 2", &options().coefficients(true).unknowns(["x", "y"])), "one unknown"),
    ] {
        let error = result.unwrap_err();
        assert!(error.code() == ErrorCode::Unsupported && error.message().contains(words), "{error}");
    }
    assert_eq!(radicand::solve(system, &options().steps(true).eliminate("y")).unwrap().notes()[0].code(), "no-working");
    let unknowns: String = (0..1001).map(|k| format!("x{k} = 1;")).collect();
    for (input, words) in [(unknowns, "1,000 unknowns"), ("x = y;".repeat(10_001), "10,000 statements")] {
        let error = radicand::solve(&input, &options()).unwrap_err();
        assert!(error.code() == ErrorCode::Limit && error.message().contains(words), "{error}");
    }
}

/// The pixels of each path: the curves, and then the solutions.
fn paths(input: &str) -> Vec<Vec<(f64, f64)>> {
    let page = radicand::solve(input, &Options::new().pictures(true)).unwrap().render(Format::Html);
    let pixels = |path: &str| {
        let pairs = path.split('"').next().unwrap().split(['M', 'L']).filter_map(|at| at.split_once(' '));
        let mut all: Vec<_> = pairs.map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).collect();
        all.dedup();
        all
    };
    let coloured = page.lines().filter(|line| !line.contains("stroke=\"currentColor\""));
    coloured.filter_map(|line| line.strip_prefix("<path d=\"")).map(pixels).collect()
}

#[test]
fn the_drawn_curves_meet_at_the_solutions() {
    let distance = |a: &(f64, f64), b: &(f64, f64)| (a.0 - b.0).hypot(a.1 - b.1);
    for input in [
        "x^2 + y^2 = 25, x + y = 7",
        "y = 6/x, x + y = 5",
        "(x^2 - 2)^2 = 0, y = cbrt(x)",
        "x y = u, y = 1000x where u = 10",
    ] {
        let [first, second, solutions] = &paths(input)[..] else { panic!("{input}") };
        assert_eq!(solutions.len(), 2, "{input}");
        for curve in [first, second] {
            assert!(solutions.iter().all(|at| curve.iter().any(|on| distance(at, on) < 3.0)), "{input}");
        }
    }
    // The sign changes at a pole too, which is no part of the curve.
    let hyperbola = &paths("y = 1/x, y = x")[0];
    let middle = hyperbola.iter().fold((0.0, 0.0), |sum, at| (sum.0 + at.0, sum.1 + at.1));
    let middle = (middle.0 / hyperbola.len() as f64, middle.1 / hyperbola.len() as f64);
    assert!(hyperbola.iter().all(|at| distance(at, &middle) > 50.0));
    assert!(paths("x + y = a, x = y").is_empty() && paths("x = 1, y = 2, z = 3").is_empty());
}

/// Two curves of degree 9 with seeded coefficients, which meet in 81 conjugate points.
fn two_dense_curves() -> String {
    let curve = |seed: usize| {
        let monomials = (0..=9).flat_map(|a| (0..=9 - a).map(move |b| (a, b)));
        let term = |(a, b): (usize, usize)| {
            format!("({})x^{a} y^{b}", (seed * a * a + 7 * b * b * b + a * b + seed) as i64 % 23 - 11)
        };
        monomials.map(term).collect::<Vec<_>>().join(" + ")
    };
    format!("{} = 0; {} = 0", curve(3), curve(5))
}

#[test]
fn text_needs_no_long_polynomial() {
    let input = two_dense_curves();
    for (options, flags) in [(Options::new(), &[][..]), (Options::new().real(true), &["--real"])] {
        let whole = radicand::solve(&input, &options).unwrap();
        assert_eq!(whole.factors().len(), 2);
        assert_eq!(run(&[&[input.as_str()], flags].concat(), "").out, whole.to_string());
        assert!(whole.to_string().replace('\n', " ").contains("the polynomial of degree 81 for each of x, y has"));
    }
}

#[test]
fn each_large_value_is_the_root_that_it_is_said_to_be() {
    let answer = radicand::solve(&two_dense_curves(), &Options::new().digits(30)).unwrap();
    let json = &json_lines(&answer.render(Format::Json))[0];
    assert_eq!(json["certainty"], "proved");
    for (place, unknown) in ["x", "y"].into_iter().enumerate() {
        let polynomial = json["polynomials"][place]["polynomial"].as_str().unwrap();
        let alone = radicand::roots(polynomial, &Options::new().digits(30)).unwrap();
        for point in json["solutions"].as_array().unwrap() {
            let value = &point["values"][unknown];
            let index: usize = value["exact"].as_str().unwrap().split([' ', ')']).nth(1).unwrap().parse().unwrap();
            let root = &alone.roots()[index - 1];
            assert_eq!((value["re"].as_str(), value["im"].as_str()), (root.re().as_deref(), root.im().as_deref()));
        }
    }
}

#[test]
fn a_system_far_too_large_is_refused_without_counting() {
    let quadric = |row: usize| {
        let term = |(a, b): (usize, usize)| {
            format!("({})x_{a}*x_{b}", ((row + 2) * (a * a + 3 * b) + a * b * b + row * row * b) as i64 % 101 - 50)
        };
        (0..20).flat_map(|a| (a..20).map(move |b| (a, b))).map(term).collect::<Vec<_>>().join(" + ")
            + &format!(" = x_{row} + 1")
    };
    let input = (0..20).map(quadric).collect::<Vec<_>>().join("; ");
    for command in [radicand::solve, radicand::roots] {
        let error = command(&input, &Options::new().timeout(None)).unwrap_err();
        assert!(error.code() == ErrorCode::Limit && error.message().contains("solutions"), "{}", error.message());
    }
}

#[test]
fn digits_are_in_order_however_many_agree() {
    let options = Options::new().digits(120).unknowns(["x", "y"]);
    let answer = radicand::roots("(y - 1)(y - 2) = 0, (x + y/10^90)^2 = 2", &options).unwrap();
    let y: Vec<String> = answer.solutions().iter().map(|point| point.values()[1].re().unwrap()).collect();
    assert_eq!(y, ["2", "1", "2", "1"]);
}
