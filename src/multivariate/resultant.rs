//! Resultants and discriminants, by the subresultant sequence (Collins; Cohen's algorithm 3.3.7).

use super::ring::{MultiPoly, Ring};
use crate::budget::Budget;
use crate::error::{Error, Result};

impl Ring {
    /// Sylvester's determinant in `variable`; 0 if one of the two is 0.
    pub fn resultant(&self, a: &MultiPoly, b: &MultiPoly, variable: usize, budget: &Budget) -> Result<MultiPoly> {
        let (mut a, mut b) = (self.coefficients(a, variable), self.coefficients(b, variable));
        let both_odd = |a: &[MultiPoly], b: &[MultiPoly]| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
        let mut is_negated = false;
        if a.len() < b.len() {
            is_negated = both_odd(&a, &b);
            (a, b) = (b, a);
        }
        // `lead^n / h^(n - 1)`
        let next = |lead: &MultiPoly, h: MultiPoly, n: usize| match n {
            0 => Ok(h),
            _ => self.cofactor(&self.pow(lead, n, budget)?, &self.pow(&h, n - 1, budget)?, budget),
        };
        let (mut g, mut h) = (self.one(), self.one());
        while b.len() > 1 {
            let gap = a.len() - b.len();
            is_negated ^= both_odd(&a, &b);
            let divisor = self.mul(&g, &self.pow(&h, gap, budget)?, budget)?;
            let remainder = self.pseudo_remainder(a, &b, budget)?;
            a = b;
            b = remainder.iter().map(|c| self.cofactor(c, &divisor, budget)).collect::<Result<_>>()?;
            g = a[a.len() - 1].clone();
            h = next(&g, h, gap)?;
        }
        let Some(last) = b.first() else { return Ok(MultiPoly::default()) };
        let resultant = next(last, h, a.len() - 1)?;
        Ok(if is_negated { self.neg(&resultant) } else { resultant })
    }

    /// The subresultants whose degree in `variable` is their index, up to sign and lowest first. `b` is not 0, and has
    /// the lower degree. Wherever the leading coefficient of `a` is not 0, the gcd of the two is the first of these
    /// whose own is not, or else `a`.
    pub fn subresultants(
        &self,
        a: &MultiPoly,
        b: &MultiPoly,
        variable: usize,
        budget: &Budget,
    ) -> Result<Vec<MultiPoly>> {
        let (mut a, mut b) = (self.coefficients(a, variable), self.coefficients(b, variable));
        let (mut g, mut h, mut regular) = (self.one(), self.one(), Vec::new());
        while let Some(lead) = b.last().cloned() {
            let gap = a.len() - b.len();
            let (above, below) = (self.pow(&lead, gap - 1, budget)?, self.pow(&h, gap - 1, budget)?);
            let scaled = |c: &MultiPoly| self.cofactor(&self.mul(c, &above, budget)?, &below, budget);
            let next: Vec<MultiPoly> =
                if gap == 1 { b.clone() } else { b.iter().map(scaled).collect::<Result<_>>()? };
            regular.push(self.from_coefficients(&next, variable)?);
            if b.len() == 1 {
                break;
            }
            let divisor = self.mul(&g, &self.mul(&below, &h, budget)?, budget)?;
            let remainder = self.pseudo_remainder(a, &b, budget)?;
            a = b;
            b = remainder.iter().map(|c| self.cofactor(c, &divisor, budget)).collect::<Result<_>>()?;
            (g, h) = (lead, next[next.len() - 1].clone());
        }
        regular.reverse();
        Ok(regular)
    }

    /// The degree in `variable` is at least 1.
    pub fn discriminant(&self, f: &MultiPoly, variable: usize, budget: &Budget) -> Result<MultiPoly> {
        let coefficients = self.coefficients(f, variable);
        let [_, .., leading] = &coefficients[..] else {
            return Err(Error::internal("a discriminant is asked of a constant"));
        };
        let resultant = self.resultant(f, &self.derivative(f, variable), variable, budget)?;
        let quotient = self.cofactor(&resultant, leading, budget)?;
        Ok(if (coefficients.len() - 1) % 4 >= 2 { self.neg(&quotient) } else { quotient })
    }

    /// The remainder of `lead(b)^(deg a - deg b + 1) * a` by `b`, which is not 0. All are lists of coefficients.
    pub fn pseudo_remainder(&self, mut a: Vec<MultiPoly>, b: &[MultiPoly], budget: &Budget) -> Result<Vec<MultiPoly>> {
        let Some((lead, lower)) = b.split_last() else { return Err(Error::internal("a remainder by 0 is asked for")) };
        // What the coefficients below the divisor's reach are still to be multiplied by.
        let mut owed = self.one();
        while let Some(top) = (a.len() > lower.len()).then(|| a.pop()).flatten() {
            budget.check()?;
            let shift = a.len() - lower.len();
            owed = self.mul(&owed, lead, budget)?;
            for (index, (c, d)) in a[shift..].iter_mut().zip(lower).enumerate() {
                let scaled = self.mul(c, if index == 0 { &owed } else { lead }, budget)?;
                *c = self.sub(&scaled, &self.mul(&top, d, budget)?);
            }
        }
        while a.last().is_some_and(MultiPoly::is_zero) {
            a.pop();
        }
        Ok(a)
    }
}
