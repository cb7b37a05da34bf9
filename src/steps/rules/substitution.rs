//! A new variable for what the statement is a polynomial in.

use super::exponents::{exponential, logarithm_of};
use crate::expr::{Expr, Layout};
use crate::options::Method;
use crate::steps::rewrite::{Moves, Rewrite, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, Term, WrittenRelation, power};
use crate::syntax::{Function, Tree};

const VARIABLES: [&str; 4] = ["t", "u", "y", "z"];

/// What the variable stands for, and each part with the unknown in terms of the variable.
type Plan = (Tree, Vec<(Part, Term)>);

pub(super) fn name(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    if context.substitution.borrow().is_some()
        || claim.kernel().is_some()
        || claim.varying().count() < 2
        || claim.pair().is_none()
    {
        return None;
    }
    let variable = context.free_name(&VARIABLES)?;
    let t = Term::of(&Tree::name(variable));
    let (meaning, result) = of_powers(claim, &t).or_else(|| {
        let (meaning, parts) = of_related_parts(claim, &t).or_else(|| of_exponentials(claim, &t, context))?;
        let put = |term: &Term| {
            parts.iter().fold(term.clone(), |changed, (part, value)| changed.with(part, value)).times(&1.into())
        };
        Some((meaning, claim.map(|side| side.map(put))))
    })?;
    let result = WrittenRelation { unknowns: vec![variable.to_owned()], ..result };
    is_for_school(&result, context)?;
    let title = say!("Put {}", Tree::name(variable).equals(meaning.clone()));
    let step = Rewrite::new("Substitute", result).titled(title).widening(false);
    Rewrite { method: Some(Method::Substitution), substitution: Some((variable.to_owned(), meaning)), ..step }.alone()
}

/// The new statement must come down to quadratics.
fn is_for_school(claim: &WrittenRelation, context: &RuleContext) -> Option<()> {
    let degrees = || claim.terms().map(|term| term.power_of(|part| claim.counts(part)));
    if degrees().max()? - degrees().min()? <= 2 {
        // No school takes the roots of a complex number.
        let f = context.polynomial(&claim.sides[0].less(&claim.sides[1]).tree(), claim.x());
        return (context.is_real || f.and_then(|f| context.real_zeros(&[f])).is_none_or(|all| !all.is_empty()))
            .then_some(());
    }
    let factored = context.factored(&claim.sides[0].less(&claim.sides[1]), claim.x())?;
    factored.parts().all(|part| claim.with_sides([Side::of(part.tree())]).degree() <= 2).then_some(())
}

/// Powers of one part. Of the unknown itself they must skip some, and have a constant beside them.
fn of_powers(claim: &WrittenRelation, t: &Term) -> Option<(Tree, WrittenRelation)> {
    let [part] = claim.parts()[..] else { return None };
    let powers =
        || claim.terms().flat_map(|term| &term.factors).filter(|(other, _)| other == part).map(|(_, power)| *power);
    let step =
        i64::try_from(powers().fold(0, |all, power| crate::arith::gcd(all, power.unsigned_abs() as usize))).ok()?;
    let has_constant = claim.terms().any(|term| !claim.varies(term));
    if !has_constant || part.is(claim.x()) && (step == 1 || !claim.is_equation()) {
        return None;
    }
    let lowered = |term: &Term| {
        let (varying, coefficient) = claim.split(term);
        Some(coefficient.times(&t.pow(i32::try_from(varying.power_of(|_| true) / step).ok()?)))
    };
    let sides: Vec<Side> = claim.sides.iter().map(|side| side.iter().map(lowered).collect()).collect::<Option<_>>()?;
    Some((Term::power(part, step).tree(), claim.with_sides(sides)))
}

/// A root beside its radicand or its lower roots, or bars beside even powers of their inside.
fn of_related_parts(claim: &WrittenRelation, t: &Term) -> Option<Plan> {
    let parts = claim.parts();
    let is_alone = |side: &Side| {
        side.only().is_some_and(|term| term.parts().any(|part| claim.counts(part) && part.as_call().is_some()))
    };
    if claim.sides.iter().any(is_alone) && parts.iter().filter(|part| part.as_call().is_some()).count() < 2 {
        return None;
    }
    let deepest = parts.iter().filter_map(|part| Some((*part, part.as_root()?))).max_by_key(|(_, (_, index))| *index);
    let Some((meaning, (radicand, index))) = deepest else { return of_bars(claim, t) };
    let in_t = |part: &Part| {
        let (inside, inner_index) =
            part.as_root().filter(|_| part.text() != radicand.to_string()).unwrap_or((part.tree(), 1));
        let fits = inside.to_string() == radicand.to_string() && index % inner_index == 0;
        Some((part.clone(), t.pow(i32::try_from(index / inner_index).ok().filter(|_| fits)?)))
    };
    Some((meaning.tree().clone(), parts.into_iter().map(in_t).collect::<Option<_>>()?))
}

fn of_bars(claim: &WrittenRelation, t: &Term) -> Option<Plan> {
    let parts = claim.parts();
    let bars = parts.iter().find(|part| part.argument_of(Function::Abs).is_some())?;
    let inside = Part::from(bars.argument_of(Function::Abs)?.clone());
    let is_even = claim.terms().flat_map(|term| &term.factors).all(|(part, power)| *part != inside || power % 2 == 0);
    let fits = is_even && parts.len() == 2 && parts.contains(&&inside);
    fits.then(|| (bars.tree().clone(), vec![((*bars).clone(), t.clone()), (inside, t.clone())]))
}

/// Powers with linear exponents whose rates are multiples of one.
fn of_exponentials(claim: &WrittenRelation, t: &Term, context: &RuleContext) -> Option<Plan> {
    let mut all: Vec<(&Part, Expr, Term)> = Vec::new();
    for part in claim.parts() {
        let (base, exponent) = exponential(claim, part)?;
        let [start, slope] = &context.polynomial(exponent, claim.x())?[..] else { return None };
        let constant =
            if start.is_empty() { Tree::number(1) } else { context.worked_out(&power(base, Layout::alone(start)))? };
        all.push((
            part,
            logarithm_of(base, context).filter(|logarithm| !logarithm.is_empty())?
                * slope.as_rational().map(|_| slope)?,
            Term::of(&constant),
        ));
    }
    let first = all.first()?.1.clone();
    let ratios: Side =
        all.iter().map(|(_, rate, _)| Some(Term::from(rate.ratio_to(&first)?))).collect::<Option<_>>()?;
    let unit = ratios.content();
    let rate = first.scaled(&unit);
    let (base, exponent) = exponential(claim, all[0].0)?;
    let x = Term::of(&Tree::name(claim.x()));
    let slope = context.polynomial(exponent, claim.x())?[1].as_rational()?.clone() * &unit;
    let meaning = match context.ok_or_record(rate.exp(context.solver.budget)).filter(|value| value.is_rational()) {
        Some(base) => power(Some(&Layout::alone(&base)), x.tree()),
        None => power(base, x.scaled(slope).tree()),
    };
    let in_t = |((part, _, constant), ratio): ((&Part, Expr, Term), &Term)| {
        Some((part.clone(), constant.times(&t.pow((ratio.number.clone() / &unit).numer().to_i8()?.into()))))
    };
    Some((meaning, all.into_iter().zip(ratios.iter()).map(in_t).collect::<Option<_>>()?))
}
