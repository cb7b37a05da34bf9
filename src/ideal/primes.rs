//! Primes that depend on the system, so that no fixed coefficient is unlucky every time.

use crate::arith::Modulus;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::multivariate::MultiPoly;
use foldhash::quality::FixedState;
use std::hash::BuildHasher;

const LEAST: usize = Modulus::LIMIT / 2;
const ODD_NUMBERS: usize = LEAST / 2;

/// Each prime of 26 bits at most once, going round from some place.
pub(super) struct Primes {
    start: usize,
    tried: usize,
}

impl Primes {
    pub fn for_system(equations: &[MultiPoly]) -> Self {
        Self::starting_at(FixedState::default().hash_one(equations) as usize)
    }

    /// The first candidate is `number`, if that is odd and has 26 bits.
    pub fn starting_at(number: usize) -> Self {
        Self { start: number / 2 % ODD_NUMBERS, tried: 0 }
    }

    pub fn draw(&mut self) -> Result<Modulus> {
        while self.tried < ODD_NUMBERS {
            let candidate = LEAST + 2 * ((self.start + self.tried) % ODD_NUMBERS) + 1;
            self.tried += 1;
            if is_prime(candidate) {
                return Ok(Modulus::new(candidate));
            }
        }
        Err(Error::limit("the numbers in the system's solutions are too large"))
    }

    /// The next prime that divides no coefficient.
    pub fn draw_for(&mut self, equations: &[MultiPoly], budget: &Budget) -> Result<Modulus> {
        loop {
            budget.check()?;
            let modulus = self.draw()?;
            if equations.iter().flat_map(MultiPoly::terms).all(|(_, c)| modulus.residue(c) != 0) {
                return Ok(modulus);
            }
        }
    }
}

/// Miller and Rabin's test, which these bases make exact below `2^32` (Jaeschke).
fn is_prime(odd: usize) -> bool {
    let (modulus, twos) = (Modulus::new(odd), (odd - 1).trailing_zeros());
    let passes = |base| {
        let first = modulus.pow(base, (odd - 1) >> twos);
        let squares = std::iter::successors(Some(first), |&power| Some(modulus.mul(power, power)));
        first == 1 || squares.take(twos as usize).any(|power| power == modulus.prime() - 1)
    };
    [3, 5, 7, 11, 13].iter().all(|&small| !odd.is_multiple_of(small)) && [2, 7, 61].into_iter().all(passes)
}
