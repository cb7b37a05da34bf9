//! The part of the level axis that a problem asks about.

use super::marks::parts_of;
use crate::budget::Budget;
use crate::error::{Result, attempt};
use crate::problem::{Constraint, Lhs, Problem};
use crate::syntax::{Logic, Relation};
use rug::Float;

/// The greatest lower and the least upper bound on the unknown, whether they were options or typed with the problem.
pub(super) fn ends(problem: &Problem, budget: &Budget) -> Result<[Option<Float>; 2]> {
    let (mut lower, mut upper) = (Vec::new(), Vec::new());
    if let Some(range) = &problem.range {
        for (end, list) in [(&range.from, &mut lower), (&range.to, &mut upper)] {
            list.extend(end.as_ref().map(|end| parts_of(end, budget)).transpose()?.map(|(real, _)| real));
        }
    }
    for part in problem.logic.conjuncts() {
        if let Logic::Leaf(index) = part
            && let Some((end, is_upper)) = attempt(bound(problem, &problem.formula[*index], budget))?.flatten()
        {
            if is_upper { &mut upper } else { &mut lower }.push(end);
        }
    }
    Ok([lower.into_iter().max_by(Float::total_cmp), upper.into_iter().min_by(Float::total_cmp)])
}

/// Where a linear inequality changes, and whether it holds below that place.
fn bound(problem: &Problem, constraint: &Constraint, budget: &Budget) -> Result<Option<(Float, bool)>> {
    if !constraint.relation.is_order() || matches!(&constraint.left, Lhs::Polynomial(f) if f.degree() > 1) {
        return Ok(None);
    }
    let (expr, unknown) = (problem.expression(&constraint.left).expr, &problem.unknowns[0]);
    if expr.terms().iter().any(|term| !(0..=1).contains(&term.exponent_of(unknown))) {
        return Ok(None);
    }
    let coefficients = expr.coefficients_of(unknown)?;
    let [constant, slope] = &coefficients[..] else { return Ok(None) };
    if constant.traits().symbolic || slope.traits().symbolic {
        return Ok(None);
    }
    let (constant, slope) = (parts_of(constant, budget)?.0, parts_of(slope, budget)?.0);
    let is_upper = matches!(constraint.relation, Relation::Less | Relation::LessOrEqual) == (slope > 0);
    Ok((!slope.is_zero()).then(|| (-constant / slope, is_upper)))
}
