//! Multiplying an equation by its least common denominator.

use super::common::common_denominator;
use crate::steps::rewrite::{Moves, Rewrite, listed, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Term, WrittenRelation, has_variables};
use crate::syntax::Tree;

/// Where the unknown stands in a denominator.
pub(super) fn clear(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    if !claim.is_equation() || !claim.divides() {
        return None;
    }
    let (common, sides) = common_denominator(&claim.sides, |_| true, claim.x(), context);
    let count = claim.terms().filter(|term| term.denominator() > 1 || term.divides_by(|_| true)).count();
    let title =
        say!(if count > 1 { "Multiply by the common denominator {}" } else { "Multiply both sides by {}" }, common);
    let step = Rewrite::new("Clear the denominators", claim.with_sides(sides)).titled(title);
    if context.scope.is_positive && context.sign(&common.tree()).is_some() {
        return step.widening(false).alone();
    }
    Some(excluded(claim, &common, context).into_iter().chain([step.widening(true)]).collect())
}

fn excluded(claim: &WrittenRelation, common: &Term, context: &RuleContext) -> Option<Rewrite> {
    let varying = common.parts().filter(|part| claim.counts(part));
    let polynomials: Option<Vec<_>> = varying.map(|part| context.polynomial(part.tree(), claim.x())).collect();
    let zeros = context
        .real_zeros(&polynomials?)
        .filter(|zeros| !zeros.is_empty() && context.substitution.borrow().is_none())?;
    let template = match zeros.len() {
        1 => "A denominator is 0 at {}, so that cannot be a solution",
        2 => "The denominators are 0 at {}, so neither can be a solution",
        _ => "The denominators are 0 at {}, so none of these can be a solution",
    };
    let title =
        say!(template, listed(zeros.iter().map(|(_, value)| say!("{}", Tree::name(claim.x()).equals(value.clone())))));
    Some(Rewrite::remark("Note where a denominator is 0").titled(title))
}

/// Clears denominators that are numbers or, in an equation, other variables.
pub(super) fn clear_numbers(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let counts = |part: &Part| claim.is_equation() && has_variables(part.tree());
    claim.varying().find(|term| term.denominator() > 1 || term.divides_by(counts))?;
    let (common, sides) = common_denominator(&claim.sides, counts, claim.x(), context);
    let title = say!("Multiply {} by {}", claim.all_sides(), common);
    Rewrite::new("Clear the fractions", claim.with_sides(sides)).titled(title).alone()
}
