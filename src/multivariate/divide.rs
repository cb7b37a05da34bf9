//! Exact division. What is still to be taken away lies in a [`Grid`], or else in a hash table.

use super::domain::{Arithmetic, Domain, Words};
use super::field::Field;
use super::grid::Grid;
use super::limits::check_size;
use super::monomial::Monomial;
use super::packing::{BitFields, Packing, Terms, Unpacked};
use super::ring::{Polynomial, Ring};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::quick_hash::QuickMap;
use rug::Integer;
use std::collections::BinaryHeap;

/// A grid pays for its empty cells if the dividend fills one in so many.
const CELLS_PER_TERM: usize = 32;

impl<D: Domain> Ring<D> {
    /// The quotient, if there is one without a remainder. There is none by 0.
    pub fn divide(
        &self,
        a: &Polynomial<D::Element>,
        b: &Polynomial<D::Element>,
        budget: &Budget,
    ) -> Result<Option<Polynomial<D::Element>>> {
        let term_quotient = |(m, c): &(Monomial, D::Element), (n, d): &(Monomial, D::Element)| {
            n.divides(m).then(|| Some((m.over(n), self.domain.exact_quotient(c, d)?)))?
        };
        match (a.terms(), b.terms()) {
            (_, []) => return Ok(None),
            (terms, [divisor]) => {
                return Ok(terms
                    .iter()
                    .map(|term| term_quotient(term, divisor))
                    .collect::<Option<_>>()
                    .map(Polynomial));
            }
            ([], _) => return Ok(Some(Polynomial::default())),
            ([_], _) => return Ok(None),
            ([first, .., last], [lead, .., tail]) => {
                if term_quotient(first, lead).is_none() || term_quotient(last, tail).is_none() {
                    return Ok(None);
                }
            }
        }
        let (degrees, taken) = (self.degrees(a), self.degrees(b));
        if !taken.divides(&degrees) {
            return Ok(None);
        }
        let room = degrees.over(&taken);
        if let Some(grid) = Grid::new(&degrees, CELLS_PER_TERM * a.len()) {
            return self.packed_quotient(&grid, a, b, &room, budget);
        }
        match BitFields::new(&degrees) {
            Some(packing) => self.packed_quotient(&packing, a, b, &room, budget),
            None => self.packed_quotient(&Unpacked, a, b, &room, budget),
        }
    }

    /// The quotient by a polynomial that is known to divide `a`.
    pub fn cofactor(
        &self,
        a: &Polynomial<D::Element>,
        b: &Polynomial<D::Element>,
        budget: &Budget,
    ) -> Result<Polynomial<D::Element>> {
        self.divide(a, b, budget)?.ok_or_else(|| Error::internal("a factor does not divide its polynomial"))
    }

    fn packed_quotient(
        &self,
        packing: &impl Division,
        a: &Polynomial<D::Element>,
        b: &Polynomial<D::Element>,
        room: &Monomial,
        budget: &Budget,
    ) -> Result<Option<Polynomial<D::Element>>> {
        let room = &packing.pack(room);
        if let Some(quotient_bits) = Words::BITS.checked_sub(self.height(b) + b.len().ilog2() + 1)
            && self.height(a) <= Words::BITS
            && let Some(a) = packing.converted::<D, _>(a, Integer::to_i128)
            && let Some(b) = packing.converted::<D, _>(b, Integer::to_i128)
        {
            let words = Words { quotient_bits, ..Words::default() };
            let terms = packing.quotient(&words, a, &b, room, budget)?;
            if !words.overflowed.get() {
                return Ok(terms.map(|terms| packing.polynomial(self, terms, |c| self.domain.element(c.into()))));
            }
        }
        // Where there is a remainder, the coefficients can grow with every step. Residues find that out cheaply.
        let field = Field::largest();
        if room != &packing.pack(&Monomial::default())
            && let Some(b) = packing.converted::<D, _>(b, |c| Some(field.residue(c))).filter(|b| b[0].1 != 0)
            && let Some(a) = packing.converted::<D, _>(a, |c| Some(field.residue(c)))
            && packing.quotient(&field, a, &b, room, budget)?.is_none()
        {
            return Ok(None);
        }
        let terms = packing.quotient(&self.domain, packing.terms(a), &packing.terms(b), room, budget)?;
        Ok(terms.map(|terms| packing.polynomial(self, terms, |c| c)))
    }
}

