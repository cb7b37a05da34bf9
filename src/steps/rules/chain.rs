//! Chains such as `1 < x^2 < 4`.

use crate::steps::rewrite::{Moves, Rewrite, Statement, related};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::WrittenRelation;
use std::cmp::Ordering;

/// Splits a chain of inequalities. One that is linear in its middle alone is worked as a whole.
pub(super) fn split(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let is_linear = match &claim.sides[..] {
        [_, _] => return None,
        [low, middle, high] if !claim.side_varies(low) && !claim.side_varies(high) => {
            let divides = middle.iter().any(|term| term.divides_by(|part| claim.counts(part)));
            let slope = |f: &crate::expr::ExprPoly| f.len() == 2 && !f[1].traits().symbolic;
            !divides && context.polynomial(&middle.tree(), claim.x()).is_some_and(|f| slope(&f))
        }
        _ => false,
    };
    let links = claim.sides.windows(2).zip(&claim.relations).map(|(pair, relation)| {
        if claim.side_varies(&pair[0]) {
            related(&pair[0], *relation, &pair[1])
        } else {
            related(&pair[1], relation.mirrored(), &pair[0])
        }
    });
    (!is_linear).then(|| Rewrite::new("Take the two comparisons apart", Statement::all(links)))?.alone()
}

pub(super) fn rising(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let falls = claim.sides.len() > 2
        && claim
            .relations
            .iter()
            .all(|relation| !relation.admits(Ordering::Less) && relation.admits(Ordering::Greater));
    falls.then(|| Rewrite::new("Read it from the right", claim.swapped()))?.alone()
}
