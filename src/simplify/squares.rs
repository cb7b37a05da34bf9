//! A radicand with its square completed: `(a - b)^2 + 4*c^2` shows that it is positive, and its terms do not.

use crate::budget::deeper;
use crate::expr::{Atom, Expr, Kind};
use std::collections::HashMap;
use std::convert::Infallible;

/// A longer polynomial is left as it is.
const MAX_TERMS: usize = 16;

/// The simplest form with squares of sums in it.
fn completed(polynomial: &Expr) -> Expr {
    let mut variables: Vec<&Atom> = polynomial.atoms().filter(|atom| !atom.name().is_empty()).collect();
    variables.sort();
    variables.dedup();
    let in_variable = |variable: &Atom| {
        let coefficients = polynomial.coefficients_of(variable).ok()?;
        // Only even powers make a quadratic in the square.
        let step =
            if coefficients.len() == 5 && coefficients[1].is_empty() && coefficients[3].is_empty() { 2 } else { 1 };
        let [_, middle, leading] = &coefficients.iter().step_by(step).collect::<Vec<_>>()[..] else { return None };
        if middle.is_empty() || leading.terms().len() != 1 {
            return None;
        }
        let base = variable.pow(step as i64) + *middle * leading.inverse() / 2;
        let rest = polynomial - &base * &base * *leading;
        let content = base.content();
        let square = base.scaled(content.clone().recip()).kept_whole().pow(2) * Expr::from(content).pow(2) * *leading;
        (rest.terms().len() + 1 < polynomial.terms().len() && rest.divisors().chain(square.divisors()).next().is_none())
            .then_some((square, rest))
    };
    let best = variables.into_iter().filter_map(in_variable).min_by_key(|(square, rest)| (square + rest).complexity());
    Expr::simplest_of(polynomial.clone(), best.map(|(square, rest)| square + deeper(|| completed(&rest))))
}

/// The formula with that done under each root.
pub(crate) fn with_squares_completed(formula: &Expr) -> Expr {
    let is_fit = |atom: &Atom| matches!(atom.kind(), Kind::Root(_, radicand) if radicand.traits().symbolic && (3..=MAX_TERMS).contains(&radicand.terms().len()));
    if !formula.traits().symbolic || !formula.all_atoms().iter().any(is_fit) {
        return formula.clone();
    }
    let Ok(rewritten) = formula.rewritten::<Infallible>(&mut HashMap::new(), &mut |atom, inner| {
        Ok(match inner {
            Some(inner) if is_fit(atom) => atom.around(completed(&inner)),
            Some(inner) if atom.traits().symbolic => atom.around(inner),
            _ => atom.clone(),
        }
        .into())
    });
    rewritten
}
