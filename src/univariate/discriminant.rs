//! The discriminant, from the resultant's images modulo primes.

use super::{ModPoly, ModRing, Poly};
use crate::arith::Modulus;
use crate::budget::Budget;
use crate::error::{Error, Result};
use rug::Integer;
use rug::ops::Pow;

/// From here on, one division of large numbers is far cheaper than a residue for each prime.
const LARGE_BITS: u32 = 20_000;

impl Poly {
    /// `a^(2n - 2)` times the squared differences of the roots. The degree is at least 1.
    pub fn discriminant(&self, budget: &Budget) -> Result<Integer> {
        let (n, slope) = (self.degree(), self.derivative());
        let resultant = if self.bits() > LARGE_BITS {
            by_remainders(self, &slope, budget)?
        } else {
            by_primes(self, &slope, budget)?
        };
        Ok(resultant.div_exact(self.leading()) * if n % 4 >= 2 { -1 } else { 1 })
    }
}

pub(super) fn by_primes(f: &Poly, g: &Poly, budget: &Budget) -> Result<Integer> {
    // Hadamard's bound on Sylvester's determinant.
    let row = |f: &Poly| f.bits() as usize + f.terms().count().ilog2() as usize / 2 + 1;
    let bits = row(f) * g.degree() + row(g) * f.degree() + 2;
    let (mut value, mut modulus) = (Integer::ZERO, Integer::from(1));
    for prime in Modulus::large().filter(|prime| prime.residue(f.leading()) != 0 && prime.residue(g.leading()) != 0) {
        let ring = ModRing(prime);
        let change = prime.sub(modular(ring, ring.image(f), ring.image(g), budget)?, prime.residue(&value));
        value += ring.lift(&[prime.mul(change, prime.inverse(prime.residue(&modulus)))]).coefficient(0) * &modulus;
        modulus *= prime.prime();
        if modulus.significant_bits() as usize > bits {
            return Ok(value);
        }
    }
    Err(Error::limit("the discriminant is past the limit of the modular method"))
}

/// `res(f, g) = ±lead(g)^(deg f - deg r) * res(g, r)` for the remainder `r`.
fn modular(ring: ModRing, mut f: ModPoly, mut g: ModPoly, budget: &Budget) -> Result<u32> {
    let mut value = 1;
    while g.len() > 1 {
        budget.check_round(g.len() | if f.len() > g.len() + 1 || g.len() == 2 { 63 } else { 0 })?;
        let remainder = ring.div_rem(&f, &g).1;
        value = ring.0.mul(value, ring.0.pow(g[g.len() - 1], f.len() - remainder.len().max(1)));
        if f.len().is_multiple_of(2) && g.len().is_multiple_of(2) {
            value = ring.0.sub(0, value);
        }
        (f, g) = (g, remainder);
    }
    Ok(g.first().map_or(0, |&constant| ring.0.mul(value, ring.0.pow(constant, f.len() - 1))))
}

/// The resultant by the recurrence of remainders, over the rationals.
pub(super) fn by_remainders(f: &Poly, g: &Poly, budget: &Budget) -> Result<Integer> {
    let (mut f, mut g) = (super::RationalPoly::from(f.clone()), super::RationalPoly::from(g.clone()));
    let mut value = rug::Rational::from(1);
    while g.degree() > 0 {
        let remainder = f.div_rem(&g, budget)?.1;
        value *= g.coefficient(g.degree()).pow((f.degree() - remainder.degree()) as u32);
        value *= if f.degree() * g.degree() % 2 == 1 { -1 } else { 1 };
        (f, g) = (g, remainder);
    }
    Ok((value * g.coefficient(0).pow(f.degree() as u32)).into_numer_denom().0)
}
