//! Zeros in any dimension, as triangular sets (Wang's regular systems), exactly and for all values of parameters.
//!
//! The ring is lexicographic, and its first variables are the unknowns. The others make up the ground: numbers and
//! parameters, of which the caller is asked whether a polynomial in them is zero.

mod branch;
mod cover;
mod linear;
mod space;

pub(crate) use space::{Chain, Space, ZeroOracle};
