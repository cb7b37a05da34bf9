//! Remainders by a monic polynomial, modulo an integer.

use super::Poly;
use rug::Integer;

/// From this degree on, a remainder is two products with the divisor's inverse series.
const NEWTON_DEGREE: usize = 24;

/// A monic polynomial, prepared for remainders modulo an integer.
pub(crate) struct Divisor {
    polynomial: Poly,
    /// The inverse series of the reversed polynomial, to as many terms as its degree; zero for a low degree.
    inverse: Poly,
    modulus: Integer,
}

/// The first `length` terms of `1 / series`, by Newton's iteration. The series starts with 1.
fn inverse_series(series: &Poly, length: usize, modulus: &Integer) -> Poly {
    if length <= 1 {
        return Poly::one();
    }
    let known = length.div_ceil(2);
    let inverse = inverse_series(series, known, modulus);
    let product = &series.iter().take(length).cloned().collect::<Poly>() * &inverse;
    let excess = product.into_coefficients().into_iter().take(length).skip(known).collect::<Poly>().centred(modulus);
    let correction = -(&excess * &inverse).truncated(length - known).centred(modulus);
    let mut coefficients = inverse.into_coefficients();
    coefficients.resize(known, Integer::ZERO);
    coefficients.into_iter().chain(correction.into_coefficients()).collect()
}

impl Divisor {
    pub fn new(polynomial: &Poly, modulus: &Integer) -> Self {
        let polynomial = polynomial.clone().centred(modulus);
        let inverse = match polynomial.degree() {
            degree @ NEWTON_DEGREE.. => inverse_series(&polynomial.reversed(degree + 1), degree, modulus),
            _ => Poly::default(),
        };
        Self { polynomial, inverse, modulus: modulus.clone() }
    }

    pub fn remainder(&self, dividend: Poly) -> Poly {
        let degree = self.polynomial.degree();
        let mut rest = dividend.into_coefficients();
        while rest.len() > degree {
            let count = (rest.len() - degree).min(degree);
            if self.inverse.is_zero() || count < 8 {
                let quotient = rest.pop().unwrap_or_default() % &self.modulus;
                rest.iter_mut()
                    .rev()
                    .zip(self.polynomial[..degree].iter().rev())
                    .for_each(|(r, c)| *r -= &quotient * c);
                continue;
            }
            let top: Poly = rest.split_off(rest.len() - count).into_iter().rev().collect();
            let quotient = (&top.centred(&self.modulus) * &self.inverse).truncated(count).centred(&self.modulus);
            let multiple = &quotient.reversed(count) * &self.polynomial;
            let start = rest.len() - degree;
            for (r, m) in rest[start..].iter_mut().zip(multiple.iter()) {
                *r -= m;
            }
        }
        Poly::new(rest).centred(&self.modulus)
    }
}
