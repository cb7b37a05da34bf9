//! From a [`Problem`] to its [`SolutionSet`]: one file for each kind of problem.

mod fractions;
mod parametric_complex;
mod parametric_real;
mod polynomial;
mod real_line;
mod set;
mod split_abs;
mod system;
mod transcendental;
mod union;
mod witness;

pub(crate) use parametric_complex::general_factors;
pub(crate) use parametric_real::{assumed, stable};
pub(crate) use polynomial::{of_factors, unfactored};
pub(crate) use real_line::{Sample, samples};
pub(crate) use set::{
    Chain, Condition, Content, Exclusion, Family, Interval, ParametricRootOf, Point, RealCondition, Regions, Relations,
    Set, Solution, SolutionSet, Solutions, Value,
};
pub(crate) use transcendental::without_integer_exponents;

pub(crate) use system::solve_by_homotopy;
pub(crate) use witness::witnesses;

use crate::error::Result;
use crate::factor::factor;
use crate::number::Context;
use crate::problem::{Constraint, Lhs, Problem};
use crate::syntax::Relation;
use crate::univariate::RationalPoly;
use parametric_real::Goal;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind<'a> {
    Polynomial(&'a RationalPoly),
    /// Other numbers as coefficients, denominators, or several equations.
    Fractions,
    /// An inequality, or the unknown under a root or between bars.
    RealLine,
    Parameters,
    /// Real parameters.
    Regions,
    /// The unknown in an exponent, a logarithm or an angle.
    Substitution,
    System,
}

/// Which solver takes the problem.
pub(crate) fn kind(problem: &Problem) -> Kind<'_> {
    let has_inequality = problem.formula.iter().any(|constraint| constraint.relation != Relation::Equal);
    match &problem.formula[..] {
        _ if problem.is_transcendental() => Kind::Substitution,
        _ if problem.is_system() => Kind::System,
        _ if !problem.parameters.is_empty() && problem.is_real() => Kind::Regions,
        _ if !problem.parameters.is_empty() => Kind::Parameters,
        _ if has_inequality || problem.has_roots_of_unknowns() => Kind::RealLine,
        [Constraint { left: Lhs::Polynomial(f), .. }] => Kind::Polynomial(f),
        _ => Kind::Fractions,
    }
}

pub(crate) fn solve(problem: &Problem, context: &Context) -> Result<SolutionSet> {
    let found = match kind(problem) {
        Kind::Polynomial(f) => {
            return of_factors(f.primitive(), factor(f.primitive(), context.budget)?, problem.range.as_ref(), context);
        }
        Kind::Fractions => return fractions::solve(problem, context),
        Kind::RealLine => {
            return real_line::solve(&split_abs::without_abs(problem, context)?, problem.has_equation(), context);
        }
        Kind::Regions => return parametric_real::solve(problem, Goal::solutions(problem), context),
        Kind::Substitution => return transcendental::solve(problem, Goal::solutions(problem), context),
        Kind::Parameters => union::solve(problem, context, |alternative, context| {
            parametric_complex::solve(alternative, context).map(Some)
        })?,
        Kind::System if problem.is_real() && !problem.parameters.is_empty() => None,
        Kind::System => union::solve(problem, context, system::solve)?,
    };
    found.map_or_else(|| parametric_real::solve_system(problem, context), Ok)
}

/// Finds for which values of the parameters there are how many real solutions.
pub(crate) fn count(problem: &Problem, context: &Context) -> Result<SolutionSet> {
    let solver = if problem.is_transcendental() { transcendental::solve } else { parametric_real::solve };
    solver(problem, Goal::Count, context)
}
