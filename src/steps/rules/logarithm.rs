//! Logarithms of the unknown: one base, then one logarithm on a side, then none.

use super::exponents::logarithm_of;
use crate::steps::rewrite::{Moves, Rewrite, Statement, related, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{self, Part, Side, Term, WrittenRelation, call, has, power};
use crate::syntax::{Formula, Function, Relation, Tree};
use std::cmp::Ordering;

fn logarithm(base: Option<&Tree>, argument: Tree) -> Term {
    Part::from(written::logarithm(base, argument)).into()
}

fn is_same(a: Option<&Tree>, b: Option<&Tree>) -> bool {
    a.map(Tree::to_string) == b.map(Tree::to_string)
}

pub(super) fn remove(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (part, relation, right) = claim.isolated()?;
    let (base, argument) = part.as_logarithm()?;
    let other = right.as_part().and_then(Part::as_logarithm).filter(|(other_base, _)| is_same(base, *other_base));
    if base.is_some_and(|base| has(base, claim.x())) {
        let result = related(&power(base, right.tree()), relation, argument);
        let applies = claim.is_equation() && right.as_number().is_some_and(|number| number.is_integer());
        return applies.then(|| Rewrite::new("Write it as a power", result).widening(true))?.alone();
    }
    let (name, value) = match other {
        Some((_, value)) => ("Compare the arguments", value.clone()),
        None if claim.side_varies(right) => return None,
        None if right.is_empty() => ("Write it as a power", Tree::number(1)),
        None => (
            "Write it as a power",
            if base.is_some() && right.as_term().is_one() { base?.clone() } else { power(base, right.tree()) },
        ),
    };
    if claim.is_equation() {
        return Rewrite::new(name, related(argument, relation, &value))
            .widening(claim.side_varies(right) || other.is_some() && right.has_variables())
            .alone();
    }
    let growth = context.ok_or_record(
        logarithm_of(base, context)
            .filter(|value| !value.traits().symbolic && claim.is_ordered())?
            .sign(context.solver.budget),
    )?;
    let relation = if growth.is_lt() { relation.mirrored() } else { relation };
    let rising = |low: &Tree, less, high: &Tree| {
        Statement::Leaf(Formula::from(Tree::number(0)).then(Relation::Less, low.clone()).then(less, high.clone()))
    };
    let result = match relation.admits(Ordering::Less) {
        true => rising(argument, relation, &value),
        false if other.is_some() && right.has_variables() => rising(&value, relation.mirrored(), argument),
        false => related(argument, relation, &value),
    };
    let template = if growth.is_lt() { "{}; a base below 1 turns the sign round" } else { "{}" };
    let step = Rewrite::new(name, result).titled(say!(template, name)).widening(false);
    if relation.admits(Ordering::Less) { step.saying(say!("A logarithm needs a positive argument.")) } else { step }
        .alone()
}

/// Takes the unknown out of a base, where it is an argument too.
pub(super) fn turn_over(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let parts = Some(claim.parts()).filter(|all| all.len() > 1)?;
    parts.into_iter().find_map(|part| {
        let (base, argument) = part.as_logarithm()?;
        let base = base.filter(|base| has(base, claim.x()) && !has(argument, claim.x()))?;
        context.sign(&call(Function::Ln, argument.clone())).filter(|sign| sign.is_ne())?;
        let turned = logarithm(Some(argument), base.clone()).pow(-1);
        let title = say!("Use {}", part.tree().clone().equals(turned.tree()));
        let result = claim.map(|side| side.map(|term| term.with(part, &turned)));
        Rewrite::new("Change the base", result).titled(title).widening(false).alone()
    })
}

/// Changes to one base, where the bases are powers of one another.
pub(super) fn one_base(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let all: Vec<(&Part, (Option<&Tree>, &Tree))> =
        claim.parts().into_iter().map(|part| Some((part, part.as_logarithm()?))).collect::<Option<_>>()?;
    let first =
        logarithm_of(all.first()?.1.0, context).filter(|value| !value.is_empty() && !value.traits().symbolic)?;
    let ratios: Vec<_> =
        all.iter().map(|(_, (base, _))| logarithm_of(*base, context)?.ratio_to(&first)).collect::<Option<_>>()?;
    let least = (0..all.len()).min_by_key(|&index| ratios[index].clone().abs())?;
    let base = all[least].1.0;
    let changed = |term: &Term| {
        all.iter().zip(&ratios).fold(term.clone(), |changed_term, ((part, (_, argument)), ratio)| {
            changed_term.with(part, &logarithm(base, (*argument).clone()).scaled(ratios[least].clone() / ratio))
        })
    };
    let title = say!("Change to the base {}", base.cloned().unwrap_or_else(|| power(None, Tree::number(1))));
    let step = || Rewrite::new("Change the base", claim.map(|side| side.map(changed))).titled(title);
    all.iter().any(|(_, (other_base, _))| !is_same(base, *other_base)).then(step)?.alone()
}

pub(super) fn combine(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let (base, _) =
        claim.parts().first()?.as_logarithm().filter(|(base, _)| base.is_none_or(|tree| !has(tree, claim.x())))?;
    // The argument to the power of the coefficient.
    let factor = |term: &Term| match &term.factors[..] {
        [(part, 1)] if term.number.is_integer() => {
            let (_, argument) = part.as_logarithm().filter(|(other_base, _)| is_same(base, *other_base))?;
            Some(
                Term::of(argument)
                    .pow(term.number.numer().to_i8().filter(|weight| weight.unsigned_abs() <= 12)?.into()),
            )
        }
        _ => None,
    };
    let (left, _, right) = claim.pair().filter(|_| claim.varying().all(|term| factor(term).is_some()))?;
    let on_both_sides = claim.side_varies(left) && claim.side_varies(right);
    let joined = |side: &Side| {
        let (logarithms, rest) =
            (side.filter(|term| factor(term).is_some()), side.filter(|term| factor(term).is_none()));
        let mut product = logarithms.iter().filter_map(factor).fold(Term::from(1), |all, next| all.beside(&next));
        if on_both_sides && !rest.is_empty() {
            product = Term::of(&power(base, rest.tree())).beside(&product);
        }
        let one = Side::from(logarithm(base, product.tree()));
        if logarithms.is_empty() {
            side.clone()
        } else if on_both_sides {
            one
        } else {
            one.then(&rest)
        }
    };
    let result = claim.map(joined);
    let is_new = result.formula().to_string() != claim.formula().to_string();
    let step = Rewrite::new("Combine the logarithms", result);
    is_new.then_some(step)?.alone()
}
