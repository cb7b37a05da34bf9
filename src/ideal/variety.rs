//! What is known of the common complex zeros of some polynomials.

use super::height::{log_norm, log_size};
use crate::univariate::{Poly, RationalPoly};
use rug::Rational;

pub(crate) enum Variety {
    /// The parts share no point, and every point of theirs is proved to be a zero.
    Finite { parts: Vec<Parametrisation>, is_proved_complete: bool },
    /// No proof: the caller decomposes the set exactly.
    SeemsInfinite,
}

/// An orbit of conjugate points, one for each root t of the irreducible `polynomial`: its variable k is `numerators[k](t)/denominator(t)`.
pub(crate) struct Parametrisation {
    pub polynomial: Poly,
    pub numerators: Vec<RationalPoly>,
    /// The common denominator: the polynomial's derivative, or 1 for one point. All have a lower degree than the polynomial.
    pub denominator: Poly,
    /// The multiplicity of each point in the ideal.
    pub multiplicity: usize,
}

impl Parametrisation {
    /// The variable's value, if it is rational.
    pub fn rational(&self, variable: usize) -> Option<Rational> {
        let (above, below) = (&self.numerators[variable], &self.denominator);
        if above.is_zero() {
            return Some(Rational::new());
        }
        let ratio = Rational::from((above.primitive().leading(), below.leading()));
        let mut pairs = above.primitive().iter().zip(below.iter());
        let is_multiple = above.degree() == below.degree() && pairs.all(|(a, b)| *a == ratio.clone() * b);
        is_multiple.then(|| ratio * above.content())
    }

    /// Whether the variable is t itself, so that its numerator is `t f' - d f`. False for one point.
    pub fn is_parameter(&self, variable: usize) -> bool {
        let (f, degree) = (&self.polynomial, self.polynomial.degree());
        let fits =
            |power: usize| self.numerators[variable].coefficient(power) == -(f[power].clone() * (degree - power));
        degree > 1 && (0..degree).all(fits)
    }

    /// A bound on the height of t, in bits: the Mahler measure is at most the norm.
    pub(super) fn height_of_parameter(&self) -> f64 {
        log_norm(self.polynomial.iter()) / self.polynomial.degree() as f64
    }

    /// A bound on the height of the point that has just these variables, in bits.
    pub(super) fn height(&self, variables: &[usize]) -> f64 {
        if matches!(variables, [only] if self.is_parameter(*only)) {
            return self.height_of_parameter();
        }
        let numerators = || variables.iter().map(|&variable| &self.numerators[variable]);
        let common = numerators().fold(rug::Integer::from(1), |common, above| common.lcm(above.content().denom()));
        let size = |above: &RationalPoly| {
            log_norm(above.primitive().iter()) + log_size((above.content().clone() * &common).numer())
        };
        let largest = numerators().map(size).fold(log_norm(self.denominator.iter()) + log_size(&common), f64::max);
        largest + (self.polynomial.degree() - 1) as f64 * self.height_of_parameter()
    }
}
