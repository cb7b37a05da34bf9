//! Kronecker's substitution: where a polynomial fills much of the box of its degrees, each monomial is a place in an
//! array, and like terms meet without a search.

use super::divide::{Division, term_quotient};
use super::domain::Arithmetic;
use super::limits::check_size;
use super::monomial::Monomial;
use super::multiply::Multiplication;
use super::packing::{Packing, Terms};
use crate::budget::Budget;
use crate::error::Result;

/// An array of so many cells takes 16 MB.
const MAX_CELLS: usize = 1 << 20;

/// The exponents are the digits of a number in a mixed radix.
pub(super) struct Grid {
    /// Ascending variables, each with the value of its place.
    places: Vec<(usize, usize)>,
    cells: usize,
}

impl Grid {
    /// The grid of the divisors of `degrees`, if it has at most so many cells.
    pub fn new(degrees: &Monomial, most_cells: usize) -> Option<Self> {
        let (mut places, mut cells) = (Vec::new(), 1usize);
        for (variable, degree) in degrees.powers().rev() {
            places.push((variable, cells));
            cells = cells.checked_mul(degree + 1).filter(|&cells| cells <= most_cells.min(MAX_CELLS))?;
        }
        places.reverse();
        Some(Self { places, cells })
    }

    fn zeros<A: Arithmetic>(&self) -> Vec<A::Element> {
        std::iter::repeat_with(A::Element::default).take(self.cells).collect()
    }

    fn powers(&self, mut key: usize) -> impl Iterator<Item = (usize, usize)> {
        self.places.iter().map(move |&(variable, place)| {
            let exponent = key / place;
            key %= place;
            (variable, exponent)
        })
    }
}

impl Packing for Grid {
    type Key = usize;

    fn pack(&self, monomial: &Monomial) -> usize {
        let (mut key, mut index) = (0, 0);
        for (variable, exponent) in monomial.powers() {
            while self.places[index].0 < variable {
                index += 1;
            }
            key += exponent * self.places[index].1;
        }
        key
    }

    fn unpack(&self, key: usize) -> Monomial {
        self.powers(key).collect()
    }

    fn times(&self, a: &usize, b: &usize) -> usize {
        a + b
    }

    fn over(&self, a: &usize, divisor: &usize) -> usize {
        a - divisor
    }

    fn divides(&self, divisor: &usize, a: &usize) -> bool {
        self.powers(*divisor).zip(self.powers(*a)).all(|(ours, theirs)| ours.1 <= theirs.1)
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
