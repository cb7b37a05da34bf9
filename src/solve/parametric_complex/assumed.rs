//! The cases of a complex unknown whose parameters are real, with something known of them.

use crate::cad::Signs;
use crate::error::Result;
use crate::number::Context;
use crate::problem::Problem;
use crate::solve::parametric_real::assumed;
use crate::solve::set::{Solutions, Solved};

/// Drops the cases that the assumptions rule out, and the conditions that they settle.
pub(in crate::solve) fn within_assumptions(mut solved: Solved, problem: &Problem, context: &Context) -> Result<Solved> {
    let (Solutions::Cases(cases), None) = (&mut solved.solutions, problem.assumed.as_truth()) else {
        return Ok(solved);
    };
    let known = assumed(problem, context)?;
    for (mut condition, case) in std::mem::take(cases) {
        let mut is_possible = true;
        for (exprs, wanted) in [(&mut condition.zero, Signs::ZERO), (&mut condition.nonzero, !Signs::ZERO)] {
            for expr in std::mem::take(exprs) {
                match known.signs_if_real(&expr)?.are_among(wanted) {
                    Some(holds) => is_possible &= holds,
                    None => exprs.push(expr),
                }
            }
        }
        let takes_the_rest = condition.zero.is_empty() && condition.nonzero.is_empty();
        if is_possible {
            cases.push((condition, case));
        }
        if is_possible && takes_the_rest {
            break;
        }
    }
    Ok(solved)
}
