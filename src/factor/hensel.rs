//! Hensel lifting: from factors modulo `p` to factors modulo a power of `p`.

use super::digitwise::Digitwise;
use super::doubling::Doubling;
use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::{ModPoly, ModRing, Poly};
use rug::Integer;

/// Digit by digit, the cost grows with the square of the degree.
const DIGITWISE_DEGREE: usize = 4000;

/// The monic factors of a polynomial modulo a power of a prime.
pub(super) struct Lifting<'a> {
    polynomial: &'a Poly,
    ring: ModRing,
    factors: Vec<ModPoly>,
    digitwise: Option<Digitwise>,
    doubling: Option<Doubling>,
}

impl<'a> Lifting<'a> {
    pub fn new(polynomial: &'a Poly, ring: ModRing, factors: Vec<ModPoly>, budget: &Budget) -> Result<Self> {
        let digitwise = if polynomial.degree() <= DIGITWISE_DEGREE {
            Digitwise::new(polynomial, ring, &factors, budget)?
        } else {
            None
        };
        Ok(Self { polynomial, ring, factors, digitwise, doubling: None })
    }

    pub fn count(&self) -> usize {
        self.factors.len()
    }

    /// A modulus of at least `2^bits`, and the factors.
    pub fn lift(&mut self, bits: usize, budget: &Budget) -> Result<(Integer, Vec<Poly>)> {
        if let Some(digitwise) = &mut self.digitwise
            && digitwise.lift(self.polynomial, bits, budget)?
        {
            return Ok((digitwise.modulus(), digitwise.factors()));
        }
        self.digitwise = None;
        let doubling = match &mut self.doubling {
            Some(doubling) => doubling,
            none => none.insert(Doubling::new(self.polynomial, self.ring, &self.factors, budget)?),
        };
        doubling.lift(bits, budget)?;
        Ok((doubling.modulus(), doubling.factors().into_iter().cloned().collect()))
    }
}
