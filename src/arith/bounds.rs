//! Intervals of doubles, rounded outwards. They settle most signs and matches at a small part of a ball's price.
//!
//! Only the operations that IEEE 754 rounds correctly are trusted; the others guess. `None` leaves the question to balls.

use super::Coefficient;
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::f64::consts::PI;

/// Both ends are finite.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub(super) low: f64,
    pub(super) high: f64,
}

/// Up to this angle, so many terms of the cosine's series miss it by less than 1e-19. Their sizes add up to less than
/// 28, so that the 70 roundings of Horner's rule cost less than the error below.
const MAX_ANGLE: f64 = 4.0;
const COSINE_TERMS: u32 = 18;
const COSINE_ERROR: f64 = 1e-12;

impl Bounds {
    pub const ZERO: Self = Self::exactly(0.0);
    pub const ONE: Self = Self::exactly(1.0);
    pub const PI: Self = Self { low: PI, high: PI.next_up() };

    const fn exactly(value: f64) -> Self {
        Self { low: value, high: value }
    }

    /// The interval with these ends, widened for one rounding of each.
    fn outwards(low: f64, high: f64) -> Option<Self> {
        let (low, high) = (low.next_down(), high.next_up());
        (low.is_finite() && high.is_finite()).then_some(Self { low, high })
    }

    /// An interval for a number within `radius` of a centre. Both may have been rounded a few times, or have
    /// underflowed.
    pub fn around(centre: f64, radius: f64) -> Option<Self> {
        let radius = radius + (centre.abs() + radius) * 4.0 * f64::EPSILON + 2.0 * f64::MIN_POSITIVE;
        Self::outwards(centre - radius, centre + radius)
    }

    pub fn of_integer(value: &Integer) -> Option<Self> {
        Self::around(double(value)?, 0.0)
    }

    pub fn of_rational(value: &Rational) -> Option<Self> {
        Self::around(double(value.numer())? / double(value.denom())?, 0.0)
    }

    pub fn of_coefficient(value: &Coefficient) -> Option<Self> {
        value
            .words()
            .map_or_else(|| Self::of_rational(value), |(above, below)| Self::around(above as f64 / below as f64, 0.0))
    }

    pub fn plus(self, other: Self) -> Option<Self> {
        Self::outwards(self.low + other.low, self.high + other.high)
    }

    pub fn times(self, other: Self) -> Option<Self> {
        let [a, b, c, d] = [self.low * other.low, self.low * other.high, self.high * other.low, self.high * other.high];
        Self::outwards(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)))
    }

    #[must_use]
    pub fn negated(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }

    pub fn pow(self, exponent: i64) -> Option<Self> {
        match exponent {
            ..0 => self.sign().and(Self::outwards(1.0 / self.high, 1.0 / self.low))?.pow(exponent.checked_neg()?),
            0 => Some(Self::ONE),
            1 => Some(self),
            _ if exponent % 2 == 1 => self.pow(exponent - 1)?.times(self),
            _ => self.times(self)?.pow(exponent / 2),
        }
    }

    /// The positive root of a positive number.
    pub fn root(self, index: usize) -> Option<Self> {
        self.sign().filter(|sign| sign.is_gt())?;
        if index == 2 {
            return Self::outwards(self.low.sqrt(), self.high.sqrt());
        }
        let guess = |end: f64, margin: f64| end.powf(1.0 / index as f64) * (1.0 + margin);
        let root = Self::outwards(guess(self.low, -1e-13), guess(self.high, 1e-13))?;
        let power = |end: f64| Self::exactly(end).pow(index.try_into().ok()?);
        (power(root.low)?.high <= self.low && power(root.high)?.low >= self.high).then_some(root)
    }

    pub fn cos(self) -> Option<Self> {
        (self.low.abs() <= MAX_ANGLE).then_some(())?;
        let square = self.low * self.low;
        let value = (1..COSINE_TERMS).rev().fold(1.0, |rest, k| 1.0 - rest * square / f64::from(2 * k * (2 * k - 1)));
        Self::around(value, self.width() + COSINE_ERROR)
    }

    pub fn acos(self) -> Option<Self> {
        let margin = 4.0 * COSINE_ERROR;
        let angle = Self::outwards((self.high + margin).acos(), (self.low - margin).acos())?;
        let cosine = |end: f64| Self::exactly(end).cos().filter(|_| (0.0..=PI).contains(&end));
        (cosine(angle.low)?.low >= self.high && cosine(angle.high)?.high <= self.low).then_some(angle)
    }

    /// The order of the two intervals; `None` if they overlap.
    pub fn compare(self, other: Self) -> Option<Ordering> {
        (self.high < other.low).then_some(Ordering::Less).or((self.low > other.high).then_some(Ordering::Greater))
    }

    /// The interval's sign; `None` if it may be zero.
    pub fn sign(self) -> Option<Ordering> {
        self.compare(Self::ZERO)
    }

    pub fn middle(self) -> f64 {
        self.low.midpoint(self.high)
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    /// The greatest absolute value.
    pub fn size(self) -> f64 {
        self.high.max(-self.low)
    }
}

/// Within a unit in the last place.
fn double(value: &Integer) -> Option<f64> {
    value.to_i64().map(|short| short as f64).or_else(|| (value.significant_bits() < 1000).then(|| value.to_f64()))
}
