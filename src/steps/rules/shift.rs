//! Adding the same to both sides, so that the unknown is left alone on its side.

use crate::steps::rewrite::{Moves, Rewrite, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Side, WrittenRelation, has};

/// The step that takes `moved` from every side.
pub(super) fn subtract(
    name: &'static str,
    claim: &WrittenRelation,
    moved: &Side,
    arranged: impl Fn(Side) -> Side,
) -> Rewrite {
    let title = if moved.iter().all(|term| term.number < 0) {
        say!("Add {} to {}", moved.negated(), claim.all_sides())
    } else {
        say!("Subtract {} from {}", moved.clone().in_good_order(), claim.all_sides())
    };
    Rewrite::new(name, claim.map(|side| arranged(side.less(moved)))).titled(title)
}

/// Whether it is linear in a bracket that a teacher would rather multiply out.
pub(super) fn is_plain_bracket(claim: &WrittenRelation) -> bool {
    let has_only_x = |text: &Side| text.iter().all(|term| claim.split(term).1.as_number().is_some());
    claim.kernel().is_some_and(|(part, power)| power == 1 && part.sum().is_some_and(|inside| has_only_x(&inside)))
        && claim.sides.iter().all(has_only_x)
}

pub(super) fn constants(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    claim.kernel().filter(|_| !is_plain_bracket(claim))?;
    let [side] = claim.sides.iter().filter(|side| claim.side_varies(side)).collect::<Vec<_>>()[..] else { return None };
    let moved = side.filter(|term| !claim.varies(term));
    let arranged = |side: Side| match context.integer() {
        _ if claim.side_varies(&side) => side,
        // The multiple of a period comes last.
        Some(k) if has(&side.tree(), k) => {
            side.filter(|term| !has(&term.tree(), k)).then(&side.filter(|term| has(&term.tree(), k)))
        }
        _ => side.in_good_order(),
    };
    (!moved.is_empty()).then(|| subtract("Move the other terms across", claim, &moved, arranged))?.alone()
}

pub(super) fn swap(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let (left, _, right) = claim.pair()?;
    let is_bare = right.only().is_some_and(|term| term.as_power().is_some());
    (!claim.side_varies(left) && (is_bare || left.is_empty()))
        .then(|| Rewrite::new("Swap the sides", claim.swapped()))?
        .alone()
}
