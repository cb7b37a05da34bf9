//! Exponential, logarithmic and trigonometric problems.
//!
//! The rules only rewrite them towards algebraic ones. `chart_builder` charts what they leave on the real line, with
//! `isolation` where no rule fits, and `parameters` solves it by regions.

pub(crate) use bases::without_integer_exponents;
pub(super) use window::solve as on_line;
mod angles;
mod bases;
mod chart_builder;
mod complement;
mod exponential;
mod isolation;
mod lambert;
mod line;
mod logarithm;
mod nested;
mod outer;
mod parameters;
mod periodic;
mod phase;
mod rules;
mod sign_chart;
mod sign_equivalent;
mod sum_to_product;
mod sweep;
mod window;

use super::parametric_real::Shape;
use super::set::Solved;
use crate::error::Result;
use crate::number::Context;
use crate::problem::{Constraint, Problem};
use crate::syntax::Logic;

pub(super) fn solve(problem: &Problem, asked: Shape, context: &Context) -> Result<Solved> {
    let is_at_fault =
        |constraint: &&Constraint| problem.restated(&Logic::Leaf((*constraint).clone())).is_transcendental();
    let span = problem.formula.iter().find(is_at_fault).map_or(0..0, |constraint| constraint.span.clone());

    let found = if problem.parameters.is_empty() {
        on_line(problem, context)
    } else {
        parameters::solve(problem, asked, context)
    };
    found.map_err(|error| error.at(&span))
}
