//! The common zeros of integer polynomials in several letters.

mod variety;

pub(crate) use variety::{Parametrisation, Variety};
