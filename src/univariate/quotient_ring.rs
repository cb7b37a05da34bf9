//! Arithmetic modulo a prime and a fixed polynomial, with the Frobenius map.

use super::modular::{add_multiple, trimmed};
use super::{ModPoly, ModRing};
use crate::arith::vectorised;
use crate::budget::Budget;
use crate::error::Result;

/// From this degree on, a remainder is two products with the divisor's inverse series.
const NEWTON_DEGREE: usize = 300;
/// Above this degree the Frobenius matrix no longer pays for its memory.
const MATRIX_DEGREE: usize = 1500;

pub(crate) struct QuotientRing {
    ring: ModRing,
    divisor: ModPoly,
    /// The inverse of the reversed divisor, as a power series; empty for a low degree.
    inverse: ModPoly,
    /// Row `k` is `x^(k * p)`. It is made once the map has been used often enough to pay for it.
    matrix: Vec<ModPoly>,
    powerings: usize,
}

fn reversed(polynomial: &[u32], length: usize) -> ModPoly {
    (0..length).rev().map(|power| polynomial.get(power).copied().unwrap_or(0)).collect()
}

impl QuotientRing {
    /// `divisor` is monic.
    pub fn new(ring: ModRing, divisor: ModPoly) -> Self {
        let (degree, mut inverse) = (divisor.len() - 1, Vec::new());
        if degree >= NEWTON_DEGREE {
            let series = reversed(&divisor, divisor.len());
            let mut length = 1;
            inverse.push(1);
            while length < degree {
                length = (2 * length).min(degree);
                let mut product = ring.mul(&series[..length], &inverse);
                product.truncate(length);
                inverse = ring.mul(&inverse, &ring.sub(vec![2 % ring.0.prime()], &product));
                inverse.truncate(length);
            }
        }
        Self { ring, divisor, inverse, matrix: Vec::new(), powerings: 0 }
    }

    pub fn degree(&self) -> usize {
        self.divisor.len() - 1
    }

    pub fn reduce(&self, polynomial: &[u32]) -> ModPoly {
        let excess = polynomial.len().saturating_sub(self.degree());
        if self.inverse.is_empty() || excess < NEWTON_DEGREE / 2 || excess > self.degree() {
            return self.ring.div_rem(polynomial, &self.divisor).1;
        }
        let top = reversed(&polynomial[self.degree()..], excess);
        let quotient = reversed(&self.ring.mul(&top, &self.inverse[..excess.min(self.inverse.len())]), excess);
        self.ring.sub(polynomial.to_vec(), &self.ring.mul(&quotient, &self.divisor))
    }

    pub fn mul(&self, a: &[u32], b: &[u32]) -> ModPoly {
        self.reduce(&self.ring.mul(a, b))
    }

    /// `exponent` is positive.
    pub fn pow(&self, base: &[u32], exponent: u32) -> ModPoly {
        (0..exponent.ilog2()).rev().fold(base.to_vec(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square }
        })
    }

    /// The `p`-th power of a reduced polynomial.
    pub fn frobenius(&mut self, polynomial: &[u32], budget: &Budget) -> Result<ModPoly> {
        let (degree, prime) = (self.degree(), self.ring.0.prime());
        if self.matrix.is_empty() {
            self.powerings += 1;
            if degree > MATRIX_DEGREE || self.powerings <= 2 + degree / 32 {
                return Ok(self.pow(polynomial, prime));
            }
            let step = self.pow(&self.reduce(&[0, 1]), prime);
            self.matrix.push(vec![1]);
            for k in 1..degree {
                budget.check_round(k)?;
                let previous = &self.matrix[k - 1];
                let row = if (prime as usize) < degree {
                    self.reduce(&trimmed([vec![0; prime as usize].as_slice(), previous].concat()))
                } else {
                    self.mul(previous, &step)
                };
                self.matrix.push(row);
            }
        }
        let mut sums = vec![0; degree];
        vectorised(
            #[inline(always)]
            || {
                for (&factor, row) in polynomial.iter().zip(&self.matrix).filter(|(factor, _)| **factor != 0) {
                    add_multiple(&mut sums, factor, row);
                }
            },
        );
        Ok(self.ring.reduced(&sums))
    }
}
