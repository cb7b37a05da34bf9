//! An inequality with the unknown in a denominator, whose sign is not known, becomes one fraction against 0.

use super::common::common_denominator;
use super::shift::subtract;
use crate::steps::rewrite::{Moves, Rewrite};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Side, WrittenRelation};

pub(super) fn join(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (left, _, right) = claim.pair().filter(|_| !claim.is_equation() && claim.divides())?;
    if !claim.side_varies(left) {
        return Rewrite::new("Swap the sides", claim.swapped()).alone();
    } else if !right.is_empty() {
        return subtract("Move everything to the left", claim, right, |side| side).alone();
    } else if left.len() < 2 {
        return None;
    }
    let (common, above) = common_denominator(&claim.sides[..1], |_| true, claim.x(), context);
    let over = |above: &Side| claim.with_sides([above.as_term().beside(&common.pow(-1)).into(), Side::default()]);
    let simple = above[0].expanded(&|part| claim.counts(part)).descending(|part| claim.counts(part));
    let mut moves = vec![Rewrite::new("Write it as one fraction", over(&above[0])).widening(false)];
    if simple.len() != above[0].len() || !simple.less(&above[0]).is_empty() {
        moves.push(Rewrite::new("Simplify the numerator", over(&simple)).widening(simple.is_empty()));
    }
    Some(moves)
}
