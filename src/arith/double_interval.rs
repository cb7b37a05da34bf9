//! Closed intervals of doubles, whose ends may be infinite. A search that tests millions of boxes cannot pay for MPFR.
//!
//! Only the operations that IEEE 754 rounds correctly are trusted. The elementary functions are Taylor polynomials with
//! proved errors. What is inlined has no loop of unknown length and no call, so that a loop over it becomes vector code.

use super::Interval;
use rug::Float;
use rug::float::Round;
use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, LN_2, PI, TAU};
use std::ops::{Add, Mul, Neg, Sub};

/// The real numbers from `low` to `high`. There is at least one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DoubleInterval {
    pub low: f64,
    pub high: f64,
}

/// `1/k!`, each within `k` roundings.
const TAYLOR: [f64; 19] = {
    let (mut all, mut k) = ([1.0; 19], 1);
    while k < all.len() {
        all[k] = all[k - 1] / k as f64;
        k += 1;
    }
    all
};
/// `1/(2k + 1)`, for the series of the logarithm and the arctangent.
const ODD_INVERSES: [f64; 13] = {
    let (mut all, mut k) = ([1.0; 13], 1);
    while k < all.len() {
        all[k] = 1.0 / (2 * k + 1) as f64;
        k += 1;
    }
    all
};
/// The error of a Taylor polynomial below: absolute for the sine, and otherwise relative. The term of degree `k` suffers
/// at most `3k + 1` roundings, and the arguments are below 0.8, so all roundings cost less than `2^-50`. Reducing the
/// argument of a logarithm or an arctangent costs less than `2^-49`. The terms that are left out are below `2^-60`.
const TAYLOR_ERROR: f64 = 1.0 / (1u64 << 48) as f64;
/// Beyond this exponent a power of `e` comes near the ends of the doubles.
const MAX_EXPONENT: f64 = 700.0;
/// A larger angle is not reduced.
pub(super) const MAX_ANGLE: f64 = 1e12;

/// A number below a normal one by one or two last places. As vector code this is much shorter than `next_down`. It leaves
/// 0 as it is, and a sum that is rounded to 0 or a subnormal number is exact.
#[inline(always)]
fn lowered(number: f64) -> f64 {
    let finite = if number > f64::MAX { f64::MAX } else { number };
    finite - finite.abs() * f64::EPSILON
}

