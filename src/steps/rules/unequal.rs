//! `≠` for a root, a logarithm or a tangent, which has no value everywhere.

use crate::steps::rewrite::{Moves, Rewrite, Statement, related};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::WrittenRelation;
use crate::syntax::Relation;

pub(super) fn split(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (part, _, right) =
        claim.isolated().filter(|(part, relation, _)| *relation == Relation::NotEqual && part.as_call().is_some())?;
    let both = [Relation::Less, Relation::Greater].map(|relation| related(part, relation, right));
    context.is_real.then(|| Rewrite::new("What is not equal is less or greater", Statement::any(both)))?.alone()
}
