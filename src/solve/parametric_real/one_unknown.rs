//! The regions of a problem in one unknown.

use super::conditions::with_decomposition;
use super::lower::{posed, with_advice};
use super::regions::Regions;
use super::{counts, shapes};
use crate::cad::{Assumed, Comparison};
use crate::error::Result;
use crate::expr::{Atom, Expr};
use crate::number::Context;
use crate::problem::Problem;
use crate::solve::set::Solved;
use crate::syntax::Logic;

/// The form in which each region's set is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    /// Points alone are given as roots.
    Roots,
    Intervals,
    /// Intervals, no two of whose ends meet anywhere in their region.
    Apart,
    Count,
}

impl Shape {
    pub fn solutions(problem: &Problem) -> Self {
        if problem.has_equation() { Self::Roots } else { Self::Intervals }
    }
}

pub(crate) fn solve(problem: &Problem, asked: Shape, context: &Context) -> Result<Solved> {
    let found = posed(problem, context)
        .and_then(|(formula, assumed)| regions(&formula, &problem.unknowns[0], &assumed, asked, &[]));
    found.map(Solved::from).map_err(|error| with_advice(error, problem))
}

/// An end that is one of the `rigid` numbers is written as that number, never by a formula that happens to give it.
pub(crate) fn regions(
    formula: &Logic<Comparison>,
    x: &Atom,
    assumed: &Assumed,
    asked: Shape,
    rigid: &[Expr],
) -> Result<Regions> {
    with_decomposition(formula, std::slice::from_ref(x), assumed, |conditions| match asked {
        Shape::Count => counts::regions(conditions),
        Shape::Roots | Shape::Intervals | Shape::Apart => {
            shapes::regions(conditions, asked == Shape::Roots, asked == Shape::Apart, rigid)
        }
    })
}
