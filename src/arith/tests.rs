//! Each ball must hold the exact result for the ends and the middle of its operands; rationals are the oracle.

use super::*;
use crate::budget::Budget;

use proptest::prelude::*;
use rug::ops::Pow;
use rug::{Float, Integer, Rational};

/// A test fails unless two of three generated cases are really checked.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        max_global_rejects: cases / 2,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1545),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..ProptestConfig::default()
    }
}

fn rational() -> impl Strategy<Value = Rational> {
    (any::<i64>(), 1..u64::MAX, -200..200i32).prop_map(|(a, b, shift)| Rational::from((a, b)) << shift)
}

/// From exact to wider than its midpoint.
fn ball() -> impl Strategy<Value = Ball> {
    (rational(), 8..150u32, prop::option::of(-3..100i64)).prop_map(|(value, precision, width)| {
        let ball = Ball::exact(&value, precision);
        let error = width.map_or(Magnitude::ZERO, |width| ball.upper().shifted(-width));
        ball.widened(error)
    })
}

fn exactly(size: Magnitude) -> Rational {
    size.to_float().to_rational().unwrap()
}

fn points(ball: &Ball) -> [Rational; 3] {
    [-1, 0, 1].map(|side| ball.mid.to_rational().unwrap() + exactly(ball.radius) * side)
}

