//! Which rule a teacher would take: the first that applies.

use super::{
    absolute, angle, arithmetic, brackets, chain, complete_square, denominators, exponents, factor, gather,
    homogeneous, identities, logarithm, one_fraction, power, product, quadratic, radical, scale, shift, sign_table,
    standard_form, substitution, unequal, verdict,
};
use crate::steps::rewrite::{Moves, Statement};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::WrittenRelation;

type Rule = fn(&WrittenRelation, &RuleContext) -> Moves;

const RULES: &[Rule] = &[
    chain::split,
    complete_square::complete,
    factor::asked_for,
    radical::from_powers,
    // Use the shape that it has.
    factor::further,
    product::split,
    sign_table::read_off,
    sign_table::by_order_of_zeros,
    denominators::clear,
    absolute::cases_in_a_fraction,
    one_fraction::join,
    brackets::collect_if_open,
    // With the unknown in one place, undo what is done to it.
    shift::constants,
    scale::coefficient,
    shift::swap,
    power::take_root,
    absolute::open,
    exponents::compare,
    logarithm::remove,
    angle::equate,
    angle::invert,
    // Bring it to such a shape.
    substitution::name,
    factor::shared_bracket,
    denominators::clear_numbers,
    brackets::multiply_out,
    gather::unknowns,
    gather::take_out,
    radical::raise,
    radical::isolate,
    unequal::split,
    absolute::cases,
    exponents::separate,
    homogeneous::divide,
    logarithm::turn_over,
    logarithm::one_base,
    logarithm::combine,
    identities::rewrite,
    // A polynomial is left.
    standard_form::arrange,
    factor::polynomial,
    quadratic::formula,
    sign_table::of_polynomial,
];

const TO_ISOLATE: &[Rule] = &[
    brackets::multiply_out,
    brackets::collect,
    gather::unknowns,
    shift::constants,
    gather::take_out,
    scale::coefficient,
    shift::swap,
];

const IN_A_SYSTEM: &[Rule] = &[
    chain::split,
    arithmetic::tidy,
    denominators::clear,
    denominators::clear_numbers,
    brackets::multiply_out,
    brackets::collect,
];

fn first(rules: &[Rule], claim: &WrittenRelation, context: &RuleContext) -> Moves {
    rules.iter().find_map(|rule| rule(claim, context))
}

/// The next rewrites of a statement in one unknown.
pub(in crate::steps) fn next(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    if claim.varying().next().is_none() {
        return verdict::of_numbers(claim, context);
    } else if claim.is_solved() {
        return first(&[shift::swap, arithmetic::work_out, chain::rising], claim, context);
    }
    first(&[verdict::of_same_sides, arithmetic::tidy], claim, context).or_else(|| first(RULES, claim, context))
}

/// What is done to one statement of a system on its own.
pub(in crate::steps) fn for_several_unknowns(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let gives_one = claim.isolated().is_some_and(|(part, ..)| claim.unknowns.iter().any(|unknown| part.is(unknown)));
    first(if gives_one { &IN_A_SYSTEM[..2] } else { IN_A_SYSTEM }, claim, context)
}

/// A linear statement, solved in one go.
pub(in crate::steps) fn isolate(claim: &WrittenRelation, context: &RuleContext) -> Option<WrittenRelation> {
    let mut claim = claim.clone();
    for _ in 0..2 * TO_ISOLATE.len() {
        let rules: &[Rule] = if claim.is_solved() { &[shift::swap, arithmetic::work_out] } else { TO_ISOLATE };
        let Some(mut moves) = first(rules, &claim, context) else { return claim.is_solved().then_some(claim) };
        let Statement::Leaf(formula) = moves.pop()?.result? else { return None };
        claim = WrittenRelation::new(&formula, claim.unknowns);
    }
    None
}
