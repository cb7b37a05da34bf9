//! A number as the exact sum of two doubles, and the error-free operations that give such sums.

use std::ops::{Add, Mul, Neg};

/// `low` is within half a unit in the last place of `high`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pair {
    pub high: f64,
    pub low: f64,
}

impl Pair {
    const MAX_BITS: u32 = 100;

    /// The integer as a pair of doubles; `None` if it has more than 100 bits.
    pub fn integer(number: i128) -> Option<Self> {
        let high = number as f64;
        (number.unsigned_abs() >> Self::MAX_BITS == 0).then(|| Self { high, low: (number - high as i128) as f64 })
    }

    #[inline(always)]
    pub fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let part = high - a;
        Self { high, low: (a - (high - part)) + (b - part) }
    }

    #[inline(always)]
    pub fn product(a: f64, b: f64) -> Self {
        let high = a * b;
        Self { high, low: a.mul_add(b, -high) }
    }

    /// Times `10^exponent`, to 30 digits. `None` beyond the powers of ten that are doubles.
    pub fn shifted(self, exponent: i32) -> Option<Self> {
        let power = 10u128.checked_pow(exponent.unsigned_abs()).filter(|_| exponent.abs() <= 22)? as f64;
        if exponent >= 0 {
            let product = Self::product(self.high, power);
            return Some(Self::sum(product.high, product.low + self.low * power));
        }
        let quotient = self.high / power;
        Some(Self::sum(quotient, ((-quotient).mul_add(power, self.high) + self.low) / power))
    }
}

impl From<f64> for Pair {
    #[inline(always)]
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Neg for Pair {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

/// The error is below `2^-103` of the terms' sizes, and 0 if both are doubles.
impl Add for Pair {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let sum = Self::sum(self.high, other.high);
        Self::sum(sum.high, sum.low + (self.low + other.low))
    }
}

/// Without underflow, the error is below `2^-103` of the product, and 0 if both factors are doubles.
impl Mul for Pair {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let product = Self::product(self.high, other.high);
        let low = self.low.mul_add(other.high, self.high.mul_add(other.low, product.low));
        let high = product.high + low;
        Self { high, low: low - (high - product.high) }
    }
}
