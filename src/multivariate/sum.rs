//! Sums and multiples.

use super::domain::Domain;
use super::limits::check_size;
use super::ring::{Polynomial, Ring};
use crate::error::Result;

impl<D: Domain> Ring<D> {
    pub fn add(&self, a: &Polynomial<D::Element>, b: &Polynomial<D::Element>) -> Polynomial<D::Element> {
        // The sort finds the two runs, and merges them.
        self.collect([a.terms(), b.terms()].concat())
    }

    pub fn sub(&self, a: &Polynomial<D::Element>, b: &Polynomial<D::Element>) -> Polynomial<D::Element> {
        let mut terms = self.neg(b).0;
        terms.extend_from_slice(a.terms());
        self.collect(terms)
    }

    pub fn neg(&self, f: &Polynomial<D::Element>) -> Polynomial<D::Element> {
        Polynomial(f.0.iter().map(|(monomial, c)| (monomial.clone(), self.domain.negated(c))).collect())
    }

    pub fn scale(&self, f: &Polynomial<D::Element>, factor: &D::Element) -> Polynomial<D::Element> {
        if self.domain.is_zero(factor) {
            return Polynomial::default();
        }
        Polynomial(f.0.iter().map(|(monomial, c)| (monomial.clone(), self.domain.product(c, factor))).collect())
    }

    /// The sum of many parts, which are collected often enough to stay within the limit on expansions.
    pub fn sum(&self, parts: impl Iterator<Item = Result<Polynomial<D::Element>>>) -> Result<Polynomial<D::Element>> {
        let (mut terms, mut bits, mut collect_at) = (Vec::new(), 0.0, 1e6);
        for part in parts {
            let part = part?;
            bits += self.bits(&part);
            terms.extend(part.0);
            if bits > collect_at {
                let sum = self.collect(terms);
                bits = self.bits(&sum);
                check_size(sum.len(), bits)?;
                (terms, collect_at) = (sum.0, collect_at.max(1.5 * bits));
            }
        }
        Ok(self.collect(terms))
    }
}
