//! The binomial theorem.

use super::line::giving;
use crate::steps::rewrite::{Moves, Said, listed, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Side, Term, WrittenRelation};
use crate::syntax::{Sign, Tree};
use rug::Integer;

const MAX_POWER: i64 = 10;

/// A power of two terms, with each product written out before it is worked out.
pub(super) fn theorem(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let (part, power) = claim.sides[0].only()?.as_power().filter(|(_, power)| (2..=MAX_POWER).contains(power))?;
    let (sum, n) = (part.sum()?, u32::try_from(power).ok()?);
    let [a, b] = &sum[..] else { return None };
    let coefficients: Vec<Integer> = (0..=n).map(|k| Integer::from(n).binomial(k)).collect();
    let (mut written, mut worked) = (Vec::new(), Vec::new());
    for (k, coefficient) in (0..=n).zip(&coefficients) {
        let powers = [(a, n - k), (b, k)].into_iter().filter(|(term, times)| *times > 0 && !term.is_one());
        let factors = (*coefficient != 1).then(|| Tree::number(coefficient)).into_iter();
        let factors = factors.chain(powers.map(|(term, times)| term.tree().power(times as usize)));

        written.push((Sign::Plus, Tree::fraction(factors.collect(), Vec::new())));
        let product: Term = a.pow(i32::try_from(n - k).ok()?).times(&b.pow(i32::try_from(k).ok()?));
        worked.push(product.scaled(coefficient.clone()).with_roots_raised());
    }
    let row = listed(coefficients.iter().map(|coefficient| Tree::number(coefficient).said()));
    let first = giving("Use the binomial theorem", &Tree::sum(written))
        .titled(say!("Use the binomial theorem, with the coefficients {}", row));
    Some(vec![first, giving("Work out each term", &Side::from_iter(worked))])
}
