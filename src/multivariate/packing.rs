//! Monomials as keys in the inner loops: one machine number where their degrees allow it.

use super::domain::{Arithmetic, Domain};
use super::monomial::Monomial;
use super::ring::{Order, Polynomial, Ring};
use rug::Integer;
use std::hash::Hash;

/// Packed terms, descending.
pub(super) type Terms<P, A> = Vec<(<P as Packing>::Key, <A as Arithmetic>::Element)>;

/// A form of monomials whose order is the lexicographic one.
pub(super) trait Packing: Sized {
    type Key: Clone + Ord + Hash;

    fn pack(&self, monomial: &Monomial) -> Self::Key;
    fn unpack(&self, key: Self::Key) -> Monomial;
    fn times(&self, a: &Self::Key, b: &Self::Key) -> Self::Key;
    fn over(&self, a: &Self::Key, divisor: &Self::Key) -> Self::Key;
    fn divides(&self, divisor: &Self::Key, a: &Self::Key) -> bool;

    /// Descending.
    fn terms<E: Clone>(&self, f: &Polynomial<E>) -> Vec<(Self::Key, E)> {
        let mut terms: Vec<_> = f.terms().iter().map(|(monomial, c)| (self.pack(monomial), c.clone())).collect();
        terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        terms
    }

    /// Packs a polynomial whose integer coefficients `convert` takes.
    fn converted<D: Domain, T>(
        &self,
        f: &Polynomial<D::Element>,
        convert: impl Fn(&Integer) -> Option<T>,
    ) -> Option<Vec<(Self::Key, T)>> {
        let mut terms = Vec::with_capacity(f.len());
        for (monomial, c) in f.terms() {
            terms.push((self.pack(monomial), convert(D::integer(c)?)?));
        }
        terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        Some(terms)
    }

    /// Unpacks descending terms.
    fn polynomial<D: Domain, T>(
        &self,
        ring: &Ring<D>,
        terms: Vec<(Self::Key, T)>,
        convert: impl Fn(T) -> D::Element,
    ) -> Polynomial<D::Element> {
        let terms = terms.into_iter().map(|(key, c)| (self.unpack(key), convert(c))).collect();
        if ring.order == Order::Lex { Polynomial(terms) } else { ring.collect(terms) }
    }
}

/// Each exponent in a field of bits, under a guard bit that shows a borrow.
pub(super) struct BitFields {
    /// Ascending variables, each with its field's lowest bit and its mask.
    fields: Vec<(usize, u32, usize)>,
    guards: u128,
}

impl BitFields {
    /// Bit fields that hold the divisors of `degrees`, if they fit.
    pub fn new(degrees: &Monomial) -> Option<Self> {
        let (mut fields, mut guards, mut shift) = (Vec::new(), 0, 0);
        for (variable, degree) in degrees.powers().rev() {
            let width = degree.ilog2() + 1;
            guards |= 1u128.checked_shl(shift + width)?;
            fields.push((variable, shift, (1 << width) - 1));
            shift += width + 1;
        }
        fields.reverse();
        Some(Self { fields, guards })
    }
}

impl Packing for BitFields {
    type Key = u128;

    fn pack(&self, monomial: &Monomial) -> u128 {
        let (mut key, mut index) = (0, 0);
        for (variable, exponent) in monomial.powers() {
            while self.fields[index].0 < variable {
                index += 1;
            }
            key |= (exponent as u128) << self.fields[index].1;
        }
        key
    }

    fn unpack(&self, key: u128) -> Monomial {
        self.fields.iter().map(|&(variable, shift, mask)| (variable, (key >> shift) as usize & mask)).collect()
    }

    fn times(&self, a: &u128, b: &u128) -> u128 {
        a + b
    }

    fn over(&self, a: &u128, divisor: &u128) -> u128 {
        a - divisor
    }

    fn divides(&self, divisor: &u128, a: &u128) -> bool {
        ((a | self.guards) - divisor) & self.guards == self.guards
    }
}

pub(super) struct Unpacked;

impl Packing for Unpacked {
    type Key = Monomial;

    fn pack(&self, monomial: &Monomial) -> Monomial {
        monomial.clone()
    }

    fn unpack(&self, key: Monomial) -> Monomial {
        key
    }

    fn times(&self, a: &Monomial, b: &Monomial) -> Monomial {
        a.times(b)
    }

    fn over(&self, a: &Monomial, divisor: &Monomial) -> Monomial {
        a.over(divisor)
    }

    fn divides(&self, divisor: &Monomial, a: &Monomial) -> bool {
        divisor.divides(a)
    }
}
