//! The global minimum of an expression under real conditions, with every place where it is taken.
//!
//! Absolute values part the problem into cases. In each, equations give as many variables as they can, and what is left
//! is a linear programme, a function of one variable, or an algebraic problem in several.

mod cases;
mod critical;
mod found;
mod linear;
mod one_variable;
mod reduced;
mod several;

pub(crate) use critical::zeros_at_bound;
pub(crate) use one_variable::{Candidate, Survey};
pub(crate) use reduced::shortest;

pub(crate) use cases::{Route, minimum};
pub(crate) use found::Minimum;
