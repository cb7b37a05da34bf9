//! A statement from which the unknown has gone.

use crate::steps::rewrite::{Moves, Rewrite, Statement, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Side, WrittenRelation};
use std::cmp::Ordering;

pub(super) fn of_numbers(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    if claim.sides.iter().any(Side::has_variables) {
        return None;
    }
    let mut holds = true;
    for (pair, relation) in claim.sides.windows(2).zip(&claim.relations) {
        holds &= relation.admits(match claim.is_ordered() {
            true => context.sign(&pair[0].then(&pair[1].negated()).tree())?,
            false if context.are_equal(&pair[0].tree(), &pair[1].tree())? => Ordering::Equal,
            false => Ordering::Less,
        });
    }
    let title = say!(if holds { "{} is always true" } else { "{} is never true" }, claim);
    Rewrite::new("Compare the numbers", Statement::truth(holds)).titled(title).alone()
}

pub(super) fn of_same_sides(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let (left, relation, right) = claim.pair()?;
    let are_same = left.len() == right.len() && left.collected().len() == left.len() && left.less(right).is_empty();
    are_same
        .then(|| Rewrite::new("Both sides are the same", Statement::truth(relation.admits(Ordering::Equal))))?
        .alone()
}
