//! Real systems with unknowns in angles, exponents and logarithms.
//!
//! No rule here solves anything. Each poses a simpler system, and maps its solutions back. What is algebraic, or has one
//! unknown, goes to the other solvers. What no rule fits is searched in a box.

mod blocks;
mod delegate;
mod elimination;
mod finish;
mod found;
mod in_box;
mod lattice;
mod rotation;
mod route;
mod solver;
mod substitution;
mod system;
mod tidy;
mod turns;

pub(super) use in_box::digits_in_box;
pub(super) use route::{for_one_angle, solve, takes};
