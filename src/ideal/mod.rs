//! The common zeros of integer polynomials in several letters.

mod triangular;

pub(crate) use triangular::{Chain, Ground, Space};
mod basis;
mod count;
mod echelon;
mod limits;
mod matrix;
mod monomials;
mod pairs;
mod primes;
mod remainders;
mod trace;
mod variety;

pub(crate) use count::{Count, modular_count};
pub(crate) use variety::{Parametrisation, Variety};
