//! From a [`Problem`] to its [`SolutionSet`]: one file for each kind of problem.

mod fractions;
mod parameters;
mod polynomial;
mod real_line;
mod set;
mod system;

pub(crate) use parameters::general_factors;
pub(crate) use polynomial::{of_factors, unfactored};
pub(crate) use real_line::{Sample, samples};
pub(crate) use set::{
    Condition, Exclusion, Family, Interval, Members, OpenRoot, Point, Relations, Solution, SolutionSet, Solutions,
    Value,
};

pub(crate) use system::tracked;

use crate::error::{Error, Result};
use crate::factor::factor;
use crate::poly::RationalPoly;
use crate::problem::{Constraint, Left, Problem};
use crate::syntax::Relation;
use crate::zeros::Algebra;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind<'a> {
    Polynomial(&'a RationalPoly),
    /// Other numbers as coefficients, denominators, or several equations.
    Fractions,
    /// An inequality, or the unknown under a root.
    RealLine,
    Parameters,
    System,
}

/// Which solver takes the problem. One that none takes is refused here, before any work.
pub(crate) fn kind(problem: &Problem) -> Result<Kind<'_>> {
    let Some((cause, (name, span))) = problem.real_because().zip(problem.parameters.first()) else {
        let has_inequality = problem.formula.iter().any(|constraint| constraint.relation != Relation::Equal);
        return Ok(match &problem.formula[..] {
            _ if problem.is_system() => Kind::System,
            _ if !problem.parameters.is_empty() => Kind::Parameters,
            _ if has_inequality || problem.has_roots_of_unknowns() => Kind::RealLine,
            [Constraint { left: Left::Polynomial(f), .. }] => Kind::Polynomial(f),
            _ => Kind::Fractions,
        });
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
        Kind::System => system::solve(problem, algebra),
    }
}
