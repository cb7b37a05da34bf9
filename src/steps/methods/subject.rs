//! What a working is about.

use crate::error::{Error, Result};
use crate::expr::{Expr, as_rational_polynomial};
use crate::syntax::{Formula, Prose};
use crate::univariate::RationalPoly;

/// A polynomial equation with what the solver knows of it. Coefficients go from the lowest power up.
pub(crate) struct Subject<'a> {
    /// The equation as typed, if the polynomial is just its two sides' difference.
    pub typed: Option<&'a Formula>,
    pub coefficients: Vec<Expr>,
    /// The irreducible factors, which only the default working and the rest after `divisors` use.
    pub pieces: Vec<Piece>,
}

impl Subject<'_> {
    /// The polynomial with rational coefficients, for a method that was found to fit only such a one.
    pub fn rational(&self) -> Result<RationalPoly> {
        as_rational_polynomial(&self.coefficients)
            .ok_or_else(|| Error::internal("a method lacks rational coefficients"))
    }
}

#[derive(Clone)]
pub(crate) struct Piece {
    pub coefficients: Vec<Expr>,
    pub multiplicity: usize,
    /// The solver's roots, and its account of them, for a degree that no classical method reaches.
    pub roots: Vec<Expr>,
    pub account: Vec<Prose>,
}
