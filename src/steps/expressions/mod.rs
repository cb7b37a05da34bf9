//! The working of `expand`, `factor`, `apart` and `simplify`.

mod binomial;
mod fractions;
mod goal;
mod imaginary;
mod laws;
mod line;
mod partial_fractions;
mod surds;

pub(crate) use goal::{Goal, rewriting};
