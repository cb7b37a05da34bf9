//! Polynomials in one variable over a field of expressions, whose elements the caller brings to a normal form.

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::{Expr, ExprPoly, multiply};

/// `tidy` gives an empty expression just for 0.
pub(super) struct Coefficients<'a> {
    pub tidy: &'a dyn Fn(&Expr) -> Result<Expr>,
    pub budget: &'a Budget,
}

impl Coefficients<'_> {
    pub fn polynomial(&self, coefficients: impl IntoIterator<Item = Expr>) -> Result<ExprPoly> {
        Ok(ExprPoly::new(coefficients.into_iter().map(|c| (self.tidy)(&c)).collect::<Result<_>>()?))
    }

    /// `a + b*c`.
    pub fn add_product(&self, a: &ExprPoly, b: &ExprPoly, c: &ExprPoly) -> Result<ExprPoly> {
        let mut sum = a.to_vec();
        sum.resize(a.len().max(b.len() + c.len()), Expr::ZERO);
        for (j, left) in b.iter().enumerate() {
            for (k, right) in c.iter().enumerate() {
                sum[j + k] = &sum[j + k] + multiply(left, right, self.budget)?;
            }
        }
        self.polynomial(sum)
    }

    pub fn product(&self, a: &ExprPoly, b: &ExprPoly) -> Result<ExprPoly> {
        self.add_product(&ExprPoly::default(), a, b)
    }

    /// The quotient and the remainder. The divisor's leading coefficient is not 0.
    pub fn divided(&self, dividend: &ExprPoly, divisor: &ExprPoly) -> Result<(ExprPoly, ExprPoly)> {
        let (leading, lower) = divisor.split_last().ok_or_else(|| Error::internal("a polynomial was divided by 0"))?;
        let (inverse, mut remainder, mut quotient) = ((self.tidy)(&leading.inverse())?, dividend.to_vec(), Vec::new());
        while remainder.len() > lower.len() {
            self.budget.check()?;
            let top = (self.tidy)(&multiply(&remainder.pop().unwrap_or_default(), &inverse, self.budget)?)?;
            let start = remainder.len() - lower.len();
            for (entry, coefficient) in remainder[start..].iter_mut().zip(lower) {
                *entry = &*entry - multiply(&top, coefficient, self.budget)?;
            }
            quotient.push(top);
        }
        Ok((ExprPoly::new(quotient.into_iter().rev().collect()), self.polynomial(remainder)?))
    }

    /// The inverse of `a` modulo a polynomial that is coprime to it, by the extended algorithm of Euclid.
    pub fn inverse_modulo(&self, a: &ExprPoly, modulus: &ExprPoly) -> Result<ExprPoly> {
        let mut before = (modulus.clone(), ExprPoly::default());
        let mut last = (self.divided(a, modulus)?.1, ExprPoly::new(vec![1.into()]));
        while last.0.len() > 1 {
            let (quotient, remainder) = self.divided(&before.0, &last.0)?;
            let cofactor = self.add_product(&before.1, &negated(&quotient), &last.1)?;
            before = std::mem::replace(&mut last, (remainder, cofactor));
        }
        if last.0.is_empty() {
            return Err(Error::unsupported(
                "two factors of the denominator have a common root that their form does not show",
            ));
        }
        Ok(self.divided(&last.1, &last.0)?.0)
    }
}

pub(super) fn negated(polynomial: &ExprPoly) -> ExprPoly {
    polynomial.iter().map(|coefficient| -coefficient).collect()
}
