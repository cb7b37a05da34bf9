//! Real algebraic problems whose polynomial would be too large: their zeros are isolated as they stand.

use super::set::Solved;
use super::transcendental;
use crate::error::{Result, attempt};
use crate::expr::OnInterval;
use crate::isolate::Certified;
use crate::number::Context;
use crate::problem::Problem;
use crate::syntax::Relation;

/// The precision at which a root must show itself simple.
const BITS: u32 = 256;
/// Isolation charts each radicand with all those inside it, so its work doubles with each level.
const MAX_DEPTH: usize = 10;

pub(super) fn is_large(problem: &Problem) -> bool {
    problem.formula.iter().filter_map(|constraint| constraint.left.expr()).any(|expr| expr.is_costly_to_expand())
}

/// `None` unless all solutions are proved, and none counts more than once.
pub(super) fn solve(problem: &Problem, context: &Context) -> Result<Option<Solved>> {
    if problem
        .formula
        .iter()
        .filter_map(|constraint| constraint.left.expr())
        .any(|expr| expr.traits().depth > MAX_DEPTH)
    {
        return Ok(None);
    }
    let Some(solved) = attempt(transcendental::on_line(problem, context))?.filter(|solved| solved.gaps.is_empty())
    else {
        return Ok(None);
    };
    let equations = problem.formula.iter().filter(|constraint| constraint.relation == Relation::Equal);
    let points = solved.solutions.plain().map_or(&[][..], |case| case.set.points());
    for equation in equations.filter(|_| !problem.has_roots_of_unknowns()) {
        let f = problem.expression(&equation.left).expr;
        let slope = f.derivative(&problem.unknowns[0], context.budget)?;
        for point in points {
            let near = crate::arith::Interval::of_ball(&point.number.ball(BITS, context.budget)?.re);
            let mut there = OnInterval::new(near, context.budget);
            let mut may_vanish = |expr| Ok(there.of(expr)?.is_some_and(|value| value.strict_sign().is_none()));
            if may_vanish(&f)? && may_vanish(&slope)? {
                return Ok(None);
            }
        }
    }
    Ok(Some(solved))
}
