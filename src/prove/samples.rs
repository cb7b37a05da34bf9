//! Simple points, tried exactly.

use crate::cad::Comparison;
use crate::decide::holds;
use crate::error::{Result, attempt};
use crate::expr::{Atom, Expr};
use crate::multivariate::Random;
use crate::number::Context;
use crate::syntax::Logic;

/// Numerators and denominators, the simplest first.
const VALUES: [(i64, i64); 18] = [
    (1, 1),
    (2, 1),
    (0, 1),
    (-1, 1),
    (1, 2),
    (3, 1),
    (-2, 1),
    (-1, 2),
    (5, 1),
    (-3, 1),
    (1, 10),
    (10, 1),
    (3, 2),
    (-10, 1),
    (100, 1),
    (1, 100),
    (10_000, 1),
    (-10_000, 1),
];

/// The first of so many points at which the formula is proved to hold.
pub(super) fn first_solution(
    formula: &Logic<Comparison>,
    unknowns: &[Atom],
    count: usize,
    context: &Context,
) -> Result<Option<Vec<Expr>>> {
    let (mut random, mut seen) = (Random::default(), std::collections::HashSet::new());
    for round in 0..count {
        context.budget.check()?;
        let width = (1 + round.div_ceil(3)).min(VALUES.len());
        let places: Vec<usize> = match unknowns.len() {
            1 => vec![round % VALUES.len()],
            _ => unknowns.iter().map(|_| (random.word() % width as u64) as usize).collect(),
        };
        if !seen.insert(places.clone()) {
            continue;
        }
        let point: Vec<Expr> = places.into_iter().map(|place| Expr::ratio(VALUES[place].0, VALUES[place].1)).collect();
        let values = unknowns.iter().cloned().zip(point.iter().cloned()).collect();
        if attempt(holds(formula, &values, context))? == Some(true) {
            return Ok(Some(point));
        }
    }
    Ok(None)
}
