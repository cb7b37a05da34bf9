//! Solutions that repeat, and exponentials, logarithms and angles, in every format and through the library.

use crate::support::{exact_forms, json_lines, rendered, snapshot_both, solve};
use radicand::{Answer, Error, Format, Kind, Options, Root};

fn degrees() -> Options {
    Options::new().degrees(true)
}

fn all_solved(inputs: &[&str], options: &Options) -> Vec<Result<Answer, Error>> {
    inputs.iter().map(|input| radicand::solve(input, options)).collect()
}

fn forms<'a>(roots: impl IntoIterator<Item = &'a Root>) -> Vec<String> {
    roots.into_iter().map(|root| root.exact().unwrap()).collect()
}

fn page(input: &str, options: Options) -> String {
    radicand::solve(input, &options.pictures(true)).unwrap().render(Format::Html)
}

#[test]
fn roots() {
    let inputs = [
        "2sin(x)^2 - sin(x) = 1",
        "cos x = 1/3",
        "sin(pi k) = 0",
        "(x - 1) sin x = 0",
        "sin(x)/x = 0",
        "sin(x)/(1 + cos(x)) = 0",
        "sin x = a",
        "cos x = k",
    ];
    let mut results = all_solved(&inputs, &Options::new());
    results.extend(all_solved(&["sin x = 1/2", "cos x = 1/3"], &degrees()));
    results.extend([radicand::count("sin x = 0", &Options::new()), radicand::roots("tan x = 1", &Options::new())]);
    snapshot_both("periodic_roots", &results);
}

#[test]
fn intervals() {
    let inputs = ["sin x > 1/2", "cos x >= 1/2", "sin x <= 0", "sin x >= 1", "sin x != 0", "tan(x) cos(x) = sin(x)"];
    let mut results = all_solved(&inputs, &Options::new().digits(5));
    results.push(radicand::solve("tan x < 1", &degrees()));
    snapshot_both("periodic_intervals", &results);
}

#[test]
fn formats_for_programs() {
    let inputs =
        ["sin x = 1/2", "(x - 1) sin x = 0", "sin(x)/x = 0", "cos x >= 1/2", "sin x = a", "e^x > 2", "2^x = 3"];
    let results = all_solved(&inputs, &Options::new().digits(5));
    let formats = [Format::Sympy, Format::Wolfram, Format::Csv];
    snapshot!("periodic_programs", formats.map(|format| rendered(&results, format).replace("\n\n", "\n")).join("\n"));
}

#[test]
fn json_has_the_period_and_the_single_values() {
    let json = |input: &str| json_lines(&solve(input).render(Format::Json)).remove(0);
    let (also, except, region) = (json("(x - 1) sin x = 0"), json("sin(x)/x = 0"), json("sin x = a"));
    assert_eq!([&also["kind"], &also["period"]["exact"], &also["also"][0]["exact"]], ["periodic", "pi", "1"]);
    assert_eq!(except["except"][0]["exact"], "0");
    assert_eq!([&region["regions"][0]["kind"], &region["regions"][0]["period"]["exact"]], ["periodic", "2*pi"]);
    assert_eq!(json("cos x >= 1/2")["intervals"][1]["from"]["exact"], "5*pi/3");
}

#[test]
fn accessors() {
    let answer = solve("(x - 1) sin x/x = 0");
    assert_eq!(answer.kind(), Kind::Periodic);
    assert_eq!(forms(answer.period()), ["pi"]);
    assert_eq!([exact_forms(&answer), forms(answer.also()), forms(answer.excluded())], [["0"], ["1"], ["0"]]);

    let answer = solve("cos x >= 1/2");
    assert_eq!((answer.roots().len(), answer.intervals().count()), (0, 2));

    let answer = solve("sin x = a");
    let [within, beyond] = answer.regions() else { panic!("{answer}") };
    assert_eq!((within.kind(), within.roots().len()), (Kind::Periodic, 2));
    assert_eq!(forms(within.period()), ["2*pi"]);
    assert!(beyond.period().is_none() && answer.period().is_none() && answer.also().is_empty());
}

#[test]
fn a_name_e_is_kept_apart_from_eulers_number() {
    let answer = radicand::solve("ln(e) = 2", &Options::new().unknown("e")).unwrap();
    assert!(answer.render(Format::Latex).contains("e &= \\exp(2)"));
    let root = &json_lines(&answer.render(Format::Json))[0]["roots"][0];
    assert_eq!([&root["exact"], &root["latex"]], ["exp(2)", "\\exp(2)"]);
    assert!(solve("ln(x) = 2").render(Format::Latex).contains("x &= e^2"));
}

#[test]
fn every_function_becomes_mathml() {
    let calls = ["exp(1/2)", "ln(2)", "log(3, 2)", "asin(1/3)", "sec(1)", "csc(1)", "cot(1)", "sinh(1)", "cosh(1)"];
    for call in calls.into_iter().chain(["tanh(1)", "sin(20°)"]) {
        let html = radicand::simplify(call, &Options::new()).unwrap().render(Format::Html);
        assert!(html.contains("<math") && !html.contains("merror") && !html.contains('\\'), "{html}");
    }
}

#[test]
fn one_graph_is_drawn() {
    for input in ["sin x = 1/2", "tan x > 1", "2^x = 32", "ln(x) + ln(x - 3) = 1", "sin x = 2", "sin x = a"] {
        assert_eq!(page(input, Options::new()).matches("<figure>").count(), 1, "{input}");
    }
    // The frame runs from -327 to 507 degrees.
    let graph = page("sin x = 1/2", degrees());
    let dots = graph.lines().find(|line| line.contains("stroke=\"var(--root)\"")).unwrap();
    assert_eq!(dots.matches('M').count(), 4);
    assert!(page("cos x >= 1/2", Options::new()).contains("shaded"));
    assert!(!page("ln(x) = 1000", Options::new()).contains("<figure>"));
}