fn holds(ball: &Ball, value: &Rational) -> bool {
    !ball.radius.is_finite() || (ball.mid.to_rational().unwrap() - value).abs() <= exactly(ball.radius)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn bounds_hold_the_results_at_their_ends(
        a in -4.0..4.0f64, b in rational(), width in 1..60i32, exponent in -9..10i32, index in 2..40u32,
    ) {
        let (x, y) = (Bounds::around(a, 0.5f64.powi(width)).unwrap(), Bounds::of_rational(&b).unwrap());
        let fine = |end: f64| Float::with_val(600, end);
        let is_sound = |bounds: Option<Bounds>, value: Float| bounds.is_none_or(|interval| interval.low <= value && value <= interval.high);
        prop_assert!(y.low <= b && b <= y.high);
        for end in [x.low, a, x.high].map(fine) {
            prop_assert!(is_sound(x.plus(y), end.clone() + &b) && is_sound(x.times(y), end.clone() * &b));
            prop_assert!(is_sound(x.pow(exponent.into()), end.clone().pow(exponent)));
            prop_assert!(is_sound(x.root(index as usize), end.clone().root(index)));
            prop_assert!(is_sound(x.cos(), end.clone().cos()) && is_sound(x.acos(), end.acos()));
        }
        prop_assert_eq!(y.root(index as usize).is_some(), b > 0);
        prop_assert!(width < 20 || a.abs() > 0.99 || x.acos().is_some_and(|angle| angle.width() < 1e-4));
    }

    #[test]
    fn magnitudes_round_the_way_they_say(a in rational(), b in rational()) {
        let [x, y] = [&a, &b].map(|value| Magnitude::above(&Float::with_val(90, value)));
        let (p, q) = (exactly(x), exactly(y));
        prop_assert!(p >= a.clone().abs() && exactly(Magnitude::below(&Float::with_val(90, &a))) <= a.abs());
        prop_assert!(exactly(x + y) >= p.clone() + &q && exactly(x * y) >= p.clone() * &q);
        prop_assert!(exactly(x.mul_down(y)) <= p.clone() * &q && exactly(x.sub_down(y)) <= (p.clone() - &q).max(0.into()));
        prop_assert!(y.is_zero() || exactly(x / y) >= p.clone() / &q);
        let square = p.square() + q.square();
        prop_assert!(exactly(x.hypot(y)).square() >= square && exactly(x.hypot_down(y)).square() <= square);
    }

    #[test]
    fn the_four_operations_hold_their_results(a in ball(), b in ball(), factor in rational()) {
        for x in points(&a) {
            prop_assert!(holds(&a.scaled(&factor), &(x.clone() * &factor)) && holds(&a.with_precision(9), &x));
            prop_assert!(x.is_zero() || holds(&a.inverse(), &x.clone().recip()));
            prop_assert!(exactly(a.lower()) <= x.clone().abs() && x.clone().abs() <= exactly(a.upper()));
            prop_assert!(a.sign().is_none_or(|sign| sign == x.cmp0()));
            for y in points(&b) {
                prop_assert!(holds(&(&a + &b), &(x.clone() + &y)) && holds(&(&a - &b), &(x.clone() - &y)));
                prop_assert!(holds(&(&a * &b), &(x.clone() * &y)));
                prop_assert!(a.compare(&b).is_none_or(|order| order == x.cmp(&y)));
            }
        }
    }

    #[test]
    fn roots_and_angles_hold_their_results(a in ball(), index in 2..9u32) {
        let near_one = a.scaled(&(exactly(a.upper()) + Rational::from((1, 1000))).recip());
        for (x, t) in points(&a).into_iter().zip(points(&near_one)) {
            let [low, _, high] = points(&a.root(index));
            prop_assert!(x < 0 || low.max(0.into()).pow(index) <= x && x <= high.pow(index));
            let fine = |value: &Rational, function: fn(Float) -> Float| function(Float::with_val(3000, value)).to_rational();
            for (ball, function) in [(a.cos(), Float::cos as fn(Float) -> Float), (a.sin(), Float::sin), (a.atan(), Float::atan)] {
                prop_assert!(holds(&ball, &fine(&x, function).unwrap()));
            }
            prop_assert!(fine(&t, Float::acos).is_none_or(|angle| holds(&near_one.acos(), &angle)));
        }
    }

    #[test]
    fn complex_balls_hold_their_results(re in ball(), im in ball(), index in 2..7u32) {
        let z = ComplexBall { re, im };
        for (x, y) in points(&z.re).into_iter().flat_map(|x| points(&z.im).map(|y| (x.clone(), y))) {
            let (square, inverse, norm) = (&z * &z, z.inverse(), x.clone().square() + y.clone().square());
            prop_assert!(holds(&square.re, &(x.clone().square() - y.clone().square())) && holds(&square.im, &(x.clone() * &y * 2)));
            prop_assert!(norm.is_zero() || holds(&inverse.re, &(x.clone() / &norm)) && holds(&inverse.im, &(-y.clone() / &norm)));
            let (x, y) = (Float::with_val(2000, x), Float::with_val(2000, y));
            let (size, angle) = (x.clone().hypot(&y).root(index), y.atan2(&x) / index);
            let [re, im] = [angle.clone().cos(), angle.sin()].map(|part| (part * &size).to_rational().unwrap());
            prop_assert!(holds(&z.root(index).re, &re) && holds(&z.root(index).im, &im));
        }
    }

    #[test]
    fn decimals_are_nearest(value in rational(), digits in 1..40usize) {
        prop_assume!(!value.is_zero());
        let decimal = Decimal::of_rational(&value, digits);
        let first_index = Float::with_val(200, &value).abs().log10().floor().to_i32_saturating().unwrap();
        let unit = Rational::from(10).pow(first_index + 1 - digits as i32);
        prop_assert!((decimal.to_rational().unwrap() - &value).abs() <= unit * Rational::from((500_001, 1_000_000)));
        prop_assert_eq!(decimal.is_exact(), decimal.to_rational().unwrap() == value);
        let wide = Ball::exact(&value, 300).widened(Ball::exact(&value, 53).upper().shifted(-3 * digits as i64));
        prop_assert!(Decimal::round(&wide, digits).is_none());
    }

    #[test]
    fn residues_agree_with_integers(a: u64, b: u32, index in 0..5usize) {
        let modulus = Modulus::large().nth(index).unwrap();
        let p = u64::from(modulus.prime());
        let (x, y) = (modulus.reduce(a), modulus.reduce(b.into()));
        prop_assert_eq!((u64::from(x), modulus.residue(&-Integer::from(a))), (a % p, modulus.sub(0, x)));
        prop_assert_eq!(u64::from(modulus.mul(x, y)), a % p * (u64::from(b) % p) % p);
        prop_assert_eq!(u64::from(modulus.add(x, y)), (a % p + u64::from(b)) % p);
        prop_assert!(x == 0 || modulus.mul(x, modulus.inverse(x)) == 1);
    }

    #[test]
    fn integer_factors_multiply_back(parts in prop::collection::vec((2..2_000_000u32, 1..5u32), 1..5)) {
        let n: Integer = parts.iter().map(|(base, power)| Integer::from(*base).pow(power)).product();
        let factors = factor_integer(&n, 1);
        prop_assert!(factors.windows(2).all(|pair| pair[0].0 < pair[1].0));
        prop_assert_eq!(factors.into_iter().map(|(base, power)| base.pow(power)).product::<Integer>(), n);
    }

    #[test]
    fn public_numbers_come_back(value in rational()) {
        prop_assert_eq!(to_public(&value).to_string(), value.to_string());
        prop_assert_eq!(from_public(&to_public(&value)), Some(value));
    }
}

