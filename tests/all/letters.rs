//! Expressions in several letters, and formulas as a person writes them.

use crate::numeric::{Number, Values};
use crate::support::{rendered, seeded, snapshot_both, solve};
use crate::values::filled;
use proptest::prelude::*;
use proptest::sample::select;
use radicand::{Format, Kind, Options};

#[test]
fn expressions() {
    let options = Options::new();
    let mut results = Vec::new();
    for input in ["x^2 - y^2", "-4a^3 b + 9a b^3", "(p + q)^2/4 - r^2", "m^2 + n^2"] {
        results.push(radicand::factor(input, &options));
    }
    for input in
        ["(x + 2)^3", "(a - b/2)(a + b/2) - a^2", "(t - 1/t)^2", "(u^2 v + v)/v", "(1 + sqrt(2))^2", "(x + sqrt(y))^2"]
    {
        results.push(radicand::expand(input, &options));
    }
    for input in [
        "(x^2 - 9)/(x^2 + 5x + 6)",
        "1/a - 1/b",
        "(s - t)/(t^2 - s^2)",
        "(x^2 - 2)/(x - sqrt(2))",
        "(a - 1)/(sqrt(a) + 1)",
        "a^(1/3) a^(1/3)",
    ] {
        results.push(radicand::simplify(input, &options));
    }
    results.push(radicand::gcd("12a^2 b - 12b^3", Some("18a^2 + 18a b"), &options));
    results.push(radicand::gcd("x^3 - x^2 y - x y^2 + y^3", None, &options));
    snapshot_both("expressions", &results);
    for (name, format) in
        [("json", Format::Json), ("csv", Format::Csv), ("sympy", Format::Sympy), ("wolfram", Format::Wolfram)]
    {
        snapshot!(format!("expressions_{name}"), rendered(&[0, 4, 10, 16].map(|place| results[place].clone()), format));
    }
}

#[test]
fn formulas() {
    let inputs = [
        ("PV = nRT", "T"),
        ("1/f = 1/u + 1/v", "v"),
        ("F = GMm/d^2", "M"),
        ("s = (u + v)t/2", "u"),
        ("x a^b + x = c", "x"),
        ("(x - sqrt(2) a)(x - i b)(x + sqrt(3))", "x"),
        ("x^2 - 2a x + a^2 - (b - c)^2 (b + c)", "x"),
        ("a/(x - 1) = b/(x + 1)", "x"),
        ("y = (a x + b)/(c x + d)", "x"),
        ("(k + 1)^2 x^2 - 2(k + 1)x - k", "x"),
    ];
    let mut results: Vec<_> =
        inputs.iter().map(|(input, unknown)| radicand::solve(input, &Options::new().unknown(*unknown))).collect();
    for input in ["3x^2 + b x", "x^3 + 3x + a", "x^3 - 3a^2 x + 2b^3"] {
        results.push(radicand::analyze(input, &Options::new()));
    }
    snapshot_both("formulas", &results);
}

#[test]
fn only_a_candidate_is_shown_as_ruled_out() {
    let answer = solve("x/(x - 3) - 2/(x + 3) = 18/(x^2 - 9)");
    assert_eq!(answer.excluded().count(), 2);
    assert!(answer.to_string().ends_with("Ruled out:\nx = 3  (a denominator is 0)\n"), "{answer}");
}

#[test]
fn a_sum_of_many_letters() {
    let sum = (1..16_000).map(|k| format!("a_{k}")).collect::<Vec<_>>().join(" + ");
    let answer = solve(&format!("x = {sum}"));
    assert_eq!(answer.cases()[0].roots().unwrap()[0].exact().unwrap().len(), sum.len());
    assert_eq!(radicand::factor(&format!("b*({sum}) + c*({sum})"), &Options::new()).unwrap().factors().len(), 2);
}

const PARTS: [&str; 14] = [
    "a",
    "b",
    "a + b",
    "a - b",
    "a^2 - b^2",
    "2",
    "-1/3",
    "a*b - 1",
    "c + 1",
    "a^2 + 2*a*b + b^2",
    "b - a",
    "sqrt(a)",
    "a - sqrt(2)",
    "a^2 - 2",
];
const SHAPES: [&str; 7] =
    ["#/# + #/#", "#*#/(#*#)", "#^2 - #*#", "(# + #)^3/#", "1/(1/# + 7/#^2) - #", "(#/# - #)/#", "(# - #)*(# + #)^2"];

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn rewriting_keeps_the_value(input in filled(&SHAPES, select(&PARTS[..])), is_expanded: bool, whole in prop::array::uniform3(-2..3i64)) {
        let result = if is_expanded { radicand::expand(&input, &Options::new()) } else { radicand::simplify(&input, &Options::new()) };
        let answer = result.unwrap();
        prop_assume!(answer.kind() == Kind::Expression);
        let general = [Number::ratio(-7, 3), Number::ratio(2, 5) + Number::whole(1).turned(), Number::ratio(9, 4)];
        for point in [general, whole.map(Number::whole)] {
            let values = ["a", "b", "c"].into_iter().zip(point).fold(Values::default(), |values, (name, value)| values.with(name, value));
            let is_allowed = answer.nonzero().all(|factor| values.of(&factor).is_some_and(|value| !value.is_zero()));
            let got = values.of(&answer.expression().unwrap()).filter(|_| is_allowed);
            match values.of(&input) {
                Some(expected) => prop_assert!(got.is_some_and(|got| got.is_near(&expected, 60)), "{}", answer),
                None => prop_assert!(got.is_none(), "a hole is lost in {}", answer),
            }
        }
    }

    #[test]
    fn factors_in_letters_multiply_back(input in filled(&["#*#*#^2*(c - a)"], select(&PARTS[..11]))) {
        let expanded = radicand::expand(&format!("{input}*(b + 5)"), &Options::new()).unwrap().expression().unwrap();
        let answer = radicand::factor(&expanded, &Options::new()).unwrap();
        let powers: String = answer.factors().iter().map(|factor| format!("*({})^{}", factor.polynomial(), factor.multiplicity())).collect();
        let values = Values::default().with("a", Number::ratio(7, 3)).with("b", Number::ratio(-2, 9)).with("c", Number::whole(11));
        let product = values.of(&format!("({}){powers}", answer.content().unwrap())).unwrap();
        prop_assert!(product.is_near(&values.of(&(input + "*(b + 5)")).unwrap(), 60));
        prop_assert!(answer.factors().iter().all(|factor| factor.polynomial().len() <= "a*b - 1".len()), "{}", answer);
    }
}
