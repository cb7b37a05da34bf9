//! Bounds of any size at the price of a double.

use rug::float::Round;
use rug::{Float, Integer};
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul};

/// A number `mantissa * 2^exponent >= 0`. Operators round up, and the `_down` methods down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Magnitude {
    /// The mantissa lies in `[1, 2)`, unless the number is zero.
    mantissa: f64,
    exponent: i64,
}

/// Covers a few roundings of a double.
const UP: f64 = 1.0 + 4.0 * f64::EPSILON;
const DOWN: f64 = 1.0 - 4.0 * f64::EPSILON;
/// The exponent of infinity; sums of a few such exponents do not overflow.
const HUGE: i64 = 1 << 60;

/// `2^exponent`, which is 0 or infinite outside the normal range.
pub(super) fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-1023, 1024) + 1023) as u64) << 52)
}

/// The power of two in a finite, normal double.
pub(super) fn exponent_of(value: f64) -> i64 {
    ((value.to_bits() >> 52) & 0x7ff) as i64 - 1023
}

impl Magnitude {
    pub const ZERO: Self = Self { mantissa: 0.0, exponent: -HUGE };
    pub const ONE: Self = Self::two_to(0);
    pub const INFINITE: Self = Self::two_to(HUGE);

    pub const fn two_to(exponent: i64) -> Self {
        Self { mantissa: 1.0, exponent }
    }

    /// Exactly `|value| * 2^exponent`.
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Self {
        if value == 0.0 {
            return Self::ZERO;
        }
        if !value.is_finite() || exponent > HUGE / 2 {
            return Self::INFINITE;
        }
        let (value, exponent) =
            if value.is_subnormal() { (value * power_of_two(100), exponent - 100) } else { (value, exponent) };
        let mantissa = f64::from_bits(value.to_bits() & ((1 << 52) - 1) | (1023 << 52));
        Self { mantissa, exponent: exponent + exponent_of(value) }
    }

    /// An upper bound on `|value|`.
    pub fn above(value: &Float) -> Self {
        let (mantissa, exponent) = value.to_f64_exp();
        Self::new(mantissa * UP, exponent.into())
    }

    /// A lower bound on `|value|`.
    pub fn below(value: &Float) -> Self {
        let (mantissa, exponent) = value.to_f64_exp();
        if mantissa.is_finite() { Self::new(mantissa * DOWN, exponent.into()) } else { Self::ZERO }
    }

    pub fn above_integer(value: &Integer) -> Self {
        let (mantissa, exponent) = value.to_f64_exp();
        Self::new(mantissa * UP, exponent.into())
    }

    /// A unit in the last place of `value`.
    pub fn ulp(value: &Float) -> Self {
        match value.get_exp() {
            Some(exponent) => Self::two_to(i64::from(exponent) - i64::from(value.prec())),
            None if value.is_zero() => Self::ZERO,
            None => Self::INFINITE,
        }
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    pub fn is_finite(self) -> bool {
        self.exponent < HUGE / 2
    }

    /// The `e` with `2^e <= self < 2^(e + 1)`; far out of any range for zero and infinity.
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    pub fn log2(self) -> f64 {
        self.mantissa.log2() + self.exponent as f64
    }

    pub fn to_f64(self) -> f64 {
        self.mantissa * power_of_two(self.exponent)
    }

    /// An upper bound as a float.
    pub fn to_float(self) -> Float {
        let mut value = Float::with_val(53, self.mantissa);
        let exponent = self.exponent.clamp(i32::MIN.into(), i32::MAX.into()) as i32;
        value <<= exponent;
        if value.is_zero() && !self.is_zero() {
            value.next_up();
        }
        value
    }

    /// A lower and an upper bound on `centre ± self`.
    pub fn around(self, centre: &Float) -> (Float, Float) {
        let (radius, precision) = (self.to_float(), centre.prec() + 8);
        let low = Float::with_val_round(precision, centre - &radius, Round::Down).0;
        (low, Float::with_val_round(precision, centre + &radius, Round::Up).0)
    }

    /// Exactly `self * 2^shift`.
    pub fn shifted(self, shift: i64) -> Self {
        Self::new(self.mantissa, self.exponent + shift)
    }

    pub fn max(self, other: Self) -> Self {
        if self < other { other } else { self }
    }

    pub fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }

    /// A lower bound on `self - other`, or zero.
    pub fn sub_down(self, other: Self) -> Self {
        if self <= other || !other.is_finite() {
            return Self::ZERO;
        }
        Self::new((self.mantissa - other.mantissa * power_of_two(other.exponent - self.exponent)) * DOWN, self.exponent)
    }

    pub fn mul_down(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa * DOWN, self.exponent + other.exponent)
    }

    fn hypot_times(self, other: Self, rounding: f64) -> Self {
        let (large, small) = (self.max(other), self.min(other));
        let small = small.mantissa * power_of_two((small.exponent - large.exponent).max(-400));
        Self::new((large.mantissa * large.mantissa + small * small).sqrt() * rounding, large.exponent)
    }

    pub fn hypot(self, other: Self) -> Self {
        self.hypot_times(other, UP)
    }

    pub fn hypot_down(self, other: Self) -> Self {
        self.hypot_times(other, DOWN)
    }

    pub fn pow(self, exponent: usize) -> Self {
        match exponent {
            0 => Self::ONE,
            1 => self,
            _ if exponent % 2 == 1 => self * self.pow(exponent - 1),
            _ => (self * self).pow(exponent / 2),
        }
    }
}

impl PartialOrd for Magnitude {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.exponent, self.mantissa).partial_cmp(&(other.exponent, other.mantissa))
    }
}

impl From<usize> for Magnitude {
    fn from(count: usize) -> Self {
        Self::new(count as f64, 0)
    }
}

impl Add for Magnitude {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (large, small) = if self.exponent < other.exponent { (other, self) } else { (self, other) };
        Self::new(
            (large.mantissa + small.mantissa * power_of_two(small.exponent - large.exponent)) * UP,
            large.exponent,
        )
    }
}

impl Mul for Magnitude {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa * UP, self.exponent + other.exponent)
    }
}

impl Div for Magnitude {
    type Output = Self;

    /// Infinite for a zero divisor, even under zero.
    fn div(self, other: Self) -> Self {
        if !self.is_finite() {
            return self;
        }
        Self::new(self.mantissa / other.mantissa * UP, self.exponent - other.exponent.min(HUGE / 4))
    }
}
