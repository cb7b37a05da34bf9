//! A problem that is put in another way has the same solutions.

use crate::support::seeded;
use crate::values::filled;
use proptest::prelude::*;
use proptest::sample::select;
use radicand::{Answer, Format, Kind, Options, Root, Solution};

/// Each has finitely many solutions, whatever its numbers.
#[rustfmt::skip]
const PROBLEMS: &[&str] = &[
    "x^2 + #*x = #", "x^3 = #*x + #", "#/(x + 7) + x = #", "sqrt(x + #) = x + #", "abs(x + #) = 4*x + #", "2^(x + #) = 8",
    "x^(2/3) = # + 4", "x^1.5 = # + 4", "(x + #)^(x + #) = 1", "ln(x + #) + ln(x + 5) = 1", "x + #*y = #, 7*x - y = #",
    "x^2 + y^2 = # + 9, y = x + #", "x*y = #, x + 4*y = #", "sqrt(x) + y = #, x - y = #", "x + y = # ± 5, x - y = #",
];

fn problem() -> impl Strategy<Value = String> {
    filled(PROBLEMS, select(&["1", "2", "3", "-1", "-2", "-3", "1/2"][..]))
}

fn solved(input: &str, [x, y]: [&str; 2], options: Options) -> Answer {
    let unknowns = if input.contains(',') { vec![x, y] } else { vec![x] };
    radicand::solve(input, &options.unknowns(unknowns)).unwrap_or_else(|error| panic!("{}", error.render(Format::Text)))
}

/// The digits of each solution's coordinates. A formula's are those of its value, with these named parts.
fn points<'a>(
    roots: &[Root],
    solutions: &[Solution],
    parts: impl Iterator<Item = (&'a str, String)>,
) -> Vec<Vec<(String, String)>> {
    let options = parts.fold(Options::new(), |options, (name, value)| options.value(name, value));
    let digits = |root: &Root| {
        root.re().zip(root.im()).unwrap_or_else(|| {
            let number = radicand::simplify(&root.exact().unwrap(), &options).unwrap();
            number.value().and_then(|value| value.re().zip(value.im())).unwrap()
        })
    };
    let single = roots.iter().map(|root| vec![digits(root)]);
    let mut all: Vec<_> =
        single.chain(solutions.iter().map(|solution| solution.values().iter().map(digits).collect())).collect();
    all.sort();
    all
}

fn set(input: &str, unknowns: [&str; 2]) -> Vec<Vec<(String, String)>> {
    let answer = solved(input, unknowns, Options::new());
    assert!(matches!(answer.kind(), Kind::Roots | Kind::Solutions) && answer.families().is_empty(), "{answer}");
    points(answer.roots(), answer.solutions(), answer.parts())
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_parameter_that_cancels_changes_nothing(input in problem(), zero in select(&["a - a", "k*a", "(a + 1)^2 - a^2 - 2*a - 1"][..])) {
        // With parameters, the base of an unknown exponent is taken as positive.
        prop_assume!(!input.contains(")^("));
        let padded = input.replacen('=', &format!("= {zero} +"), 1);
        let answer = solved(&padded, ["x", "y"], Options::new().value("k", "0"));
        let mut all: Vec<_> = answer.cases().iter().map(|case| points(case.roots().unwrap(), &[], case.parts())).collect();
        all.extend(answer.system_cases().iter().map(|case| points(&[], case.solutions().unwrap(), case.parts())));
        all.extend(answer.regions().iter().map(|region| points(region.roots(), region.solutions(), region.parts())));
        all.extend(all.is_empty().then(|| points(answer.roots(), answer.solutions(), answer.parts())));
        prop_assert_eq!(all, [set(&input, ["x", "y"])], "{}", answer);
    }

    #[test]
    fn names_do_not_matter(input in problem(), names in select(&[["y", "x"], ["t", "a"], ["x_2", "x_1"], ["θ", "rho"], ["a_{n+1}", "a_{n-1}"], ["X", "x"]][..])) {
        let renamed = input.replace('x', "\0").replace('y', names[1]).replace('\0', names[0]);
        prop_assert_eq!(set(&renamed, names), set(&input, ["x", "y"]), "{}", renamed);
    }

    #[test]
    fn a_factor_on_both_sides_does_not_matter(input in problem(), factor in select(&["-1", "7/3", "0.001", "1e12", "sqrt(2)", "pi"][..])) {
        let scaled = input.split(", ").map(|equation| format!("({factor})*({})", equation.replace(" = ", &format!(") = ({factor})*("))));
        let scaled = scaled.collect::<Vec<_>>().join(", ");
        prop_assert_eq!(set(&scaled, ["x", "y"]), set(&input, ["x", "y"]), "{}", scaled);
    }

    #[test]
    fn spelling_does_not_matter(input in problem(), changes in prop::sample::subsequence(vec![
        ("x^2", "x²"), ("x^3", "x**3"), ("y^2", "y^{2}"), ("*x", "x"), ("*y", " \\cdot y"), (" - ", " − "), ("sqrt(", "√("), (" = ", " == "),
        ("±", "+-"), ("ln(", "\\ln("), ("abs(", "Abs("), ("(1/2)", "(\\frac12)"), (", ", "  (1), "),
    ], 1..8), label in select(&["", "Q2. ", "1a\t", "Problem 3: "][..])) {
        let respelt = changes.iter().fold(format!("{label}{input}"), |text, (from, to)| text.replace(from, to));
        prop_assert_eq!(set(&respelt, ["x", "y"]), set(&input, ["x", "y"]), "{}", respelt);
    }
}
