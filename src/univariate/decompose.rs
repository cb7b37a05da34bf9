//! Writing a polynomial as `g(h(x))`.

use super::{Poly, RationalPoly};
use crate::budget::Budget;
use crate::error::Result;
use rug::Rational;

impl Poly {
    /// The primitive `g`, and the monic `h` of this degree with `h(0) = 0`, if there are such. Unless `general`, only
    /// a power of `x` is tried. `degree` divides the polynomial's, and is less.
    pub fn decompose(&self, degree: usize, general: bool, budget: &Budget) -> Result<Option<(Self, RationalPoly)>> {
        if self.power_step().is_multiple_of(degree) {
            return Ok(Some((self.deflated(degree), Self::small(&[0, 1]).inflated(degree).into())));
        }
        if !general {
            return Ok(None);
        }
        // The top coefficients are those of h^m, so Miller's recurrence for a root of a power series gives h.
        let (n, m) = (self.degree(), (self.degree() / degree) as i64);
        let mut from_top = vec![Rational::from(1)];
        for k in 1..degree {
            budget.check()?;
            let term = |j: usize| Rational::from(&from_top[k - j] * &self[n - j]) * ((m + 1) * j as i64 - m * k as i64);
            from_top.push((1..=k).map(term).sum::<Rational>() / (m * k as i64) / self.leading());
        }
        let inner =
            RationalPoly::from_coefficients(&from_top.into_iter().chain([Rational::new()]).rev().collect::<Vec<_>>());
        let (mut rest, mut outer) = (RationalPoly::from(self.clone()), Vec::new());
        while !rest.is_zero() {
            let (quotient, remainder) = rest.div_rem(&inner, budget)?;
            if remainder.degree() > 0 {
                return Ok(None);
            }
            outer.push(remainder.coefficient(0));
            rest = quotient;
        }
        Ok(Some((RationalPoly::from_coefficients(&outer).primitive().clone(), inner)))
    }
}