/// One term over another, if that is a term whose monomial divides `room`.
#[inline]
fn term_quotient<P: Packing, A: Arithmetic>(
    packing: &P,
    arithmetic: &A,
    (top, c): &(P::Key, A::Element),
    (lead, leading): &(P::Key, A::Element),
    room: &P::Key,
) -> Option<(P::Key, A::Element)> {
    if !packing.divides(lead, top) {
        return None;
    }
    let monomial = packing.over(top, lead);
    let c = arithmetic.exact_quotient(c, leading)?;
    packing.divides(&monomial, room).then_some((monomial, c))
}

impl Division for BitFields {}
impl Division for Unpacked {}

trait Division: Packing {
    /// Every monomial of the quotient must divide `room`, so no product outgrows the dividend's degrees.
    ///
    /// Only the monomials that can give a term of the quotient wait in a heap. The others, which are most, just have to
    /// cancel, and a sweep sees to that now and then.
    fn quotient<A: Arithmetic>(
        &self,
        arithmetic: &A,
        dividend: Terms<Self, A>,
        divisor: &Terms<Self, A>,
        room: &Self::Key,
        budget: &Budget,
    ) -> Result<Option<Terms<Self, A>>> {
        let (lead, highest) = (&divisor[0].0, self.times(&divisor[0].0, room));
        let may_lead = |key: &Self::Key| self.divides(lead, key) && self.divides(key, &highest);
        let (given, mut bits) = (dividend.len(), 0.0);
        // The products since the last sweep, and the terms that it kept.
        let (mut work, mut kept) = (0, 4 * given);
        let mut pending: BinaryHeap<Self::Key> =
            dividend.iter().map(|(key, _)| key).filter(|key| may_lead(key)).cloned().collect();
        let mut remainder = QuickMap::<Self::Key, A::Element>::with_capacity_and_hasher(2 * given, Default::default());
        remainder.extend(dividend);
        let mut quotient = Vec::new();
        while let Some(top) = pending.pop() {
            if work > remainder.capacity() || remainder.len() > 2 * kept {
                remainder.retain(|key, c| *key <= top || !arithmetic.is_zero(c));
                if remainder.keys().any(|key| *key > top) {
                    return Ok(None);
                }
                (work, kept) = (0, remainder.len().max(4 * given));
            }
            let Some(c) = remainder.remove(&top).filter(|c| !arithmetic.is_zero(c)) else { continue };
            let Some((monomial, c)) = term_quotient(self, arithmetic, &(top, c), &divisor[0], room) else {
                return Ok(None);
            };
            let minus = arithmetic.negated(&c);
            for (key, d) in &divisor[1..] {
                let sum = remainder.entry(self.times(&monomial, key)).or_insert_with_key(|key| {
                    pending.extend(may_lead(key).then(|| key.clone()));
                    A::Element::default()
                });
                arithmetic.add_product(sum, &minus, d);
            }
            (bits, work) = (bits + f64::from(arithmetic.bits(&c)), work + divisor.len());
            quotient.push((monomial, c));
            check_size((quotient.len() + remainder.len()).saturating_sub(given), bits)?;
            budget.check_round(if divisor.len() > 256 || bits > 1e6 { 63 } else { quotient.len() })?;
        }
        Ok(remainder.values().all(|c| arithmetic.is_zero(c)).then_some(quotient))
    }
}

impl Division for Grid {
    fn quotient<A: Arithmetic>(
        &self,
        arithmetic: &A,
        dividend: Terms<Self, A>,
        divisor: &Terms<Self, A>,
        room: &usize,
        budget: &Budget,
    ) -> Result<Option<Terms<Self, A>>> {
        let mut remainder = self.zeros::<A>();
        for (key, c) in dividend {
            remainder[key] = c;
        }
        let (mut quotient, mut bits) = (Vec::new(), 0.0);
        for top in (0..self.cells).rev() {
            if arithmetic.is_zero(&remainder[top]) {
                continue;
            }
            let term = (top, std::mem::take(&mut remainder[top]));
            let Some((monomial, c)) = term_quotient(self, arithmetic, &term, &divisor[0], room) else {
                return Ok(None);
            };
            let (minus, shifted) = (arithmetic.negated(&c), &mut remainder[monomial..]);
            for (key, d) in &divisor[1..] {
                arithmetic.add_product(&mut shifted[*key], &minus, d);
            }
            bits += f64::from(arithmetic.bits(&c));
            quotient.push((monomial, c));
            check_size(0, bits)?;
            budget.check_round(if divisor.len() > 4096 || bits > 1e6 { 63 } else { quotient.len() })?;
        }
        Ok(Some(quotient))
    }
}
