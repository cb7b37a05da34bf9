//! Multiplying an equation by its least common denominator.

use super::common::common_denominator;
use crate::steps::rewrite::{Move, Moves, listed, say};
use crate::steps::rule_context::Desk;
use crate::steps::written::{Claim, Part, Term, has_letters};
use crate::syntax::Tree;

/// Where the unknown stands in a denominator.
pub(super) fn clear(claim: &Claim, desk: &Desk) -> Moves {
    if !claim.is_equation() || !claim.divides() {
        return None;
    }
    let (common, sides) = common_denominator(&claim.sides, |_| true, claim.x(), desk);
    let count = claim.terms().filter(|term| term.denominator() > 1 || term.divides_by(|_| true)).count();
    let title =
        say!(if count > 1 { "Multiply by the common denominator {}" } else { "Multiply both sides by {}" }, common);
    let step = Move::new("Clear the denominators", claim.with_sides(sides)).titled(title);
    if desk.scope.is_positive && desk.sign(&common.tree()).is_some() {
        return step.widening(false).alone();
    }
    Some(excluded(claim, &common, desk).into_iter().chain([step.widening(true)]).collect())
}

fn excluded(claim: &Claim, common: &Term, desk: &Desk) -> Option<Move> {
    let varying = common.parts().filter(|part| claim.counts(part));
    let polynomials: Option<Vec<_>> = varying.map(|part| desk.polynomial(part.tree(), claim.x())).collect();
    let zeros = desk.real_zeros(&polynomials?).filter(|zeros| !zeros.is_empty() && desk.named.borrow().is_none())?;
    let template = match zeros.len() {
        1 => "A denominator is 0 at {}, so that cannot be a solution",
        2 => "The denominators are 0 at {}, so neither can be a solution",
        _ => "The denominators are 0 at {}, so none of these can be a solution",
    };
    let title =
        say!(template, listed(zeros.iter().map(|(_, value)| say!("{}", Tree::name(claim.x()).equals(value.clone())))));
    Some(Move::remark("Note where a denominator is 0").titled(title))
}

/// Where it stands over numbers or, in an equation, over other letters.
pub(super) fn clear_numbers(claim: &Claim, desk: &Desk) -> Moves {
    let counts = |part: &Part| claim.is_equation() && has_letters(part.tree());
    claim.varying().find(|term| term.denominator() > 1 || term.divides_by(counts))?;
    let (common, sides) = common_denominator(&claim.sides, counts, claim.x(), desk);
    let title = say!("Multiply {} by {}", claim.all_sides(), common);
    Move::new("Clear the fractions", claim.with_sides(sides)).titled(title).alone()
}