impl DoubleInterval {
    pub const ZERO: Self = Self::point(0.0);
    pub const ONE: Self = Self::point(1.0);
    pub const REALS: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };
    pub const NOT_NEGATIVE: Self = Self { low: 0.0, high: f64::INFINITY };

    const RIGHT_ANGLE: Self = Self { low: FRAC_PI_2, high: FRAC_PI_2.next_up() };

    /// The value is finite.
    pub const fn point(value: f64) -> Self {
        Self { low: value, high: value }
    }

    pub fn of_interval(interval: &Interval) -> Self {
        Self { low: interval.low.to_f64_round(Round::Down), high: interval.high.to_f64_round(Round::Up) }
    }

    pub fn to_interval(self) -> Interval {
        let [low, high] = [self.low, self.high].map(|end| Float::with_val(f64::MANTISSA_DIGITS, end));
        Interval { low, high }
    }

    pub fn is_bounded(self) -> bool {
        self.low.is_finite() && self.high.is_finite()
    }

    pub fn has_zero(self) -> bool {
        self.low <= 0.0 && 0.0 <= self.high
    }

    /// It is rounded to nearest.
    pub fn width(self) -> f64 {
        self.high - self.low
    }

    /// The greatest absolute value.
    #[inline(always)]
    pub fn size(self) -> f64 {
        self.high.max(-self.low)
    }

    /// A point of a bounded interval.
    pub fn middle(self) -> f64 {
        self.low.midpoint(self.high)
    }

    pub fn is_within(self, other: Self) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    pub fn is_strictly_within(self, other: Self) -> bool {
        other.low < self.low && self.high < other.high
    }

    pub fn intersection(self, other: Self) -> Option<Self> {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        (low <= high).then_some(Self { low, high })
    }

    #[must_use]
    #[inline(always)]
    pub fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// The inverses of its points but 0.
    #[must_use]
    #[inline(always)]
    pub fn inverse(self) -> Self {
        let sizes = self.abs();
        let (low, high) = (sizes.high.recip().next_down().max(0.0), sizes.low.abs().recip().next_up());
        if self.low >= 0.0 && self.high > 0.0 {
            Self { low, high }
        } else if self.high <= 0.0 && self.low < 0.0 {
            -Self { low, high }
        } else {
            Self::REALS
        }
    }

    #[must_use]
    #[inline(always)]
    pub fn abs(self) -> Self {
        Self { low: self.low.max(-self.high).max(0.0), high: self.size() }
    }

    #[must_use]
    #[inline(always)]
    pub fn square(self) -> Self {
        let Self { low, high } = self.abs();
        Self { low: (low * low).next_down().max(0.0), high: if high == 0.0 { 0.0 } else { (high * high).next_up() } }
    }

    /// The square roots of its points from 0 up, or 0 if it has none.
    #[must_use]
    #[inline(always)]
    pub fn sqrt(self) -> Self {
        let [low, high] = [self.low.max(0.0).sqrt(), self.high.max(0.0).sqrt()];
        Self { low: low.next_down().max(0.0), high: if high == 0.0 { 0.0 } else { high.next_up() } }
    }

    #[must_use]
    pub fn pow(self, exponent: i64) -> Self {
        match exponent {
            ..0 => self.pow(exponent.saturating_neg()).inverse(),
            0 => Self::ONE,
            1 => self,
            _ if exponent % 2 == 0 => self.square().pow(exponent / 2),
            _ => self.as_odd_function(|part| part.pow(exponent - 1) * part),
        }
    }

    /// Extends a rising function, which is 0 at 0, from the positive numbers to the negative ones.
    fn as_odd_function(self, function: impl Fn(Self) -> Self) -> Self {
        if self.low >= 0.0 {
            function(self)
        } else if self.high <= 0.0 {
            -function(-self)
        } else {
            let up_to = |high: f64| function(Self { low: 0.0, high }).high;
            Self { low: -up_to(-self.low), high: up_to(self.high) }
        }
    }

    /// The real roots of its points; `None` if none has one.
    pub fn root(self, index: usize) -> Option<Self> {
        let radicand = if index.is_multiple_of(2) { self.intersection(Self::NOT_NEGATIVE)? } else { self };
        Some(radicand.as_odd_function(|part| match (index, part.high > 0.0) {
            (1, _) | (_, false) => part,
            (2, _) => part.sqrt(),
            _ => (part.ln().unwrap_or(Self::REALS) * Self::point(index as f64).inverse()).exp(),
        }))
    }

    #[must_use]
    #[inline(always)]
    pub fn exp(self) -> Self {
        let low = exp_at(self.low.clamp(-MAX_EXPONENT, MAX_EXPONENT)).low;
        let high = exp_at(self.high.clamp(-MAX_EXPONENT, MAX_EXPONENT)).high;
        Self {
            low: if self.low < -MAX_EXPONENT { 0.0 } else { low },
            high: if self.high > MAX_EXPONENT { f64::INFINITY } else { high },
        }
    }

    /// The logarithms of its positive points; `None` if it has none.
    pub fn ln(self) -> Option<Self> {
        (self.high > 0.0).then(|| self.ln_or_less())
    }

    /// Holds the logarithms of its positive points. It reaches down without end if there are others.
    #[must_use]
    #[inline(always)]
    pub fn ln_or_less(self) -> Self {
        let low = ln_at(self.low.clamp(f64::MIN_POSITIVE, f64::MAX));
        let high = ln_at(self.high.clamp(f64::MIN_POSITIVE, f64::MAX));
        Self {
            low: if self.low < f64::MIN_POSITIVE { f64::NEG_INFINITY } else { low - low.abs() * TAYLOR_ERROR },
            high: if self.high > f64::MAX { f64::INFINITY } else { high + high.abs() * TAYLOR_ERROR },
        }
    }

    #[must_use]
    #[inline(always)]
    pub fn atan(self) -> Self {
        let (low, high) = (atan_at(self.low), atan_at(self.high));
        let error = |angle: f64| angle.abs() * TAYLOR_ERROR + f64::MIN_POSITIVE;
        Self { low: low - error(low), high: high + error(high) }
    }

    /// The sine of the angle plus so many right angles. One of those gives the cosine.
    #[must_use]
    #[inline(always)]
    pub fn wave(self, right_angles: i64) -> Self {
        let ends = wave_at(self.low, right_angles).hull(wave_at(self.high, right_angles));
        // The extremes lie at the odd multiples of a right angle.
        let multiples = self * Self::RIGHT_ANGLE.inverse();
        let (first, last) = (multiples.low.ceil(), multiples.high.floor());
        let is_wide = self.size() > MAX_ANGLE;
        let reaches = |quadrant: i64| is_wide | (modulo_four((quadrant - right_angles) as f64 - first) <= last - first);
        Self {
            low: if reaches(3) { -1.0 } else { ends.low.max(-1.0) },
            high: if reaches(1) { 1.0 } else { ends.high.min(1.0) },
        }
    }

    /// Cuts off, at both ends, angles whose [wave](Self::wave) is not among the values.
    pub fn with_wave_in(self, right_angles: i64, values: Self) -> Option<Self> {
        let rest = self.without_start(right_angles, values)?;
        // `sin(-t + q) = sin(t + pi - q)`.
        Some(-(-rest).without_start(2 - right_angles, values)?)
    }

    fn without_start(self, right_angles: i64, values: Self) -> Option<Self> {
        if self.low.abs() > MAX_ANGLE {
            return Some(self);
        }
        let first = wave_at(self.low, right_angles);
        let entry = if first.high < values.low {
            values.low.min(1.0).asin()
        } else if first.low > values.high {
            PI - values.high.max(-1.0).asin()
        } else {
            return Some(self);
        };
        let distance = (entry - right_angles as f64 * FRAC_PI_2 - self.low).rem_euclid(TAU);
        let guess = (self.low + distance * (1.0 - 1e-6) - 1e-13).clamp(self.low, self.high);
        match (Self { low: self.low, high: guess }).wave(right_angles).intersection(values) {
            Some(_) => Some(self),
            None => (guess < self.high).then_some(Self { low: guess, high: self.high }),
        }
    }
}

