//! Expressions as polynomials in their atoms, which is how those with parameters are factored.

use super::{Atom, Expr, Term};
use crate::budget::Budget;
use crate::error::Result;
use crate::factor::factor_multi;
use crate::poly::MultiPoly;
use rug::Rational;

/// The atoms of an expression without negative exponents, as variables.
pub(crate) struct Letters(Vec<Atom>);

impl Letters {
    /// `first` is variable 0.
    pub fn of(expr: &Expr, first: &Atom) -> Self {
        let mut atoms: Vec<Atom> = expr.atoms().filter(|atom| *atom != first).cloned().collect();
        atoms.sort_by_key(|atom| (!atom.traits().symbolic, atom.clone()));
        atoms.dedup();
        atoms.insert(0, first.clone());
        Self(atoms)
    }

    /// The expression over its content.
    pub fn polynomial(&self, expr: &Expr) -> MultiPoly {
        let content = expr.content();
        let powers = |term: &Term| self.0.iter().map(|atom| term.exponent_of(atom).max(0) as usize).collect();
        expr.terms()
            .iter()
            .map(|term| (powers(term), Rational::from(&term.coefficient / &content).into_numer_denom().0))
            .collect()
    }

    pub fn expression(&self, polynomial: &MultiPoly) -> Expr {
        let term = |(powers, c): (&Vec<usize>, &rug::Integer)| {
            self.0
                .iter()
                .zip(powers)
                .filter(|(_, power)| **power > 0)
                .fold(Expr::from(c), |product, (atom, &power)| product * atom.pow(power as i64))
        };
        polynomial.terms().map(term).sum()
    }
}

impl Expr {
    /// The factors of a polynomial in its atoms, which is not empty, with their multiplicities; the rational in front
    /// is left out. Each leads with a positive term, in the powers of `first` if it has those.
    pub fn factors(&self, first: &Atom, budget: &Budget) -> Result<Vec<(Self, usize)>> {
        let letters = Letters::of(self, first);
        let factors = factor_multi(&letters.polynomial(self), budget)?;
        Ok(factors.chunk_by(|a, b| a == b).rev().map(|same| (letters.expression(&same[0]), same.len())).collect())
    }
}
