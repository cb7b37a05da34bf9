//! `≠` for a root, a logarithm or a tangent, which has no value everywhere.

use crate::steps::rewrite::{Move, Moves, Statement, related};
use crate::steps::rule_context::Desk;
use crate::steps::written::Claim;
use crate::syntax::Relation;

pub(super) fn split(claim: &Claim, desk: &Desk) -> Moves {
    let (part, _, right) =
        claim.isolated().filter(|(part, relation, _)| *relation == Relation::NotEqual && part.as_call().is_some())?;
    let both = [Relation::Less, Relation::Greater].map(|relation| related(part, relation, right));
    desk.is_real.then(|| Move::new("What is not equal is less or greater", Statement::any(both)))?.alone()
}
