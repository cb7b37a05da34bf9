//! `4^x + 6^x = 9^x` has one base less when it is divided by one of its powers.

use super::exponents::exponential;
use crate::expr::rational_tree;
use crate::steps::rewrite::{Moves, Rewrite, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Side, Term, WrittenRelation, power};
use crate::syntax::Tree;
use rug::Rational;

/// The term as `coefficient * base^x`, with a rational base.
fn as_power_of_x(claim: &WrittenRelation, term: &Term, context: &RuleContext) -> Option<(Term, Rational)> {
    let (varying, coefficient) = claim.split(term);
    let is_linear = |part| {
        exponential(claim, part)
            .and_then(|(_, exponent)| context.polynomial(exponent, claim.x()))
            .is_some_and(|f| f.len() == 2)
    };
    let at = |value: i64| {
        let number = varying.tree().with_names(&|name| (name == claim.x()).then(|| Tree::number(value)));
        context.value(&number)?.as_rational().cloned().filter(|rational| *rational > 0)
    };
    let start = (!varying.is_one() && varying.parts().all(is_linear)).then(|| at(0))??;
    Some((coefficient.scaled(start.clone()), at(1)? / start))
}

pub(super) fn divide(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let bases: Vec<Rational> =
        claim.terms().map(|term| Some(as_power_of_x(claim, term, context)?.1)).collect::<Option<_>>()?;
    let least = bases.iter().min().filter(|_| bases.len() > 2)?;
    let raised = |base: Rational| {
        if base == 1 { 1.into() } else { Term::of(&power(Some(&rational_tree(&base)), Tree::name(claim.x()))) }
    };
    let divided = |term: &Term| {
        as_power_of_x(claim, term, context).map(|(coefficient, base)| coefficient.times(&raised(base / least)))
    };
    let sides: Vec<Side> = claim.sides.iter().map(|side| side.iter().map(divided).collect()).collect::<Option<_>>()?;
    let title = say!("Divide by {}, which is positive", raised(least.clone()));
    (*least != 1).then(|| Rewrite::new("Divide by a power", claim.with_sides(sides)).titled(title))?.alone()
}
