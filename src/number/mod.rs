//! The zeros of polynomials in one variable as [`Number`]s, whatever their coefficients.

mod context;
mod eliminants;
mod exact_number;
mod field_factor;
mod found;
mod inexact;
mod irreducible;
mod orbit;
mod over_field;
mod rational;
mod transcendental;

pub(crate) use context::Context;
pub(crate) use eliminants::Eliminants;
pub(crate) use exact_number::Number;
pub(crate) use found::{Part, Wanted, Zero, Zeros};
pub(crate) use irreducible::Irreducible;
pub(crate) use orbit::{Conjugate, Coordinate, orbits};
pub(crate) use over_field::MAX_FIELD_DEGREE;
pub(crate) use rational::{of_factors, unfactored};

use crate::error::Result;
use crate::expr::ExprPoly;

/// The zeros of polynomials whose coefficients are numbers, the leading ones not 0. The zero polynomial counts as
/// having none. `written` are factors whose product is the first, where such are known.
pub(crate) fn zeros(
    polynomials: &[ExprPoly],
    written: &[(ExprPoly, usize)],
    wanted: Wanted,
    context: &Context,
) -> Result<Zeros> {
    if polynomials.iter().flat_map(|f| f.iter()).any(|c| c.traits().transcendental) {
        transcendental::zeros(polynomials, written, wanted, context)
    } else {
        over_field::zeros(polynomials, wanted, context)
    }
}
