//! The regions of a problem in one unknown.

use super::conditions::described;
use super::lower::{posed, with_advice};
use super::{counts, shapes};
use crate::cad::{Assumed, Comparison};
use crate::error::Result;
use crate::expr::{Atom, Expr};
use crate::number::Algebra;
use crate::problem::Problem;
use crate::solve::set::{Members, Regions, SolutionSet};
use crate::syntax::Logic;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Asked {
    /// Points alone are given as roots.
    Roots,
    Intervals,
    /// Intervals, no two of whose ends meet anywhere in their region.
    Apart,
    Count,
}

impl Asked {
    pub fn solutions(problem: &Problem) -> Self {
        if problem.has_equation() { Self::Roots } else { Self::Intervals }
    }
}

pub(crate) fn solve(problem: &Problem, asked: Asked, algebra: &Algebra) -> Result<SolutionSet> {
    let found = posed(problem, algebra)
        .and_then(|(formula, assumed)| regions(&formula, &problem.unknowns[0], &assumed, asked, &[]));
    let regions = found.map_err(|error| with_advice(error, problem))?;
    Ok(SolutionSet { is_real: true, ..Members::Regions(regions).into() })
}

/// An end that is one of the `rigid` numbers is written as that number, never by a formula that happens to give it.
pub(crate) fn regions(
    formula: &Logic<Comparison>,
    x: &Atom,
    assumed: &Assumed,
    asked: Asked,
    rigid: &[Expr],
) -> Result<Regions> {
    described(formula, std::slice::from_ref(x), assumed, |conditions| match asked {
        Asked::Count => counts::regions(conditions),
        Asked::Roots | Asked::Intervals | Asked::Apart => {
            shapes::regions(conditions, asked == Asked::Roots, asked == Asked::Apart, rigid)
        }
    })
}
