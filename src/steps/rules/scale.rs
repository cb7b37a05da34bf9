//! Dividing by the unknown's coefficient.

use super::shift::is_plain_bracket;
use crate::steps::rewrite::{Moves, Rewrite, related, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Side, Term, WrittenRelation, has};
use crate::syntax::Relation;
use std::cmp::Ordering;

/// Term by term where that leaves no more fractions than one bracket would.
fn quotient(side: &Side, divisor: &Term, context: &RuleContext) -> Side {
    let each = side.times(&divisor.pow(-1));
    let is_whole = divisor.factors.is_empty() && each.iter().all(|term| term.denominator() == 1);
    if side.len() < 2 || is_whole || context.integer().is_some_and(|k| has(&side.tree(), k)) {
        return if divisor.number < 0 && side.has_variables() && is_whole { each.in_good_order() } else { each };
    }
    let side = if divisor.number < 0 { side.negated().in_good_order() } else { side.clone() };
    divisor.abs().pow(-1).times(&side.as_term()).into()
}

/// The step that divides by `divisor`, whose sign is known if the claim is an inequality. `None` is a sign not known.
pub(super) fn divide(
    claim: &WrittenRelation,
    divisor: &Term,
    sign: Option<Ordering>,
    result: WrittenRelation,
) -> Rewrite {
    let is_fraction = divisor.factors.iter().all(|(_, power)| *power < 0)
        && (divisor.denominator() > 1 || divisor.number.clone().abs() == 1 || !divisor.factors.is_empty());
    let mut title = if is_fraction {
        say!("Multiply {} by {}", claim.all_sides(), Term { is_decimal: false, ..divisor.pow(-1) })
    } else {
        say!("Divide {} by {}", claim.all_sides(), divisor)
    };
    let turns = claim.is_ordered() && sign == Some(Ordering::Less);
    if turns {
        title = title.words(if claim.sides.len() > 2 {
            ", which turns the signs round"
        } else {
            ", which turns the sign round"
        });
    } else if sign.is_none() && !is_fraction && divisor.has_variables() {
        title = title.words(", where that is not 0");
    }
    Rewrite::new("Divide by the coefficients", if turns { result.turned() } else { result }).titled(title)
}

pub(super) fn coefficient(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    claim.kernel()?;
    let [side] = claim.sides.iter().filter(|side| claim.side_varies(side)).collect::<Vec<_>>()[..] else { return None };
    let (kernel, divisor) = claim.split(side.only()?);
    let result = claim
        .map(|side| if claim.side_varies(side) { kernel.clone().into() } else { quotient(side, &divisor, context) });
    let leaves_fractions = result.terms().any(|term| term.denominator() > 1) && divisor.denominator() == 1;
    if divisor.is_one() || is_plain_bracket(claim) && leaves_fractions {
        return None;
    }
    let sign = context.sign(&divisor.tree());
    if sign == Some(Ordering::Equal) || context.are_equal(&divisor.tree(), &Side::default().tree()) != Some(false) {
        return None;
    } else if sign.is_none() && claim.is_ordered() {
        return by_cases(claim, &divisor, result);
    }
    let result = if claim.is_equation() && !claim.side_varies(&claim.sides[0]) { result.swapped() } else { result };
    divide(claim, &divisor, sign, result).alone()
}

fn by_cases(claim: &WrittenRelation, divisor: &Term, result: WrittenRelation) -> Moves {
    let turned = result.turned();
    let mut cases = vec![(Relation::Greater, result), (Relation::Less, turned)];
    let (below, above) = divisor.split(|_, power| power < 0);
    if below.has_variables() && above.has_variables() {
        return None;
    } else if above.has_variables() {
        cases.push((Relation::Equal, claim.map(|side| side.filter(|term| !claim.varies(term)))));
    }
    let each = cases.into_iter().map(|(sign, case)| [related(divisor, sign, &0), case.into()]);
    let title = say!("Divide by {}, which turns the sign round where it is negative", divisor);
    Rewrite::by_cases("Divide, case by case", each.collect()).titled(title).widening(false).alone()
}
