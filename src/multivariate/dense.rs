//! The images in one variable: dense polynomials over a [`Field`].

use super::field::Field;
use crate::budget::Budget;
use crate::error::Result;

/// Residues, lowest power first. The last is not zero.
pub(super) type Dense = Vec<u64>;

/// A loop over fewer coefficients than this is cheaper than reading the clock.
const LONG: usize = 512;

pub(super) fn trimmed(mut f: Dense) -> Dense {
    while f.last() == Some(&0) {
        f.pop();
    }
    f
}

impl Field {
    pub(super) fn scaled(self, mut f: Dense, factor: u64) -> Dense {
        for c in &mut f {
            *c = self.mul(*c, factor);
        }
        f
    }

    pub(super) fn monic(self, f: Dense) -> Dense {
        match f.last() {
            Some(&leading) => self.scaled(f, self.invert(leading)),
            None => f,
        }
    }

    pub(super) fn difference(self, mut a: Dense, b: &[u64]) -> Dense {
        a.resize(a.len().max(b.len()), 0);
        for (a, &b) in a.iter_mut().zip(b) {
            *a = self.sub(*a, b);
        }
        trimmed(a)
    }

    /// `start` plus the products of the pairs.
    pub(super) fn sum_of_products<'a>(
        self,
        start: &[u64],
        pairs: impl IntoIterator<Item = (&'a Dense, &'a Dense)>,
        budget: &Budget,
    ) -> Result<Dense> {
        let mut sums: Vec<u128> = start.iter().map(|&c| u128::from(c) << 64).collect();
        for (a, b) in pairs {
            let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
            if !short.is_empty() && sums.len() < a.len() + b.len() - 1 {
                sums.resize(a.len() + b.len() - 1, 0);
            }
            for (power, &factor) in short.iter().enumerate().filter(|(_, factor)| **factor != 0) {
                if long.len() > LONG {
                    budget.check()?;
                }
                for (sum, &c) in sums[power..].iter_mut().zip(long) {
                    *sum = self.accumulate(*sum, factor, c);
                }
            }
        }
        Ok(trimmed(sums.into_iter().map(|sum| self.reduce(sum)).collect()))
    }

    pub(super) fn times(self, a: &Dense, b: &Dense, budget: &Budget) -> Result<Dense> {
        self.sum_of_products(&[], [(a, b)], budget)
    }

    /// Quotient and remainder. `divisor` is not zero.
    pub(super) fn div_rem(self, mut f: Dense, divisor: &[u64], budget: &Budget) -> Result<(Dense, Dense)> {
        let degree = divisor.len() - 1;
        if f.len() <= degree {
            return Ok((Vec::new(), f));
        }
        let inverse = self.invert(divisor[degree]);
        for top in (degree..f.len()).rev() {
            let factor = self.mul(f[top], inverse);
            f[top] = factor;
            if factor == 0 {
                continue;
            }
            if degree > LONG {
                budget.check()?;
            }
            for (c, &d) in f[top - degree..top].iter_mut().zip(divisor) {
                *c = self.sub(*c, self.mul(factor, d));
            }
        }
        let quotient = f.split_off(degree);
        Ok((quotient, trimmed(f)))
    }

    pub(super) fn quotient(self, f: Dense, divisor: &[u64], budget: &Budget) -> Result<Option<Dense>> {
        let (quotient, remainder) = self.div_rem(f, divisor, budget)?;
        Ok(remainder.is_empty().then_some(quotient))
    }

    /// The gcd, up to a constant factor.
    pub(super) fn gcd(self, mut a: Dense, mut b: Dense, budget: &Budget) -> Result<Dense> {
        while b.len() > 1 {
            let remainder = self.div_rem(a, &b, budget)?.1;
            (a, b) = (b, remainder);
        }
        Ok(if b.is_empty() { a } else { b })
    }

    /// The inverse of `f`; `None` if the two have a common factor.
    pub(super) fn inverse_modulo(self, f: Dense, modulus: &Dense, budget: &Budget) -> Result<Option<Dense>> {
        let mut previous = (modulus.clone(), Vec::new());
        let mut current = (self.div_rem(f, modulus, budget)?.1, vec![self.word(1)]);
        while current.0.len() > 1 {
            let (quotient, remainder) = self.div_rem(previous.0, &current.0, budget)?;
            let cofactor = self.difference(previous.1, &self.times(&quotient, &current.1, budget)?);
            (previous, current) = (current, (remainder, cofactor));
        }
        Ok(current.0.first().map(|&constant| self.scaled(current.1, self.invert(constant))))
    }
}
