//! A normal form for polynomials in sines and cosines, which decides their identities.
//!
//! With `cos(u) = (exp(i*u) + exp(-i*u))/2`, such a polynomial is a sum of coefficients times `exp(i*angle)`. It is 0
//! if the coefficient of each distinct angle is.

use super::bounded::{check_terms, multiply};
use super::form::{Atom, Elementary, Expr, Kind, Term};
use crate::budget::Budget;
use crate::error::Result;
use std::collections::BTreeMap;

/// The coefficient of `exp(i*angle)`, for angles without a multiple of `pi` in them.
type Series = BTreeMap<Expr, Expr>;

/// Algebraic sines are numbers, which have their own exact test.
fn wave(atom: &Atom) -> Option<(Elementary, &Expr)> {
    match atom.kind() {
        Kind::Call(function, angle) if function.is_periodic() && !atom.traits().is_algebraic() => {
            Some((*function, angle))
        }
        _ => None,
    }
}

impl Expr {
    /// The multiple of `pi` among its terms, and the others.
    pub fn split_multiple_of_pi(&self) -> (Self, Self) {
        let (multiple, others): (Vec<Term>, _) =
            self.terms().iter().cloned().partition(|term| Self::from(term.clone()).as_multiple_of_pi().is_some());
        (Self::from_terms(multiple), Self::from_terms(others))
    }

    /// Whether its terms have sines or cosines between which more may hold than `sin^2 + cos^2 = 1`.
    pub(super) fn has_related_angles(&self) -> bool {
        let mut angles = self.atoms().filter_map(wave).map(|(_, angle)| angle);
        angles.next().is_some_and(|first| angles.any(|other| other != first))
    }

    /// The coefficients of the series, of an expression that divides by no sine or cosine.
    pub(super) fn fourier_coefficients(&self, budget: &Budget) -> Result<Vec<Self>> {
        let mut all = Series::new();
        for term in self.terms() {
            let mut series = Series::from([(Self::ZERO, term.without(|atom| wave(atom).is_some()).into())]);
            for (atom, exponent) in &term.factors {
                let Some((function, angle)) = wave(atom) else { continue };
                for _ in 0..*exponent {
                    series = times_wave(&series, function, angle, budget)?;
                }
            }
            for (angle, coefficient) in series {
                add(&mut all, angle, coefficient);
            }
            check_terms(all.len())?;
        }
        Ok(all.into_values().collect())
    }
}

fn add(series: &mut Series, angle: Expr, coefficient: Expr) {
    let entry = series.entry(angle).or_default();
    *entry = std::mem::take(entry) + coefficient;
}

fn times_wave(series: &Series, function: Elementary, angle: &Expr, budget: &Budget) -> Result<Series> {
    check_terms(4 * series.len())?;
    let (shift, angle) = angle.opened_if_short().split_multiple_of_pi();
    let mut product = Series::new();
    for side in [1, -1] {
        let weight = if function == Elementary::Cos { Expr::ratio(1, 2) } else { Expr::i() * -side / 2 };
        let weight = weight * (shift.cos() + shift.sin() * Expr::i() * side);
        for (own, coefficient) in series {
            add(&mut product, own + &angle * side, multiply(coefficient, &weight, budget)?);
        }
    }
    product.retain(|_, coefficient| !coefficient.is_empty());
    Ok(product)
}
