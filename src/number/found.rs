//! The zeros of several polynomials, together and in order.

use super::exact_number::Number;
use super::irreducible::Irreducible;
use crate::expr::ExprPoly;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    All,
    /// The others may be left out, where that saves work.
    Real,
}

#[derive(Default)]
pub(crate) struct Zeros {
    /// Distinct: the real ones ascending, then the others by real and by imaginary part.
    pub all: Vec<Zero>,
    /// The minimal polynomials over the rationals, each with the multiplicity of its roots.
    pub factors: Vec<(Rc<Irreducible>, usize)>,
    /// The factors of the first polynomial over the field of its coefficients.
    pub parts: Vec<Part>,
}

#[derive(Clone)]
pub(crate) struct Zero {
    pub number: Number,
    /// The zero's multiplicity in each of the polynomials.
    pub orders: Vec<usize>,
}

impl Zero {
    /// The multiplicity in the first polynomial of which it is a zero.
    pub fn multiplicity(&self) -> usize {
        self.orders.iter().copied().find(|&order| order > 0).unwrap_or(0)
    }
}

pub(crate) struct Part {
    pub polynomial: ExprPoly,
    pub multiplicity: usize,
    pub roots: Vec<Number>,
}
