//! Multiplying out, and collecting like terms.

use crate::steps::rewrite::{Moves, Rewrite};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Side, Term, WrittenRelation};

fn has_bracket(claim: &WrittenRelation, term: &Term) -> bool {
    term.factors.iter().any(|(part, power)| *power > 0 && part.is_bracket() && claim.counts(part))
}

pub(in crate::steps) fn multiply_out(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let mut sides = Vec::new();
    for side in &claim.sides {
        let is_closed = side.iter().any(|term| has_bracket(claim, term));
        sides.push(if is_closed { side.multiplied_out(|part| claim.counts(part))? } else { side.clone() });
    }
    let mut closed = claim.terms().filter(|term| has_bracket(claim, term)).peekable();
    closed.peek()?;
    let name = if closed.all(|term| term.abs().as_part().is_some()) { "Remove the brackets" } else { "Multiply out" };
    Rewrite::new(name, claim.with_sides(sides)).alone()
}

pub(in crate::steps) fn collect(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let in_order = |side: &Side| {
        let collected = side.collected();
        let is_long = collected.len() < side.len() && claim.degree() > 1 && claim.is_polynomial();
        if is_long { collected.descending(|part| claim.counts(part)) } else { collected }
    };
    let collected = claim.map(in_order);
    let joins_variables = |(old, new): (&Side, &Side)| {
        old.filter(|term| term.as_number().is_none()).len() > new.filter(|term| term.as_number().is_none()).len()
    };
    let name =
        if claim.sides.iter().zip(&collected.sides).any(joins_variables) || claim.terms().any(Term::has_variables) {
            "Collect like terms"
        } else {
            "Work it out"
        };
    (collected.terms().count() < claim.terms().count()).then(|| Rewrite::new(name, collected))?.alone()
}

/// Brackets that are to be opened go first.
pub(super) fn collect_if_open(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let is_kept = claim.kernel().is_some_and(|(_, power)| power > 1);
    (is_kept || !claim.terms().any(|term| has_bracket(claim, term))).then(|| collect(claim, context))?
}
