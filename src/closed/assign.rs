//! Which root is which formula.

use crate::arith::ComplexBall;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::isolate::{Certified, Root};
use crate::radical::Expr;

/// Puts formulas, each of which is one of the `roots`, in the roots' order. A formula that is none is an error.
pub(crate) fn assign(formulas: Vec<Expr>, roots: &[Root], budget: &Budget) -> Result<Vec<Expr>> {
    let mut ordered = vec![None; roots.len()];
    let mut locator = Locator::new(roots);
    for formula in formulas {
        let place = locator.place_of(|precision| formula.enclose(precision, budget), budget)?;
        ordered[place].get_or_insert(formula);
    }
    ordered.into_iter().collect::<Option<_>>().ok_or_else(no_root)
}

fn no_root() -> Error {
    Error::internal("a formula does not agree with the certified roots")
}

/// Finds numbers among isolated roots.
pub(crate) struct Locator<'a> {
    roots: &'a [Root],
    balls: Vec<ComplexBall>,
    precision: u32,
}

impl<'a> Locator<'a> {
    pub fn new(roots: &'a [Root]) -> Self {
        Self { roots, balls: Vec::new(), precision: 64 }
    }

    /// The place of the one root that a number, given by its balls, can be.
    pub fn place_of(&mut self, number: impl Fn(u32) -> Result<ComplexBall>, budget: &Budget) -> Result<usize> {
        loop {
            if self.balls.is_empty() {
                self.balls =
                    self.roots.iter().map(|root| root.ball(self.precision - 16, budget)).collect::<Result<_>>()?;
            }
            let ball = number(self.precision)?;
            let mut near = self.balls.iter().enumerate().filter(|(_, root)| root.overlaps(&ball));
            match (near.next(), near.next()) {
                (None, _) => return Err(no_root()),
                // A ball so wide that it could hide a wrong formula is no match yet.
                (Some((place, root)), None) if root.may_be_zero() || ball.radius() < root.upper().shifted(-24) => {
                    return Ok(place);
                }
                _ => (self.precision, self.balls) = (2 * self.precision, Vec::new()),
            }
            budget.check()?;
        }
    }
}
