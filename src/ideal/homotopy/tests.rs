//! Planted solutions, parts that are exact or nearly so, and systems that must be turned down.

use super::enclose::enclose;
use super::lanes::Complex;
use super::*;
use crate::arith::tests::seeded;
use crate::arith::{Ball, ComplexBall, Magnitude};
use crate::isolate::{Certified, Digits};
use crate::multivariate::{Order, Random};
use proptest::prelude::*;
use rug::{Integer, Rational};

/// Equations such as `3xxy - 1; x + y`, in `x`, `y`, `z`, `u` and `v`.
fn system(text: &str) -> (Ring, Vec<MultiPoly>) {
    let ring = Ring::new(text.split(';').count(), Order::DegRevLex);
    let term = |term: &str| {
        let number = term.trim_end_matches(char::is_alphabetic);
        let c = if matches!(number, "" | "-") { format!("{number}1") } else { number.into() };
        let powers = "xyzuv".chars().map(|variable| term.matches(variable).count()).enumerate();
        (powers.filter(|&(_, exponent)| exponent > 0).collect(), c.parse().unwrap())
    };
    let equation = |text: &str| ring.polynomial(text.replace(' ', "").replace('-', "+-").split('+').map(term)).unwrap();
    (ring.clone(), text.split(';').map(equation).collect())
}

fn solve((ring, equations): &(Ring, Vec<MultiPoly>), only_real: bool) -> Option<CertifiedPoints> {
    certified_points(ring, equations, only_real, &Budget::default()).unwrap()
}

fn digits(found: &CertifiedPoints, digits: usize) -> Vec<String> {
    let coordinate = |z: &Coordinate| {
        let Digits { re, im } = Digits::of(z, digits, &Budget::default()).unwrap();
        assert_eq!(z.is_real(), im.is_zero());
        if im.is_zero() { re.to_string() } else { format!("{re},{im}") }
    };
    let mut points = Vec::from_iter(found.points.iter().map(|x| Vec::from_iter(x.iter().map(coordinate)).join(" ")));
    points.sort();
    points
}