#[test]
fn what_is_not_known_stays_so() {
    let (unknown, one, zero) = (Ball::unknown(64), Ball::exact(1, 64), Ball::zero(64));
    let results = [&unknown + &one, &unknown * &zero, unknown.inverse(), zero.inverse(), unknown.root(2), one.acos()];
    assert!(
        results.iter().all(|ball| !ball.radius.is_finite() && ball.sign().is_none() && ball.compare(&one).is_none())
    );
    assert!(unknown.unique_integer().is_none() && Decimal::round(&unknown, 1).is_none());
    assert!(!ComplexBall::from(-one).root(2).radius().is_finite());
}

#[test]
fn small_number_theory() {
    for n in 1..200 {
        assert_eq!(totient(n), (1..=n).filter(|&k| gcd(k, n) == 1).count());
        assert_eq!(prime_factors(n).iter().product::<usize>(), n);
        assert_eq!(is_prime(n), divisors(n).len() == 2);
    }
    assert_eq!(with_totient(8), (1..200).filter(|&n| totient(n) == 8).collect::<Vec<_>>());
}

#[test]
fn reduction_finds_a_planted_short_vector_and_keeps_it() {
    let mut lattice = Lattice::identity(4);
    for (row, weight) in lattice.rows.iter_mut().zip([104_729.0, 1_299_709.0, 15_485_863.0, 14_081_425.0]) {
        row.push(weight);
    }
    lattice.reduce(&Budget::default()).unwrap();
    lattice.drop_long_rows(9.0);
    let sizes: Vec<Vec<f64>> = lattice.rows.iter().map(|row| row.iter().map(|entry| entry.abs()).collect()).collect();
    assert_eq!(sizes, [[1.0, 1.0, 1.0, 1.0, 0.0]]);
}

fn interval(low: f64, high: f64) -> Interval {
    Interval::around(low.min(high), 53).hull(&Interval::around(low.max(high), 53))
}

