//! The working of `expand`, `factor` and `simplify`.

mod fractions;
mod goal;
mod line;
mod surds;

pub(crate) use goal::{Goal, rewriting};
