//! How large a polynomial in several variables may grow.

use crate::arith::check_expansion;
use crate::budget::past_limit;
use crate::error::Result;
use std::f64::consts::LOG10_2;

/// Ten times the degree that an input may have, which leaves room for resultants.
const MAX_EXPONENT: usize = 1_000_000;
const MAX_EXPANDED_TERMS: usize = 1_000_000;
/// Residues that one lift in two variables holds.
const MAX_LIFTED_RESIDUES: usize = 50_000_000;

pub(super) fn check_exponent(exponent: usize) -> Result<()> {
    if exponent > MAX_EXPONENT { Err(past_limit("an exponent", MAX_EXPONENT, "")) } else { Ok(()) }
}

pub(super) fn check_size(terms: usize, bits: f64) -> Result<()> {
    if terms > MAX_EXPANDED_TERMS {
        return Err(past_limit("the expansion", MAX_EXPANDED_TERMS, "terms"));
    }
    check_expansion(bits * LOG10_2)
}

pub(super) fn check_lift(residues: usize) -> Result<()> {
    if residues > MAX_LIFTED_RESIDUES {
        return Err(past_limit("an image in two letters", MAX_LIFTED_RESIDUES, "coefficients"));
    }
    Ok(())
}
