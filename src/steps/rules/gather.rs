//! Bringing the terms with the unknown together, in a statement that is linear.

use super::shift::subtract;
use crate::steps::rewrite::{Moves, Rewrite, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Side, Term, WrittenRelation};

/// Moves the terms with the unknown to the side where their coefficient comes out positive.
pub(super) fn unknowns(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    claim.kernel()?;
    let (left, _, right) = claim.pair()?;
    let [left, right] = [left, right].map(|side| side.filter(|term| claim.varies(term)));
    let size = |side: &Side| side.map(|term| claim.split(term).1).as_number();
    let goes_right = match (size(&left), size(&right)) {
        (Some(left), Some(right)) => left < right,
        _ => left.len() < right.len(),
    };
    let moved = if goes_right { &left } else { &right };
    let first = |side: Side| side.filter(|term| claim.varies(term)).then(&side.filter(|term| !claim.varies(term)));
    let step = || subtract("Bring the unknown to one side", claim, moved, first);
    (!left.is_empty() && !right.is_empty()).then(step)?.alone()
}

pub(super) fn take_out(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let (part, power) = claim.kernel()?;
    let index = claim.sides.iter().position(|side| side.len() > 1 && side.iter().all(|term| claim.varies(term)))?;
    let (mut result, kernel) = (claim.clone(), Term::power(&part, power));
    let coefficient = claim.sides[index].map(|term| claim.split(term).1).expanded(&|_| true).in_good_order();
    result.sides[index] = kernel.clone().beside(&coefficient.as_term()).into();
    Rewrite::new("Take out the unknown", result).titled(say!("Take out {}", kernel)).alone()
}
