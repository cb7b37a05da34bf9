//! Clearing denominators, and multiplying over all branches of roots.

use super::bounded::{integer_power, multiply};
use super::{Atom, Expr, Kind};
use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::Scalars;
use std::collections::BTreeMap;

struct Expressions<'a>(&'a Budget);

impl Scalars for Expressions<'_> {
    type Value = Expr;

    fn integer(&self, n: usize) -> Expr {
        (n as i64).into()
    }

    fn minus_products(&self, pairs: &[(&Expr, &Expr)], divisor: usize) -> Result<Expr> {
        Ok(-pairs.iter().map(|(a, b)| multiply(a, b, self.0)).sum::<Result<Expr>>()? / divisor as i64)
    }
}

/// The expression times all that it divides by, multiplied out.
pub(crate) fn numerator(expr: &Expr, budget: &Budget) -> Result<Expr> {
    Ok(numerator_and_denominator(expr, budget)?.0)
}

/// The [`numerator`], and the powers of the atoms by which the expression was multiplied to get it.
pub(super) fn numerator_and_denominator(expr: &Expr, budget: &Budget) -> Result<(Expr, BTreeMap<Atom, i64>)> {
    let (mut expr, mut denominator) = (expr.clone(), BTreeMap::new());
    loop {
        let powers = expr.terms().iter().flat_map(|term| &term.factors);
        let pending: Vec<&Atom> = powers
            .filter(|(atom, exponent)| {
                *exponent < 0 || matches!(atom.kind(), Kind::Group(..)) && !atom.traits().is_algebraic()
            })
            .map(|(atom, _)| atom)
            .collect();
        // Outer atoms go first, since what is inside them may divide by the inner ones.
        let Some(atom) = pending.into_iter().max_by_key(|atom| atom.traits().height).cloned() else {
            return Ok((expr, denominator));
        };
        let least = expr.terms().iter().map(|term| term.exponent_of(&atom)).fold(0, i64::min);
        expr = match atom.kind() {
            Kind::Group(_, inner) if least == 0 => expr
                .coefficients_of(&atom)?
                .iter()
                .rev()
                .try_fold(Expr::ZERO, |value, c| Ok(multiply(&value, inner, budget)? + c))?,
            Kind::Root(..) => (least..0).try_fold(expr, |product, _| multiply(&product, &atom.pow(1), budget))?,
            Kind::I
            | Kind::Surd(_)
            | Kind::Pi
            | Kind::Symbol(_)
            | Kind::Call(..)
            | Kind::RootOf(_)
            | Kind::RootIn(_)
            | Kind::Power(_)
            | Kind::Group(..) => multiply(&expr, &atom.pow(-least), budget)?,
        };
        if least < 0 {
            *denominator.entry(atom).or_default() -= least;
        }
    }
}

/// The product of a [`numerator`] over all branches of the roots that `branches` picks, as a numerator again.
pub(crate) fn norm(expr: &Expr, branches: impl Fn(&Atom) -> bool, budget: &Budget) -> Result<Expr> {
    let outermost = |expr: &Expr| {
        let roots = expr.atoms().filter(|atom| branches(atom)).filter_map(|atom| {
            let Kind::Root(index, radicand) = atom.kind() else { return None };
            Some((atom, *index, radicand))
        });
        let (atom, index, radicand) = roots.max_by_key(|(atom, ..)| atom.traits().height)?;
        Some((atom.clone(), index, radicand.clone()))
    };
    let mut expr = expr.clone();
    while let Some((atom, index, radicand)) = outermost(&expr) {
        let product = if let [a, b] = &expr.coefficients_of(&atom)?[..] {
            integer_power(a, index as i64, budget)?
                - multiply(&integer_power(&-b, index as i64, budget)?, &radicand, budget)?
        } else {
            // Summed over the branches, a power keeps only its terms without the root; Newton's identities do the rest.
            let (mut power, mut sums) = (Expr::from(1), Vec::new());
            for _ in 0..index {
                power = multiply(&power, &expr, budget)?;
                let free = power.terms().iter().filter(|term| term.exponent_of(&atom) == 0);
                sums.push(Expr::from_terms(free.cloned().collect()) * index as i64);
            }
            Expressions(budget).with_power_sums(&sums)?.swap_remove(index)
        };
        expr = numerator(&product, budget)?;
    }
    Ok(expr)
}
