//! The common zeros of integer polynomials in several letters.

mod triangular;
mod variety;

pub(crate) use triangular::{Chain, Ground, Space};
pub(crate) use variety::{Parametrisation, Variety};
