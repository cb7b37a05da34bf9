//! `prove`: verdicts, counterexamples and cases of equality.

use crate::support::{seeded, snapshot_both};
use num_rational::BigRational;
use proptest::prelude::*;
use radicand::{Answer, ErrorCode, Options};

fn prove(statement: &str) -> Answer {
    radicand::prove(statement, &Options::new()).unwrap_or_else(|error| panic!("{statement}: {error}"))
}

#[test]
fn shown() {
    let options = Options::new().digits(6);
    let mut answers: Vec<_> = [
        "a^2 + b^2 + c^2 >= a b + b c + c a",
        "a(a - b)(a - c) + b(b - a)(b - c) + c(c - a)(c - b) >= 0 subject to a, b, c >= 0",
        "(a^2 + b^2 + c^2)(x^2 + y^2 + z^2) >= (a x + b y + c z)^2",
        "|a + b| <= |a| + |b|",
        "e^x >= 1 + x",
        "x^2 + 1 >= 0",
        "sin(a + b) = sin(a)cos(b) + cos(a)sin(b)",
        "a^3 + b^3 >= a^2 b + a b^2",
        "x^2 != 2",
        "x^3 = x + 6 for some x",
        "e^pi < pi^e",
        "x > 5 subject to x < 0, x > 1",
        "x^2 + 1",
    ]
    .map(|input| radicand::prove(input, &options))
    .into();
    let positive = options.positive(true);
    answers.push(radicand::prove("(a + b + c)/3 >= cbrt(a b c)", &positive));
    answers.push(radicand::prove(
        "1/(a^3(b + c)) + 1/(b^3(c + a)) + 1/(c^3(a + b)) >= 3/2",
        &positive.assume("a b c = 1"),
    ));
    snapshot_both("proofs", &answers);
}

#[test]
fn verdicts() {
    for (statement, holds) in [
        ("a/(b + c) + b/(c + d) + c/(d + a) + d/(a + b) >= 2 for all a, b, c, d > 0", true),
        ("a/(b + c) + b/(c + a) + c/(a + b) > 3/2 for all a, b, c > 0", false),
        ("(a^2 + b^2 + c^2)^2 >= 3(a^3 b + b^3 c + c^3 a)", true),
        ("(a^2 + b^2 + c^2)^2 >= 3.001(a^3 b + b^3 c + c^3 a)", false),
        ("x + y + z <= sqrt(3) subject to x^2 + y^2 + z^2 = 1", true),
        ("x + y + z <= 1.732 subject to x^2 + y^2 + z^2 = 1", false),
        // The conditions hold on a line alone, which no open cell meets.
        ("x > 0 subject to x + y >= 1, x + y <= 1", false),
        ("x y != 2 subject to (x - y)^2 <= 0", false),
        ("ln(x^2) = 2ln(x)", true),
        ("x + y < 0 subject to ln(sqrt(-x - y)) > 1 or x + y > 200", false),
        ("e > 2 for all e", false),
        ("x^2 = y for some x, z", false),
        ("x y < 1 for all 0 < x, y < 1", true),
        ("x + y < 1 for some 0 < x < y < 1", true),
        ("sqrt(x^2) = x", false),
        ("atan(x) + atan(1/x) = pi/2", false),
        ("e^x + e^y >= 2e^((x + y)/2)", true),
        ("(1 + 1/x)^x < e for all x > 0", true),
        ("a + b + c + d + e > 2 subject to a, b, c, d >= 0", false),
        ("0 < 1/x < 1 for all x > 1", true),
        ("floor(2x) >= 2floor(x)", true),
        ("x^2 + k x = 1 for some x", true),
        ("x^2 + k x = -1 for some x", false),
    ] {
        assert_eq!(prove(statement).holds(), Some(holds), "{statement}");
    }
}

#[test]
fn what_is_not_decided_is_a_limit() {
    let error = radicand::prove("sin(x + y) <= sin(x) + sin(y) subject to 0 < x < 1, 0 < y < 1", &Options::new());
    assert_eq!(error.unwrap_err().code(), ErrorCode::Limit);
}

/// The terms of a quadratic in three letters.
const TERMS: [(&str, [i32; 3]); 7] = [
    ("1", [0, 0, 0]),
    ("x", [1, 0, 0]),
    ("y", [0, 1, 0]),
    ("z", [0, 0, 1]),
    ("x y", [1, 1, 0]),
    ("y z", [0, 1, 1]),
    ("x^2", [2, 0, 0]),
];

fn value(coefficients: &[i64], point: &[BigRational]) -> BigRational {
    let term = |(c, (_, powers)): (&i64, &(&str, [i32; 3]))| {
        point.iter().zip(powers).map(|(x, power)| x.pow(*power)).product::<BigRational>()
            * BigRational::from_integer((*c).into())
    };
    coefficients.iter().zip(&TERMS).map(term).sum()
}

proptest! {
    #![proptest_config(seeded(30))]

    /// The squares are all 0 at the planted point, so the least perturbation makes the statement false.
    #[test]
    fn a_sum_of_squares_is_not_negative_and_a_little_less_is(
        mut squares in prop::collection::vec(prop::collection::vec(-2..3i64, 7), 2..4),
        planted in prop::collection::vec(-20..20i64, 3),
    ) {
        let planted: Vec<_> = planted.into_iter().map(|x| BigRational::from_integer(x.into())).collect();
        for square in &mut squares {
            square[0] -= i64::try_from(value(square, &planted).to_integer()).unwrap();
        }
        let written = |square: &Vec<i64>| {
            format!("({})^2", square.iter().zip(TERMS).map(|(c, (term, _))| format!("({c})*{term}")).collect::<Vec<_>>().join(" + "))
        };
        let sum = squares.iter().map(written).collect::<Vec<_>>().join(" + ");
        prop_assert_eq!(prove(&format!("{sum} >= 0")).holds(), Some(true));
        let refuted = prove(&format!("{sum} >= 1/1000"));
        let point: Vec<BigRational> = refuted.counterexample().unwrap().iter().map(|x| x.exact().unwrap().parse().unwrap()).collect();
        let there: BigRational = squares.iter().map(|square| value(square, &point).pow(2)).sum();
        prop_assert!(there < BigRational::new(1.into(), 1000.into()));
    }
}
