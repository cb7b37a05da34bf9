//! The half-degree principle (Timofte, 2003; Riener, 2012).
//!
//! If a symmetric polynomial of degree `d` is negative anywhere, then it is at a point whose coordinates take at most
//! `max(2, d/2)` values. For coordinates that are at least 0, it is at most `max(1, d/2)` values beside 0.

use super::conjunction::equations;
use super::conjunction::{Conjunction, Test};
use crate::cad::Signs;
use crate::error::Result;
use crate::expr::{Expr, multiply};
use crate::number::Context;
use std::collections::HashMap;

/// Expressions that are 0 just at the points of one pattern, and the inequality there, with 0 allowed as a coordinate.
type Pattern = (Vec<Expr>, Option<Conjunction>);

/// For one strict symmetric inequality: the patterns, in one of which it holds if it does anywhere. `None` for any
/// other conjunction, or if no variable would be saved.
pub(super) fn patterns(conjunction: &Conjunction, context: &Context) -> Result<Option<Vec<Pattern>>> {
    let (variables, wider) = (conjunction.variables(), conjunction.without_inequations());
    let ([test], [first, second, _, ..]) = (wider.other_tests(), &variables[..]) else { return Ok(None) };
    let signs = wider.signs_of_variable(first) | Signs::ZERO;
    if !test.allowed.is_strict()
        || !wider.is_rational()
        || variables.iter().any(|variable| wider.signs_of_variable(variable) | Signs::ZERO != signs)
    {
        return Ok(None);
    }
    let f = test
        .factors
        .iter()
        .try_fold(Expr::from(1), |product, (factor, _)| multiply(&product, factor, context.budget))?;
    // A swap and a cycle generate all permutations.
    let swap = HashMap::from([(first.clone(), second.pow(1)), (second.clone(), first.pow(1))]);
    let cycle = variables.iter().cloned().zip(variables.iter().cycle().skip(1).map(|next| next.pow(1))).collect();
    for permutation in [swap, cycle] {
        if f.with_real_values(&permutation, context.budget)?.as_ref() != Some(&f) {
            return Ok(None);
        }
    }
    let degree = f
        .terms()
        .iter()
        .map(|term| term.factors.iter().map(|(_, exponent)| *exponent as usize).sum())
        .fold(0, usize::max);
    let (count, has_zeros) = (variables.len(), signs != Signs::ANY);
    let values = (degree / 2).max(if has_zeros { 1 } else { 2 });
    if values >= count {
        return Ok(None);
    }
    let weak = variables
        .iter()
        .filter(|_| has_zeros)
        .map(|variable| Test { factors: vec![(variable.pow(1), 1)], allowed: signs });
    let Some(closure) = Conjunction::of_tests(weak.chain([test.clone()]).collect(), context)? else {
        return Ok(Some(Vec::new()));
    };
    let mut patterns = Vec::new();
    for zeros in 0..=if has_zeros { count - values } else { 0 } {
        for sizes in partitions(count - zeros, values, count) {
            context.budget.check()?;
            let (zero, mut rest) = variables.split_at(zeros);
            let mut equal: Vec<Expr> = zero.iter().map(|variable| variable.pow(1)).collect();
            for size in sizes {
                equal.extend(rest[1..size].iter().map(|variable| variable.pow(1) - rest[0].pow(1)));
                rest = &rest[size..];
            }
            let case = closure.and(&equations(&equal), context)?;
            patterns.push((equal, case));
        }
    }
    Ok(Some(patterns))
}

/// The ways to write `total` as a sum of `count` positive integers that descend from at most `largest`.
fn partitions(total: usize, count: usize, largest: usize) -> Vec<Vec<usize>> {
    if count == 0 {
        return if total == 0 { vec![Vec::new()] } else { Vec::new() };
    }
    let starting_with =
        |first| partitions(total - first, count - 1, first).into_iter().map(move |rest| [vec![first], rest].concat());
    (total.div_ceil(count).max(1)..=largest.min(total)).flat_map(starting_with).collect()
}
