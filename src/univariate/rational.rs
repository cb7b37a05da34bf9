//! Dense polynomials with rational coefficients.

use super::Poly;
use crate::budget::Budget;
use crate::error::Result;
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

    /// The polynomial with these coefficients, lowest power first.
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

    #[must_use]
    pub fn derivative(&self) -> Self {
        Self::new(self.content.clone(), self.primitive.derivative())
    }

    pub fn at(&self, point: &Rational) -> Rational {
        self.primitive.at(point) * &self.content
    }

    #[must_use]
    pub fn negated(self) -> Self {
        Self { content: -self.content, ..self }
    }

    /// `factor` is not zero.
    #[must_use]
    pub fn times(self, factor: &Integer) -> Self {
        Self { content: self.content * factor, ..self }
    }

    /// The size of all its numbers together.
    pub fn total_bits(&self) -> usize {
        let content = self.content.numer().significant_bits() + self.content.denom().significant_bits();
        self.primitive.terms().map(|(_, c)| (c.significant_bits() + content) as usize).sum()
    }

    /// Quotient and remainder. `divisor` is not zero.
    pub fn div_rem(&self, divisor: &Self, budget: &Budget) -> Result<(Self, Self)> {
        let (g, mut remainder) = (&divisor.primitive, self.primitive.to_vec());
        let (mut quotient, mut scale) =
            (vec![Rational::new(); (remainder.len() + 1).saturating_sub(g.len())], Integer::from(1));
        // What is left to divide is `remainder / scale`.
        while remainder.len() >= g.len() {
            budget.check()?;
            let (top, power) = (remainder.pop().unwrap_or_default(), remainder.len() - g.degree());
            if !top.is_zero() {
                for c in remainder.iter_mut().take_while(|_| *g.leading() != 1) {
                    *c *= g.leading();
                }
                for (c, d) in remainder[power..].iter_mut().zip(g.iter()) {
                    *c -= &top * d;
                }
                scale *= g.leading();
                quotient[power] = Rational::from((top, &scale)) * &self.content / &divisor.content;
            }
        }
        Ok((Self::from_coefficients(&quotient), Self::new(self.content.clone() / scale, Poly::new(remainder))))
    }
}

impl From<Poly> for RationalPoly {
    fn from(polynomial: Poly) -> Self {
        Self::new(1.into(), polynomial)
    }
}
