//! The limits on what may grow from products and powers.

use super::Magnitude;
use crate::budget::{MAX_DEGREE, MAX_EXPANSION_DIGITS, MAX_NUMBER_DIGITS, past_limit};
use crate::error::{Error, Result};
use rug::Rational;
use std::f64::consts::LOG10_2;

/// An estimate of the size of a product or power, known before it is computed.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub degree: f64,
    pub terms: f64,
    /// Logarithms of the coefficients' sum and of their denominator.
    numerator: f64,
    denominator: f64,
}

impl Size {
    pub const ONE: Self = Self { degree: 0.0, terms: 1.0, numerator: 0.0, denominator: 0.0 };

    pub fn new<'a>(degree: usize, coefficients: impl Iterator<Item = &'a Rational>) -> Self {
        let (mut terms, mut sum, mut denominator) = (0.0, Magnitude::ZERO, Magnitude::ONE);
        for coefficient in coefficients {
            (terms, sum) = (terms + 1.0, sum + Magnitude::above_integer(coefficient.numer()));
            denominator = denominator.max(Magnitude::above_integer(coefficient.denom()));
        }
        let log2 = |size: Magnitude| if size.to_f64() < 1.5 { 0.0 } else { size.log2() };
        Self { degree: degree as f64, terms, numerator: log2(sum), denominator: log2(denominator) }
    }

    pub fn times(self, other: Self) -> Self {
        let (numerator, denominator) = (self.numerator + other.numerator, self.denominator + other.denominator);
        Self { degree: self.degree + other.degree, terms: self.terms * other.terms, numerator, denominator }
    }

    pub fn pow(self, exponent: f64) -> Self {
        let times = |size: f64| if size == 0.0 { 0.0 } else { size * exponent.abs() };
        let (above, below) =
            if exponent < 0.0 { (self.denominator, self.numerator) } else { (self.numerator, self.denominator) };
        let terms = if self.terms <= 1.0 { 1.0 } else { (exponent.abs() + 1.0).powf(self.terms - 1.0) };
        Self { degree: times(self.degree), terms, numerator: times(above), denominator: times(below) }
    }

    pub fn check(self) -> Result<()> {
        let digits = self.numerator.max(self.denominator) * LOG10_2;
        if self.degree > MAX_DEGREE as f64 {
            Err(past_limit("the degree", MAX_DEGREE, ""))
        } else if digits > MAX_NUMBER_DIGITS as f64 {
            Err(number_too_large())
        } else {
            check_expansion(digits * self.terms.min(self.degree + 1.0))
        }
    }
}

pub(crate) fn check_expansion(digits: f64) -> Result<()> {
    if digits > MAX_EXPANSION_DIGITS as f64 {
        return Err(past_limit("the expanded polynomial", MAX_EXPANSION_DIGITS, "digits"));
    }
    Ok(())
}

pub(crate) fn number_too_large() -> Error {
    past_limit("a number", MAX_NUMBER_DIGITS, "digits")
}
