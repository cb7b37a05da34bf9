//! Products and powers.

use super::Poly;
use super::kronecker::{pack, unpack, words_for_product};
use crate::budget::Budget;
use crate::error::Result;
use rug::Integer;
use std::ops::Mul;

/// With fewer terms in one factor, packing costs more than it saves.
const KRONECKER_TERMS: usize = 8;

impl Mul for &Poly {
    type Output = Poly;

    fn mul(self, other: Self) -> Poly {
        let (ours, theirs) = (self.terms().count(), other.terms().count());
        if ours.min(theirs) < KRONECKER_TERMS || ours * theirs < 2 * (self.len() + other.len()) {
            schoolbook(self, other)
        } else {
            by_kronecker(self, other)
        }
    }
}

pub(super) fn schoolbook(a: &Poly, b: &Poly) -> Poly {
    let mut product = vec![Integer::ZERO; a.len() + b.len()];
    for (j, x) in a.terms() {
        for (k, y) in b.terms() {
            product[j + k] += x * y;
        }
    }
    Poly::new(product)
}

fn by_kronecker(a: &Poly, b: &Poly) -> Poly {
    let words = words_for_product(a, b);
    let packed = pack(a, words);
    unpack(&if std::ptr::eq(a, b) { packed.square() } else { packed * pack(b, words) }, words)
}

impl Poly {
    pub fn pow(&self, exponent: usize, budget: &Budget) -> Result<Self> {
        if exponent <= 1 {
            return Ok(if exponent == 0 { Self::one() } else { self.clone() });
        }
        let half = self.pow(exponent / 2, budget)?;
        budget.check()?;
        let square = &half * &half;
        Ok(if exponent % 2 == 1 { &square * self } else { square })
    }

    /// Multiplies in a balanced tree, passing each partial product through `reduce`.
    pub fn product(factors: &[&Self], reduce: &impl Fn(Self) -> Self, budget: &Budget) -> Result<Self> {
        Ok(match factors {
            [] => Self::one(),
            [only] => (*only).clone(),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                let (left, right) = (Self::product(left, reduce, budget)?, Self::product(right, reduce, budget)?);
                budget.check()?;
                reduce(&left * &right)
            }
        })
    }
}
