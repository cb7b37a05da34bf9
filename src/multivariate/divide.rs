//! Exact division. What is still to be taken away lies in a hash table, with a heap of its monomials.

use super::domain::{Arithmetic, Domain, Words};
use super::field::Field;
use super::limits::check_size;
use super::monomial::Monomial;
use super::packing::{BitFields, Packing, Unpacked};
use super::ring::{Polynomial, Ring};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::quick_hash::QuickMap;
use rug::Integer;
use std::collections::BinaryHeap;

/// With so few terms in the divisor, a search among them costs less than a hash table and a heap.
const SHORT_DIVISOR: usize = 6;

type Terms<P, A> = Vec<(<P as Packing>::Key, <A as Arithmetic>::Element)>;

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
        packing: &impl Packing,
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
            let terms = quotient(packing, &words, a, &b, room, budget)?;
            if !words.overflowed.get() {
                return Ok(terms.map(|terms| packing.polynomial(self, terms, |c| self.domain.element(c.into()))));
            }
        }
        // Where there is a remainder, the coefficients can grow with every step. Residues find that out cheaply.
        let field = Field::largest();
        if room != &packing.pack(&Monomial::default())
            && let Some(b) = packing.converted::<D, _>(b, |c| Some(field.residue(c))).filter(|b| b[0].1 != 0)
            && let Some(a) = packing.converted::<D, _>(a, |c| Some(field.residue(c)))
            && quotient(packing, &field, a, &b, room, budget)?.is_none()
        {
            return Ok(None);
        }
        let terms = quotient(packing, &self.domain, packing.terms(a), &packing.terms(b), room, budget)?;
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

/// Every monomial of the quotient must divide `room`, so no product outgrows the dividend's degrees.
fn quotient<P: Packing, A: Arithmetic>(
    packing: &P,
    arithmetic: &A,
    dividend: Terms<P, A>,
    divisor: &Terms<P, A>,
    room: &P::Key,
    budget: &Budget,
) -> Result<Option<Terms<P, A>>> {
    if divisor.len() <= SHORT_DIVISOR {
        return short_quotient(packing, arithmetic, dividend, divisor, room, budget);
    }
    let (given, mut bits) = (dividend.len(), 0.0);
    let mut pending: BinaryHeap<P::Key> = dividend.iter().map(|(key, _)| key.clone()).collect();
    let mut remainder: QuickMap<P::Key, A::Element> = dividend.into_iter().collect();
    let mut quotient = Vec::new();
    while let Some(top) = pending.pop() {
        let Some(c) = remainder.remove(&top).filter(|c| !arithmetic.is_zero(c)) else { continue };
        let Some((monomial, c)) = term_quotient(packing, arithmetic, &(top, c), &divisor[0], room) else {
            return Ok(None);
        };
        let minus = arithmetic.negated(&c);
        for (key, d) in &divisor[1..] {
            let sum = remainder.entry(packing.times(&monomial, key)).or_insert_with_key(|key| {
                pending.push(key.clone());
                A::Element::default()
            });
            arithmetic.add_product(sum, &minus, d);
        }
        bits += f64::from(arithmetic.bits(&c));
        quotient.push((monomial, c));
        check_size((quotient.len() + remainder.len()).saturating_sub(given), bits)?;
        budget.check_round(if divisor.len() > 256 || bits > 1e6 { 63 } else { quotient.len() })?;
    }
    Ok(Some(quotient))
}

/// Merges the dividend with the quotient's multiples by each further term of the divisor, which all descend.
fn short_quotient<P: Packing, A: Arithmetic>(
    packing: &P,
    arithmetic: &A,
    dividend: Terms<P, A>,
    divisor: &Terms<P, A>,
    room: &P::Key,
    budget: &Budget,
) -> Result<Option<Terms<P, A>>> {
    let (given, mut bits) = (dividend.len(), 0.0);
    // For each further term: its negated coefficient, and how many terms of the quotient it has met.
    let mut others: Vec<_> = divisor[1..].iter().map(|(key, c)| (key, arithmetic.negated(c), 0)).collect();
    let (mut dividend, mut quotient) = (dividend.into_iter().peekable(), Terms::<P, A>::new());
    loop {
        let next_of = |key: &P::Key, met: usize| Some(packing.times(&quotient.get(met)?.0, key));
        let products = others.iter().filter_map(|(key, _, met)| next_of(key, *met));
        let Some(top) = products.chain(dividend.peek().map(|(key, _)| key.clone())).max() else { break };
        let mut c = dividend.next_if(|(key, _)| *key == top).map(|(_, c)| c).unwrap_or_default();
        for (_, minus, met) in others.iter_mut().filter(|(key, _, met)| next_of(key, *met).as_ref() == Some(&top)) {
            arithmetic.add_product(&mut c, &quotient[*met].1, minus);
            *met += 1;
        }
        if arithmetic.is_zero(&c) {
            continue;
        }
        let Some((monomial, c)) = term_quotient(packing, arithmetic, &(top, c), &divisor[0], room) else {
            return Ok(None);
        };
        bits += f64::from(arithmetic.bits(&c));
        quotient.push((monomial, c));
        check_size(quotient.len().saturating_sub(given), bits)?;
        budget.check_round(if bits > 1e6 { 63 } else { quotient.len() })?;
    }
    Ok(Some(quotient))
}
