//! A polynomial against 0, with integer coefficients that share no factor.

use super::scale::divide;
use crate::steps::rewrite::{Moves, Rewrite};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Side, Term, WrittenRelation};

/// Moves all terms to one side: for an equation, to that where its first term is positive.
pub(super) fn to_one_side(claim: &WrittenRelation) -> Option<Rewrite> {
    let (left, _, right) = claim.pair().filter(|(_, _, right)| !right.is_empty())?;
    let all = left.less(right).descending(|part| claim.counts(part));
    let turns = claim.is_equation() && all.first().is_some_and(|term| term.number < 0);
    let name = if turns { "Move everything to one side" } else { "Move everything to the left" };
    Some(Rewrite::new(name, claim.with_sides([if turns { all.negated() } else { all }, Side::default()])))
}

pub(super) fn arrange(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    if !claim.is_polynomial() || claim.pair().is_none() {
        return None;
    } else if let Some(step) = to_one_side(claim) {
        return step.alone();
    }
    let side = claim.sides[0].clone().descending(|part| claim.counts(part));
    let sign = side.first()?.number.cmp0();
    let divisor = Term::from(if sign.is_lt() { -side.content() } else { side.content() });
    let whole = side.map(|term| Term { is_decimal: false, ..term.scaled(divisor.number.clone().recip()) });
    (!divisor.is_one())
        .then(|| divide(claim, &divisor, Some(sign), claim.with_sides([whole, Side::default()])))?
        .alone()
}
