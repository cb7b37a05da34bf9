//! Exact division and pseudo-division over the integers.

use super::Poly;
use super::kronecker::{pack, unpack, words_for_product};
use crate::budget::Budget;
use crate::error::{Error, Result};
use rug::Integer;

const KRONECKER_TERMS: usize = 24;

impl Poly {
    /// The quotient, if `divisor`, which is not zero, divides this polynomial over the integers.
    pub fn divide(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>> {
        if self.len() < divisor.len() {
            return Ok(self.is_zero().then(Self::default));
        }
        if !self.leading().is_divisible(divisor.leading()) || !self[0].is_divisible(&divisor[0]) {
            return Ok(None);
        }
        if divisor.terms().count().min(self.len() - divisor.len()) >= KRONECKER_TERMS {
            let words = (self.bits().max(divisor.bits()) as usize * 9 / 8 + 96) / 64;
            let (quotient, remainder) = pack(self, words).div_rem(pack(divisor, words));
            if !remainder.is_zero() {
                return Ok(None);
            }
            // If the product's coefficients fit their slots, equal values mean equal polynomials.
            let quotient = unpack(&quotient, words);
            if words_for_product(&quotient, divisor) <= words || &quotient * divisor == *self {
                return Ok(Some(quotient));
            }
        }
        self.long_division(divisor, budget)
    }

    pub(super) fn long_division(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>> {
        let degree = divisor.degree();
        // Mignotte's bound: a larger coefficient belongs to no factor.
        let largest = self.bits() as usize + self.len() + self.len().ilog2() as usize;
        let lower: Vec<_> = divisor.terms().filter(|&(power, _)| power < degree).collect();
        let mut remainder = self.to_vec();
        for top in (degree..self.len()).rev() {
            budget.check_round(top)?;
            let (below, rest) = remainder.split_at_mut(top);
            let quotient = &mut rest[0];
            if !quotient.is_divisible(divisor.leading()) {
                return Ok(None);
            }
            quotient.div_exact_mut(divisor.leading());
            if quotient.significant_bits() as usize > largest {
                return Ok(None);
            }
            if !quotient.is_zero() {
                for &(power, c) in lower.iter() {
                    below[top - degree + power] -= &*quotient * c;
                }
            }
        }
        let quotient = remainder.split_off(degree);
        Ok(remainder.iter().all(Integer::is_zero).then(|| Self::new(quotient)))
    }

    /// The quotient by a polynomial that is known to divide this one.
    pub fn cofactor(&self, divisor: &Self, budget: &Budget) -> Result<Self> {
        self.divide(divisor, budget)?.ok_or_else(|| Error::internal("a factor does not divide its polynomial"))
    }
}
