//! The unknown in exponents: a common base, or logarithms.

use crate::expr::{Expr, Layout};
use crate::steps::rewrite::{Moves, Rewrite, Statement, related, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, Term, WrittenRelation, call, has, power};
use crate::syntax::{Function, Tree};
use std::cmp::Ordering;

/// The base, unless that is Euler's number, and the exponent.
type Power = (Option<Tree>, Side);

/// A constant base with the unknown in its exponent.
pub(super) fn exponential<'a>(claim: &WrittenRelation, part: &'a Part) -> Option<(Option<&'a Tree>, &'a Tree)> {
    part.as_power().filter(|(base, exponent)| has(exponent, claim.x()) && base.is_none_or(|tree| !has(tree, claim.x())))
}

pub(super) fn logarithm_of(base: Option<&Tree>, context: &RuleContext) -> Option<Expr> {
    base.map_or(Some(1.into()), |base| context.value(&call(Function::Ln, base.clone())))
}

/// A term as a product of powers, its coefficient being the last.
fn powers(claim: &WrittenRelation, term: &Term) -> Option<Vec<Power>> {
    let (varying, coefficient) = claim.split(term);
    let each = |(part, times): &(Part, i64)| {
        let (base, exponent) = exponential(claim, part)?;
        Some((base.cloned(), Side::of(exponent).as_term().scaled(*times).opened()))
    };
    let constant = (!coefficient.is_one()).then(|| Some((Some(coefficient.tree()), Term::from(1).into())));
    varying.factors.iter().map(each).chain(constant).collect()
}

pub(super) fn compare(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (left, relation, right) = claim.pair()?;
    let (left, right) = (left.only().filter(|term| claim.varies(term))?, right.as_term());
    let sides = [powers(claim, left)?, powers(claim, &right)?];
    let [ours, theirs] = [left, &right].map(|term| context.sign(&claim.split(term).1.tree()));
    let has_variables = left.has_variables()
        && sides.iter().flatten().any(|(base, _)| base.as_ref().is_some_and(crate::steps::written::has_variables));
    match (ours?, theirs) {
        (Ordering::Greater, Some(Ordering::Less | Ordering::Equal)) => {
            let result = Statement::truth(relation.admits(Ordering::Greater));
            Rewrite::new("A power of a positive number is positive", result).alone()
        }
        (Ordering::Less, Some(Ordering::Less)) => {
            super::scale::divide(claim, &(-1).into(), ours, claim.map(Side::negated)).alone()
        }
        (Ordering::Greater, Some(Ordering::Greater)) if !has_variables => {
            with_one_base(claim, &sides, context).or_else(|| by_logarithms(claim, &sides))
        }
        (Ordering::Greater, _) if claim.is_equation() || theirs.is_some() => by_logarithms(claim, &sides),
        _ => None,
    }
}

fn with_one_base(claim: &WrittenRelation, sides: &[Vec<Power>; 2], context: &RuleContext) -> Moves {
    let written = sides[0].iter().chain(&sides[1]).filter(|(_, exponent)| claim.side_varies(exponent));
    let mut bases: Vec<Option<Tree>> = written.map(|(base, _)| base.clone()).collect();
    // The least number of which the first base is a power.
    let first = logarithm_of(bases[0].as_ref(), context).filter(|logarithm| !logarithm.is_empty())?;
    let least = first.clone().scaled(first.content().recip());
    let least = if context.ok_or_record(least.sign(context.solver.budget))?.is_lt() { -least } else { least };
    bases.extend(
        context
            .ok_or_record(least.exp(context.solver.budget))
            .filter(|value| value.is_rational())
            .map(|value| Some(Layout::alone(&value))),
    );
    let exponents = |base: &Option<Tree>, is_whole: bool| {
        let unit = logarithm_of(base.as_ref(), context).filter(|logarithm| !logarithm.is_empty())?;
        let scaled = |(power_base, exponent): &Power| {
            let ratio = logarithm_of(power_base.as_ref(), context)?
                .ratio_to(&unit)
                .filter(|ratio| ratio.is_integer() || !is_whole)?;
            Some(if ratio == 1 { exponent.clone() } else { exponent.as_term().scaled(ratio).into() })
        };
        let sum =
            |all: &Vec<Power>| all.iter().try_fold(Side::default(), |sum, factor| Some(sum.then(&scaled(factor)?)));
        Some((
            base.clone(),
            [sum(&sides[0])?, sum(&sides[1])?],
            context.ok_or_record(unit.sign(context.solver.budget))?,
        ))
    };
    let (base, exponents, growth) =
        bases.iter().find_map(|base| exponents(base, true)).or_else(|| exponents(bases.last()?, false))?;
    let [left, right] = [&exponents[0], &exponents[1]].map(|side| power(base.as_ref(), side.tree()));
    let alike = related(&left, claim.relations[0], &right);
    let shown = base.unwrap_or_else(|| power(None, Tree::number(1)));
    let title = say!("Write both sides as powers of {}", shown);
    let first =
        (alike.to_string() != claim.formula().to_string()).then(|| Rewrite::new("Use one base", alike).titled(title));
    let second = match claim.with_sides(exponents) {
        result if claim.is_ordered() && growth.is_lt() => {
            Rewrite::new("Compare the exponents; a base below 1 turns the sign round", result.turned())
        }
        result => Rewrite::new("Compare the exponents", result),
    };
    Some(first.into_iter().chain([second]).collect())
}

fn by_logarithms(claim: &WrittenRelation, sides: &[Vec<Power>; 2]) -> Moves {
    let logarithm = |(base, exponent): &Power| match base {
        Some(base) => exponent.as_term().times(&Term::of(&call(Function::Ln, base.clone()))).into(),
        None => exponent.clone(),
    };
    let sum = |all: &Vec<Power>| all.iter().fold(Side::default(), |sum, factor| sum.then(&logarithm(factor)));
    Rewrite::new("Take logarithms", claim.with_sides([sum(&sides[0]), sum(&sides[1])])).widening(false).alone()
}

/// Two powers whose difference is 0 go to different sides.
pub(super) fn separate(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let [first, second] = &claim.against_zero()?.0[..] else { return None };
    powers(claim, first).and(powers(claim, second))?;
    let moved = if first.number < 0 { first } else { second };
    super::shift::subtract("Move one power across", claim, &moved.clone().into(), |side| side).alone()
}
