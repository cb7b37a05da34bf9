//! Products. Like terms meet in a [`Grid`], or else in a hash table, which costs less for each pair than a heap does.

use super::domain::{Arithmetic, Domain, Words};
use super::grid::Grid;
use super::limits::{check_exponent, check_size};
use super::packing::{BitFields, Packing, Terms, Unpacked};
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
        if let Some(grid) = Grid::new(&degrees, a.len() * b.len()) {
            return self.packed_product(&grid, a, b, term_bits, budget);
        }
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
        packing: &impl Multiplication,
        a: &Polynomial<D::Element>,
        b: &Polynomial<D::Element>,
        term_bits: f64,
        budget: &Budget,
    ) -> Result<Polynomial<D::Element>> {
        if self.height(a) + self.height(b) + a.len().ilog2() < Words::BITS
            && let Some(a) = packing.converted::<D, _>(a, Integer::to_i128)
            && let Some(b) = packing.converted::<D, _>(b, Integer::to_i128)
        {
            let terms = packing.product(&Words::default(), &a, &b, term_bits, budget)?;
            return Ok(packing.polynomial(self, terms, |c| self.domain.element(c.into())));
        }
        let terms = packing.product(&self.domain, &packing.terms(a), &packing.terms(b), term_bits, budget)?;
        Ok(packing.polynomial(self, terms, |c| c))
    }
}

impl Multiplication for BitFields {}
impl Multiplication for Unpacked {}

trait Multiplication: Packing {
    /// `term_bits` is about the size of a term of the product.
    fn product<A: Arithmetic>(
        &self,
        arithmetic: &A,
        short: &Terms<Self, A>,
        long: &Terms<Self, A>,
        term_bits: f64,
        budget: &Budget,
    ) -> Result<Terms<Self, A>> {
        let mut sums = QuickMap::<Self::Key, A::Element>::with_capacity_and_hasher(2 * long.len(), Default::default());
        for (m, c) in short {
            budget.check()?;
            for (n, d) in long {
                arithmetic.add_product(sums.entry(self.times(m, n)).or_default(), c, d);
            }
            check_size(sums.len(), term_bits * sums.len() as f64)?;
        }
        let mut terms: Vec<_> = sums.into_iter().filter(|(_, c)| !arithmetic.is_zero(c)).collect();
        terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        Ok(terms)
    }
}

impl Multiplication for Grid {
    fn product<A: Arithmetic>(
        &self,
        arithmetic: &A,
        short: &Terms<Self, A>,
        long: &Terms<Self, A>,
        term_bits: f64,
        budget: &Budget,
    ) -> Result<Terms<Self, A>> {
        let (mut sums, mut filled) = (self.zeros::<A>(), 0);
        for (m, c) in short {
            budget.check()?;
            let shifted = &mut sums[*m..];
            for (n, d) in long {
                filled += usize::from(arithmetic.is_zero(&shifted[*n]));
                arithmetic.add_product(&mut shifted[*n], c, d);
            }
            check_size(0, term_bits * filled.min(self.cells) as f64)?;
        }
        let terms: Vec<_> = sums.into_iter().enumerate().rev().filter(|(_, c)| !arithmetic.is_zero(c)).collect();
        check_size(terms.len(), 0.0).map(|()| terms)
    }
}
