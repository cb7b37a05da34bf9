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
    Chain, Condition, Content, Exclusion, Family, Interval, Members, OpenRoot, Point, RealCondition, Regions,
    Relations, Solution, SolutionSet, Solutions, Value,
};
pub(crate) use transcendental::without_integer_exponents;

pub(crate) use system::tracked;
pub(crate) use witness::witnesses;

use crate::error::Result;
use crate::factor::factor;
use crate::number::Algebra;
use crate::problem::{Constraint, Left, Problem};
use crate::syntax::Relation;
use crate::univariate::RationalPoly;
use parametric_real::Asked;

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
        [Constraint { left: Left::Polynomial(f), .. }] => Kind::Polynomial(f),
        _ => Kind::Fractions,
    }
}

pub(crate) fn solve(problem: &Problem, algebra: &Algebra) -> Result<SolutionSet> {
    let found = match kind(problem) {
        Kind::Polynomial(f) => {
            return of_factors(f.primitive(), factor(f.primitive(), algebra.budget)?, problem.range.as_ref(), algebra);
        }
        Kind::Fractions => return fractions::solve(problem, algebra),
        Kind::RealLine => {
            return real_line::solve(&split_abs::without_abs(problem, algebra)?, problem.has_equation(), algebra);
        }
        Kind::Regions => return parametric_real::solve(problem, Asked::solutions(problem), algebra),
        Kind::Substitution => return transcendental::solve(problem, Asked::solutions(problem), algebra),
        Kind::Parameters => {
            union::solve(problem, algebra, |own, algebra| parametric_complex::solve(own, algebra).map(Some))?
        }
        Kind::System if problem.is_real() && !problem.parameters.is_empty() => None,
        Kind::System => union::solve(problem, algebra, system::solve)?,
    };
    found.map_or_else(|| parametric_real::solve_system(problem, algebra), Ok)
}

/// For which values of the parameters there are how many real solutions.
pub(crate) fn count(problem: &Problem, algebra: &Algebra) -> Result<SolutionSet> {
    let solver = if problem.is_transcendental() { transcendental::solve } else { parametric_real::solve };
    solver(problem, Asked::Count, algebra)
}