proptest! {
    #![proptest_config(seeded(300))]

    /// MPFR at a higher precision is the oracle.
    #[test]
    fn an_interval_holds_the_values_at_its_points(a in -9.0..9.0f64, width in 0.0..4.0f64, b in -3.0..3.0f64, share in 0.0..=1.0f64) {
        let (x, y) = (interval(a, a + width), interval(b, b / 2.0 + 0.25));
        let at = Float::with_val(300, (a + width * share).clamp(a, a + width));
        let pairs = [
            (x.sin(), at.clone().sin()),
            (x.cos(), at.clone().cos()),
            (x.exp(), at.clone().exp()),
            (x.atan(), at.clone().atan()),
            (x.abs(), at.clone().abs()),
            (x.root(3), at.clone().cbrt()),
            (x.pow(4), at.clone().pow(4)),
            (x.pow(-3), at.clone().pow(-3)),
            (&x * &y, at.clone() * b),
            (&x - &y, at.clone() - b),
        ];
        for (index, (all, value)) in pairs.into_iter().enumerate() {
            prop_assert!(all.low <= value && value <= all.high, "{index}: {all:?} lacks {value}");
        }
    }

    #[test]
    fn lambert_w_undoes_its_function(w in -60.0..60.0f64, scale in 0..40u32, precision in prop::sample::select(vec![64, 300, 4000])) {
        // Near -1 both branches are steep.
        let w = Float::with_val(128, w) / (1u64 << scale) - 1u32;
        let z = Interval::around(&w, 2 * precision);
        let z = (&z * &z.exp()).with_precision(precision + 100);
        let back = if w < -1 { z.lower_lambert_w() } else { z.lambert_w() };
        prop_assert!(back.low <= w && w <= back.high && back.accuracy() >= precision, "{back:?} for {w}");
    }
}

#[test]
fn an_interval_survives_overflow_underflow_and_infinite_ends() {
    let (huge, unbounded) = (interval(1e300, 1e301), interval(0.0, 1.0).and_above());
    let (over, under) = (huge.exp(), (-huge.clone()).exp());
    assert!(over.low.is_finite() && over.low > 1 && over.high.is_infinite());
    assert!(under.low == 0 && under.high > 0);
    assert!((&over - &over).strict_sign().is_none() && (&over * &under).high.is_infinite());
    assert!((&unbounded * &interval(0.0, 0.0)).is_zero());
    assert!(unbounded.inverse().low == 0 && unbounded.inverse().high.is_infinite());
    assert!(interval(-1.0, -0.0).inverse().high == -1 && interval(-0.0, 1.0).inverse().low == 1);
    for angles in [over, unbounded, Interval::around(1e300, 53).pow(1_000_000)] {
        assert!(angles.sin().low == -1 && angles.cos().high == 1);
    }
}

/// Around the sizes at which a coefficient leaves its words.
fn near_words() -> impl Strategy<Value = Rational> {
    let word = || prop_oneof![-9..9i64, any::<i32>().prop_map(i64::from), any::<i64>(), Just(i64::MIN), Just(i64::MAX)];
    (word(), word(), prop_oneof![Just(0), -70..70i32])
        .prop_map(|(above, below, shift)| Rational::from((above, if below == 0 { 1 } else { below })) << shift)
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn coefficients_compute_as_rationals_do(a in near_words(), b in near_words(), exponent in 0..5i32) {
        let (x, y) = (Coefficient::from(&a), Coefficient::from(&b));
        // Equal words show that a result is in lowest terms, and short whenever it can be.
        let is = |found: Coefficient, expected: Rational| *found == expected && found == Coefficient::from(expected);
        prop_assert!(is(&x * &y, a.clone() * &b) && is(&x + &y, a.clone() + &b));
        let (mut product, mut sum) = (x.clone(), x.clone());
        product *= &y;
        sum += &y;
        prop_assert!(is(product, a.clone() * &b) && is(sum.clone(), a.clone() + &b));
        sum += &-x.clone();
        prop_assert!(is(sum, b.clone()));
        prop_assert!(is(x.power(exponent.into()), a.clone().pow(exponent)));
        prop_assert!(is(Coefficient::content([&x, &y].into_iter()), rational_content([&a, &b].into_iter())));
        prop_assert!(a == 0 || is(x.inverse(), a.clone().recip()) && is(x.power(-2), a.clone().pow(-2)));
        prop_assert_eq!((x.cmp(&y), x == y, x.cmp0(), x.is_integer()), (a.cmp(&b), a == b, a.cmp0(), a.is_integer()));
        prop_assert_eq!(x.is_unit_fraction(), *a.numer().as_abs() == 1);
        prop_assert_eq!(&*x, &a);
        prop_assert!(is(-x, -a));
    }
}
