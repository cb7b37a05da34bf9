//! `--integers` and `--mod`, against trying every value.

use crate::support::{seeded, snapshot_both};
use num_bigint::BigInt;
use proptest::prelude::*;
use radicand::{Answer, Options, Root};
use std::collections::BTreeSet;

fn integers() -> Options {
    Options::new().integers(true)
}

fn points(answer: &Answer) -> BTreeSet<Vec<BigInt>> {
    let whole = |value: &Root| value.exact().unwrap().parse::<BigInt>().unwrap();
    let tuples = answer.solutions().iter().map(|point| point.values().iter().map(whole).collect());
    tuples.chain(answer.roots().iter().map(|root| vec![whole(root)])).collect()
}

fn pairs_where(range: std::ops::RangeInclusive<i64>, holds: impl Fn(i64, i64) -> bool) -> BTreeSet<Vec<BigInt>> {
    let all = range.clone().flat_map(|x| range.clone().map(move |y| (x, y)));
    all.filter(|&(x, y)| holds(x, y)).map(|(x, y)| vec![x.into(), y.into()]).collect()
}

#[test]
fn shown() {
    let mut answers: Vec<_> = [
        "3x + 5y = 47",
        "2x - 3y = 1, x > 0",
        "6x + 10y + 15z = 1",
        "x^2 - 61y^2 = 1",
        "n(n + 1)/2 = m^2, m > 0, n > 0",
        "x^2 = 4y + 1",
        "x^3 - y^3 = 91",
        "x^2 > 10",
        "sin(pi x/2) = 1",
        "x^3 + y^3 + z^3 = 4",
        "y^2 = x^3 - 2",
    ]
    .map(|input| radicand::solve(input, &integers()))
    .into();
    answers.push(radicand::solve("21x + 15y = 9", &integers().steps(true)));
    answers.push(radicand::count("x^2 + y^2 < 100", &integers()));
    answers.push(radicand::solve("17x = 5", &Options::new().modulus("43").steps(true)));
    answers.push(radicand::solve("x^2 = 2", &Options::new().modulus("2^61 - 1")));
    answers.push(radicand::solve("x/2 = 1", &Options::new().modulus("4")));
    answers.push(radicand::factor("2x^6 + 2", &Options::new().modulus("3")));
    answers.push(radicand::factor("x^2 - 1", &Options::new().modulus("8")));
    snapshot_both("integers", &answers);
}

#[test]
fn counts() {
    for (problem, count) in [
        ("1/x + 1/y + 1/z = 1, x > 0, y > 0, z > 0", Some(10)),
        ("x y + z = 20, x + y z = 21", Some(1)),
        ("(x + 1)(y + 1)(z + 1) = 30", Some(108)),
        ("2^x + 3^y = 17, x >= 0, y >= 0", Some(2)),
        ("sqrt(x) + sqrt(y) = sqrt(50)", Some(6)),
        ("x^2 + y^2 + z^2 = 50", Some(84)),
        ("a + 5b + 10c + 25d = 100, a >= 0, b >= 0, c >= 0, d >= 0", Some(242)),
        ("x^2 - 2y^2 = 1, 0 < x < 10^30, y > 0", Some(39)),
        ("1 < 3x - 3y < 2", Some(0)),
        ("sin(x) = 0", Some(1)),
        ("x + y = 5, 1 <= x, y <= 4", Some(4)),
        ("100a + 10b + c = a^3 + b^3 + c^3, 1<=a<=9,0<=b<=9,0<=c<=9", Some(4)),
        ("x^2 + y^2 = 5070721*5882353", Some(16)),
        ("x^y = 8, 1 <= x <= 10, 1 <= y <= 10", Some(2)),
        ("cos(pi x) = -1, x != 3", None),
        ("1 <= x - y <= 2", None),
        ("floor(x/2) = x/2", None),
        ("x + y = z, x > 0, y > 0", None),
    ] {
        assert_eq!(radicand::count(problem, &integers()).unwrap().count(), count, "{problem}");
    }
}

#[test]
fn a_base_that_may_be_negative_is_not_taken_as_positive() {
    let error = radicand::solve("(x - 3)^y = 4, y = 2", &integers().positive(true)).unwrap_err();
    assert!(error.message().contains("positive base"), "{error}");
}

fn conic(c: &[i64]) -> String {
    format!("({})x^2 + ({})x y + ({})y^2 + ({})x + ({})y = {}", c[0], c[1], c[2], c[3], c[4], c[5])
}

fn on_conic(c: &[i64], x: i64, y: i64) -> i64 {
    c[0] * x * x + c[1] * x * y + c[2] * y * y + c[3] * x + c[4] * y - c[5]
}

