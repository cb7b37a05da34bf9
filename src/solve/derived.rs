//! Problems that a question poses on its way, as comparisons.

use super::set::{Case, Goal, Point, Set};
use crate::cad::Comparison;
use crate::error::{Error, Result};
use crate::expr::Atom;
use crate::number::{Context, Number};
use crate::problem::Problem;
use crate::set::Interval;
use crate::syntax::{Logic, Relation};
use std::ops::Bound;

/// The real problem that has this formula.
pub(crate) fn posed(unknowns: &[Atom], formula: &Logic<Comparison>) -> Problem {
    // No solver takes an empty formula.
    let always = Logic::Leaf((1.into(), Relation::Greater));
    let formula = match formula.as_truth() {
        Some(true) => always,
        Some(false) => Logic::Leaf((1.into(), Relation::Equal)),
        None => formula.map(|Comparison { expr, relation }| (expr.clone(), *relation)),
    };
    Problem::real(unknowns.to_vec(), &formula)
}

/// All its solutions, or else an error.
pub(crate) fn real_solutions(unknowns: &[Atom], formula: &Logic<Comparison>, context: &Context) -> Result<Case> {
    super::solve(&posed(unknowns, formula), Goal::Exact(None), context)?.into_plain()
}

/// The real solutions in one unknown as ascending intervals. They must not repeat.
pub(crate) fn intervals_of(case: Case) -> Result<Vec<Interval<Number>>> {
    let number = |point: &Point| point.number.clone();
    Ok(match &case.set {
        Set::Points(points) => {
            points.iter().map(|point| (Bound::Included(number(point)), Bound::Included(number(point)))).collect()
        }
        Set::Intervals(chart) => {
            chart.intervals().into_iter().map(|(low, high)| (low.map(number), high.map(number))).collect()
        }
        Set::AllExcept => {
            let cuts = || case.ruled_out.iter().map(|(point, _)| Bound::Excluded(number(point)));
            [Bound::Unbounded].into_iter().chain(cuts()).zip(cuts().chain([Bound::Unbounded])).collect()
        }
        Set::Periodic(_) => {
            return Err(Error::unsupported("the solutions repeat without end").with_help("give the variable bounds"));
        }
        Set::Tuples(_) | Set::Count(_) | Set::Undecided => {
            return Err(Error::internal("the solutions were not listed"));
        }
    })
}
