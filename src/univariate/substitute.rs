//! Putting a number, or a simple function of `x`, in the place of `x`.

use super::Poly;
use crate::arith::gcd;
use crate::budget::Budget;
use crate::error::Result;
use rug::ops::Pow;
use rug::{Integer, Rational};

/// Up to this length Horner's rule beats halving.
const HORNER_LENGTH: usize = 32;

/// `b^(n - 1) * f(a/b)` for the `n` coefficients of `f`.
fn cleared_value(coefficients: &[Integer], a: &Integer, b: &Integer) -> Integer {
    if coefficients.len() > HORNER_LENGTH {
        let (low, high) = coefficients.split_at(coefficients.len() / 2);
        return cleared_value(low, a, b) * Integer::from(b.pow(high.len() as u32))
            + cleared_value(high, a, b) * Integer::from(a.pow(low.len() as u32));
    }
    let (mut value, mut scale) = (Integer::ZERO, Integer::from(1));
    for coefficient in coefficients.iter().rev() {
        value *= a;
        value += coefficient * &scale;
        scale *= b;
    }
    value
}

impl Poly {
    pub fn at(&self, point: &Rational) -> Rational {
        let scale = Integer::from(point.denom().pow(self.degree() as u32));
        Rational::from((cleared_value(self, point.numer(), point.denom()), scale))
    }

    pub fn exact_sign_at(&self, point: &Rational) -> std::cmp::Ordering {
        cleared_value(self, point.numer(), point.denom()).cmp0()
    }

    /// `f(x + shift)`, in `n^2 / 2` steps.
    pub fn shifted(&self, shift: &Integer, budget: &Budget) -> Result<Self> {
        let mut coefficients = self.to_vec();
        for done in 0..if shift.is_zero() { 0 } else { self.degree() } {
            budget.check_round(if self.len() > 1000 { 63 } else { done })?;
            for power in (done..self.degree()).rev() {
                let (low, high) = coefficients.split_at_mut(power + 1);
                low[power] += &high[0] * shift;
            }
        }
        Ok(Self::new(coefficients))
    }

    /// `b^n * f(a * x / b)` for the factor `a / b`.
    #[must_use]
    pub fn stretched(&self, factor: &Rational) -> Self {
        let mut coefficients = self.to_vec();
        let multiply = |base: &Integer, coefficients: &mut dyn Iterator<Item = &mut Integer>| {
            let mut power = Integer::from(1);
            for coefficient in coefficients.skip(1).take_while(|_| *base != 1) {
                power *= base;
                *coefficient *= &power;
            }
        };
        multiply(factor.numer(), &mut coefficients.iter_mut());
        multiply(factor.denom(), &mut coefficients.iter_mut().rev());
        Self::new(coefficients)
    }

    /// The primitive polynomial whose roots are those of this one, less `shift`.
    pub fn roots_less(&self, shift: &Rational, budget: &Budget) -> Result<Self> {
        let scale = Rational::from(shift.denom());
        Ok(self.stretched(&scale.clone().recip()).shifted(shift.numer(), budget)?.stretched(&scale).primitive())
    }

    /// `f(-x)`.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        self.iter().enumerate().map(|(power, c)| if power % 2 == 1 { -c.clone() } else { c.clone() }).collect()
    }

    /// `x^(length - 1) * f(1/x)`.
    #[must_use]
    pub fn reversed(&self, length: usize) -> Self {
        (0..length).rev().map(|power| self.coefficient(power).clone()).collect()
    }

    /// `f(x^step)`.
    #[must_use]
    pub fn inflated(&self, step: usize) -> Self {
        let mut coefficients = vec![Integer::ZERO; self.degree() * step + 1];
        for (power, c) in self.terms() {
            coefficients[power * step] = c.clone();
        }
        Self::new(coefficients)
    }

    /// The largest `step` for which this is a polynomial in `x^step`.
    pub fn power_step(&self) -> usize {
        self.terms().fold(0, |step, (power, _)| gcd(power, step)).max(1)
    }

    /// The `g` with `f(x) = g(x^step)`.
    #[must_use]
    pub fn deflated(&self, step: usize) -> Self {
        self.iter().step_by(step).cloned().collect()
    }
}
