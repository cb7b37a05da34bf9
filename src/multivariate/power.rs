//! Powers, by the binomial theorem on the first term and the rest. Squaring would be slower for sparse terms.

use super::domain::Domain;
use super::limits::{check_exponent, check_size};
use super::monomial::Monomial;
use super::ring::{Polynomial, Ring};
use crate::budget::Budget;
use crate::error::Result;
use rug::Integer;

impl<D: Domain> Ring<D> {
    pub fn pow(&self, f: &Polynomial<D::Element>, n: usize, budget: &Budget) -> Result<Polynomial<D::Element>> {
        let Some((first, rest)) = f.0.split_first().filter(|_| n > 1) else {
            return Ok(if n == 0 { self.one() } else { f.clone() });
        };
        self.degrees(f).powers().try_for_each(|(_, degree)| check_exponent(degree.saturating_mul(n)))?;
        check_size(1, f64::from(self.height(f).saturating_sub(1)) * n as f64)?;
        if rest.is_empty() {
            return Ok(self.term_power(first, n));
        }
        if n == 2 {
            return self.mul(f, f, budget);
        }
        let rest = Polynomial(rest.to_vec());
        let (mut rest_power, mut binomial) = (self.one(), Integer::from(1));
        self.sum((0..=n).map(|k| {
            budget.check()?;
            if k > 0 {
                rest_power = self.mul(&rest_power, &rest, budget)?;
                binomial *= n - k + 1;
                binomial /= k;
            }
            let factor = self.scale(&self.term_power(first, n - k), &self.domain.element(binomial.clone()));
            self.mul(&factor, &rest_power, budget)
        }))
    }

    fn term_power(&self, (monomial, c): &(Monomial, D::Element), n: usize) -> Polynomial<D::Element> {
        let mut power = self.domain.element(1.into());
        for bit in (0..usize::BITS - n.leading_zeros()).rev() {
            power = self.domain.product(&power, &power);
            if n >> bit & 1 == 1 {
                power = self.domain.product(&power, c);
            }
        }
        Polynomial(vec![(monomial.powers().map(|(variable, exponent)| (variable, exponent * n)).collect(), power)])
    }
}
