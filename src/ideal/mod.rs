//! The common zeros of integer polynomials in several letters.

mod basis;
mod count;
mod echelon;
mod exact;
mod fractions;
mod image;
mod lift;
mod limits;
mod linear;
mod matrix;
mod monomials;
mod pairs;
mod primes;
mod projection;
mod proof;
mod quotient;
mod remainders;
mod solve;
mod substitute;
#[cfg(test)]
mod tests;
mod trace;
mod variety;

pub(crate) use count::{Count, modular_count};
pub(crate) use proof::proved_bound;
pub(crate) use solve::variety;
pub(crate) use variety::{Parametrisation, Variety};
