//! Factoring the side that is compared with 0.

use super::standard_form::{arrange, to_one_side};
use crate::options::Method;
use crate::steps::factoring::{self, Stages};
use crate::steps::rewrite::{Moves, Rewrite};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, WrittenRelation};

fn moves(claim: &WrittenRelation, stages: Stages) -> Moves {
    let each = stages.into_iter().map(|(step, side)| Rewrite {
        result: side.map(|side| claim.with_sides([side, Side::default()]).into()),
        ..step.widening(false)
    });
    Some(each.collect())
}

pub(super) fn polynomial(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (side, _) = claim.against_zero().filter(|_| claim.is_polynomial() && claim.degree() > 1)?;
    let stages = factoring::of_sum(side, claim.x(), context)?;
    // Taking out a parameter alone brings nothing.
    let last = stages.last()?.1.as_ref()?.only()?;
    (claim.split(last).0.power_of(|_| true) > 1).then(|| moves(claim, stages))?
}

/// Factors before a power is isolated: with `--method factor`, and for an inequality that stands against 0.
pub(super) fn asked_for(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let is_asked = context.method == Some(Method::Factor) && claim.is_equation();
    let (left, _, right) = claim.pair().filter(|(_, _, right)| is_asked || claim.is_ordered() && right.is_empty())?;
    let side = left.less(right);
    let is_collected = side.len() == left.len() + right.len();
    if !claim.is_polynomial() || claim.degree() < 2 || side.len() < 2 || !is_collected {
        return None;
    }
    let standard = claim.with_sides([side, Side::default()]);
    polynomial(&standard, context).and_then(|found| arrange(claim, context).or(Some(found)))
}

/// A bracket of a product that splits again.
pub(super) fn further(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let term = claim.against_zero()?.0.only()?;
    let is_curved = |part: &Part| {
        let inside = claim.with_sides([Side::of(part.tree()), Side::default()]);
        inside.is_polynomial() && inside.degree() > 1 && polynomial(&inside, context).is_some()
    };
    // The denominator of an equation is cleared, not factored.
    let wanted = |part: &Part, power: i64| (power > 0 || !claim.is_equation()) && part.is_bracket() && is_curved(part);
    moves(claim, factoring::within(term, wanted, claim.x(), context)?)
}

/// A bracket or a function that every term has.
pub(super) fn shared_bracket(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let (left, _, right) = claim.pair().filter(|_| claim.kernel().is_none() && !claim.is_polynomial())?;
    let side = left.less(right);
    let shared = claim.split(&factoring::shared(&side)).0;
    let is_worth_it = shared.parts().any(|part| !part.is(claim.x()))
        || shared.power_of(|_| true) > 0 && claim.parts().iter().any(|part| !part.is_bracket() && !part.is(claim.x()));
    let is_for_table = claim.is_equation() || claim.parts().iter().all(|part| part.is_bracket() || part.is(claim.x()));
    if side.len() < 2 || !is_worth_it || !is_for_table {
        return None;
    }
    to_one_side(claim).map_or_else(|| moves(claim, factoring::common_factor(left)?), Rewrite::alone)
}
