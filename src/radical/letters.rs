//! Expressions as polynomials in their atoms, which is how those with parameters are factored.

use super::norm::numerator;
use super::{Atom, Expr, Kind, Term};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::factor::factor_several;
use crate::multi::{MultiPoly, Order, Powers, Ring};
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
    pub fn polynomial(&self, expr: &Expr) -> Result<MultiPoly> {
        let content = expr.content();
        let term = |term: &Term| {
            let mut powers = Powers::new();
            for (letter, atom) in self.0.iter().enumerate().filter(|(_, atom)| term.exponent_of(atom) != 0) {
                let exponent = usize::try_from(term.exponent_of(atom));
                powers.push((letter, exponent.map_err(|_| Error::internal("a polynomial has a negative power"))?));
            }
            Ok((powers, Rational::from(&term.coefficient / &content).into_numer_denom().0))
        };
        self.ring().polynomial(expr.terms().iter().map(term).collect::<Result<Vec<_>>>()?)
    }

    pub fn ring(&self) -> Ring {
        Ring::new(self.0.len(), Order::Lex)
    }

    pub fn expression(&self, polynomial: &MultiPoly) -> Expr {
        let term = |(powers, c): (Powers, &rug::Integer)| {
            powers.iter().fold(Expr::from(c), |product, &(letter, power)| product * self.0[letter].pow(power as i64))
        };
        self.ring().terms(polynomial).map(term).sum()
    }
}

impl Expr {
    /// The factors that its form shows, with their powers, but for those that divide: a product of groups is taken
    /// apart, and a sum is left whole.
    pub fn written_factors(&self) -> Vec<(Self, usize)> {
        let [term] = self.terms() else { return vec![(self.clone(), 1)] };
        let mut factors = Vec::new();
        for (atom, exponent) in &term.factors {
            let Ok(power) = usize::try_from(*exponent) else { continue };
            if let Kind::Group(_, inner) = atom.kind() {
                factors.extend(inner.written_factors().into_iter().map(|(factor, times)| (factor, times * power)));
            } else {
                factors.push((atom.clone().into(), power));
            }
        }
        factors
    }
    /// The factors of the [`numerator`], which is not empty, with their multiplicities; the rational in front is
    /// left out. Each leads with a positive term, in the powers of `first` if it has those.
    pub fn factors(&self, first: &Atom, budget: &Budget) -> Result<Vec<(Self, usize)>> {
        let cleared = numerator(self, budget)?;
        let letters = Letters::of(&cleared, first);
        let mut factors = factor_several(&letters.ring(), &letters.polynomial(&cleared)?, budget)?.factors;
        factors.sort_by(|a, b| b.0.terms().iter().rev().cmp(a.0.terms().iter().rev()));
        Ok(factors.iter().map(|(factor, times)| (letters.expression(factor), *times)).collect())
    }
}
