//! A product is 0 when a factor is.

use crate::steps::rewrite::{Moves, Rewrite, Statement, related};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, Term, WrittenRelation};
use crate::syntax::{Relation, Tree};

pub(super) fn split(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let (side, _) = claim.against_zero().filter(|_| claim.is_equation())?;
    let (varying, _) = claim.split(side.only()?);
    let (below, above) = varying.split(|_, power| power < 0);
    let name = match &above.factors[..] {
        [] => {
            return Rewrite::new("A fraction with this numerator is never 0", Statement::truth(false))
                .alone()
                .filter(|_| !side[0].split(|part, _| claim.counts(part)).1.has_variables());
        }
        _ if !below.is_one() => {
            let result = claim.with_sides([above.clone().into(), Side::default()]);
            return Rewrite::new("A fraction is 0 when its numerator is", result).alone();
        }
        [(_, 1)] => return None,
        [_] => "A power is 0 when its base is",
        _ => "A product is 0 when a factor is",
    };
    // The zero of `x - 3` is seen at a glance.
    let zero = |part: &Part| {
        let rest = Side::of(part.tree()).less(&Term::from(Part::from(Tree::name(claim.x()))).into());
        (!claim.side_varies(&rest)).then(|| related(&Tree::name(claim.x()), Relation::Equal, &rest.negated()))
    };
    let at_once: Option<Vec<Statement>> = above.parts().map(zero).collect();
    let each = || above.parts().map(|part| related(part, Relation::Equal, &0)).collect();
    Rewrite::new(name, Statement::any(at_once.unwrap_or_else(each))).alone()
}
