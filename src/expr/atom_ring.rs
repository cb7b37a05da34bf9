//! Expressions as polynomials in their atoms, which is how those with variables are factored.

use super::form::{Atom, Expr, Kind, Term};
use super::norm::numerator;
use crate::arith::Coefficient;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::factor::factor_multivariate;
use crate::multivariate::{MultiPoly, Order, Powers, Ring};
use rug::{Integer, Rational};
use std::collections::HashMap;

/// The atoms of some expressions, as the variables of a ring.
pub(crate) struct AtomRing {
    pub ring: Ring,
    atoms: Vec<Atom>,
    /// An atom is the rational times this power of this variable. So beside `sqrt(a)`, `a` is a square.
    indices: HashMap<Atom, (usize, usize, Rational)>,
}

/// `number` times the product of the factors.
#[derive(Clone)]
pub(crate) struct Product {
    pub number: Rational,
    /// Distinct polynomials in atoms, each primitive, with their powers.
    pub factors: Vec<(Expr, usize)>,
    /// False if a limit stopped the factoring.
    pub is_complete: bool,
}

impl AtomRing {
    /// The atoms of `first` come first, and stay variables of their own.
    pub fn of<'a>(exprs: impl IntoIterator<Item = &'a Expr>, first: &[Atom]) -> Self {
        let mut others: Vec<&Atom> =
            exprs.into_iter().flat_map(Expr::atoms).filter(|atom| !first.contains(atom)).collect();
        others.sort_by_key(|&atom| (!atom.traits().symbolic, atom));
        others.dedup();
        let mut powers = HashMap::new();
        for &atom in &others {
            if let Kind::Root(index, radicand) = atom.kind()
                && let [term] = radicand.terms()
                && let [(base, 1)] = &term.factors[..]
                && matches!(base.kind(), Kind::Symbol(_) | Kind::Pi)
                && !first.contains(base)
            {
                powers.insert(base, (atom, *index, term.coefficient.to_rational().recip()));
            }
        }
        let atoms: Vec<Atom> =
            first.iter().chain(others.into_iter().filter(|atom| !powers.contains_key(atom))).cloned().collect();
        let mut indices: HashMap<_, _> =
            atoms.iter().enumerate().map(|(position, atom)| (atom.clone(), (position, 1, 1.into()))).collect();
        for (base, (root, index, scale)) in powers {
            indices.insert(base.clone(), (indices[root].0, index, scale));
        }
        Self { ring: Ring::new(atoms.len(), Order::Lex), atoms, indices }
    }

    /// Whether all atoms of the expression are among these.
    pub fn has(&self, expr: &Expr) -> bool {
        expr.atoms().all(|atom| self.indices.contains_key(atom))
    }

    /// Converts expressions of which only the zeros and the signs matter.
    pub fn polynomials(&self, exprs: &[Expr]) -> Result<Vec<MultiPoly>> {
        exprs.iter().map(|expr| Ok(self.polynomial(expr)?.1)).collect()
    }

    /// An expression without negative powers, as a rational times a polynomial with integer coefficients.
    pub fn polynomial(&self, expr: &Expr) -> Result<(Rational, MultiPoly)> {
        let terms: Vec<(Powers, Rational)> = expr.terms().iter().map(|term| self.term(term)).collect::<Result<_>>()?;
        let denominator = terms.iter().fold(Integer::from(1), |common, (_, c)| common.lcm(c.denom()));
        let whole = terms.into_iter().map(|(powers, c)| (powers, (c * &denominator).into_numer_denom().0));
        Ok((Rational::from((1, &denominator)), self.ring.polynomial(whole)?))
    }

    fn term(&self, term: &Term) -> Result<(Powers, Rational)> {
        let (mut powers, mut coefficient) = (Powers::new(), term.coefficient.to_rational());
        for (atom, exponent) in &term.factors {
            let (variable, step, scale) =
                self.indices.get(atom).ok_or_else(|| Error::internal("an atom is no letter"))?;
            let power = usize::try_from(*exponent).map_err(|_| Error::internal("a polynomial has a negative power"))?;
            if *scale != 1 {
                coefficient *= &*Coefficient::from(scale).power(*exponent);
            }
            match powers.binary_search_by_key(variable, |(other, _)| *other) {
                Ok(index) => powers[index].1 += power * step,
                Err(index) => powers.insert(index, (*variable, power * step)),
            }
        }
        Ok((powers, coefficient))
    }

    pub fn expression(&self, polynomial: &MultiPoly) -> Expr {
        let term = |(powers, c): (Powers, &Integer)| {
            powers
                .iter()
                .fold(Expr::from(c), |product, &(variable, power)| product * self.atoms[variable].pow(power as i64))
        };
        self.ring.terms(polynomial).map(term).sum()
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

    /// The [`numerator`], which is not 0 by its form, factored as a polynomial in its atoms. Each factor leads with a
    /// positive term, in the powers of `first` if it has those. The simplest come first.
    pub fn factored(&self, first: &[Atom], budget: &Budget) -> Result<Product> {
        let cleared = numerator(self, budget)?;
        let variables = AtomRing::of([&cleared], first);
        let (scale, polynomial) = variables.polynomial(&cleared)?;
        let found = factor_multivariate(&variables.ring, &polynomial, budget)?;
        let mut factors: Vec<(Self, usize)> =
            found.factors.iter().map(|(f, times)| (variables.expression(f), *times)).collect();
        factors.sort_by(|(a, _), (b, _)| a.terms().len().cmp(&b.terms().len()).then_with(|| a.cmp(b)));
        Ok(Product { number: scale * found.content, factors, is_complete: found.is_complete })
    }
}
