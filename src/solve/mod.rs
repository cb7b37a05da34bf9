//! From a [`Problem`] to its [`SolutionSet`]: one file for each kind of problem.

mod fractions;
mod parameters;
mod polynomial;
mod real_line;
mod set;

pub(crate) use parameters::general_factors;
pub(crate) use polynomial::{of_factors, unfactored};
pub(crate) use real_line::{Sample, samples};
pub(crate) use set::{Condition, Exclusion, Interval, Members, Point, SolutionSet};

use crate::error::{Error, Result};
use crate::factor::factor;
use crate::poly::RationalPoly;
use crate::problem::{Left, Problem};
use crate::syntax::Relation;
use crate::zeros::Algebra;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind<'a> {
    Polynomial(&'a RationalPoly),
    /// Other numbers as coefficients, or denominators.
    Fractions,
    /// An inequality, or the unknown under a root.
    RealLine,
    Parameters,
}

/// Which solver takes the problem. One that none takes is refused here, before any work.
pub(crate) fn kind(problem: &Problem) -> Result<Kind<'_>> {
    let is_real_because = if problem.formula.iter().any(|constraint| constraint.relation != Relation::Equal) {
        Some("an inequality")
    } else {
        problem.formula[0].left.radicands().next().map(|_| "the unknown under a root")
    };
    let Some((name, span)) = problem.parameters.first() else {
        return Ok(match &problem.formula[0].left {
            _ if is_real_because.is_some() => Kind::RealLine,
            Left::Polynomial(f) => Kind::Polynomial(f),
            Left::General(_) | Left::Several(_) => Kind::Fractions,
        });
    };
    let Some(cause) = is_real_because.or(problem.range.as_ref().map(|_| "--real, --from or --to")) else {
        return Ok(Kind::Parameters);
    };
    let message = format!("with {cause}, the answer depends on the size of {name}; give it a value with --let");
    Err(Error::unsupported(message).at(span).with_help(format!("as in: --let {name}=2")))
}

pub(crate) fn solve(problem: &Problem, algebra: &Algebra) -> Result<SolutionSet> {
    match kind(problem)? {
        Kind::Polynomial(f) => {
            of_factors(f.primitive(), factor(f.primitive(), algebra.budget)?, problem.range.as_ref(), algebra)
        }
        Kind::Fractions => fractions::solve(problem, algebra),
        Kind::RealLine => real_line::solve(problem, algebra),
        Kind::Parameters => parameters::solve(problem, algebra),
    }
}
