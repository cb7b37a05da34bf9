//! Kronecker's substitution: where a polynomial fills much of the box of its degrees, each monomial is a place in an
//! array, and like terms meet without a search.

use super::domain::Arithmetic;
use super::monomial::Monomial;
use super::packing::Packing;

/// An array of so many cells takes 16 MB.
const MAX_CELLS: usize = 1 << 20;

/// The exponents are the digits of a number in a mixed radix.
pub(super) struct Grid {
    /// Ascending variables, each with the value of its place.
    places: Vec<(usize, usize)>,
    pub cells: usize,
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

    pub fn zeros<A: Arithmetic>(&self) -> Vec<A::Element> {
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