#[inline(always)]
pub(super) fn modulo_four(integer: f64) -> f64 {
    integer - 4.0 * (integer / 4.0).floor()
}

/// The exponent is an integer from -1022 to 1023. Added to `2^52`, it stands in the last bits.
#[inline(always)]
pub(super) fn power_of_two(exponent: f64) -> f64 {
    f64::from_bits((exponent + (1023 + (1u64 << 52)) as f64).to_bits() << 52)
}

/// Horner's rule on every `step`-th coefficient from the `first` on, lowest power first.
#[inline(always)]
pub(super) fn series(coefficients: &[f64], first: usize, step: usize, at: f64) -> f64 {
    let mut sum = 0.0;
    for term in (0..(coefficients.len() - first).div_ceil(step)).rev() {
        sum = sum * at + coefficients[first + term * step];
    }
    sum
}

/// The number less so many times the constant that `step` is the nearest double to; and a bound on the error of that.
#[inline(always)]
fn reduced(number: f64, times: f64, step: f64) -> (f64, f64) {
    let part = times * step;
    (number - part, 2.0 * f64::EPSILON * part.abs())
}

/// The exponent is at most [`MAX_EXPONENT`] from 0.
#[inline(always)]
fn exp_at(exponent: f64) -> DoubleInterval {
    let doublings = (exponent * (1.0 / LN_2) + 0.5).floor();
    let (rest, error) = reduced(exponent, doublings, LN_2);
    let value = series(&TAYLOR[..15], 0, 1, rest) * power_of_two(doublings);
    DoubleInterval { low: value * (1.0 - TAYLOR_ERROR - error), high: value * (1.0 + TAYLOR_ERROR + error) }
}

/// The logarithm of a normal number `2^k m`, with `ln(m) = 2 atanh((m - 1)/(m + 1))` for `m` near 1.
#[inline(always)]
pub(super) fn ln_at(number: f64) -> f64 {
    let doublings = number.to_bits().wrapping_sub(FRAC_1_SQRT_2.to_bits()) as i64 >> 52;
    let rest = f64::from_bits(number.to_bits().wrapping_sub((doublings as u64) << 52));
    let ratio = (rest - 1.0) / (rest + 1.0);
    f64::from(doublings as i32) * LN_2 + 2.0 * ratio * series(&ODD_INVERSES, 0, 1, ratio * ratio)
}

/// The arctangent, from the series of an eighth of the angle.
#[inline(always)]
pub(super) fn atan_at(tangent: f64) -> f64 {
    let mut tangent = tangent.clamp(-1e100, 1e100);
    for _ in 0..3 {
        tangent /= 1.0 + (1.0 + tangent * tangent).sqrt();
    }
    8.0 * tangent * series(&ODD_INVERSES, 0, 1, -tangent * tangent)
}

/// The result means nothing for an angle beyond [`MAX_ANGLE`].
#[inline(always)]
fn wave_at(angle: f64, right_angles: i64) -> DoubleInterval {
    let multiple = (angle * (1.0 / FRAC_PI_2) + 0.5).floor();
    let (rest, error) = reduced(angle, multiple, FRAC_PI_2);
    let (quadrant, square) = (modulo_four(multiple + right_angles as f64), -rest * rest);
    let (sine, cosine) = (rest * series(&TAYLOR, 1, 2, square), series(&TAYLOR, 0, 2, square));
    let value = if quadrant == 0.0 || quadrant == 2.0 { sine } else { cosine };
    let (value, error) = (if quadrant < 2.0 { value } else { -value }, TAYLOR_ERROR + error);
    DoubleInterval { low: value - error, high: value + error }
}

