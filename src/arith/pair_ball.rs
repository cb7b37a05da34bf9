//! Balls of about 28 digits, whose midpoints are pairs of doubles (Dekker, 1971). Like the intervals of doubles, their
//! operations become vector code in a loop.

use super::double_interval::{MAX_ANGLE, atan_at, ln_at, modulo_four, power_of_two, series};
use super::{Ball, DoubleInterval, Pair};
use rug::Float;
use std::f64::consts::{FRAC_PI_2, LN_2};
use std::ops::{Add, Mul, Neg, Sub};

/// The radius is 0 only for an exact value, so an exact 0 can be told. An operation that may have no value, or that
/// leaves the range of the doubles, gives a ball that is not [finite](Self::is_finite), and so do all later ones.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PairBall {
    pub mid: Pair,
    pub radius: f64,
}

/// The relative error of one operation on pairs, with room to spare.
const ROUNDING: f64 = 1.0 / (1u128 << 102) as f64;
/// The relative error of the exponential's and the sine's polynomials. The former is squared six times, which makes
/// `2^-95` of its `2^-102`.
const SERIES_ERROR: f64 = 1.0 / (1u128 << 94) as f64;
/// A factor that makes up for the roundings in a radius.
const UPWARDS: f64 = 1.0 + 16.0 * f64::EPSILON;
/// More than all that underflow takes from an operation.
const UNDERFLOW: f64 = 1e-290;
const MAX_EXPONENT: f64 = 620.0;
/// `17!/k!`, which is exact up to `k = 17`.
const SCALED_TAYLOR: [f64; 28] = {
    let (mut all, mut k) = ([355_687_428_096_000.0; 28], 1);
    while k < all.len() {
        all[k] = all[k - 1] / k as f64;
        k += 1;
    }
    all
};

/// Divides by the `17!` of [`SCALED_TAYLOR`].
#[inline(always)]
fn unscaled(sum: Pair) -> Pair {
    let high = 1.0 / SCALED_TAYLOR[0];
    sum * Pair { high, low: (-high).mul_add(SCALED_TAYLOR[0], 1.0) / SCALED_TAYLOR[0] }
}

impl PairBall {
    pub const UNKNOWN: Self = Self { mid: Pair { high: 0.0, low: 0.0 }, radius: f64::NAN };
    pub const RIGHT_ANGLE: Self = Self { mid: Pair { high: FRAC_PI_2, low: 6.123233995736766e-17 }, radius: 1e-32 };
    const LN_2: Self = Self { mid: Pair { high: LN_2, low: 2.3190468138462996e-17 }, radius: 1e-32 };

    #[inline(always)]
    pub const fn exact(value: f64) -> Self {
        Self { mid: Pair { high: value, low: 0.0 }, radius: 0.0 }
    }

    pub fn of_ball(ball: &Ball) -> Self {
        let high = ball.mid.to_f64();
        let rest = Float::with_val(ball.precision(), &ball.mid - high);
        let is_exact = ball.radius.is_zero() && rest.is_zero();
        let radius = if is_exact { 0.0 } else { ball.radius.to_f64() * UPWARDS + high.abs() * ROUNDING + UNDERFLOW };
        Self { mid: Pair { high, low: rest.to_f64() }, radius }
    }

    /// `digits * 10^exponent`; `None` if that is far from 1.
    pub fn of_decimal(digits: i128, exponent: i32) -> Option<Self> {
        let mid = Pair::integer(digits)?.shifted(exponent / 2)?.shifted(exponent - exponent / 2)?;
        // So short a decimal is a double if a power of five cancels, and an exponent such as `12.0` must be exact.
        let fives = 5i128.checked_pow(exponent.unsigned_abs()).filter(|_| digits.unsigned_abs() >> 53 == 0);
        Some(match fives {
            Some(fives) if exponent <= 0 && digits % fives == 0 => {
                Self::exact((digits / fives) as f64 * power_of_two(exponent.into()))
            }
            _ => Self { mid, radius: 4.0 * ROUNDING * mid.high.abs() },
        })
    }

    pub fn is_finite(self) -> bool {
        (self.mid.high + self.mid.low + self.radius).is_finite()
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        (self.mid.high == 0.0) & (self.radius == 0.0)
    }

    /// The whole line if the ball is not finite.
    #[inline(always)]
    pub fn interval(self) -> DoubleInterval {
        let (centre, reach) = (self.mid.high, (self.mid.low.abs() + self.radius) * UPWARDS);
        if centre.abs() + reach < f64::MAX {
            let (low, high) = ((centre - reach).next_down(), (centre + reach).next_up());
            if reach == 0.0 { DoubleInterval::point(centre) } else { DoubleInterval { low, high } }
        } else {
            DoubleInterval::REALS
        }
    }

