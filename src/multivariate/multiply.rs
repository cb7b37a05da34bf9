//! Products. Like terms meet in a hash table, which costs less for each pair than a heap does.

use super::domain::{Arithmetic, Domain, Words};
use super::limits::{check_exponent, check_size};
use super::packing::{BitFields, Packing, Unpacked};
use super::ring::{Polynomial, Ring};
use crate::budget::Budget;
use crate::error::Result;
use crate::quick_hash::QuickMap;
use rug::Integer;

/// Up to this many pairs of terms, sorting them all is quickest.
const FEW_PAIRS: usize = 16;

impl<D: Domain> Ring<D> {
    pub fn mul(
        &self,
        a: &Polynomial<D::Element>,
        b: &Polynomial<D::Element>,
        budget: &Budget,
    ) -> Result<Polynomial<D::Element>> {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if a.is_zero() {
            return Ok(Polynomial::default());
        }
        let term_bits = self.bits(a) / a.len() as f64 + self.bits(b) / b.len() as f64;
        check_size(b.len(), term_bits * b.len() as f64)?;
        if a.len() == 1 || a.len() * b.len() <= FEW_PAIRS {
            let mut terms = Vec::with_capacity(a.len() * b.len());
            for (m, c) in a.terms() {
                for (n, d) in b.terms() {
                    let monomial = m.times(n);
                    monomial.powers().try_for_each(|(_, exponent)| check_exponent(exponent))?;
                    terms.push((monomial, self.domain.product(c, d)));
                }
            }
            return Ok(self.collect(terms));
        }
        let degrees = self.degrees(a).times(&self.degrees(b));
        degrees.powers().try_for_each(|(_, exponent)| check_exponent(exponent))?;
        match BitFields::new(&degrees) {
            Some(packing) => self.packed_product(&packing, a, b, term_bits, budget),
            None => self.packed_product(&Unpacked, a, b, term_bits, budget),
        }
    }

    /// Multiplies in a balanced tree.
    pub fn product(&self, mut level: Vec<Polynomial<D::Element>>, budget: &Budget) -> Result<Polynomial<D::Element>> {
        while level.len() > 1 {
            let mut factors = std::mem::take(&mut level).into_iter();
            while let Some(first) = factors.next() {
                budget.check()?;
                level.push(match factors.next() {
                    Some(second) => self.mul(&first, &second, budget)?,
                    None => first,
                });
            }
        }
        Ok(level.pop().unwrap_or_else(|| self.one()))
    }

    fn packed_product(
        &self,
        packing: &impl Packing,
        a: &Polynomial<D::Element>,
        b: &Polynomial<D::Element>,
        term_bits: f64,
        budget: &Budget,
    ) -> Result<Polynomial<D::Element>> {
        if self.height(a) + self.height(b) + a.len().ilog2() < Words::BITS
            && let Some(a) = packing.converted::<D, _>(a, Integer::to_i128)
            && let Some(b) = packing.converted::<D, _>(b, Integer::to_i128)
        {
            let terms = product(packing, &Words::default(), &a, &b, term_bits, budget)?;
            return Ok(packing.polynomial(self, terms, |c| self.domain.element(c.into())));
        }
        let terms = product(packing, &self.domain, &packing.terms(a), &packing.terms(b), term_bits, budget)?;
        Ok(packing.polynomial(self, terms, |c| c))
    }
}

fn product<P: Packing, A: Arithmetic>(
    packing: &P,
    arithmetic: &A,
    short: &[(P::Key, A::Element)],
    long: &[(P::Key, A::Element)],
    term_bits: f64,
    budget: &Budget,
) -> Result<Vec<(P::Key, A::Element)>> {
    let mut sums = QuickMap::<P::Key, A::Element>::with_capacity_and_hasher(2 * long.len(), Default::default());
    for (m, c) in short {
        budget.check()?;
        for (n, d) in long {
            arithmetic.add_product(sums.entry(packing.times(m, n)).or_default(), c, d);
        }
        check_size(sums.len(), term_bits * sums.len() as f64)?;
    }
    let mut terms: Vec<_> = sums.into_iter().filter(|(_, c)| !arithmetic.is_zero(c)).collect();
    terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
    Ok(terms)
}
