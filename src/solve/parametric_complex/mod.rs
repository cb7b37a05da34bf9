//! Equations with variables as coefficients: formulas, in as many cases as make them right for every value.
//!
//! The solving runs under assumptions. Whenever it must know whether something is zero, and they do not tell, it
//! stops with that question, and is run again for each of the two replies.

mod assumed;
mod assumptions;
mod cases;
mod driver;
mod formulas;
mod merge;
mod tree;

pub(super) use assumed::within_assumptions;
pub(super) use assumptions::{Assumptions, Branching, Interrupt};
pub(crate) use cases::general_factors;
pub(super) use cases::solve;
pub(super) use driver::{CaseSolver, all_cases};
pub(super) use formulas::roots;
