//! The regions of a problem in one unknown.

use super::conditions::with_decomposition;
use super::lower::{posed, with_advice};
use super::{counts, shapes};
use crate::cad::{Assumed, Comparison};
use crate::error::Result;
use crate::expr::{Atom, Expr};
use crate::number::Context;
use crate::problem::Problem;
use crate::solve::set::{Regions, Set, SolutionSet};
use crate::syntax::Logic;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    /// Points alone are given as roots.
    Roots,
    Intervals,
    /// Intervals, no two of whose ends meet anywhere in their region.
    Apart,
    Count,
}

impl Goal {
    pub fn solutions(problem: &Problem) -> Self {
        if problem.has_equation() { Self::Roots } else { Self::Intervals }
    }
}

pub(crate) fn solve(problem: &Problem, asked: Goal, context: &Context) -> Result<SolutionSet> {
    let found = posed(problem, context)
        .and_then(|(formula, assumed)| regions(&formula, &problem.unknowns[0], &assumed, asked, &[]));
    let regions = found.map_err(|error| with_advice(error, problem))?;
    Ok(SolutionSet { is_real: true, ..Set::Regions(regions).into() })
}

/// An end that is one of the `rigid` numbers is written as that number, never by a formula that happens to give it.
pub(crate) fn regions(
    formula: &Logic<Comparison>,
    x: &Atom,
    assumed: &Assumed,
    asked: Goal,
    rigid: &[Expr],
) -> Result<Regions> {
    with_decomposition(formula, std::slice::from_ref(x), assumed, |conditions| match asked {
        Goal::Count => counts::regions(conditions),
        Goal::Roots | Goal::Intervals | Goal::Apart => {
            shapes::regions(conditions, asked == Goal::Roots, asked == Goal::Apart, rigid)
        }
    })
}
