//! Dense polynomials with rational coefficients.

use super::Poly;
use rug::{Integer, Rational};

/// `content * primitive`; the content is zero just for the zero polynomial.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct RationalPoly {
    content: Rational,
    primitive: Poly,
}

impl RationalPoly {
    pub fn new(scale: Rational, polynomial: Poly) -> Self {
        let content = polynomial.content();
        if scale.is_zero() || polynomial.is_zero() {
            return Self::default();
        }
        Self { primitive: polynomial.divided_by(&content), content: scale * content }
    }

    /// From the coefficients, lowest power first.
    pub fn from_coefficients(coefficients: &[Rational]) -> Self {
        let denominator = coefficients.iter().fold(Integer::from(1), |common, c| common.lcm(c.denom()));
        let cleared = coefficients.iter().map(|c| Integer::from(&denominator / c.denom()) * c.numer()).collect();
        Self::new(Rational::from((1, denominator)), cleared)
    }

    pub fn content(&self) -> &Rational {
        &self.content
    }

    pub fn primitive(&self) -> &Poly {
        &self.primitive
    }

    pub fn degree(&self) -> usize {
        self.primitive.degree()
    }

    pub fn is_zero(&self) -> bool {
        self.primitive.is_zero()
    }

    pub fn coefficient(&self, power: usize) -> Rational {
        self.content.clone() * self.primitive.coefficient(power)
    }

    pub fn coefficients(&self) -> Vec<Rational> {
        (0..self.primitive.len()).map(|power| self.coefficient(power)).collect()
    }
}

impl From<Poly> for RationalPoly {
    fn from(polynomial: Poly) -> Self {
        Self::new(1.into(), polynomial)
    }
}
