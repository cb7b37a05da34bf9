//! Sums of squares of binomials, as in Lagrange's identity. They are found term by term, in any number of variables.

use super::conjunction::Conjunction;
use crate::cad::Signs;
use crate::expr::{Atom, Expr, Kind, Term};
use rug::Rational;
use std::collections::BTreeMap;

/// The search tries each pair of terms.
const MAX_TERMS: usize = 400;

/// Whether a test asks such a sum, or its negative, for a sign that it never has.
pub(super) fn refutes(conjunction: &Conjunction) -> bool {
    conjunction.other_tests().iter().any(|test| match (test.sole_factor(), test.allowed) {
        (Some(f), Signs::NEGATIVE) => squares(f).is_some(),
        (Some(f), Signs::POSITIVE) => squares(&-f).is_some(),
        _ => false,
    })
}

/// Polynomials of one or two terms, positive multiples of whose squares add up to `f`.
pub(super) fn squares(f: &Expr) -> Option<Vec<Expr>> {
    if f.terms().len() > MAX_TERMS || !f.atoms().all(|atom| matches!(atom.kind(), Kind::Symbol(_))) {
        return None;
    }
    let monomial = |term: &Term, divisor: i64| {
        let power = |(atom, exponent): &(Atom, i64)| atom.pow(exponent / divisor);
        term.factors.iter().map(power).fold(Expr::from(1), |product, next| product * next)
    };
    let is_square =
        |term: &&Term| term.coefficient.is_positive() && term.factors.iter().all(|(_, exponent)| exponent % 2 == 0);
    let (plain, mixed): (Vec<&Term>, Vec<&Term>) = f.terms().iter().partition(is_square);
    // What is left of the coefficient of each monomial's square.
    let mut left: BTreeMap<Expr, Rational> =
        plain.iter().map(|term| (monomial(term, 2), term.coefficient.to_rational())).collect();
    let mut found = Vec::new();
    for term in mixed {
        let (product, half) = (monomial(term, 1), term.coefficient.to_rational() / 2u8);
        // p*u^2 + 2*half*u*v + (half^2/p)*v^2 is a square.
        let (u, v) = left.iter().filter(|(_, p)| p.is_positive()).find_map(|(u, p)| {
            let v = &product * u.inverse();
            (v != *u && *left.get(&v)? >= half.clone().square() / p).then(|| (u.clone(), v))
        })?;
        let ratio = half.clone() / left.remove(&u)?;
        *left.get_mut(&v)? -= half * &ratio;
        found.push(u + v.scaled(&ratio));
    }
    found.extend(left.into_iter().filter(|(_, rest)| rest.is_positive()).map(|(u, _)| u));
    Some(found)
}
