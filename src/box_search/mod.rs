//! All real solutions of a square system in a box, by interval branch and prune.
//!
//! `propagation` shrinks a box by each relation (HC4). `newton` shrinks it by all equations at once, or proves that it
//! holds just one zero (Hansen and Sengupta). `search` halves the boxes that are left. All that is done in doubles;
//! `zero` then narrows each zero to any precision. What is neither proved nor excluded is reported as such.

mod newton;
mod program;
mod propagation;
mod search;
mod solutions;
mod zero;

pub(crate) use solutions::{BoxSolution, MAX_BOX_UNKNOWNS, bounds, solutions};
pub(crate) use zero::{Enclosed, IsolatedZero};
