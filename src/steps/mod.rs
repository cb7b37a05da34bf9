//! The working: the problem rewritten line by line, and the classical methods where that ends.
//!
//! No rule decides an answer. A working is made for the solver's answer, and must end on it.

mod answer_statement;
mod board;
mod complex;
mod counting;
mod derivation;
mod expressions;
mod factoring;
mod final_step;
mod joined;
mod meeting;
mod methods;
mod monotone;
mod questions;
mod rewrite;
mod rule_context;
mod rules;
mod solving;
mod systems;
mod trial;
mod written;

pub(crate) use counting::count_by_discriminant;
pub(crate) use expressions::{Goal, rewriting};
pub(crate) use methods::{Place, Sequence, Working, check_fit, euclid, euclid_for_numbers, root_bound};
pub(crate) use questions::{FirstSteps, by_coefficients, by_critical_points, by_discriminant, by_euclid};
pub(crate) use solving::{StepBuilder, has_classical_route};
