//! Polynomials over a number field.

use super::field::{Element, Field, FieldPoly, add, scaled, subtract};
use crate::error::Result;
use rug::Rational;

fn trimmed(mut polynomial: FieldPoly) -> FieldPoly {
    polynomial.truncate(polynomial.iter().rposition(|c| !c.is_empty()).map_or(0, |last| last + 1));
    polynomial
}

impl Field<'_> {
    pub(super) fn product(&self, a: &[Element], b: &[Element]) -> FieldPoly {
        let mut product = vec![Vec::new(); a.len() + b.len()];
        for (j, x) in a.iter().enumerate().filter(|(_, x)| !x.is_empty()) {
            for (k, y) in b.iter().enumerate() {
                add(&mut product[j + k], &self.mul(x, y));
            }
        }
        trimmed(product)
    }

    pub(super) fn difference(&self, mut a: FieldPoly, b: &[Element]) -> FieldPoly {
        a.resize(a.len().max(b.len()), Vec::new());
        for (entry, other) in a.iter_mut().zip(b) {
            subtract(entry, other);
        }
        trimmed(a)
    }

    /// Quotient and remainder by a monic divisor.
    pub(super) fn divide(&self, mut dividend: FieldPoly, divisor: &[Element]) -> (FieldPoly, FieldPoly) {
        let mut quotient = Vec::new();
        while dividend.len() >= divisor.len() {
            let top = dividend.pop().unwrap_or_default();
            let start = dividend.len() + 1 - divisor.len();
            dividend[start..]
                .iter_mut()
                .zip(divisor)
                .filter(|(_, c)| !c.is_empty())
                .for_each(|(entry, c)| subtract(entry, &self.mul(&top, c)));
            quotient.push(top);
        }
        quotient.reverse();
        (quotient, trimmed(dividend))
    }

    /// Drops leading zeros, and divides by the leading coefficient.
    pub fn monic(&self, polynomial: FieldPoly) -> Result<FieldPoly> {
        let polynomial = trimmed(polynomial);
        polynomial.last().map_or(Ok(Vec::new()), |leading| Ok(self.product(&polynomial, &[self.inverse(leading)?])))
    }

    /// `a` is monic, and so is the result.
    pub(super) fn gcd(&self, mut a: FieldPoly, mut b: FieldPoly) -> Result<FieldPoly> {
        while !b.is_empty() {
            self.budget.check()?;
            if b.len() == 1 {
                return Ok(vec![super::field::constant(1)]);
            }
            let divisor = self.monic(b)?;
            (b, a) = (self.divide(a, &divisor).1, divisor);
        }
        Ok(a)
    }

    /// Yun's squarefree decomposition of a monic polynomial: each part with its multiplicity.
    pub(super) fn squarefree_parts(&self, f: &FieldPoly) -> Result<Vec<(FieldPoly, usize)>> {
        let derivative = |f: &FieldPoly| -> FieldPoly {
            f.iter().enumerate().skip(1).map(|(power, c)| scaled(c, &Rational::from(power))).collect()
        };
        let (mut rest, mut slope, mut parts) = (f.clone(), derivative(f), Vec::new());
        for multiplicity in 0.. {
            let part = self.gcd(rest.clone(), slope.clone())?;
            rest = self.divide(rest, &part).0;
            slope = self.difference(self.divide(slope, &part).0, &derivative(&rest));
            if multiplicity > 0 && part.len() > 1 {
                parts.push((part, multiplicity));
            }
            if rest.len() <= 1 {
                break;
            }
        }
        Ok(parts)
    }
}
