//! Systems with functions, and complex unknowns: planted solutions are found again, and Newton's method in doubles
//! finds none missing.

use crate::numeric::{Number, Values};
use crate::support::{exact_forms, rendered, seeded, snapshot_both, solve};
use proptest::prelude::*;
use proptest::sample::select;
use radicand::{Answer, ErrorCode, Format, Options, Solution};
use std::f64::consts::PI;

/// A function of `@` and `#`, and its values in doubles.
type Summand = (&'static str, fn(f64, f64) -> f64);

const WAVES: &[Summand] = &[
    ("cos(@)", |x, _| x.cos()),
    ("sin(@)", |x, _| x.sin()),
    ("cos(#)", |_, y| y.cos()),
    ("sin(#)", |_, y| y.sin()),
    ("sin(@ + #)", |x, y| (x + y).sin()),
    ("cos(@ - #)", |x, y| (x - y).cos()),
];

const OTHERS: &[Summand] = &[
    ("@", |x, _| x),
    ("#^2", |_, y| y * y),
    ("exp(@/2)", |x, _| (x / 2.0).exp()),
    ("2^#", |_, y| y.exp2()),
    ("ln(@ + # + 9)", |x, y| (x + y + 9.0).ln()),
    ("sin(@*#)", |x, y| (x * y).sin()),
    ("atan(@ - 2*#)", |x, y| (x - 2.0 * y).atan()),
    ("@*cos(#)", |x, y| x * y.cos()),
    ("sqrt(@^2 + #^2 + 1)", |x, y| (x * x + y * y + 1.0).sqrt()),
];

/// The box is from -2 to `pi`, so two of these lie on a bound.
const PLACES: &[(&str, f64)] =
    &[("(pi)", PI), ("(-2)", -2.0), ("(0)", 0.0), ("(1/2)", 0.5), ("(pi/3)", PI / 3.0), ("(-pi/2)", -PI / 2.0)];

type Function = Vec<(Summand, i32)>;

fn function(summands: Vec<Summand>) -> impl Strategy<Value = Function> {
    let weights = prop::collection::vec(select(vec![-3, -2, -1, 1, 2, 5]), 3);
    (prop::sample::subsequence(summands, 2..=3), weights)
        .prop_map(|(all, weights)| all.into_iter().zip(weights).collect())
}

fn text(f: &Function, [x, y]: [&str; 2]) -> String {
    let terms = f.iter().map(|((text, _), weight)| format!("({weight})*({})", text.replace('@', x).replace('#', y)));
    terms.collect::<Vec<_>>().join(" + ")
}

fn value(f: &Function, [x, y]: [f64; 2]) -> f64 {
    f.iter().map(|((_, double), weight)| f64::from(*weight) * double(x, y)).sum()
}

fn doubles(solution: &Solution) -> Vec<f64> {
    solution.values().iter().map(|value| value.re().unwrap().parse().unwrap()).collect()
}

/// The Jacobian, by differences.
fn jacobian(system: &[Function; 2], [x, y]: [f64; 2]) -> [[f64; 2]; 2] {
    let slope = |f, [dx, dy]: [f64; 2]| (value(f, [x + dx, y + dy]) - value(f, [x - dx, y - dy])) / 2e-6;
    system.each_ref().map(|f| [slope(f, [1e-6, 0.0]), slope(f, [0.0, 1e-6])])
}

fn is_regular(system: &[Function; 2], at: [f64; 2]) -> bool {
    let [[a, b], [c, d]] = jacobian(system, at);
    (a * d - b * c).abs() > 1e-3
}

fn newton(system: &[Function; 2], levels: [f64; 2], mut at: [f64; 2]) -> Option<[f64; 2]> {
    for _ in 0..40 {
        let ([[a, b], [c, d]], [f, g]) = (jacobian(system, at), [0, 1].map(|k| value(&system[k], at) - levels[k]));
        if f.abs() + g.abs() < 1e-13 {
            return Some(at).filter(|at| is_regular(system, *at));
        }
        at = [at[0] - (d * f - b * g) / (a * d - b * c), at[1] - (a * g - c * f) / (a * d - b * c)];
    }
    None
}

fn finds_all(system: [Function; 2], place: [(&str, f64); 2]) -> Result<(), TestCaseError> {
    let planted = place.map(|(_, double)| double);
    prop_assume!(is_regular(&system, planted));
    let lefts =
        system.each_ref().map(|f| format!("{} - ({})", text(f, ["x", "y"]), text(f, place.map(|(text, _)| text))));
    let input = format!("{} = 0, {} = 0, -2 <= x <= pi, -2 <= y <= pi", lefts[0], lefts[1]);
    let answer = radicand::solve(&input, &Options::new().digits(40))
        .unwrap_or_else(|error| panic!("{}", error.render(Format::Text)));
    prop_assume!(answer.families().is_empty());
    let count = |at: [f64; 2]| {
        answer.solutions().iter().map(doubles).filter(|point| (point[0] - at[0]).hypot(point[1] - at[1]) < 1e-7).count()
    };
    prop_assert_eq!(count(planted), 1, "{}", answer);
    let (levels, grid) =
        (system.each_ref().map(|f| value(f, planted)), (0..12).map(|step| f64::from(step) * 0.45 - 1.9));
    for start in grid.clone().flat_map(|x| grid.clone().map(move |y| [x, y])) {
        if let Some(at) =
            newton(&system, levels, start).filter(|at| at.iter().all(|side| (-1.9999..PI - 1e-4).contains(side)))
        {
            prop_assert!(count(at) == 1 || !answer.is_complete(), "{at:?}\n{answer}");
        }
    }
    for solution in answer.solutions() {
        prop_assert!(doubles(solution).iter().all(|side| (-2.0..=PI).contains(side)), "{answer}");
        let [x, y] = [0, 1].map(|k| Number::of_digits(&solution.values()[k]));
        let values = Values::real().with("x", x).with("y", y);
        prop_assert!(lefts.iter().all(|left| values.of(left).unwrap().is_below(110)), "{answer}");
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn planted_angles_are_found(system in [function(WAVES.to_vec()), function(WAVES.to_vec())], place in [select(PLACES), select(PLACES)]) {
        finds_all(system, place)?;
    }

    #[test]
    fn a_planted_solution_is_found_in_a_box(
        system in [function([WAVES, OTHERS].concat()), function(OTHERS.to_vec())],
        place in [select(PLACES), select(PLACES)],
    ) {
        finds_all(system, place)?;
    }

    #[test]
    fn a_planted_complex_number_is_found(re in -4..5i64, im in -4..5i64, left in select(vec![
        "@^2 + 3conj(@)", "abs(@) + 2@", "@ conj(@) + i @", "re(@^2) + i im(@ + 2i)^3", "conj(@)^3 - @",
    ])) {
        let planted = format!("({re} + ({im})*i)");
        let answer = solve(&format!("{} = {}", left.replace('@', "(z)"), left.replace('@', &planted)));
        let is_planted = |root: &&radicand::Root| Number::of_digits(root).is_near(&Values::default().of(&planted).unwrap(), 12);
        prop_assert_eq!(answer.roots().iter().filter(is_planted).count(), 1, "{}", answer);
    }
}

/// Each solution's exact values, and then its periods.
fn described(answer: &Answer) -> String {
    let solution = |solution: &Solution| {
        let values = solution.values().iter().map(|value| value.exact().unwrap_or("?".to_owned()));
        let steps = |period: &radicand::Period| {
            period.steps().map(|(name, step)| format!("{name}: {}", step.exact().unwrap())).collect::<Vec<_>>()
        };
        let periods = solution.periods().iter().map(|period| format!("[{}]", steps(period).join(", ")));
        values.chain(periods).collect::<Vec<_>>().join(", ")
    };
    answer.solutions().iter().map(solution).collect::<Vec<_>>().join("; ")
}

#[test]
fn forms_and_periods() {
    for (input, expected) in [
        ("tan x = 1, tan y = 2", "pi/4, atan(2), [x: pi], [y: pi]"),
        ("x + y = pi/2, sin x + sin y = 2 sin(pi/4)", "pi/4, pi/4, [x: 2*pi, y: -2*pi]"),
        ("cos x = -1, y = cos(x/2 + pi/2)", "pi, -1, [x: 4*pi]; -pi, 1, [x: 4*pi]"),
        ("2^x 3^y = 12, 2^y 3^x = 18", "2, 1"),
        ("log x + log y = 3, x - y = 30", "50, 20"),
        ("x^y = 8, y^x = 9", "2, 3"),
        ("atan x + atan y = pi/4, x + y = 5/6", "1/3, 1/2; 1/2, 1/3"),
        ("x^0.3 y^0.7 = 1, 0.3y = 0.7x + 0 - 0.4", "1, 1"),
        ("x e^y = 0, x + y^2 = 4", "0, -2; 0, 2"),
        ("x sin y = 0, x + y = 1, 0 <= y <= 2", "0, 1; 1, 0"),
        ("e^x + e^y = 1, x + y = 0", ""),
        ("y = e^x, y = 3 - x^2", "?, ?; ?, ?"),
    ] {
        let (found, mut expected) = (described(&solve(input)), expected.split("; ").collect::<Vec<_>>());
        let mut found: Vec<&str> = found.split("; ").collect();
        found.sort_unstable();
        expected.sort_unstable();
        assert_eq!(found, expected, "{input}");
    }
}

#[test]
fn a_search_says_what_it_needs_and_where_it_doubts() {
    let error = |input: &str| radicand::solve(input, &Options::new()).unwrap_err();
    assert!(error("x + sin(x y) = 1, y e^x + e^(x y) = 3 + x y").message().ends_with("bounds on y"));
    let many: Vec<String> =
        (1..=13).map(|k| format!("x_{k} e^(x_{k}) + sin(x_{0}) x_{0} = {k}, 0 < x_{k} < 5", k % 13 + 1)).collect();
    assert_eq!(error(&many.join(", ")).code(), ErrorCode::Limit);
    let touching = solve("cos(x) + cos(y) = sin(x y) + 2, x sin x = y sin y, -1 < x < 1, -1 < y < 1");
    assert!(!touching.is_complete() && described(&touching) == "?, ?; 0, 0; ?, ?");
    assert!(touching.notes().iter().any(|note| note.code() == "unsettled"));
}

#[test]
fn a_polynomial_system_with_bounds_has_the_same_digits_by_either_route() {
    let input = "(3 - 2x)x - 2y + 1 = 0, (3 - 2y)y - x - 2z + 1 = 0, (3 - 2z)z - y + 1 = 0, -2 <= x <= 2, -2 <= y <= 2, -2 <= z <= 2";
    let digits = |answer: Answer| {
        answer.solutions().iter().map(|point| (doubles(point), point.multiplicity())).collect::<Vec<_>>()
    };
    assert_eq!(digits(radicand::roots(input, &Options::new()).unwrap()), digits(solve(input)));
}

/// The formulas of the region that applies must put the hand on its target.
#[test]
fn an_arm_with_letters_reaches_its_target() {
    let lefts = ["p*cos(a) + q*cos(a + b) - x", "p*sin(a) + q*sin(a + b) - y"];
    let answer =
        radicand::solve(&lefts.join(", "), &Options::new().unknowns(["a", "b"]).assume("p > 0, q > 0")).unwrap();
    for (numbers, count) in
        [([3, 2, 4, 1], 2), ([2, 3, -1, -4], 2), ([3, 2, -4, 0], 2), ([3, 2, 6, 1], 0), ([5, 1, 1, 1], 0)]
    {
        let known = ["p", "q", "x", "y"]
            .into_iter()
            .zip(numbers)
            .fold(Values::real(), |all, (name, value)| all.with(name, Number::whole(value)));
        let region = answer.regions().iter().find(|region| known.holds(&region.condition(), None)).unwrap();
        let known = known.with_parts(region.parts()).unwrap();
        assert_eq!(region.solutions().len(), count);
        for solution in region.solutions() {
            let [a, b] = [0, 1].map(|k| known.of(&solution.values()[k].exact().unwrap()).unwrap());
            let there = known.clone().with("a", a).with("b", b);
            assert!(lefts.iter().all(|left| there.of(left).unwrap().is_below(100)), "{numbers:?}");
        }
    }
}

#[test]
fn complex_unknowns() {
    for (input, expected) in [
        ("|z| + z = 2 + i", "3/4 + i"),
        ("z^3 = conj(z)", "-1, 0, 1, -i, i"),
        ("arg(z) = pi/2, |z| = 2", "2*i"),
        ("arg(z) = pi, |z - 1| = 3", "-2"),
        ("|z + 3 - 2i| = 0", "-3 + 2*i"),
        ("1/conj(z) = 1 + i", "(1 + i)/2"),
        ("arg(1/((i w)(i w + 1)(i w + 2))) = pi, w > 0", "sqrt(2)"),
        ("z^2 = -abs(3 + 4i) - 4", "-3*i, 3*i"),
        ("atan2(1, x) = 3pi/4", "-1"),
    ] {
        assert_eq!(exact_forms(&solve(input)).join(", "), expected, "{input}");
    }
}

#[test]
fn check_compares_such_systems() {
    for (working, error) in [
        ("R cos a = 3, R sin a = 4, R > 0 => R = 5, a = atan(4/3) + 2 pi k", None),
        ("R cos a = 3, R sin a = 4, R > 0 => R = 5, a = atan(4/3) + pi k", Some(2)),
        ("2^x + 3^y = 17, 2^x - 3^y = -1 => 2*2^x = 16 => x = 3, y = 2", None),
        ("|z| + z = 2 + i => z = 3/4 + i", None),
        ("|z| + z = 2 + i => z = 3/4 - i", Some(2)),
    ] {
        assert_eq!(radicand::check(working, &Options::new()).unwrap().first_error(), error, "{working}");
    }
}

#[test]
fn shown() {
    let plain = Options::new().digits(6);
    let of = |names: &[&str]| plain.clone().unknowns(names.iter().copied());
    let answers: Vec<_> = [
        ("R cos(a) = 3, R sin(a) = 4", plain.clone()),
        ("sin(x + y) = 1/2, cos(x - y) = 1", plain.clone()),
        ("sin(x + y) = x/2 + 1/10, cos(x - y) = y/3, x > 0", plain.clone()),
        ("y = x^2, sin x = 0, x > 0", plain.clone()),
        ("x^y = 8, x^(y + 1) = 16", plain.clone()),
        ("x = cos t, y = sin t", plain.clone().eliminate("t")),
        ("sin x + cos y = 1", of(&["x", "y"])),
        ("R cos a = x, R sin a = y", of(&["R", "a"]).positive(true)),
        ("2^x + 2^y = a, 2^x - 2^y = b", plain.clone()),
        ("a cos x + b sin x = c", plain.clone()),
        ("a = b + c, b = 3, c = 2b", of(&["a"])),
        ("|z - i| < 2", plain.clone()),
        ("\\bar z + \\Re z = a + i", of(&["z"])),
        ("e^z = 1 + i", plain.clone().complex(true)),
        ("m s^2 + c s + k", of(&["s"]).positive(true).complex(true)),
    ]
    .iter()
    .map(|(input, options)| radicand::solve(input, options))
    .collect();
    snapshot_both("mixed", &answers);
    let for_programs =
        [Format::Json, Format::Csv, Format::Sympy, Format::Wolfram].map(|format| rendered(&answers[..4], format));
    snapshot!("mixed_programs", for_programs.join("\n"));
}

#[test]
fn an_eliminated_unknown_leaves_its_divisor_nonzero() {
    for options in [Options::new(), Options::new().eliminate("x")] {
        let answer = radicand::solve("x y = 1, y + ln(x y) = 0", &options).unwrap();
        assert!(answer.solutions().is_empty() && answer.roots().is_empty() && answer.is_complete(), "{answer}");
    }
    let answer = radicand::solve("x y = 1, z = ln(x y) + y", &Options::new().eliminate("x")).unwrap();
    assert!(answer.to_string().contains("z ≠ 0"), "{answer}");
}

#[test]
fn no_solution_is_listed_twice() {
    for (input, count) in [
        ("sin(x + y) = x/2, (cos(x - y) = y/3 or cos(x - y)^2 = y^2/9)", 10),
        ("sin(x + y) = x/2, cos(x - y) = y/3, x = 2 sin(x + y)", 5),
    ] {
        assert_eq!(radicand::solve(input, &Options::new()).unwrap().solutions().len(), count, "{input}");
    }
}
