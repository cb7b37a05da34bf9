//! Rewriting an expression atom by atom: conjugates, opened groups, and coefficients of an atom.

use super::form::RootOf;
use super::{Atom, Elementary, Expr, Kind, Term};
use crate::budget::deeper;
use crate::error::{Error, Result};
use std::collections::{HashMap, HashSet};
use std::convert::Infallible;

impl Atom {
    /// Whether it is this symbol, or has it inside.
    pub fn holds(&self, symbol: &Self) -> bool {
        self == symbol
            || self.traits().symbolic && self.kind().inner().is_some_and(|inner| inner.all_atoms().contains(symbol))
    }
}

type Replaced<E> = std::result::Result<Expr, E>;

impl Expr {
    /// The expression with each of its own atoms replaced. Replacements of divisors must not be zero.
    pub fn map_atoms<E>(&self, replace: &mut impl FnMut(&Atom) -> Replaced<E>) -> Replaced<E> {
        let mut term = |term: &Term| {
            term.factors.iter().try_fold(Self::from(term.coefficient.clone()), |product, (atom, exponent)| {
                Ok(product * deeper(|| replace(atom))?.pow(*exponent))
            })
        };
        self.terms().iter().map(&mut term).sum()
    }

    /// Replaces atoms at every depth, inner ones first, each once. `rebuild` gets an atom and its rewritten inside.
    pub fn rewritten<E>(
        &self,
        done: &mut HashMap<Atom, Self>,
        rebuild: &mut impl FnMut(&Atom, Option<Self>) -> Replaced<E>,
    ) -> Replaced<E> {
        self.map_atoms(&mut |atom| {
            if let Some(known) = done.get(atom) {
                return Ok(known.clone());
            }
            let inner = atom.kind().inner().map(|inner| inner.rewritten(done, rebuild)).transpose()?;
            let rebuilt = rebuild(atom, inner)?;
            done.insert(atom.clone(), rebuilt.clone());
            Ok(rebuilt)
        })
    }

    /// The complex conjugate, for real values of any symbols and of the roots that hold them.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        let mut conjugated = |atom: &Atom, inner: Option<Self>| {
            Ok(match (atom.kind(), inner) {
                _ if atom.is_real() || atom.argument_of(Elementary::Arg).is_some() => atom.clone().into(),
                (Kind::I, _) => -Self::i(),
                // The place only tells atoms apart here: such conjugates serve exact tests, and are never written.
                (Kind::RootOf(of), _) => {
                    Atom::new(Kind::RootOf(RootOf { root: of.root.conjugate(), index: usize::MAX - of.index })).into()
                }
                (_, Some(inner)) => atom.around(inner).into(),
                (_, None) => atom.clone().into(),
            })
        };
        let Ok(conjugate) = self.rewritten::<Infallible>(&mut HashMap::new(), &mut conjugated);
        conjugate
    }

    /// Multiplies out the groups among the top-level atoms, except those that divide.
    #[must_use]
    pub fn opened(&self) -> Self {
        let term = |term: &Term| {
            term.factors.iter().fold(Self::from(term.coefficient.clone()), |product, (atom, exponent)| {
                if let Kind::Group(_, inner) = atom.kind()
                    && (*exponent > 0 || inner.terms().len() == 1)
                {
                    product * deeper(|| inner.opened()).pow(*exponent)
                } else {
                    product * atom.pow(*exponent)
                }
            })
        };
        self.terms().iter().map(term).sum()
    }

    /// Multiplies out the brackets among its factors, but not what has a name.
    #[must_use]
    pub fn opened_unnamed(&self) -> Self {
        let factor = |(atom, exponent): &(Atom, i64)| match atom.kind() {
            Kind::Group(None, inner) if *exponent == 1 => inner.clone(),
            _ => atom.pow(*exponent),
        };
        self.terms()
            .iter()
            .map(|term| {
                term.factors.iter().map(factor).fold(term.coefficient.clone().into(), |all: Self, next| all * next)
            })
            .sum()
    }

    /// Does what [`Self::opened`] does, unless that would make many terms.
    #[must_use]
    pub fn opened_if_short(&self) -> Self {
        fn terms_if_opened(expr: &Expr, depth: usize) -> f64 {
            let factor = |(atom, exponent): &(Atom, i64)| {
                let Kind::Group(_, inner) = atom.kind() else { return 1.0 };
                if depth == 0 { f64::INFINITY } else { terms_if_opened(inner, depth - 1).powf(exponent.abs() as f64) }
            };
            expr.terms().iter().map(|term| term.factors.iter().map(factor).product::<f64>()).sum()
        }
        if terms_if_opened(self, 3) <= 32.0 { self.opened() } else { self.clone() }
    }

    /// The expression with each name from a working replaced by its value.
    #[must_use]
    pub fn unnamed(&self) -> Self {
        let mut rebuild = |atom: &Atom, inner: Option<Self>| {
            Ok(match (atom.kind(), inner) {
                (Kind::Group(Some(_), _), Some(inner)) => inner.grouped(),
                (_, Some(inner)) => atom.around(inner).into(),
                (_, None) => atom.clone().into(),
            })
        };
        let Ok(unnamed) = self.rewritten::<Infallible>(&mut HashMap::new(), &mut rebuild);
        unnamed
    }

    /// Horner's rule, for coefficients from the lowest power up.
    #[must_use]
    pub fn put_into(&self, coefficients: &[Self]) -> Self {
        coefficients.iter().rev().fold(Self::ZERO, |value, coefficient| value * self + coefficient)
    }

    /// Every atom at any depth, each once, after those inside it.
    pub fn all_atoms(&self) -> Vec<Atom> {
        fn visit(expr: &Expr, seen: &mut HashSet<Atom>, atoms: &mut Vec<Atom>) {
            for atom in expr.atoms() {
                if seen.insert(atom.clone()) {
                    if let Some(inner) = atom.kind().inner() {
                        deeper(|| visit(inner, seen, atoms));
                    }
                    atoms.push(atom.clone());
                }
            }
        }
        let mut atoms = Vec::new();
        visit(self, &mut HashSet::new(), &mut atoms);
        atoms
    }

    /// The coefficients of the atom's powers, from 0 up. It is an error if one is negative.
    pub fn coefficients_of(&self, atom: &Atom) -> Result<Vec<Self>> {
        let mut by_power: Vec<Vec<Term>> = Vec::new();
        for term in self.terms() {
            let power = usize::try_from(term.exponent_of(atom))
                .map_err(|_| Error::internal("a polynomial has a negative power"))?;
            by_power.resize(by_power.len().max(power + 1), Vec::new());
            by_power[power].push(term.without(|other| other == atom));
        }
        Ok(by_power.into_iter().map(Self::from_terms).collect())
    }
}
