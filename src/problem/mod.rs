//! From a syntax tree to a [`Problem`]: relations between expressions, with their side conditions.

mod assumptions;
mod branches;
mod complex;
mod constraint;
mod determinant;
mod eliminate;
mod euler;
mod evaluate;
mod expand;
mod expand_multivariate;
mod functions;
mod given;
mod input;
mod lines;
mod literal;
mod negation;
mod notation;
mod own_functions;
mod pair;
mod parts;
mod powers;
mod range;
mod relations;
mod scope;
mod system;
mod unknowns;
mod widening;

pub(crate) use constraint::{Constraint, Expression, Lhs, Problem, SideCondition, Undefined};
pub(crate) use determinant::square_rows;
pub(crate) use eliminate::polynomial_with_zeros_of;
pub(crate) use evaluate::Evaluation;
pub(crate) use expand::polynomial_in;
pub(crate) use input::{Input, constant};
pub(crate) use lines::Lines;
#[cfg(feature = "program")]
pub(crate) use lines::parted;
pub(crate) use literal::{division_by_zero, rational as typed_number};
pub(crate) use negation::negation;
pub(crate) use pair::read_pair;
pub(crate) use range::Range;
pub(crate) use scope::Scope;
pub(crate) use widening::outside_inequalities;
