//! Cosines of rational angles: when their field is too large to build, and a test for zero that needs no field.
//!
//! A polynomial in such cosines is a sum of roots of unity. For each prime `p`, the `p`-th roots of unity add up to 0,
//! and all other relations follow from these. So removing one root of each such group leaves a basis.

use super::form::{Atom, Elementary, Expr, Kind};
use super::norm::numerator;
use crate::arith::{prime_factors, totient};
use crate::budget::Budget;
use crate::error::Result;
use rug::{Integer, Rational};
use std::collections::BTreeMap;

/// Cosines whose field has a higher degree are symbols with balls, as `pi` is.
const MAX_COSINE_DEGREE: usize = 8;

/// The highest order of the roots of unity whose primes are sought.
const MAX_ORDER: usize = 1 << (usize::BITS * 5 / 8);

/// The coefficient of `exp(2*pi*i*turns)`, for turns from 0 up to 1.
type Sum = BTreeMap<Rational, Expr>;

/// The share of a turn whose cosine the atom is.
fn turns(atom: &Atom) -> Option<Rational> {
    match atom.kind() {
        Kind::Call(Elementary::Cos, angle) => Some(angle.as_multiple_of_pi()? / 2u32),
        Kind::Call(Elementary::Sin, angle) => Some(Rational::from((1, 4)) - angle.as_multiple_of_pi()? / 2u32),
        _ => None,
    }
}

fn order<'a>(turns: impl Iterator<Item = &'a Rational>) -> Option<usize> {
    turns.fold(Integer::from(1), |order, turns| order.lcm(turns.denom())).to_usize().filter(|order| *order <= MAX_ORDER)
}

/// Whether the expressions hold cosines and sines of measured angles, whose number field is of no use.
pub(crate) fn has_measured_angles<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> bool {
    let trigonometric = exprs.into_iter().filter(|expr| expr.traits().trigonometric);
    let all: Vec<Rational> = trigonometric.flat_map(Expr::all_atoms).filter_map(|atom| turns(&atom)).collect();
    order(all.iter()).is_none_or(|order| order > 1000 || totient(order) > 2 * MAX_COSINE_DEGREE)
}

fn add(sum: &mut Sum, turns: Rational, coefficient: Expr) {
    let entry = sum.entry(turns.rem_floor()).or_default();
    *entry = std::mem::take(entry) + coefficient;
}

/// The sum times `scale*cos(2*pi*turns) + shift`.
fn times_cosine(sum: &Sum, turns: &Rational, scale: i64, shift: i64) -> Result<Sum> {
    super::bounded::check_terms(2 * sum.len())?;
    let mut product = Sum::new();
    for (own, coefficient) in sum {
        add(&mut product, own.clone() + turns, coefficient * scale / 2);
        add(&mut product, own.clone() - turns, coefficient * scale / 2);
        add(&mut product, own.clone(), coefficient * shift);
    }
    product.retain(|_, coefficient| !coefficient.is_empty());
    Ok(product)
}

impl Expr {
    /// True only if it is 0 by the relations among the roots of unity in its cosines.
    pub(super) fn is_zero_by_roots_of_unity(&self, budget: &Budget) -> Result<bool> {
        // A divisor that is cleared may bring out a sum that was kept whole, and that sum a divisor.
        let (mut polynomial, mut all) = (self.opened(), Sum::new());
        while polynomial.terms().iter().flat_map(|term| &term.factors).any(|(_, exponent)| *exponent < 0) {
            polynomial = numerator(&polynomial, budget)?.opened();
        }
        for term in polynomial.terms() {
            let mut rest = Self::from(term.without(|atom| turns(atom).is_some()));
            let mut sum = Sum::from([(Rational::new(), 1.into())]);
            for (atom, exponent) in &term.factors {
                let Some(turns) = turns(atom) else { continue };
                for _ in 0..*exponent {
                    budget.check()?;
                    sum = times_cosine(&sum, &turns, 1, 0)?;
                }
            }
            // The square roots in the cosines of 45, 30 and 36 degrees are such sums too.
            for (prime, share, scale, shift) in [(2, 8, 2, 0), (3, 12, 2, 0), (5, 10, 4, -1)] {
                if term.surd().is_some_and(|surd| surd.index == 2 && surd.powers.iter().any(|(base, _)| *base == prime))
                {
                    rest = rest * Self::from(prime).positive_root(2) / prime;
                    sum = times_cosine(&sum, &Rational::from((1, share)), scale, shift)?;
                }
            }
            for (turns, coefficient) in sum {
                add(&mut all, turns, coefficient * &rest);
            }
        }
        let Some(order) = order(all.keys()) else { return Ok(false) };
        for prime in prime_factors(order) {
            all = without_last_roots(all, prime, order)?;
        }
        Ok(all.values().all(Self::is_empty))
    }
}

/// Of each `prime` roots of unity that differ by its own roots, one is written as minus the sum of the others.
fn without_last_roots(sum: Sum, prime: usize, order: usize) -> Result<Sum> {
    let mut power = prime;
    while order.is_multiple_of(power * prime) {
        power *= prime;
    }
    let mut reduced = Sum::new();
    for (turns, coefficient) in sum {
        // A step of `1/prime` changes just the leading digit of this residue, and no residue for another prime.
        let residue = Rational::from(&turns * order).numer().clone() % power;
        if residue < power / prime * (prime - 1) {
            add(&mut reduced, turns, coefficient);
            continue;
        }
        super::bounded::check_terms(reduced.len() + prime)?;
        for step in 1..prime {
            add(&mut reduced, turns.clone() + Rational::from((step, prime)), -&coefficient);
        }
    }
    Ok(reduced)
}
