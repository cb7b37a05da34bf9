//! Which way to factor is tried first.

use super::common_factor::common_factor;
use super::stages::{Stages, stage};
use super::{grouping, powers, rational_root, trinomial};
use crate::steps::rewrite::{Rewrite, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, Term, has};

/// One way to split the sum, with its terms by falling powers of `x`.
pub(in crate::steps) fn of_sum(side: &Side, x: &str, context: &RuleContext) -> Option<Stages> {
    let has_brackets = side.iter().flat_map(Term::parts).any(Part::is_bracket);
    let side = &if has_brackets { side.clone() } else { side.clone().descending(|part| part.is(x)) };
    (side.len() > 1).then_some(())?;
    common_factor(side)
        .or_else(|| powers::of_two_terms(side))
        .or_else(|| powers::perfect_square(side))
        .or_else(|| trinomial::split(side))
        .or_else(|| grouping::in_pairs(side))
        .or_else(|| rational_root::divide(side, x, context))
        .or_else(|| {
            let opened = side.expanded(&|part| !has(part.tree(), x));
            let factored = context.factored(&opened, x).filter(|product| product.power_of(|_| true) > 1)?;
            Some(vec![stage(Rewrite::remark("Factor").saying(say!("Multiplying out confirms it.")), factored)])
        })
}

/// Factors the first bracket of a product that is `wanted` and splits.
pub(in crate::steps) fn within(
    term: &Term,
    wanted: impl Fn(&Part, i64) -> bool,
    x: &str,
    context: &RuleContext,
) -> Option<Stages> {
    term.factors.iter().filter(|(part, power)| wanted(part, *power)).find_map(|(part, _)| {
        let mut stages = of_sum(&part.sum()?, x, context)?;
        // The long way for a trinomial would stand in brackets within brackets.
        if stages.iter().filter(|(_, result)| result.is_some()).count() > 1 {
            stages = vec![(Rewrite::remark("Factor").titled(say!("Factor {}", part)), stages.pop()?.1)];
        } else if let [(step, _)] = &mut stages[..]
            && step.name == "Factor"
        {
            (step.title, step.lines) = (say!("Factor {}", part), Vec::new());
        }
        let placed = |result: Side| Side::from(term.with(part, &result.as_term()));
        Some(stages.into_iter().map(|(step, result)| (step, result.map(placed))).collect())
    })
}
