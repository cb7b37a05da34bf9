//! Digits alone, by homotopy continuation, which needs no parametrisation.

use crate::budget::Budget;
use crate::error::Result;
use crate::ideal::{CertifiedPoints, certified_points};
use crate::multivariate::MultiPoly;
use crate::problem::{Constraint, Lhs, Problem};
use crate::solve::set::{Set, Solution, Solved, Tuples, Value};
use crate::syntax::Relation;
use std::rc::Rc;

const SLOW_BEZOUT_NUMBER: usize = 64;

/// Whether the exact engines may take much longer than this one.
pub(crate) fn may_be_slow(problem: &Problem) -> bool {
    let degree = |constraint: &Constraint| match &constraint.left {
        Lhs::Multivariate(f) => f.terms().iter().map(|(monomial, _)| monomial.total_degree()).fold(1, usize::max),
        Lhs::Polynomial(_) | Lhs::General(_) => 1,
    };
    problem.formula.iter().map(degree).fold(1, usize::saturating_mul) >= SLOW_BEZOUT_NUMBER
}

/// Solves by homotopy continuation. `None` unless the problem is nothing but rational polynomial equations, whose paths
/// end at simple solutions.
pub(crate) fn solve_by_homotopy(problem: &Problem, budget: &Budget) -> Result<Option<Solved>> {
    let equation = |constraint: &Constraint| match (&constraint.left, constraint.relation) {
        (Lhs::Multivariate(f), Relation::Equal) => Some(f.clone()),
        _ => None,
    };
    let equations: Option<Vec<MultiPoly>> =
        problem.formula.iter().map(equation).collect::<Option<_>>().filter(|_| problem.logic.is_conjunction());
    let Some(equations) = equations.filter(|_| problem.parameters.is_empty() && problem.eliminated.is_empty()) else {
        return Ok(None);
    };
    let is_real = problem.range.is_some();
    Ok(certified_points(&problem.ring, &equations, is_real, budget)?.map(
        |CertifiedPoints { points, is_proved_complete }| {
            let point = |values: Vec<_>| Solution {
                values: values.into_iter().map(|value| Value::Tracked(Rc::new(value))).collect(),
                multiplicity: Some(1),
                periods: Vec::new(),
            };
            let solutions =
                Tuples { points: points.into_iter().map(point).collect(), is_proved_complete, ..Tuples::default() };
            Solved::plain(Set::Tuples(solutions), is_real)
        },
    ))
}
