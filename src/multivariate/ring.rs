//! Polynomials, and the ring that gives them their meaning.

use super::domain::{Domain, Integers};
use super::limits::check_exponent;
use super::monomial::{Monomial, Powers};
use crate::error::{Error, Result};
use rug::Integer;
use std::cmp::{Ordering, Reverse};

/// Fewer sorted runs than this are simply merged.
const FEW_RUNS: usize = 32;

/// The monomial order. In both, variable 0 is the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Lex,
    DegRevLex,
}

#[derive(Clone, Debug)]
pub(crate) struct Ring<D = Integers> {
    variables: usize,
    pub(super) order: Order,
    pub(super) domain: D,
}

/// Terms, descending in their ring's order. No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Polynomial<E>(pub(super) Vec<(Monomial, E)>);

pub(crate) type MultiPoly = Polynomial<Integer>;

impl<E> Polynomial<E> {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn terms(&self) -> &[(Monomial, E)] {
        &self.0
    }
}

impl Ring {
    pub fn new(variables: usize, order: Order) -> Self {
        Self { variables, order, domain: Integers }
    }

    /// A ring with the same variables and order, and other coefficients.
    pub fn over<D>(&self, domain: D) -> Ring<D> {
        Ring { variables: self.variables, order: self.order, domain }
    }
}

impl<D: Domain> Ring<D> {
    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn order(&self) -> Order {
        self.order
    }

    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        match self.order {
            Order::Lex => a.cmp(b),
            Order::DegRevLex => a.cmp_degrevlex(b),
        }
    }

    /// The sum of terms in any order.
    pub fn polynomial(&self, terms: impl IntoIterator<Item = (Powers, Integer)>) -> Result<Polynomial<D::Element>> {
        let term = |(powers, c): (Powers, Integer)| {
            if !powers.is_sorted_by(|a, b| a.0 < b.0) || powers.last().is_some_and(|last| last.0 >= self.variables) {
                return Err(Error::internal("a term's letters are not those of its ring, in order"));
            }
            powers.iter().try_for_each(|&(_, exponent)| check_exponent(exponent))?;
            Ok((powers.into_iter().collect(), self.domain.element(c)))
        };
        Ok(self.collect(terms.into_iter().map(term).collect::<Result<_>>()?))
    }

    /// Sorts and adds up terms whose monomials are known to belong to the ring.
    pub fn collect(&self, mut terms: Vec<(Monomial, D::Element)>) -> Polynomial<D::Element> {
        if self.order == Order::Lex {
            sort_lexicographically(&mut terms);
        } else {
            terms.sort_by(|a, b| b.0.cmp_degrevlex(&a.0));
        }
        terms.dedup_by(|next, kept| {
            let alike = next.0 == kept.0;
            if alike {
                self.domain.add_to(&mut kept.1, &next.1);
            }
            alike
        });
        terms.retain(|(_, c)| !self.domain.is_zero(c));
        Polynomial(terms)
    }

    /// Descending.
    pub fn terms<'a>(
        &self,
        f: &'a Polynomial<D::Element>,
    ) -> impl Iterator<Item = (Powers, &'a D::Element)> + use<'a, D> {
        f.0.iter().map(|(monomial, c)| (monomial.powers().collect(), c))
    }

    pub fn constant(&self, value: Integer) -> Polynomial<D::Element> {
        self.collect(vec![(Monomial::default(), self.domain.element(value))])
    }

    pub fn one(&self) -> Polynomial<D::Element> {
        self.constant(1.into())
    }

    pub fn monomial(&self, monomial: Monomial) -> Polynomial<D::Element> {
        Polynomial(vec![(monomial, self.domain.element(1.into()))])
    }

    pub fn variable(&self, variable: usize) -> Polynomial<D::Element> {
        self.monomial(Monomial::power(variable, 1))
    }

    /// True for 0 too.
    pub fn is_constant(&self, f: &Polynomial<D::Element>) -> bool {
        f.0.first().is_none_or(|(monomial, _)| monomial.is_one())
    }

    /// What the limit on expansions counts. A variable weighs as much as a few digits.
    pub(super) fn bits(&self, f: &Polynomial<D::Element>) -> f64 {
        f.0.iter().map(|(monomial, c)| f64::from(self.domain.bits(c)) + 8.0 * monomial.powers().len() as f64).sum()
    }

    /// The size of the largest coefficient.
    pub(super) fn height(&self, f: &Polynomial<D::Element>) -> u32 {
        f.0.iter().map(|(_, c)| self.domain.bits(c)).max().unwrap_or(0)
    }
}

/// Descending. A long list is sorted by keys of one number each, so that each term moves only once.
fn sort_lexicographically<E>(terms: &mut [(Monomial, E)]) {
    let breaks = terms.windows(2).filter(|pair| pair[0].0 < pair[1].0).take(FEW_RUNS).count();
    if breaks == FEW_RUNS && terms.iter().all(|(monomial, _)| monomial.short_key().is_some()) {
        terms.sort_by_cached_key(|(monomial, _)| Reverse(monomial.short_key()));
    } else if breaks > 0 {
        terms.sort_by(|a, b| b.0.cmp(&a.0));
    }
}
