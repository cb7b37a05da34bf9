//! The order of numbers whose equality cannot be tested cheaply. It rests on balls, not on rounded digits.

use crate::arith::{ComplexBall, bits_for_digits};
use crate::budget::Budget;
use crate::error::Result;
use crate::isolate::{Certified, Digits, Part};
use std::cell::OnceCell;
use std::cmp::Ordering;

/// The precisions that are tried. Parts that agree to the last of them, and in all their digits, count as equal.
const BITS: [u32; 2] = [32, 256];

/// A number that is being sorted, with the balls that this has needed so far.
pub(super) struct Ranked<'a> {
    number: &'a dyn Certified,
    digits: &'a Digits,
    balls: [OnceCell<ComplexBall>; BITS.len()],
}

impl<'a> Ranked<'a> {
    pub fn new(number: &'a dyn Certified, digits: &'a Digits) -> Self {
        Self { number, digits, balls: Default::default() }
    }

    pub fn is_real(&self) -> bool {
        self.digits.im.is_zero()
    }

    fn bits_shown(&self) -> u32 {
        bits_for_digits(self.digits.re.width().max(self.digits.im.width()))
    }

    fn ball(&self, level: usize, budget: &Budget) -> Result<&ComplexBall> {
        if let Some(ball) = self.balls[level].get() {
            return Ok(ball);
        }
        let ball = self.number.ball(if level == 0 { BITS[0] } else { BITS[level].max(self.bits_shown()) }, budget)?;
        Ok(self.balls[level].get_or_init(|| ball))
    }

    /// Real numbers first, then by real part, then by imaginary part. `shares` tells of a part that is known to be
    /// the same in both, which spares refining them.
    pub fn compare(&self, other: &Self, shares: impl Fn(Part) -> bool, budget: &Budget) -> Result<Ordering> {
        if self.is_real() != other.is_real() {
            return Ok(other.is_real().cmp(&self.is_real()));
        }
        let decimals = [(&self.digits.re, &other.digits.re), (&self.digits.im, &other.digits.im)];
        for (part, (ours, theirs)) in [Part::Real, Part::Imaginary].into_iter().zip(decimals) {
            let mut order = if ours.is_exact() && theirs.is_exact() {
                Some(ours.compare(theirs))
            } else {
                shares(part).then_some(Ordering::Equal)
            };
            for level in 0..BITS.len() {
                if order.is_none() {
                    order = part.of(self.ball(level, budget)?).compare(part.of(other.ball(level, budget)?));
                }
            }
            if let Some(order) = order.filter(|order| order.is_ne()) {
                return Ok(order);
            }
        }
        Ok(Ordering::Equal)
    }
}
