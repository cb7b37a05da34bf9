//! The common zeros of integer polynomials in several variables.

mod basis;
mod chinese;
mod count;
mod denominator;
mod echelon;
mod eliminants;
mod exact;
mod fractions;
mod height;
mod homotopy;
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
mod residue_points;
mod solve;
mod split;
mod substitute;
#[cfg(test)]
mod tests;
mod trace;
mod triangular;
mod variety;

pub(crate) use echelon::{Echelon, combination};
pub(crate) use eliminants::Eliminants;
pub(crate) use fractions::Fractions;
pub(crate) use homotopy::{CertifiedPoints, Coordinate, certified_points};
pub(crate) use limits::MAX_SOLUTIONS;
pub(crate) use solve::variety;
pub(crate) use triangular::{Chain, Space, ZeroOracle};
pub(crate) use variety::{Parametrisation, Variety};
