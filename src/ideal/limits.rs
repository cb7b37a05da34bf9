//! How large a system may be.

use crate::budget::past_limit;
use crate::error::{Error, Result};

const MAX_LINEAR_UNKNOWNS: usize = 1000;
/// A monomial's mask has a bit for each.
const MAX_UNKNOWNS: usize = 64;
/// The most solutions, counted with multiplicity.
pub(crate) const MAX_SOLUTIONS: usize = 10_000;
/// Far enough below `2^32` that sums of exponents cannot overflow.
const MAX_TOTAL_DEGREE: usize = 10_000_000;
/// The most memory for each of the few tables that are held at once.
const MAX_MEGABYTES: usize = 400;

fn check(size: usize, what: &str, limit: usize, unit: &str) -> Result<()> {
    if size > limit { Err(past_limit(what, limit, unit)) } else { Ok(()) }
}

pub(super) fn check_linear_unknowns(count: usize) -> Result<()> {
    check(count, "the linear system", MAX_LINEAR_UNKNOWNS, "unknowns")
}

pub(super) fn check_unknowns(count: usize) -> Result<()> {
    check(count, "the nonlinear system", MAX_UNKNOWNS, "unknowns")
}

pub(super) fn check_solutions(count: usize) -> Result<()> {
    if count > MAX_SOLUTIONS { Err(too_many_solutions("the system", MAX_SOLUTIONS)) } else { Ok(()) }
}

pub(super) fn too_many_solutions(what: &str, limit: usize) -> Error {
    let error = past_limit(what, limit, "solutions");
    if limit == MAX_SOLUTIONS { error.with_help("the command roots gives the digits of up to 100,000") } else { error }
}

pub(super) fn check_degree(degree: usize) -> Result<()> {
    check(degree, "a total degree in the system", MAX_TOTAL_DEGREE, "")
}

/// `words` are of 32 bits.
pub(super) fn check_memory(words: usize) -> Result<()> {
    check(words >> 18, "a table for solving the system", MAX_MEGABYTES, "MB")
}