    #[inline(always)]
    fn size(self) -> f64 {
        (self.mid.high.abs() + self.radius) * UPWARDS
    }

    /// Adds the remainder of a series in `small`, which is at most its square where it is below 1/4.
    #[inline(always)]
    fn with_square_of(self, small: Self) -> Self {
        let size = small.size();
        let remainder = if size < 0.25 { size * size + if size == 0.0 { 0.0 } else { UNDERFLOW } } else { f64::NAN };
        Self { radius: (self.radius + remainder) * UPWARDS, ..self }
    }

    #[must_use]
    #[inline(always)]
    pub fn abs(self) -> Self {
        if self.mid.high < 0.0 { -self } else { self }
    }

    // Each of the next four corrects a guess in doubles by the first term of a series in the guess's error.

    #[must_use]
    #[inline(always)]
    pub fn inverse(self) -> Self {
        let guess = Self::exact(1.0 / self.mid.high);
        let error = Self::exact(1.0) - self * guess;
        guess + guess * error.with_square_of(error).with_square_of(error)
    }

    #[must_use]
    #[inline(always)]
    pub fn sqrt(self) -> Self {
        let guess = Self::exact(self.mid.high.sqrt());
        let square = guess * guess;
        let error = (self - square) * square.inverse();
        if self.is_zero() { self } else { guess + guess * (error * Self::exact(0.5)).with_square_of(error) }
    }

    /// The guess for [`Self::ln_from`]. In one piece, the logarithm would be too long for the compiler to vectorise.
    #[must_use]
    #[inline(always)]
    pub fn ln_guess(self) -> Self {
        Self::exact(ln_at(self.mid.high.clamp(f64::MIN_POSITIVE, f64::MAX)))
    }

    /// The logarithm, given a guess and `exp(-guess)`.
    #[must_use]
    #[inline(always)]
    pub fn ln_from(self, guess: Self, power: Self) -> Self {
        let error = self * power - Self::exact(1.0);
        guess + error.with_square_of(error)
    }

    #[must_use]
    pub fn atan(self) -> Self {
        let guess = Self::exact(atan_at(self.mid.high));
        let (sin, cos) = (guess.wave(0), guess.wave(1));
        let error = (self * cos - sin) * (self * sin + cos).inverse();
        guess + error.with_square_of(error)
    }

    /// The series is that of a 64th of the reduced exponent.
    #[must_use]
    #[inline(always)]
    pub fn exp(self) -> Self {
        let doublings = (self.mid.high.clamp(-MAX_EXPONENT, MAX_EXPONENT) * (1.0 / LN_2) + 0.5).floor();
        let rest = self - Self::exact(doublings) * Self::LN_2;
        let small = Pair { high: rest.mid.high / 64.0, low: rest.mid.low / 64.0 };
        let mut sum = Pair::from(series(&SCALED_TAYLOR[..13], 6, 1, small.high));
        for power in (0..6).rev() {
            sum = sum * small + Pair::from(SCALED_TAYLOR[power]);
        }
        sum = unscaled(sum);
        for _ in 0..6 {
            sum = sum * sum;
        }
        let scale = power_of_two(doublings);
        let mid = Pair { high: sum.high * scale, low: sum.low * scale };
        if self.is_zero() {
            Self::exact(1.0)
        } else if (self.mid.high.abs() <= MAX_EXPONENT) & (self.radius < 0.5) {
            Self { mid, radius: mid.high * (SERIES_ERROR + 2.0 * rest.radius) }
        } else {
            let is_tiny = self.mid.high + self.radius * UPWARDS < 1.0 - MAX_EXPONENT;
            Self { mid: Pair::default(), radius: if is_tiny { 1e-260 } else { f64::NAN } }
        }
    }

    /// The sine of the angle plus so many right angles.
    #[must_use]
    #[inline(always)]
    pub fn wave(self, right_angles: i64) -> Self {
        let multiple = (self.mid.high * (1.0 / FRAC_PI_2) + 0.5).floor();
        let rest = self - Self::exact(multiple) * Self::RIGHT_ANGLE;
        let (quadrant, square) = (modulo_four(multiple + right_angles as f64), -(rest.mid * rest.mid));
        let is_sine = (quadrant == 0.0) | (quadrant == 2.0);
        let tails = [series(&SCALED_TAYLOR, 17, 2, square.high), series(&SCALED_TAYLOR, 16, 2, square.high)];
        let mut sum = Pair::from(if is_sine { tails[0] } else { tails[1] });
        for term in (0..8).rev() {
            let coefficient = if is_sine { SCALED_TAYLOR[2 * term + 1] } else { SCALED_TAYLOR[2 * term] };
            sum = sum * square + Pair::from(coefficient);
        }
        let mid = unscaled(sum) * if is_sine { rest.mid } else { Pair::from(1.0) };
        let radius = (mid.high.abs() * SERIES_ERROR + rest.radius) * UPWARDS + UNDERFLOW;
        let value = if self.is_zero() {
            Self::exact(if is_sine { 0.0 } else { 1.0 })
        } else {
            Self { mid, radius: if self.mid.high.abs() <= MAX_ANGLE { radius } else { f64::NAN } }
        };
        if quadrant < 2.0 { value } else { -value }
    }
}

