//! A basis for the integer combinations of some angles or exponents, by Hermite's normal form.

use super::system::System;
use crate::expr::{Expr, Term};
use rug::Rational;

/// A higher multiple would make a polynomial of no use.
const MAX_MULTIPLE: u32 = 24;

pub(super) struct Lattice {
    pub basis: Vec<Expr>,
    /// For each of the given expressions: its multiples of the basis, and the constant that is left.
    pub coordinates: Vec<(Vec<i64>, Expr)>,
}

fn coefficient(expr: &Expr, monomial: &Term) -> Rational {
    expr.terms()
        .iter()
        .find(|term| term.factors == monomial.factors)
        .map(|term| term.coefficient.to_rational())
        .unwrap_or_default()
}

impl Lattice {
    /// Each term with an unknown is a direction of its own. `None` if some multiple is too high.
    pub fn of(exprs: &[Expr], system: &System) -> Option<Self> {
        let varies = |term: &&Term| system.varies(&(*term).clone().into());
        let varying: Vec<Expr> =
            exprs.iter().map(|expr| Expr::from_terms(expr.terms().iter().filter(varies).cloned().collect())).collect();
        let mut monomials: Vec<&Term> = varying.iter().flat_map(Expr::terms).collect();
        monomials.sort_by(|a, b| a.factors.cmp(&b.factors));
        monomials.dedup_by(|a, b| a.factors == b.factors);
        let plain = echelon(varying.clone(), &monomials);
        let is_diagonal = plain.iter().all(|(_, row)| row.terms().len() == 1);
        if plain.len() == exprs.len()
            && (!is_diagonal || exprs.iter().zip(&varying).all(|(_, row)| row.terms().len() == 1))
        {
            let unit = |index: usize| ((0..exprs.len()).map(|other| i64::from(other == index)).collect(), Expr::ZERO);
            return Some(Self { basis: exprs.to_vec(), coordinates: (0..exprs.len()).map(unit).collect() });
        }
        // A basis with the constants in it is better, if it leaves none over, as for `x + 1` and `2x + 2`.
        let with_constants = Self::over(echelon(exprs.to_vec(), &monomials), exprs);
        with_constants
            .filter(|lattice| lattice.coordinates.iter().all(|(_, rest)| rest.is_empty()))
            .or_else(|| Self::over(plain, exprs))
    }

    fn over(rows: Vec<(&Term, Expr)>, exprs: &[Expr]) -> Option<Self> {
        let mut coordinates = Vec::new();
        for expr in exprs {
            let (mut multiples, mut rest) = (Vec::new(), expr.clone());
            for (pivot, row) in &rows {
                let times = coefficient(&rest, pivot) / coefficient(row, pivot);
                rest = rest - row.clone().scaled(&times);
                multiples.push(times.numer().to_i64().filter(|_| *times.as_abs() <= MAX_MULTIPLE)?);
            }
            coordinates.push((multiples, rest));
        }
        Some(Self { basis: rows.into_iter().map(|(_, row)| row).collect(), coordinates })
    }
}

/// The rows of the normal form, each with its pivot. Euclid's algorithm clears one column after the other.
fn echelon<'a>(mut rows: Vec<Expr>, monomials: &[&'a Term]) -> Vec<(&'a Term, Expr)> {
    let mut done: Vec<(&Term, Expr)> = Vec::new();
    for &monomial in monomials {
        let reduced = |row: &Expr, by: &Expr| {
            row - by.clone().scaled((coefficient(row, monomial) / coefficient(by, monomial)).floor())
        };
        let mut pivot: Option<Expr> = None;
        for row in &mut rows {
            while !coefficient(row, monomial).is_zero() {
                let remainder = pivot.take().map_or(Expr::ZERO, |pivot| reduced(&pivot, row));
                pivot = Some(std::mem::replace(row, remainder));
            }
        }
        let Some(pivot) = pivot.map(|row| if coefficient(&row, monomial).is_negative() { -row } else { row }) else {
            continue;
        };
        for (_, row) in &mut done {
            *row = reduced(row, &pivot);
        }
        done.push((monomial, pivot));
    }
    done
}
