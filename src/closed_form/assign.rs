//! Which root is which formula.

use crate::arith::{Ball, Bounds, ComplexBall};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::isolate::{Certified, Root};

/// With fewer bits, a number could hide a wrong formula, and is no match yet.
const MATCHING_BITS: i64 = 24;
/// Among more roots, a number is first sought in doubles.
const FEW_ROOTS: usize = 12;

/// Puts formulas, each of which is one of the `roots`, in the roots' order. A formula that is none is an error.
pub(crate) fn assign(formulas: Vec<Expr>, roots: &[Root], budget: &Budget) -> Result<Vec<Expr>> {
    let mut ordered = vec![None; roots.len()];
    let mut locator = Locator::new(roots);
    let boxes: Option<Vec<_>> = roots.iter().map(Root::bounds).collect();
    for formula in formulas {
        let index = match boxes.as_ref().and_then(|boxes| place_in_doubles(formula.bounds()?, boxes)) {
            Some(index) => index,
            None => locator.index_of(|precision| formula.enclose(precision, budget), budget)?,
        };
        ordered[index].get_or_insert(formula);
    }
    ordered.into_iter().collect::<Option<_>>().ok_or_else(no_root)
}

/// Does the work of [`Locator::index_of`] in doubles, where they suffice.
fn place_in_doubles([re, im]: [Bounds; 2], roots: &[[Bounds; 2]]) -> Option<usize> {
    let mut near =
        (0..roots.len()).filter(|&index| roots[index][0].compare(re).or(roots[index][1].compare(im)).is_none());
    let is_tight = re.width().max(im.width()) < re.size().max(im.size()) / f64::from(1 << MATCHING_BITS);
    near.next().filter(|_| is_tight && near.next().is_none())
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
    pub fn index_of(&mut self, number: impl Fn(u32) -> Result<ComplexBall>, budget: &Budget) -> Result<usize> {
        if self.balls.is_empty() && self.roots.len() > FEW_ROOTS {
            let ComplexBall { re, im } = number(self.precision)?;
            let around = |part: Ball| Bounds::around(part.mid.to_f64(), part.radius.to_f64());
            let boxes: Option<Vec<_>> = self.roots.iter().map(Root::bounds).collect();
            if let Some(index) = boxes.and_then(|boxes| place_in_doubles([around(re)?, around(im)?], &boxes)) {
                return Ok(index);
            }
        }
        loop {
            if self.balls.is_empty() {
                self.balls =
                    self.roots.iter().map(|root| root.ball(self.precision - 16, budget)).collect::<Result<_>>()?;
            }
            let ball = number(self.precision)?;
            let mut near = self.balls.iter().enumerate().filter(|(_, root)| root.overlaps(&ball));
            match (near.next(), near.next()) {
                (None, _) => return Err(no_root()),
                (Some((index, root)), None)
                    if root.may_be_zero() || ball.radius() < root.upper().shifted(-MATCHING_BITS) =>
                {
                    return Ok(index);
                }
                _ => (self.precision, self.balls) = (2 * self.precision, Vec::new()),
            }
            budget.check()?;
        }
    }
}
