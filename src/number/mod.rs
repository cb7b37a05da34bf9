//! The zeros of polynomials in one variable as [`Number`]s, whatever their coefficients.

mod context;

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

pub(crate) use exact_number::Number;
pub(crate) use found::{Part, Wanted, Zero, Zeros};
pub(crate) use irreducible::Irreducible;
pub(crate) use orbit::{Conjugate, Coordinate, conjugates};
pub(crate) use over_field::{MAX_FIELD_DEGREE, zeros as algebraic_zeros};
pub(crate) use rational::{of_factors, unfactored};

use crate::error::ErrorCode;
use crate::error::Result;
use crate::expr::ExprPoly;
use crate::expr::has_measured_angles;

/// The zeros of polynomials whose coefficients are numbers, the leading ones not 0. The zero polynomial counts as
/// having none. `written` are factors whose product is the first, where such are known.
pub(crate) fn zeros(
    polynomials: &[ExprPoly],
    written: &[(ExprPoly, usize)],
    wanted: Wanted,
    context: &Context,
) -> Result<Zeros> {
    let coefficients = || polynomials.iter().flat_map(|f| f.iter());
    if coefficients().any(|c| c.traits().transcendental) || has_measured_angles(coefficients()) {
        return transcendental::zeros(polynomials, written, wanted, context);
    }
    match over_field::zeros(polynomials, wanted, context) {
        // Radicals whose field is too large are symbols too.
        Err(error) if error.code() == ErrorCode::Limit && coefficients().any(|c| c.as_rational().is_none()) => {
            crate::error::attempt(transcendental::zeros(polynomials, written, wanted, context))?.ok_or(error)
        }
        found => found,
    }
}