impl Add for PairBall {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let (mid, lows) = (self.mid + other.mid, self.mid.low.abs() + other.mid.low.abs());
        // Only the low parts are rounded, so the error is at most twice their size.
        let error = (2.0 * lows).min(ROUNDING * (self.mid.high.abs() + other.mid.high.abs()) + UNDERFLOW);
        Self { mid, radius: (self.radius + other.radius + error) * UPWARDS }
    }
}

impl Sub for PairBall {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for PairBall {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { mid: -self.mid, ..self }
    }
}

impl Mul for PairBall {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let mid = self.mid * other.mid;
        let spread = self.mid.high.abs() * other.radius + self.radius * (other.mid.high.abs() + other.radius);
        let are_doubles = self.mid.low.abs() + other.mid.low.abs() + self.radius + other.radius == 0.0;
        let is_exact = self.is_zero() | other.is_zero() | (are_doubles & (mid.high.abs() > 1e-270));
        Self { mid, radius: spread * UPWARDS + if is_exact { 0.0 } else { ROUNDING * mid.high.abs() + UNDERFLOW } }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::tests::seeded;
    use proptest::prelude::*;
    use rug::ops::Pow;

    const BITS: u32 = 2400;

    fn exactly(pair: Pair) -> Float {
        Float::with_val(BITS, pair.high) + pair.low
    }

    fn holds(ball: PairBall, value: &Float) -> bool {
        !ball.is_finite() || (exactly(ball.mid) - value).abs() <= ball.radius
    }

    fn ln(ball: PairBall) -> PairBall {
        ball.ln_from(ball.ln_guess(), (-ball.ln_guess()).exp())
    }

    /// A ball, and one of its ends.
    fn with_point() -> impl Strategy<Value = (PairBall, Float)> {
        let size = prop_oneof![
            0.0..10.0,
            0.0..800.0,
            (-320.0..308.0).prop_map(|power| 10f64.powf(power)),
            prop::sample::select(vec![0.0, 1.0, 4.0, FRAC_PI_2]),
        ];
        let sometimes = |most: f64| prop_oneof![Just(0.0), -most..most];
        (size, any::<bool>(), sometimes(1e-16), prop_oneof![sometimes(1e-29), sometimes(1e-2)]).prop_map(
            |(size, is_negative, low, offset): (f64, _, _, _)| {
                let mid = Pair::sum(if is_negative { -size } else { size }, low * size);
                (PairBall { mid, radius: (offset * size).abs() }, exactly(mid) + offset * size)
            },
        )
    }

    proptest! {
        #![proptest_config(seeded(4000))]

        #[test]
        fn every_operation_holds_the_value_of_mpfr((a, x) in with_point(), (b, y) in with_point()) {
            prop_assert!(holds(a + b, &(x.clone() + &y)) && holds(a * b, &(x.clone() * &y)));
            prop_assert!(holds(a.inverse(), &x.clone().recip()) && holds(a.sqrt(), &x.clone().sqrt()));
            prop_assert!(holds(a.exp(), &x.clone().exp()) && holds(ln(a), &x.clone().ln()));
            prop_assert!(holds(a.wave(0), &x.clone().sin()) && holds(a.wave(1), &x.clone().cos()));
            prop_assert!(holds(a.atan(), &x.clone().atan()));
            prop_assert!(a.interval().low <= x && x <= a.interval().high);
        }

        #[test]
        fn the_functions_of_a_double_have_27_digits(x in 0.01..20.0) {
            let at = PairBall::exact(x);
            for value in [at.exp() * (-at).exp(), ln(at), at.wave(0), at.wave(1), at.atan(), at.sqrt(), at.inverse()] {
                prop_assert!(value.radius < 1e-27, "{value:?}");
            }
        }

        #[test]
        fn a_ball_holds_its_decimal(digits in prop_oneof![any::<i64>(), 0..2000i64], exponent in -44..44) {
            let ball = PairBall::of_decimal(digits.into(), exponent).unwrap();
            let power = Float::with_val(BITS, 10).pow(i32::abs(exponent));
            let value = if exponent < 0 { Float::with_val(BITS, digits) / power } else { power * digits };
            prop_assert!(ball.is_finite() && holds(ball, &value));
        }
    }
}