impl Add for DoubleInterval {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { low: lowered(self.low + other.low), high: -lowered(-(self.high + other.high)) }
    }
}

impl Sub for DoubleInterval {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for DoubleInterval {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Mul for DoubleInterval {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        // `min` and `max` pass over the NaN of `0*inf`. The other products then cover its value, which is 0.
        let [a, b, c, d] = [self.low * other.low, self.low * other.high, self.high * other.low, self.high * other.high];
        let (low, high) = (a.min(b).min(c.min(d)), a.max(b).max(c.max(d)));
        let (low, high) = (lowered(low) - f64::MIN_POSITIVE, f64::MIN_POSITIVE - lowered(-high));
        let (ours, theirs) = ([self.low >= 0.0, self.high <= 0.0], [other.low >= 0.0, other.high <= 0.0]);
        // A factor 0 has both signs, so the product is 0.
        let is_zero = (ours[0] & ours[1]) | (theirs[0] & theirs[1]);
        let is_not_negative = (ours[0] & theirs[0]) | (ours[1] & theirs[1]) | is_zero;
        let is_not_positive = (ours[0] & theirs[1]) | (ours[1] & theirs[0]) | is_zero;
        Self {
            low: if is_not_negative { low.max(0.0) } else { low },
            high: if is_not_positive { high.min(0.0) } else { high },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::tests::seeded;
    use proptest::prelude::*;

    fn end() -> impl Strategy<Value = f64> {
        let special = vec![0.0, 1.0, FRAC_PI_2, PI, 709.9, 745.2, 5e-324, f64::MAX, f64::INFINITY];
        let size =
            prop_oneof![0.0..10.0, (-320.0..308.0).prop_map(|power| 10f64.powf(power)), prop::sample::select(special)];
        (size, any::<bool>()).prop_map(|(size, is_negative): (f64, bool)| if is_negative { -size } else { size })
    }

    /// An interval, with one of its points in many bits.
    fn with_point() -> impl Strategy<Value = (DoubleInterval, Interval)> {
        (end(), end(), end(), 0..3).prop_map(|(a, b, c, shape)| {
            let at = c.clamp(f64::MIN, f64::MAX);
            let [a, b] = [[a, b], [at, at], [at, at + b.clamp(-1.0, 1.0)]][shape as usize];
            (DoubleInterval { low: a.min(b).min(at), high: a.max(b).max(at) }, Interval::around(at, 2200))
        })
    }

    fn holds(enclosure: DoubleInterval, value: &Interval) -> bool {
        value.high >= enclosure.low
            && value.low <= enclosure.high
            && enclosure.low < f64::INFINITY
            && enclosure.high > f64::NEG_INFINITY
    }

    proptest! {
        #![proptest_config(seeded(4000))]

        #[test]
        fn every_operation_holds_the_value_of_mpfr((a, x) in with_point(), (b, y) in with_point(), power in 2..8usize) {
            prop_assert!(holds(a + b, &(&x + &y)) && holds(a * b, &(&x * &y)));
            let x = x.with_precision(200);
            prop_assert!(holds(a.pow(power as i64), &x.pow(power as i64)) && holds(a.exp(), &x.exp()));
            prop_assert!(holds(a.atan(), &x.atan()));
            prop_assert!(x.is_zero() || holds(a.pow(-(power as i64)), &x.pow(-(power as i64))));
            prop_assert!(x.low <= 0 || holds(a.ln().unwrap(), &x.ln()));
            prop_assert!(x.low < 0 && power % 2 == 0 || holds(a.root(power).unwrap(), &x.root(power as u32)));
            for (right_angles, value) in [(0, x.sin()), (1, x.cos())] {
                prop_assert!(holds(a.wave(right_angles), &value));
                let values = DoubleInterval::of_interval(&value);
                prop_assert!(holds(a.with_wave_in(right_angles, values).unwrap(), &x));
            }
        }

        #[test]
        fn the_functions_of_a_point_are_narrow(x in 0.01..20.0) {
            let at = DoubleInterval::point(x);
            for value in [at.exp() * (-at).exp(), at.ln().unwrap(), at.wave(0), at.wave(1), at.atan(), at.root(5).unwrap()] {
                prop_assert!(value.width() < 1e-12, "{value:?}");
            }
        }
    }
}
