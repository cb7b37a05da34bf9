//! Polynomials as seen from their first unknown.

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::factor::factor_multivariate;
use crate::multivariate::{MultiPoly, Ring};
use std::cell::{Cell, RefCell};
use std::collections::HashMap;

pub(super) type Asking<G, T> = std::result::Result<T, <G as ZeroOracle>::Interrupt>;

/// Knows the values of the variables that are no unknowns.
pub(crate) trait ZeroOracle {
    type Interrupt: From<Error>;

    /// Whether one of these is zero. It stops where it cannot tell.
    fn has_zero(&self, product: &[MultiPoly]) -> std::result::Result<bool, Self::Interrupt>;

    /// Turns an interrupt that only says "undecided" into `None`, and passes on any other.
    fn decided<T>(result: std::result::Result<T, Self::Interrupt>) -> Result<Option<T>>;
}

/// The points where the `equations` are zero and none of `nonzero` is. Each polynomial's first unknown is its leader.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Chain {
    /// The equations of a regular chain, with distinct leaders, the first unknown's first. Every point of the later
    /// unknowns that meets the conditions on them extends by every root of the next equation, whose leading coefficient
    /// is not zero there.
    pub equations: Vec<MultiPoly>,
    /// No leader has an equation, and none of these is zero for all values of its leader.
    pub nonzero: Vec<MultiPoly>,
}

pub(crate) struct Space<'a, G> {
    pub ring: &'a Ring,
    pub unknowns: usize,
    pub oracle: &'a G,
    pub budget: &'a Budget,
    /// How many more terms may be worked on.
    allowance: &'a Cell<usize>,
    factored: RefCell<HashMap<MultiPoly, Vec<MultiPoly>>>,
}

impl<'a, G: ZeroOracle> Space<'a, G> {
    pub fn new(ring: &'a Ring, unknowns: usize, oracle: &'a G, allowance: &'a Cell<usize>, budget: &'a Budget) -> Self {
        Self { ring, unknowns, oracle, budget, allowance, factored: RefCell::default() }
    }

    /// Counts the work on so many terms, before it is done.
    pub(super) fn spend(&self, terms: usize) -> Result<()> {
        let left = self.allowance.get().checked_sub(terms);
        self.allowance.set(left.unwrap_or(0));
        left.ok_or_else(|| Error::limit("the polynomials grow past the limit on elimination"))?;
        self.budget.check()
    }

    /// The main variable; `None` for a polynomial without unknowns.
    pub fn leader(&self, f: &MultiPoly) -> Option<usize> {
        Some(f.terms().first()?.0.powers().next()?.0).filter(|&variable| variable < self.unknowns)
    }

    /// The degree in the main variable.
    pub fn degree(&self, f: &MultiPoly) -> usize {
        self.leader(f).map_or(0, |variable| f.terms()[0].0.exponent(variable))
    }

    /// The coefficient of the leader's highest power, and the terms with lower ones.
    pub(super) fn initial_and_rest(&self, f: &MultiPoly, variable: usize) -> (MultiPoly, MultiPoly) {
        let degree = self.ring.degree(f, variable);
        let (top, rest): (Vec<_>, Vec<_>) =
            f.terms().iter().cloned().partition(|term| term.0.exponent(variable) == degree);
        let top = top.into_iter().map(|(monomial, c)| (monomial.without(variable), c));
        (self.ring.collect(top.collect()), self.ring.collect(rest))
    }

    pub fn initial(&self, f: &MultiPoly) -> MultiPoly {
        self.leader(f).map_or_else(|| f.clone(), |variable| self.initial_and_rest(f, variable).0)
    }

    /// The pseudo-remainder. Where `by` is zero and its initial is not, this is zero just where `f` is.
    pub(super) fn remainder(&self, f: &MultiPoly, by: &MultiPoly) -> Result<MultiPoly> {
        let variable = self.leader(by).ok_or_else(|| Error::internal("a divisor has no unknown"))?;
        if self.ring.degree(f, variable) < self.degree(by) {
            return Ok(f.clone());
        }
        self.spend(f.len() * by.len() * self.ring.degree(f, variable) / 4)?;
        let (f, by) = (self.ring.coefficients(f, variable), self.ring.coefficients(by, variable));
        let remainder = self.ring.from_coefficients(&self.ring.pseudo_remainder(f, &by, self.budget)?, variable)?;
        Ok(self.ring.primitive(remainder).1)
    }

    pub(super) fn reduced(&self, f: &MultiPoly, equations: &[MultiPoly]) -> Result<MultiPoly> {
        equations.iter().try_fold(f.clone(), |f, by| self.remainder(&f, by))
    }

    /// The distinct factors of a polynomial other than 0: those with an unknown, and those of the ground. Past the
    /// limits of factoring they are only squarefree.
    pub fn factors(&self, f: &MultiPoly) -> Result<(Vec<MultiPoly>, Vec<MultiPoly>)> {
        self.spend(f.len())?;
        let mut factored = self.factored.borrow_mut();
        if !factored.contains_key(f) {
            let product = factor_multivariate(self.ring, f, self.budget)?;
            let found =
                if product.is_complete { product.factors } else { self.ring.squarefree_parts(f, self.budget)? };
            factored.insert(f.clone(), found.into_iter().map(|(factor, _)| factor).collect());
        }
        Ok(factored[f].iter().cloned().partition(|factor| self.leader(factor).is_some()))
    }

    /// True only if it is known to be zero whatever the unknowns are.
    pub(super) fn shows_zero(&self, f: &MultiPoly) -> Result<bool> {
        if self.ring.is_constant(f) {
            return Ok(f.is_zero());
        }
        Ok(G::decided(self.oracle.has_zero(std::slice::from_ref(f)))? == Some(true))
    }
}
