//! The greatest common divisor, from its images modulo primes (Brown).

use super::{ModRing, Poly};
use crate::arith::Modulus;
use crate::budget::Budget;
use crate::error::{Error, Result};
use rug::Integer;

impl Poly {
    /// Primitive, with a positive leading coefficient; zero only for two zeros.
    pub fn gcd(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok((self.clone() + other).primitive());
        }
        let (mut image, mut modulus, mut leading) = (Self::default(), Integer::from(1), None);
        for prime in Modulus::large() {
            budget.check()?;
            if prime.residue(self.leading()) == 0 || prime.residue(other.leading()) == 0 {
                continue;
            }
            let ring = ModRing(prime);
            let common = ring.gcd(ring.image(self), ring.image(other), budget)?;
            if common.len() == 1 {
                return Ok(Self::one());
            }
            // The true degree is at most that of any image, so one of a higher degree is unlucky.
            if image.is_zero() || common.len() < image.len() {
                (image, modulus) = (Self::default(), Integer::from(1));
            } else if common.len() > image.len() {
                continue;
            }
            let leading: &Integer = leading.get_or_insert_with(|| self.leading().clone().gcd(other.leading()));
            let change = ring.sub(ring.scale(common, prime.residue(leading)), &ring.image(&image));
            if change.is_empty() {
                let candidate = image.clone().primitive();
                if self.divide(&candidate, budget)?.is_some() && other.divide(&candidate, budget)?.is_some() {
                    return Ok(candidate);
                }
            }
            let change = ring.lift(&ring.scale(change, prime.inverse(prime.residue(&modulus))));
            image = image + &change.times(&modulus);
            modulus *= prime.prime();
        }
        Err(Error::limit("the coefficients of a common factor are past the limit of the modular method"))
    }
}
