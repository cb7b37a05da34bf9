//! Balls around expressions.

use super::bounded::index_too_large;
use super::{Atom, Elementary, Expr, Kind};
use crate::arith::{Ball, ComplexBall};
use crate::budget::{Budget, deeper};
use crate::error::Result;
use crate::isolate::{Certified, Part};
use rug::Rational;
use std::sync::PoisonError;

impl Expr {
    /// Computed with `precision` bits. Cancellation makes the ball wider, and a symbol infinite.
    pub fn enclose(&self, precision: u32, budget: &Budget) -> Result<ComplexBall> {
        let mut sum: Option<ComplexBall> = None;
        for term in self.terms() {
            let (mut product, mut imaginary): (Option<ComplexBall>, _) = (None, false);
            for (atom, exponent) in &term.factors {
                if *atom.kind() == Kind::I {
                    imaginary = true;
                    continue;
                }
                let ball = atom.enclose(precision, budget)?;
                let power = if *exponent == 1 { ball } else { ball.pow(*exponent) };
                product = Some(product.map(|product| &product * &power).unwrap_or(power));
            }
            let value = match product {
                Some(product) if term.coefficient == 1 => product,
                Some(product) => product.scaled(&term.coefficient),
                None => Ball::exact(&*term.coefficient, precision).into(),
            };
            let value = if imaginary { value.times_i() } else { value };
            sum = Some(sum.map(|sum| &sum + &value).unwrap_or(value));
        }
        Ok(sum.unwrap_or_else(|| Ball::zero(precision).into()))
    }

    /// A ball around a value that is not zero, with a radius below `2^-bits` of it.
    pub fn enclose_closely(&self, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        budget.refining((bits + 24).next_multiple_of(64), |precision| {
            let ball = self.enclose(precision, budget)?;
            Ok((ball.radius() <= ball.lower().shifted(-i64::from(bits))).then_some(ball))
        })
    }
}

impl Atom {
    pub fn enclose(&self, precision: u32, budget: &Budget) -> Result<ComplexBall> {
        let remembered = || self.remembered_ball().lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(ball) = remembered().as_ref().filter(|ball| ball.precision() >= precision) {
            return Ok(if ball.precision() == precision { ball.clone() } else { ball.with_precision(precision) });
        }
        budget.check_round(if precision > 1000 { 63 } else { 0 })?;
        let inner = match self.kind().inner() {
            Some(inner) => deeper(|| inner.enclose(precision, budget))?,
            None => Ball::unknown(precision).into(),
        };
        let ball = match self.kind() {
            Kind::Symbol(_) | Kind::Power(_) | Kind::Call(Elementary::Abs, _) => {
                ComplexBall { im: inner.re.clone(), re: inner.re }
            }
            Kind::I => ComplexBall::one(precision).times_i(),
            Kind::Pi => Ball::pi(precision).into(),
            Kind::Surd(surd) => surd.ball(precision).into(),
            Kind::Root(index, _) => {
                let index = u32::try_from(*index).map_err(|_| index_too_large())?;
                if self.is_real() { inner.re.root(index).into() } else { inner.root(index) }
            }
            Kind::Call(function, _) => function.of_ball(&inner.re).into(),
            Kind::RootOf(of) => of.root.ball(precision, budget)?.with_precision(precision),
            Kind::RootIn(root) => root.ball(precision, budget)?.into(),
            Kind::Group(..) if self.is_real() => inner.re.into(),
            Kind::Group(..) => inner,
        };
        *remembered() = Some(ball.clone());
        Ok(ball)
    }
}

impl Certified for Expr {
    fn ball(&self, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        self.enclose(bits + 32, budget)
    }

    fn is_real(&self) -> bool {
        !self.traits().complex
    }

    fn part_equals(&self, part: Part, value: &Rational, budget: &Budget) -> Result<bool> {
        let value = Self::from(value.clone());
        let shifted = self - if part == Part::Real { value } else { value * Self::i() };
        if !part.of(&shifted.enclose(256, budget)?).may_be_zero() {
            return Ok(false);
        }
        let conjugate = shifted.conjugate();
        if part == Part::Real { shifted + conjugate } else { shifted - conjugate }.is_zero(budget)
    }
}
