//! The laws of powers and of logarithms.

use super::line::giving;
use crate::steps::rewrite::{Moves, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, Term, WrittenRelation, has_variables, logarithm, power, root};
use crate::syntax::{Node, Sign, Tree};
use std::cmp::Ordering;

/// A greater multiple of a logarithm is not taken inside.
const MAX_MULTIPLE: u8 = 12;

fn is_positive(tree: &Tree, context: &RuleContext) -> bool {
    let term = Term::of(tree);
    let is_letter = |part: &Part| context.scope.is_positive && matches!(part.tree().node, Node::Name(_));
    match has_variables(tree) {
        true => term.number > 0 && term.parts().all(is_letter),
        false => context.sign(tree) == Some(Ordering::Greater),
    }
}

/// `8^(2/3)` is the square of the cube root.
pub(super) fn fractional_power(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let parts = |part: &Part| {
        let (base, exponent) = part.as_power()?;
        let (above, below) = Side::of(exponent).as_number()?.into_numer_denom();
        let (base, index) = (Term::of(base?), below.to_u8().filter(|index| *index > 1)?);
        let whole =
            base.root(index.into()).filter(|_| base.as_number().is_some() && is_positive(&base.tree(), context))?;
        Some(([root(base.tree(), index.into()), whole.tree()], above.to_i8()?))
    };
    claim.parts().into_iter().find_map(parts)?;
    let stage = |index: usize| {
        let raised = |part: &Part| {
            let (bases, exponent) = parts(part)?;
            let base = &bases[index];
            Some(
                Part::from(if exponent == 1 { base.clone() } else { power(Some(base), Tree::number(exponent)) }).into(),
            )
        };
        claim.sides[0].map(|term| term.with_each(raised))
    };
    let title = "The exponent's denominator is a root, and its numerator a power";
    Some(vec![giving(title, &stage(0)), giving("Take the root", &stage(1))])
}

/// Powers of one base in a product or a quotient.
pub(super) fn one_base(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let term = claim.sides[0].only()?;
    let as_power = |(part, times): &(Part, i64)| match part.as_power() {
        Some((base, exponent)) => (base.cloned(), Side::of(exponent).times(&(*times).into())),
        None => (Some(part.tree().clone()), Term::from(*times).into()),
    };
    let all: Vec<(Option<Tree>, Side)> = term.factors.iter().map(as_power).collect();
    let text = |base: &Option<Tree>| base.as_ref().map(Tree::to_string);
    let is_repeated = |base| all.iter().filter(|(other, _)| text(other) == text(base)).count() > 1;
    let (_, (base, _)) =
        term.parts().zip(&all).find(|(part, (base, _))| part.as_power().is_some() && is_repeated(base))?;
    let has_base = |factor: &(Part, i64)| text(&as_power(factor).0) == text(base);
    let exponent = all
        .iter()
        .filter(|(other, _)| text(other) == text(base))
        .fold(Side::default(), |sum, (_, next)| sum.then(next));
    let rest = term.split(|part, times| has_base(&(part.clone(), times))).1;
    let with = |exponent: &Side| rest.clone().beside(&Part::from(power(base.as_ref(), exponent.tree())).into());
    let collected = Term::of(&with(&exponent.collected()).tree());
    let title = "Powers of one base: add the exponents above, and subtract those below";
    Some(vec![giving(title, &with(&exponent)), giving("Work out the exponent", &collected)])
}

/// A sum of logarithms of one base becomes one.
pub(super) fn combine_logarithms(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let side = Some(&claim.sides[0]).filter(|side| side.len() > 1)?;
    let (base, _) = side[0].parts().next()?.as_logarithm()?;
    let raised = |term: &Term| {
        let [(part, 1)] = &term.factors[..] else { return None };
        let (_, argument) =
            part.as_logarithm().filter(|(other, _)| other.map(Tree::to_string) == base.map(Tree::to_string))?;
        let times = term
            .number
            .numer()
            .clone()
            .abs()
            .to_u8()
            .filter(|times| term.number.is_integer() && *times <= MAX_MULTIPLE)?;
        let sign = if term.number < 0 { Sign::Minus } else { Sign::Plus };
        is_positive(argument, context).then(|| (sign, argument.clone().power(times.into())))
    };
    let all: Vec<(Sign, Tree)> = side.iter().map(raised).collect::<Option<_>>()?;
    let inside = Tree::sum(all.iter().map(|(sign, argument)| (*sign, logarithm(base, argument.clone()))).collect());
    let with = |wanted: Sign| all.iter().filter(|(sign, _)| *sign == wanted).map(|(_, tree)| tree.clone()).collect();
    let product = Tree::fraction(with(Sign::Plus), with(Sign::Minus));
    let worked = Term::of(&product).times(&1.into()).tree();
    Some(vec![
        giving("A factor of a logarithm becomes an exponent in it", &inside),
        giving(
            "A sum of logarithms is that of the product, a difference that of the quotient",
            &logarithm(base, product),
        ),
        giving("Work out the argument", &logarithm(base, worked)),
    ])
}

/// The logarithm of a number that is a power of the base.
pub(super) fn logarithm_of_power(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let known = |part: &Part| {
        let (base, argument) = part.as_logarithm().filter(|_| !has_variables(part.tree()))?;
        let value = Term::from(context.value(part.tree())?.as_rational()?.clone());
        Some((argument.clone().equals(power(base, value.tree())), value))
    };
    let (reason, _) = claim.parts().into_iter().find_map(known)?;
    let part = claim.parts().into_iter().find(|part| known(part).is_some())?;
    let (_, value) = known(part).filter(|(_, value)| value.number != 0 || !claim.divides())?;
    let result = claim.sides[0].map(|term| term.with(part, &value));
    giving("Read off the exponent", &result).titled(say!("Read off the exponent in {}", reason)).alone()
}

/// The logarithm of a product of positive factors becomes a sum.
pub(super) fn split_logarithm(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (base, argument) = claim.sides[0].as_part()?.as_logarithm()?;
    let term = Some(Term::of(argument)).filter(|term| term.has_variables() && is_positive(argument, context))?;
    let of_number = [(Sign::Plus, term.number.numer()), (Sign::Minus, term.number.denom())];
    let of_number =
        of_number.into_iter().filter(|(_, number)| **number != 1).map(|(sign, number)| (sign, Tree::number(number), 1));
    let of_letters = term
        .factors
        .iter()
        .map(|(part, times)| (if *times < 0 { Sign::Minus } else { Sign::Plus }, part.tree().clone(), times.abs()));
    let all: Vec<(Sign, Tree, i64)> = of_number.chain(of_letters).collect();
    let apart = all
        .iter()
        .map(|(sign, tree, times)| (*sign, logarithm(base, tree.clone().power(times.unsigned_abs() as usize))));
    let in_front =
        all.iter().map(|(sign, tree, times)| (*sign, Term::of(&logarithm(base, tree.clone())).scaled(*times).tree()));
    Some(vec![
        giving("The logarithm of a product is a sum, that of a quotient a difference", &Tree::sum(apart.collect())),
        giving("An exponent in a logarithm becomes a factor", &Tree::sum(in_front.collect())),
    ])
}
