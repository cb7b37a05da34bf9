//! From a [`Problem`] to its solutions: one entry, and one file for each kind of problem.

mod complex_unknowns;
mod derived;
mod fractions;
mod implicit;
mod large;
mod mixed;
mod parametric_complex;
mod parametric_real;
mod polynomial;
mod real_line;
mod repeated;
mod set;
mod split_abs;
mod system;
mod transcendental;
mod union;
mod witness;

pub(crate) use derived::{intervals_of, posed, real_solutions};
pub(crate) use parametric_complex::general_factors;
pub(crate) use parametric_real::{assumed, compared, stable, with_functions};
pub(crate) use repeated::repeated;
pub(crate) use set::{stated, within};

pub(crate) use real_line::{Sample, samples};
pub(crate) use set::{
    Case, Chain, Family, Gaps, Goal, ParametricRootOf, Period, Point, RealCondition, Recurrence, Relations, Set,
    Solution, Solved, Tuples, Value,
};
pub(crate) use transcendental::without_integer_exponents;

pub(crate) use witness::{Witnesses, witnesses};

use crate::error::{Error, ErrorCode, Result, in_time};
use crate::number::Context;
use crate::problem::{Constraint, Lhs, Problem};
use crate::syntax::Relation;
use crate::univariate::RationalPoly;
use parametric_real::Shape;
use set::Solutions;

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
    /// A system with such unknowns.
    Mixed,
}

/// Which solver takes the problem.
pub(crate) fn kind(problem: &Problem) -> Kind<'_> {
    let has_inequality = problem.formula.iter().any(|constraint| constraint.relation != Relation::Equal);
    match &problem.formula[..] {
        _ if mixed::takes(problem) => Kind::Mixed,
        _ if problem.is_transcendental() => Kind::Substitution,
        _ if problem.is_system() => Kind::System,
        _ if !problem.parameters.is_empty() && problem.is_real() => Kind::Regions,
        _ if !problem.parameters.is_empty() => Kind::Parameters,
        _ if has_inequality || problem.has_roots_of_unknowns() => Kind::RealLine,
        [Constraint { left: Lhs::Polynomial(f), .. }] => Kind::Polynomial(f),
        _ => Kind::Fractions,
    }
}

pub(crate) fn solve(problem: &Problem, goal: Goal, context: &Context) -> Result<Solved> {
    if !problem.typed_unknowns.is_empty() {
        let in_parts = Problem { typed_unknowns: Vec::new(), ..problem.restated(&problem.statement()) };
        let solved = if mixed::takes(problem) {
            mixed::solve(problem, context, solve_derived)
        } else {
            solve(&in_parts, Goal::Exact(None), context)
        };
        return complex_unknowns::recomposed(solved?, problem, context);
    }
    let shape = if matches!(goal, Goal::Count) { Shape::Count } else { Shape::solutions(problem) };
    let mut solved = match kind(problem) {
        Kind::Polynomial(f) => polynomial::solve(f.primitive(), problem.range.as_ref(), goal, context)?,
        Kind::Fractions | Kind::RealLine => solve_algebraic(problem, context)?,
        Kind::Regions => parametric_real::solve(problem, shape, context)?,
        Kind::Substitution => match transcendental::solve(problem, shape, context) {
            Err(error)
                if error.code() == ErrorCode::Unsupported
                    && !problem.parameters.is_empty()
                    && shape != Shape::Count =>
            {
                mixed::for_one_angle(problem, context, solve_derived)?.ok_or(error)?
            }
            solved => solved?,
        },
        Kind::Parameters => {
            let by_cases =
                |alternative: &Problem, context: &Context| parametric_complex::solve(alternative, context).map(Some);
            union::solve(problem, context, by_cases)?.ok_or_else(|| Error::internal("an alternative has no cases"))?
        }
        Kind::System => solve_system(problem, goal, context)?,
        Kind::Mixed => mixed::solve(problem, context, solve_derived)?,
    };
    solved = parametric_complex::within_assumptions(solved, problem, context)?;
    solved = implicit::with_equation_left(solved, problem, solve_derived, context)?;
    if let (Goal::Count, Solutions::Plain(case)) = (goal, &solved.solutions) {
        solved.gaps.refuse()?;
        solved = Solved::plain(Set::Count(count(&case.set)), true);
    }
    Ok(solved)
}

