//! From a syntax tree to a [`Problem`]: relations between expressions, with their side conditions.

mod eliminate;
mod evaluate;
mod expand;
mod expand_several;
mod given;
mod input;
mod literal;
mod posed;
mod range;
mod scope;
mod system;
mod unknowns;

pub(crate) use eliminate::polynomial_with_zeros_of;
pub(crate) use evaluate::Evaluation;
pub(crate) use expand::polynomial_in;
pub(crate) use input::Input;
pub(crate) use literal::division_by_zero;
pub(crate) use posed::{Constraint, Left, Problem, SideCondition, Undefined, not_real};
pub(crate) use range::Range;
pub(crate) use scope::Scope;
