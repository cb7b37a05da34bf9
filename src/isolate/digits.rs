//! Proved digits of any number that gives balls and can tell when a part is exactly rational.

use super::batch::Enclosure;
use crate::arith::{Ball, ComplexBall, Decimal, bits_for_digits, number_too_large};
use crate::budget::Budget;
use crate::error::Result;
use crate::error::attempt;
use rug::{Integer, Rational};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Real,
    Imaginary,
}

impl Part {
    pub fn of(self, ball: &ComplexBall) -> &Ball {
        if self == Self::Real { &ball.re } else { &ball.im }
    }
}

pub(crate) trait Certified {
    /// A ball around the number that shrinks to it as `bits` grow, to about `2^-bits` of its size.
    fn ball(&self, bits: u32, budget: &Budget) -> Result<ComplexBall>;

    /// Whether the number is known to be real; its balls then have no imaginary part.
    fn is_real(&self) -> bool;

    /// Decided exactly.
    fn part_equals(&self, part: Part, value: &Rational, budget: &Budget) -> Result<bool>;

    /// The number to about twice a double's digits, where that is known without work.
    fn enclosure(&self) -> Option<Enclosure> {
        None
    }

    /// A multiple of the denominator of each rational part, where one is known.
    fn denominator(&self) -> Option<Integer> {
        None
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Digits {
    pub re: Decimal,
    pub im: Decimal,
}

impl Digits {
    pub fn of(number: &(impl Certified + ?Sized), digits: usize, budget: &Budget) -> Result<Self> {
        if let Some(found) = number.enclosure().and_then(|enclosure| Self::of_enclosure(enclosure, digits)) {
            return Ok(found);
        }
        let ball = number.ball(bits_for_digits(digits) + 1, budget)?;
        let part = |part| part_digits(number, part, &ball, digits, budget);
        Ok(Self { re: part(Part::Real)?, im: part(Part::Imaginary)? })
    }

    /// `None` if a part needs more bits, or an exact test.
    fn of_enclosure(enclosure: Enclosure, digits: usize) -> Option<Self> {
        let part = |value| Decimal::of_pair(value, enclosure.radius, digits, |_| false);
        Some(Self {
            re: part(enclosure.re)?,
            im: if enclosure.is_real() { Decimal::ZERO } else { part(enclosure.im)? },
        })
    }

    pub fn of_rational(value: &Rational, digits: usize) -> Self {
        Self { re: Decimal::of_rational(value, digits), im: Decimal::ZERO }
    }

    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: self.im.negated() }
    }
}

fn part_digits(
    number: &(impl Certified + ?Sized),
    part: Part,
    first: &ComplexBall,
    digits: usize,
    budget: &Budget,
) -> Result<Decimal> {
    let mut bits = bits_for_digits(digits) + 1;
    let (mut refined, mut nonzero) = (None, false);
    loop {
        let whole = refined.as_ref().unwrap_or(first);
        let ball = part.of(whole);
        if let Some(decimal) = Decimal::round(ball, digits) {
            let plausible =
                decimal.is_padded() && number.denominator().is_none_or(|d| decimal.could_have_denominator(&d));
            let exact = plausible && {
                let value = decimal.to_rational().ok_or_else(number_too_large)?;
                ball.gap(&Ball::exact(&value, ball.precision())).is_zero()
                    // The rounding is right even where this cannot be decided.
&& attempt(number.part_equals(part, &value, budget))? == Some(true)
            };
            return Ok(if exact { decimal.into_exact() } else { decimal });
        }
        if ball.is_exact_zero()
            || ball.may_be_zero() && !nonzero && number.part_equals(part, &Rational::new(), budget)?
        {
            return Ok(Decimal::ZERO);
        }
        nonzero = true;
        let lacking = ball.radius.exponent() - ball.lower().exponent() + i64::from(bits_for_digits(digits));
        bits = bits.saturating_add(if ball.may_be_zero() { bits } else { lacking.clamp(0, 1 << 30) as u32 + 16 });
        budget.check()?;
        refined = Some(number.ball(bits, budget)?);
    }
}