proptest! {
    #![proptest_config(seeded(150))]

    /// The rules for a conic come before any use of the box, which only filters what they give.
    #[test]
    fn a_conic_has_the_points_that_trial_finds(mut c in prop::collection::vec(-6..7i64, 6), x in -9..10i64, y in -9..10i64) {
        c[5] += on_conic(&c, x, y);
        let answer = radicand::solve(&format!("{}, -60 <= x <= 60, -60 <= y <= 60", conic(&c)), &integers()).unwrap();
        prop_assert_eq!(points(&answer), pairs_where(-60..=60, |x, y| on_conic(&c, x, y) == 0));
    }

    #[test]
    fn the_rule_of_a_sequence_leads_to_solutions(d in prop::sample::select(vec![2i64, 3, 5, 7, 12, 13]), b in 0..2i64, shift in -3..4i64, x in 1..9i64) {
        let mut c = vec![1, b, -d, shift, 0, 0];
        c[5] = on_conic(&c, x, 1);
        let answer = radicand::solve(&conic(&c), &integers()).unwrap();
        for family in answer.families() {
            let Some((least, next)) = family.least().zip(family.next()) else { continue };
            let at_least = Options::new().value("x", &least[0]).value("y", &least[1]);
            let value = |form: &String| radicand::simplify(form, &at_least).unwrap().value().unwrap().exact().unwrap().parse::<BigInt>().unwrap();
            let (x, y) = (value(&next[0]), value(&next[1]));
            prop_assert_eq!(&x * &x + b * &x * &y - d * &y * &y + shift * &x, c[5].into());
        }
    }

    #[test]
    fn a_cubic_curve_that_is_linear_in_one_unknown(c in prop::collection::vec(-5..6i64, 5)) {
        let problem = format!("(({})x^2 + ({})x + 1)y = x^3 + ({})x^2 + ({})x + ({}), -40 <= x <= 40, -40 <= y <= 40", c[0], c[1], c[2], c[3], c[4]);
        let holds = |x: i64, y: i64| (c[0] * x * x + c[1] * x + 1) * y == x * x * x + c[2] * x * x + c[3] * x + c[4];
        prop_assert_eq!(points(&radicand::solve(&problem, &integers()).unwrap()), pairs_where(-40..=40, holds));
    }

    #[test]
    fn residues_are_those_that_trial_finds(c in prop::collection::vec(-30..30i64, 4), modulus in prop_oneof![1..130i64, Just(1024), Just(3 * 1009), Just(729)]) {
        let answer = radicand::solve(&format!("({})x^3 + ({})x^2 + ({})x = {}", c[0], c[1], c[2], c[3]), &Options::new().modulus(modulus.to_string()));
        let roots = (0..modulus).filter(|x| (((c[0] * x + c[1]) * x + c[2]) * x - c[3]) % modulus == 0);
        prop_assert_eq!(points(&answer.unwrap()), roots.map(|x| vec![x.into()]).collect());
    }

    #[test]
    fn so_are_those_of_a_system(c in prop::collection::vec(-9..10i64, 6), power in 1..3u32, modulus in 2..40i64) {
        let problem = format!("({})x^{power} + ({})y = {}, ({})x + ({})y = {}", c[0], c[1], c[2], c[3], c[4], c[5]);
        let holds = |x: i64, y: i64| (c[0] * x.pow(power) + c[1] * y - c[2]) % modulus == 0 && (c[3] * x + c[4] * y - c[5]) % modulus == 0;
        let answer = radicand::solve(&problem, &Options::new().modulus(modulus.to_string())).unwrap();
        prop_assert_eq!(points(&answer), pairs_where(0..=modulus - 1, holds));
    }

    #[test]
    fn factors_modulo_a_prime_multiply_back_and_show_each_root(c in prop::collection::vec(0..7i64, 2..6), power in 1..4u32, prime in prop::sample::select(vec![2i64, 3, 7])) {
        let f = format!("(x^{} + {})^{power}", c.len(), c.iter().enumerate().map(|(k, c)| format!("{c}*x^{k}")).collect::<Vec<_>>().join(" + "));
        let options = Options::new().modulus(prime.to_string());
        let answer = radicand::factor(&f, &options).unwrap();
        let product: Vec<_> = answer.factors().iter().map(|factor| format!("({})^{}", factor.polynomial(), factor.multiplicity())).collect();
        let rest = radicand::expand(&format!("({f} - {})/{prime}", product.join("*")), &Options::new()).unwrap();
        prop_assert!(!rest.expression().unwrap_or_default().contains('/'));
        let linear = answer.factors().iter().filter(|factor| !factor.polynomial().contains('^')).count();
        prop_assert_eq!(linear, radicand::solve(&f, &options).unwrap().roots().len());
    }
}
