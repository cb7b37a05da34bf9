//! Roots of the unknown: isolate one, and raise both sides to its power.

use super::power::ordinal;
use crate::steps::rewrite::{Moves, Rewrite, Statement, related, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, Term, WrittenRelation, root};
use crate::syntax::{Formula, Relation, Tree};
use std::cmp::Ordering;

/// The least power that frees the term of roots of the unknown.
fn index_of(claim: &WrittenRelation, term: &Term) -> usize {
    let roots = term.parts().filter(|part| claim.counts(part)).filter_map(Part::as_root);
    roots.fold(1, |all, (_, index)| crate::arith::lcm(all, index))
}

/// `x^(2/3)` is `cbrt(x)^2`.
pub(super) fn from_powers(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let as_root = |part: &Part| {
        let (base, exponent) = part.as_power().filter(|_| claim.counts(part))?;
        let exponent =
            Side::of(exponent).as_number().filter(|fraction| *fraction.denom() > 1 && *fraction.denom() <= 12)?;
        Some(Term::power(&root(base?.clone(), exponent.denom().to_usize()?).into(), exponent.numer().to_i8()?.into()))
    };
    claim.parts().into_iter().find_map(as_root)?;
    Rewrite::new("Write the powers as roots", claim.map(|side| side.map(|term| term.with_each(as_root))))
        .widening(false)
        .alone()
}

fn raised(side: &Side, index: usize) -> Option<Side> {
    Some(Side::of(&side.as_term().pow(index.try_into().ok()?).with_roots_raised().tree()))
}

pub(super) fn raise(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (left, _, right) = claim.pair()?;
    let alone = |side: &Side| side.only().map_or(1, |term| index_of(claim, term));
    let index = crate::arith::lcm(alone(left), alone(right));
    let claim = if alone(left) > 1 { claim.clone() } else { claim.swapped() };
    let (left, relation, right) = claim.pair().filter(|_| index > 1 && index <= 12)?;
    if index > 2 && right.len() > 1 && right.iter().any(|term| index_of(&claim, term) > 1) {
        return None;
    }
    let title = match index {
        2 => say!("Square both sides"),
        3 => say!("Cube both sides"),
        _ => say!("Raise both sides to the {} power", ordinal(index).as_str()),
    };
    let powers = claim.with_sides([raised(left, index)?, raised(right, index)?]);
    let step = |result: Statement| Rewrite::new("Raise both sides to a power", result).titled(title.clone());
    if index % 2 == 1 {
        return step(powers.into()).alone();
    }
    let radicand =
        left.as_part().and_then(Part::as_root).filter(|(_, degree)| *degree == index).map(|(radicand, _)| radicand);
    let sign = context.sign(&right.tree()).filter(|_| !claim.side_varies(right));
    match (radicand, sign) {
        (Some(radicand), Some(Ordering::Less)) => {
            let holds = relation.admits(Ordering::Greater);
            let result = if holds { related(radicand, Relation::GreaterOrEqual, &0) } else { Statement::truth(false) };
            let name = if index == 2 { "A square root is never negative" } else { "An even root is never negative" };
            Rewrite::new(name, result).widening(false).alone()
        }
        _ if claim.is_equation() => step(powers.into()).widening(radicand.is_none() || sign.is_none()).alone(),
        (Some(radicand), _) if claim.is_ordered() => {
            let is_root = right.only().is_some_and(|term| {
                term.number > 0
                    && matches!(&term.factors[..], [(part, 1)] if part.as_root().is_some_and(|(_, degree)| degree == index))
            });
            let result = compared(radicand, powers, right, sign.is_some() || is_root, is_root);
            step(result)
                .saying(say!("A root is defined for a radicand of at least 0, and is never negative."))
                .widening(false)
                .alone()
        }
        _ => None,
    }
}

/// An inequality between an even root and `other`, whose powers are given.
fn compared(radicand: &Tree, powers: WrittenRelation, other: &Side, is_not_negative: bool, is_root: bool) -> Statement {
    let at_least_zero = |tree: &Tree| related(tree, Relation::GreaterOrEqual, &0);
    let (relation, bound) = (powers.relations[0], powers.sides[1].tree());
    if relation.admits(Ordering::Less) {
        let below = Statement::Leaf(
            Formula::from(Tree::number(0)).then(Relation::LessOrEqual, radicand.clone()).then(relation, bound),
        );
        return if is_not_negative { below } else { Statement::all([at_least_zero(&other.tree()), below]) };
    } else if is_not_negative {
        return Statement::all([powers.into()].into_iter().chain(is_root.then(|| at_least_zero(&bound))));
    }
    let negative = Statement::all([related(other, Relation::Less, &0), at_least_zero(radicand)]);
    Statement::any([negative, Statement::all([at_least_zero(&other.tree()), powers.into()])])
}

pub(super) fn isolate(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let (left, _, right) = claim.pair()?;
    let all = left.less(right);
    let roots = all.filter(|term| index_of(claim, term) > 1);
    let chosen = roots.iter().find(|term| term.number > 0).or(roots.first())?;
    if [left, right].iter().any(|side| side.only().is_some_and(|term| term.key() == chosen.key())) {
        return None;
    }
    let rest = all.less(&chosen.clone().into());
    let mut result = claim.with_sides([chosen.clone().into(), rest.negated()]);
    if chosen.number < 0 {
        result = result.map(Side::negated).turned();
    }
    let content = all.content();
    let mut title = say!(if roots.len() > 1 { "Isolate one root" } else { "Isolate the root" });
    if content.is_integer() && content > 1 {
        result = result.map(|side| side.map(|term| term.scaled(content.clone().recip())));
        title = title.then(&say!(", and divide by {}", content));
    }
    Rewrite::new("Isolate a root", result.map(|side| side.clone().in_good_order())).titled(title).alone()
}
