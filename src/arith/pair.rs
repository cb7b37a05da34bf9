//! A number as the exact sum of two doubles, and the error-free operations that give such sums.

use std::ops::Neg;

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
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Neg for Pair {
    type Output = Self;

    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}
