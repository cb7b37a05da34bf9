//! Polynomials in one variable whose coefficients are expressions.

use super::bounded::multiply;
use super::{Atom, Expr};
use crate::arith::ComplexBall;
use crate::arith::check_expansion;
use crate::budget::Budget;
use crate::error::{Error, Result};
use std::f64::consts::LOG10_2;
use std::ops::Deref;

/// The coefficients, lowest power first. The last is not zero by its form; [`Self::trimmed`] makes it so by value.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ExprPoly(Vec<Expr>);

impl ExprPoly {
    pub fn new(mut coefficients: Vec<Expr>) -> Self {
        while coefficients.last().is_some_and(Expr::is_empty) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// `expr` does not divide by the variable.
    pub fn of(expr: &Expr, variable: &Atom) -> Result<Self> {
        expr.coefficients_of(variable).map(Self)
    }

    pub fn in_variable(&self, variable: &Atom) -> Expr {
        self.iter().zip(0..).map(|(c, power)| c * variable.pow(power)).sum()
    }

    pub fn into_coefficients(self) -> Vec<Expr> {
        self.0
    }

    /// 0 for the zero polynomial too.
    pub fn degree(&self) -> usize {
        self.len().saturating_sub(1)
    }

    /// Drops the leading coefficients that `is_zero` holds for.
    pub fn trimmed<E>(
        mut self,
        is_zero: impl Fn(&Expr) -> std::result::Result<bool, E>,
    ) -> std::result::Result<Self, E> {
        while self.0.last().map_or(Ok(false), &is_zero)? {
            self.0.pop();
        }
        Ok(self)
    }

    #[must_use]
    pub fn derivative(&self) -> Self {
        self.iter().zip(0..).skip(1).map(|(c, power)| c * power).collect()
    }

    /// The largest `step` for which this is a polynomial in `x^step`; 0 for a constant.
    pub fn power_step(&self) -> usize {
        let powers = self.iter().enumerate().filter(|(_, c)| !c.is_empty());
        powers.fold(0, |step, (power, _)| crate::arith::gcd(power, step))
    }

    /// The `g` with `f(x) = g(x^step)`.
    #[must_use]
    pub fn deflated(&self, step: usize) -> Self {
        self.iter().step_by(step).cloned().collect()
    }

    /// `f(x^step)`.
    #[must_use]
    pub fn inflated(&self, step: usize) -> Self {
        let coefficient =
            |power: usize| if power.is_multiple_of(step) { self[power / step].clone() } else { Expr::ZERO };
        if self.is_empty() { Self::default() } else { (0..=self.degree() * step).map(coefficient).collect() }
    }

    /// `f(x + shift)`, in `n^2 / 2` steps.
    pub fn shifted(&self, shift: &Expr, budget: &Budget) -> Result<Self> {
        let mut moved = self.0.clone();
        for done in 0..if shift.is_empty() { 0 } else { self.degree() } {
            for power in (done..self.degree()).rev() {
                moved[power] = multiply(&moved[power + 1], shift, budget)? + &moved[power];
            }
        }
        Ok(Self(moved))
    }

    pub fn enclose(&self, precision: u32, budget: &Budget) -> Result<Vec<ComplexBall>> {
        check_expansion(self.len() as f64 * f64::from(precision) * LOG10_2)?;
        budget.check()?;
        self.iter().map(|c| c.enclose(precision, budget)).collect()
    }

    /// Quotient and remainder of this polynomial times a power of the divisor's leading coefficient.
    pub fn pseudo_division(&self, divisor: &Self, budget: &Budget) -> Result<(Self, Self)> {
        let leading = divisor.last().ok_or_else(|| Error::internal("a polynomial was divided by 0"))?;
        let (mut remainder, mut quotient) = (self.0.clone(), Vec::new());
        for start in (0..(self.len() + 1).saturating_sub(divisor.len())).rev() {
            let top = remainder.remove(start + divisor.degree());
            for c in remainder.iter_mut().chain(&mut quotient).filter(|_| !top.is_empty()) {
                *c = multiply(c, leading, budget)?;
            }
            for (c, d) in remainder[start..].iter_mut().zip(divisor.iter()) {
                *c = &*c - multiply(&top, d, budget)?;
            }
            quotient.push(top);
        }
        Ok((quotient.into_iter().rev().collect(), Self::new(remainder)))
    }

    /// Euclid's algorithm, which asks `is_zero` about each leading coefficient. Neither polynomial's own is zero.
    pub fn gcd<E: From<Error>>(
        &self,
        other: &Self,
        is_zero: impl Fn(&Expr) -> std::result::Result<bool, E>,
        budget: &Budget,
    ) -> std::result::Result<Self, E> {
        let (mut f, mut g) = (self.clone(), other.clone());
        while g.len() > 1 {
            let remainder = f.pseudo_division(&g, budget)?.1.trimmed(&is_zero)?;
            (f, g) = (g, remainder);
        }
        Ok(if g.is_empty() { f } else { g })
    }

    /// The gcd, for coefficients that are numbers. Balls spare the algebra where there is no common root.
    pub fn gcd_of_numbers(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let precision = 128
            + 16 * u32::try_from(self.len().min(other.len())).map_err(|_| Error::internal("a degree is too high"))?;
        if are_surely_coprime(self.enclose(precision, budget)?, other.enclose(precision, budget)?, budget)? {
            return Ok(Self(vec![1.into()]));
        }
        self.gcd(other, |c| c.is_zero(budget), budget)
    }
}

/// True only if Euclid's algorithm on the balls ends at a constant that is not zero.
fn are_surely_coprime(mut f: Vec<ComplexBall>, mut g: Vec<ComplexBall>, budget: &Budget) -> Result<bool> {
    loop {
        while g.last().is_some_and(|leading| leading.upper().is_zero()) {
            g.pop();
        }
        let Some(inverse) = g.last().filter(|leading| !leading.may_be_zero()).map(ComplexBall::inverse) else {
            return Ok(false);
        };
        if g.len() == 1 {
            return Ok(true);
        }
        for start in (0..(f.len() + 1).saturating_sub(g.len())).rev() {
            budget.check()?;
            let factor = &f.remove(start + g.len() - 1) * &inverse;
            for (c, d) in f[start..].iter_mut().zip(&g) {
                *c = &*c - &(&factor * d);
            }
        }
        (f, g) = (g, f);
    }
}

impl Deref for ExprPoly {
    type Target = [Expr];

    fn deref(&self) -> &[Expr] {
        &self.0
    }
}

impl FromIterator<Expr> for ExprPoly {
    fn from_iter<I: IntoIterator<Item = Expr>>(coefficients: I) -> Self {
        Self::new(coefficients.into_iter().collect())
    }
}
