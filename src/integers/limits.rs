//! Where the search gives up.

use crate::budget::past_limit;
use crate::error::Error;

/// So many solutions are listed.
pub(super) const MAX_SOLUTIONS: usize = 50_000;

pub(super) fn too_many() -> Error {
    past_limit("the list", MAX_SOLUTIONS, "solutions")
}

pub(super) fn no_method() -> Error {
    Error::unsupported(
        "no general method exists for solutions in integers, and none of the known ones decides this problem",
    )
    .with_help("bounds would help, as in x^3 + y^3 + z^3 = 29, -20 <= x <= 20, -20 <= y <= 20")
}