/// Term by term, each equation is 0 within the balls, which are narrow and apart.
fn check(equations: &[MultiPoly], found: &CertifiedPoints, bits: u32) {
    let balls = |x: &Vec<Coordinate>| Vec::from_iter(x.iter().map(|z| z.ball(bits, &Budget::default()).unwrap()));
    let points = Vec::from_iter(found.points.iter().map(balls));
    for (k, x) in points.iter().enumerate() {
        assert!(x.iter().all(|z| z.radius() <= z.upper().shifted(2 - i64::from(bits))));
        assert!(points[..k].iter().all(|other| x.iter().zip(other).any(|(a, b)| !a.overlaps(b))));
        for f in equations {
            let terms = f.terms().iter().map(|(monomial, c)| {
                let times = |term, (variable, exponent): (usize, usize)| &term * &x[variable].pow(exponent as i64);
                monomial.powers().fold(ComplexBall::integer(c, 2 * bits), times)
            });
            assert!(terms.fold(Ball::zero(bits).into(), |sum: ComplexBall, term| &sum + &term).may_be_zero());
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    /// `x + a y` and `y + b z` and `z` each take their planted values.
    #[test]
    fn planted_solutions_come_back(
        values in prop::collection::vec(prop::collection::btree_set(-6..6, 1..4), 3),
        (a, b) in (-3..3, -3..3),
    ) {
        let (ring, forms) = system(&format!("8x {:+}y; 8y {:+}z; 8z", 8 * a, 8 * b));
        let factors = |form, values: &std::collections::BTreeSet<i32>| {
            values.iter().map(|&value| ring.sub(form, &ring.constant(value.into()))).collect()
        };
        let products = forms.iter().zip(&values).map(|(form, values)| ring.product(factors(form, values), &Budget::default()));
        let found = solve(&(ring.clone(), products.collect::<Result<_>>().unwrap()), true).unwrap();
        let mut expected = Vec::new();
        for &z in &values[2] {
            for y in values[1].iter().map(|value| value - b * z) {
                let point = |value| [value - a * y, y, z].map(|eighths| (f64::from(eighths) / 8.0).to_string()).join(" ");
                expected.extend(values[0].iter().map(point));
            }
        }
        expected.sort();
        prop_assert_eq!((digits(&found, 16), found.is_proved_complete), (expected, true));
    }
}

#[test]
fn dense_systems_reach_their_total_degree_on_any_number_of_threads() {
    let (ring, mut random) = (Ring::new(2, Order::DegRevLex), Random::default());
    let mut dense = || {
        let powers =
            (0..8).flat_map(|i| (0..8 - i).map(move |j| [(0, i), (1, j)].into_iter().filter(|p| p.1 > 0).collect()));
        ring.polynomial(powers.map(|powers| (powers, Integer::from(random.word() % 255) - 127))).unwrap()
    };
    let given = (ring.clone(), vec![dense(), dense()]);
    let pool = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let on = |threads| pool(threads).install(|| solve(&given, false));
    let found = on(1).unwrap();
    assert!(found.points.len() == 49 && found.is_proved_complete);
    assert_eq!(digits(&found, 20), digits(&on(3).unwrap(), 20));
    for bits in [60, 700] {
        check(&given.1, &found, bits);
    }
}

#[test]
fn systems_with_solutions_at_infinity_reach_their_count() {
    let cyclic = "x+y+z+u+v; xy+yz+zu+uv+vx; xyz+yzu+zuv+uvx+vxy; xyzu+yzuv+zuvx+uvxy+vxyz; xyzuv-1";
    let economics = "xv+xyv+yzv+zuv-1; yv+xzv+yuv-2; zv+xuv-3; uv-4; x+y+z+u+1";
    for (text, count, real) in [(cyclic, 70, 10), (economics, 8, 4), ("xy - 1; xxy - 2", 1, 1)] {
        let given = system(text);
        let found = solve(&given, false).unwrap();
        assert!(found.is_proved_complete);
        assert_eq!((found.points.len(), solve(&given, true).unwrap().points.len()), (count, real));
        check(&given.1, &found, 100);
    }
}

#[test]
fn parts_are_exact_only_where_they_are() {
    let written = |text: &str, count| digits(&solve(&system(text), false).unwrap(), count);
    assert_eq!(written("xx + 2; yy - xx - 5", 3), ["0,-1.41 -1.73", "0,-1.41 1.73", "0,1.41 -1.73", "0,1.41 1.73"]);
    assert_eq!(written("xx - y; yy - x", 3), ["-0.5,-0.866 -0.5,0.866", "-0.5,0.866 -0.5,-0.866", "0 0", "1 1"]);
    // No symmetry or vanishing equation shows these.
    assert_eq!(written("xx + y - 3; xx - y - 1", 3), ["-1.41 1", "1.41 1"]);
    let real_parts =
        Vec::from_iter(written("xx - x + y; yy - 4y + 2", 3).into_iter().map(|point| point[..4].to_owned()));
    assert_eq!(real_parts, ["0.5,"; 4]);
    let zeros = "0".repeat(39);
    assert_eq!(written(&format!("1{zeros}0x - 1{zeros}1; y - x + 1"), 3), ["1.00 1e-40"]);
    assert_eq!(written(&format!("1{zeros}0x - 1{zeros}1; y - 1"), 50), [format!("1.{zeros}1 1")]);
}

#[test]
fn an_ill_conditioned_solution_is_enclosed() {
    let given = system("1000000xx - 2000001x + 1000001; yy - 2x");
    let found = solve(&given, true).unwrap();
    assert_eq!(digits(&found, 8), ["1 -1.4142136", "1 1.4142136", "1.000001 -1.4142143", "1.000001 1.4142143"]);
    check(&given.1, &found, 300);
}

#[test]
fn coordinates_of_unlike_sizes_keep_their_digits() {
    let found = solve(&system("xx - 2000000000000; 1000000000000yy - 3"), true).unwrap();
    let expected = ["-1.41e6 -1.73e-6", "-1.41e6 1.73e-6", "1.41e6 -1.73e-6", "1.41e6 1.73e-6"];
    assert_eq!(digits(&found, 3), expected);
}

#[test]
fn other_systems_are_turned_down() {
    let huge = format!("xx - 1{}; y - x", "0".repeat(400));
    let texts =
        ["xx + yy - 1; y - 1", "xxy - xy; xyy - xy", "xy - 1; xy - 2", "x - y; 3", "xx - 2x + 1; yy - y", &huge];
    for text in texts {
        assert!(solve(&system(text), false).is_none(), "{text}");
    }
    let (ring, equations) = system("x - 1; y - 1");
    assert!(solve(&(ring, equations[..1].to_vec()), false).is_none());
}

#[test]
fn an_enclosure_holds_one_solution() {
    let at = |text, x, y| {
        let centre = vec![Complex::new(x, 0.0), Complex::new(y, 0.0)];
        enclose(&Program::new(&system(text).1).unwrap(), centre, &Budget::default()).unwrap()
    };
    let enclosure = at("3x - 1; 1000yy - 2001y + 1001", 0.33333333, 1.0).unwrap();
    let distance = Rational::from_f64(enclosure.centre[0].re).unwrap() - Rational::from((1, 3));
    assert!(Ball::exact(&distance, 53).upper() <= Magnitude::new(enclosure.error * enclosure.units[0], 0));
    assert!(enclosure.reach * enclosure.units[1] < 0.001);
    assert!(at("xx + 1; y", 0.7, 0.0).is_none());
    assert!(at("xx - 2x + 1; y", 1.0 + 1e-9, 0.0).is_none());
    assert!(at("x - y; xx - yy", 1.0, 1.0).is_none());
    assert!(at("x; y", f64::NAN, 0.0).is_none());
}

#[test]
fn symmetries_are_found_and_are_exact() {
    let moves = |text| {
        let (ring, equations) = system(text);
        symmetry::symmetries(&ring, &equations).len() - 1
    };
    assert_eq!([moves("xx + y - 1; yy + x - 1"), moves("xx + y - 1; yy + x - 2"), moves("xx + y; xy - x")], [1, 0, 1]);
    // These agree modulo 2^64.
    assert_eq!(moves("xx + y - 1; yy + x - 18446744073709551617"), 0);
}