/// A problem that the rules for systems with functions have posed. If it is a system, it is taken as algebraic.
fn solve_derived(problem: &Problem, context: &Context) -> Result<Solved> {
    match kind(problem) {
        _ if problem.is_system() => solve_system(problem, Goal::Exact(None), context),
        Kind::Substitution => transcendental::solve(problem, Shape::solutions(problem), context),
        _ => solve(problem, Goal::Exact(None), context),
    }
}

/// A problem in one unknown that comes down to polynomials. Where those are too large, real solutions need none.
fn solve_algebraic(problem: &Problem, context: &Context) -> Result<Solved> {
    let is_large = problem.is_real() && large::is_large(problem);
    if is_large && let Some(solved) = large::solve(problem, context)? {
        return Ok(solved);
    }
    let exact = match kind(problem) {
        Kind::Fractions => fractions::solve(problem, context),
        _ => split_abs::without_abs(problem, context)
            .and_then(|plain| real_line::solve(&plain, problem.has_equation(), context)),
    };
    match exact {
        Err(error) if error.code() == ErrorCode::Limit && problem.is_real() && !is_large => {
            large::solve(problem, context)?.ok_or(error)
        }
        // A `root_in` is better than no exact form.
        Ok(solved) if problem.is_real() && !is_large && lacks_forms(&solved) => {
            Ok(large::solve(problem, context)?.unwrap_or(solved))
        }
        exact => exact,
    }
}

fn lacks_forms(solved: &Solved) -> bool {
    let lacks_form = |point: &&Point| point.number.root().is_none() && point.number.expr().is_none();
    solved.solutions.plain().is_some_and(|case| case.set.numbers().iter().any(lacks_form))
}

/// The engines for a system, in the order in which they are tried.
fn solve_system(problem: &Problem, goal: Goal, context: &Context) -> Result<Solved> {
    // Homotopy continuation gives digits. It takes polynomial equations whose solutions are simple.
    match goal {
        Goal::Digits => {
            if let Some(digits) = mixed::digits_in_box(problem, context, solve_derived)? {
                return Ok(digits);
            }
            if let Some(digits) = system::solve_by_homotopy(problem, context.budget)? {
                return Ok(digits);
            }
        }
        Goal::Exact(Some(secure)) if system::may_be_slow(problem) => {
            let mut digits = mixed::digits_in_box(problem, context, solve_derived)?;
            if digits.is_none() && problem.parameters.is_empty() {
                if let Some(solved) = solve_system_soon(problem, context)? {
                    return Ok(solved);
                }
                digits = in_time(system::solve_by_homotopy(problem, &context.budget.half()))?.flatten();
            }
            if let Some(digits) = digits {
                in_time(secure(&digits))?;
            }
        }
        Goal::Exact(_) | Goal::Count => {}
    }
    // A Gröbner basis, or else triangular sets, give the complex solutions. The real ones are among those only where
    // they are finitely many numbers.
    let has_real_parameters = problem.is_real() && !problem.parameters.is_empty();
    if !has_real_parameters && let Some(solved) = union::solve(problem, context, system::solve)? {
        return Ok(solved);
    }
    // A cylindrical decomposition takes any real system.
    parametric_real::solve_system(problem, context)
}

/// The exact solutions, if a small share of the time is enough. Then no digits need to be secured beforehand.
fn solve_system_soon(problem: &Problem, context: &Context) -> Result<Option<Solved>> {
    let budget = context.budget.share(10);
    let hurried = context.with_budget(&budget);
    let solved = in_time(union::solve(problem, &hurried, system::solve))?.flatten();
    context.left_unfactored.update(|before| before || hurried.left_unfactored.get());
    Ok(solved.filter(|_| budget.check().is_ok()))
}

/// The number of members of a set of real numbers; `None` if they are infinitely many.
fn count(set: &Set) -> Option<usize> {
    match set {
        Set::Points(points) => Some(points.len()),
        Set::Intervals(chart) => chart.points().map(|points| points.len()),
        _ => None,
    }
}
