//! The number of solutions modulo a prime.

use super::basis::{Basis, Method};
use super::primes::Primes;
use crate::budget::Budget;
use crate::error::Result;
use crate::multivariate::{MultiPoly, Ring};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Count {
    /// The number of solutions, counted with multiplicity. 0 means that there is none.
    Finite(usize),
    Infinite,
}

/// A guess at the number of complex solutions, which is wrong only for an unlucky prime. It is no bound.
pub(crate) fn modular_count(ring: &Ring, equations: &[MultiPoly], budget: &Budget) -> Result<Count> {
    let modulus = Primes::for_system(equations).draw_for(equations, budget)?;
    let staircase = Basis::new(ring.variables(), equations, modulus, Method::Quick, budget)?.staircase(budget)?;
    Ok(staircase.map_or(Count::Infinite, |staircase| Count::Finite(staircase.len())))
}
