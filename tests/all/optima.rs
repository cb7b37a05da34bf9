//! `minimize` and `maximize`.

use crate::support::{seeded, snapshot_both};
use proptest::prelude::*;
use radicand::{Answer, Options};

fn minimize(objective: &str) -> Answer {
    radicand::minimize(objective, &Options::new()).unwrap_or_else(|error| panic!("{objective}: {error}"))
}

fn places(answer: &Answer) -> Vec<Vec<f64>> {
    answer.solutions().iter().map(|point| point.values().iter().map(|x| x.to_f64().unwrap()).collect()).collect()
}

#[test]
fn shown() {
    let options = Options::new().digits(6);
    let mut answers: Vec<_> = [
        "x^4 + y^4 - 4x y",
        "x^2 + (x y - 1)^2",
        "x + 4/x",
        "|x - 1| + |x - 2|",
        "sin(x) + cos(x)",
        "sin(x)/x",
        "x + y subject to x + y >= 1, x >= 0, y >= 0",
        "x + 2y + 3z subject to x^2 + y^2 + z^2 = 1",
        "x subject to x > 1, x < 0",
        "x > 1",
    ]
    .map(|input| radicand::minimize(input, &options))
    .into();
    answers.push(radicand::minimize("2 pi r^2 + 2 pi r h subject to pi r^2 h = 330", &options.clone().positive(true)));
    answers.push(radicand::maximize("A = x y subject to 2x + y = 20, x > 0", &options.clone().steps(true)));
    answers.push(radicand::maximize("x e^(-x)", &options.steps(true)));
    snapshot_both("optima", &answers);
}

#[test]
fn bounds() {
    for (objective, bound, is_attained) in [
        ("x ln(x)", Some("-exp(-1)"), true),
        ("atan(x)", Some("-pi/2"), false),
        ("x sin(x)", None, false),
        ("x y", None, false),
        ("x sin(pi x)", None, false),
        ("-y subject to y = x/exp(x)", Some("-1/exp(1)"), true),
        ("x + y subject to x = sin(t), y = cos(t)", Some("-sqrt(2)"), true),
        ("x + y such that x > pi, y > 0", Some("pi"), false),
        ("sqrt(1 - atan(x))", Some("0"), true),
        ("f(x, y) = x^2 + y^2 given x + y = 2", Some("2"), true),
        ("cbrt(x^2) - 1", Some("-1"), true),
        ("sqrt(x^2 + y^2) subject to x y = 4", Some("2*sqrt(2)"), true),
        ("e^(x^2 + y^2 - 2x)", Some("exp(-1)"), true),
        ("a/b + b/c + c/a subject to a, b, c > 0", Some("3"), true),
        // At the cusp the multipliers of Lagrange do not exist.
        ("x subject to y^2 = x^3", Some("0"), true),
        ("x + y subject to x > 0, y >= 0", Some("0"), false),
        ("x subject to y > 0", None, false),
        ("x^2 subject to x <= -3 or x > 2", Some("4"), false),
    ] {
        let answer = minimize(objective);
        let found = (answer.value().and_then(|value| value.exact()), answer.is_attained());
        assert_eq!(found, (bound.map(str::to_owned), Some(is_attained)), "{objective}");
    }
}

fn linear(coefficients: &[i64]) -> String {
    coefficients.iter().enumerate().map(|(index, c)| format!("({c})*x_{index}")).collect::<Vec<_>>().join(" + ")
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn no_sample_is_below_the_minimum(c in prop::collection::vec(-4..5i64, 6), is_disc in any::<bool>()) {
        let f = |x: f64, y: f64| [x * x * x, x * x, x * y, y * y, x, y].iter().zip(&c).map(|(term, &c)| term * c as f64).sum::<f64>();
        let is_inside = |x: f64, y: f64| if is_disc { x * x + y * y <= 4.000001 } else { x.abs().max(y.abs()) <= 2.000001 };
        let terms: Vec<_> = ["x^3", "x^2", "x y", "y^2", "x", "y"].iter().zip(&c).map(|(term, c)| format!("({c})*{term}")).collect();
        let answer = minimize(&format!("{} subject to {}", terms.join(" + "), if is_disc { "x^2 + y^2 <= 4" } else { "-2 <= x <= 2, -2 <= y <= 2" }));
        let least = answer.value().unwrap().to_f64().unwrap();
        let grid = || (-100..=100).map(|step| f64::from(step) / 50.0);
        let sampled = grid().flat_map(|x| grid().filter(move |&y| is_inside(x, y)).map(move |y| f(x, y))).fold(f64::INFINITY, f64::min);
        prop_assert!(least <= sampled + 1e-9 && sampled < least + 1.5, "{least}, {sampled}");
        prop_assert_eq!(answer.is_attained(), Some(true));
        for place in places(&answer) {
            prop_assert!(is_inside(place[0], place[1]) && (f(place[0], place[1]) - least).abs() < 1e-9);
        }
    }

    /// The objective is a combination of the rows that are tight at the planted point, with weights of at least 0.
    #[test]
    fn a_linear_programme_has_its_planted_value(
        point in prop::collection::vec(-5..6i64, 5),
        rows in prop::collection::vec((prop::collection::vec(-3..4i64, 5), 0..3i64, 0..3i64), 3..12),
    ) {
        let dot = |row: &[i64]| row.iter().zip(&point).map(|(c, x)| c * x).sum::<i64>();
        let objective: Vec<i64> = (0..5).map(|index| rows.iter().filter(|(_, slack, _)| *slack == 0).map(|(row, _, weight)| row[index] * weight).sum()).collect();
        let conditions: Vec<_> = rows.iter().map(|(row, slack, _)| format!("{} >= {}", linear(row), dot(row) - slack)).collect();
        let answer = minimize(&format!("{} subject to {}", linear(&objective), conditions.join(", ")));
        prop_assert_eq!((answer.value().unwrap().exact(), answer.is_attained()), (Some(dot(&objective).to_string()), Some(true)));
        prop_assert!(!answer.families().is_empty() || places(&answer) == [point.iter().map(|&x| x as f64).collect::<Vec<_>>()]);
    }
}
