//! Rational functions of a polynomial's roots: their values, and the roots of the polynomials that those values have.

use super::digits::Certified;
use super::evaluate::{Evaluator, Prepared};
use super::point::{Point, nearest_distances};
use super::root::Root;
use crate::arith::{ComplexBall, Magnitude, Wide};
use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::{Poly, RationalPoly};
use rug::{Float, Rational};
use std::sync::Arc;

/// Quotients by the derivative of an irreducible polynomial, none of which is 0 at its roots.
pub(crate) struct Quotients {
    numerators: Vec<(Prepared, Rational)>,
    derivative: Prepared,
}

impl Quotients {
    pub fn new<'a>(numerators: impl Iterator<Item = &'a RationalPoly>, derivative: &Poly) -> Self {
        let prepared = |above: &RationalPoly| (Prepared::new(above.primitive().clone()), above.content().clone());
        Self { numerators: numerators.map(prepared).collect(), derivative: Prepared::new(derivative.clone()) }
    }

    /// The values at an irrational root, each to `bits` of its size.
    pub fn at(&self, root: &Root, bits: u32, budget: &Budget) -> Result<Vec<ComplexBall>> {
        let lost = self.derivative.noise_near(&root.ball(16, budget)?).exponent() - root.slope().exponent();
        let mut precision = bits.saturating_add(lost.clamp(0, 1 << 30) as u32 + 24);
        loop {
            let t = root.ball(precision, budget)?;
            let inverse = self.derivative.on_ball(&t, precision, budget)?.with_precision(bits + 32).inverse();
            let value = |(above, content): &(Prepared, Rational)| {
                Ok((&above.on_ball(&t, precision, budget)?.with_precision(bits + 32) * &inverse).scaled(content))
            };
            let values: Vec<ComplexBall> = self.numerators.iter().map(value).collect::<Result<_>>()?;
            let lacking = |ball: &ComplexBall| ball.radius().exponent() - ball.lower().exponent() + i64::from(bits) + 1;
            let lacking = values.iter().map(lacking).fold(0, i64::max);
            if lacking == 0 {
                return Ok(values);
            }
            let more = (lacking + 32).min(precision.into()) as u32;
            precision = precision.checked_add(more).ok_or_else(super::inexact::too_close)?;
            budget.check()?;
        }
    }
}

/// The roots of a squarefree polynomial, from a ball around each real root and around one of each other pair. `None` if
/// the balls are too wide.
pub(crate) fn roots_in(f: &Poly, balls: &[&ComplexBall], budget: &Budget) -> Result<Option<Vec<Root>>> {
    let upper = |ball: &&ComplexBall| Point::new(ball.re.mid.clone(), ball.im.mid.clone().abs());
    let mut points: Vec<Point> = balls.iter().map(upper).collect();
    points.extend(points.iter().filter(|point| !point.im().is_zero()).map(Point::conjugate).collect::<Vec<_>>());
    let distances = nearest_distances(&points, budget)?;
    let is_narrow =
        |(ball, &distance): (&&ComplexBall, &Magnitude)| ball.radius() * Magnitude::from(32 * f.len()) < distance;
    if points.len() != f.degree() || !balls.iter().zip(&distances).all(is_narrow) {
        return Ok(None);
    }
    let leading = Wide::from_floats(&Float::with_val(53, f.leading()), &Float::new(53));
    let (evaluator, mut roots) = (Arc::new(Evaluator::new(f.clone())), Vec::with_capacity(points.len()));
    for (index, ((ball, point), distance)) in balls.iter().zip(&points).zip(distances).enumerate() {
        budget.check_round(index)?;
        let others = points[..index].iter().chain(&points[index + 1..]);
        let slope = others.fold(leading, |product, other| product * point.minus(other)).modulus();
        let clearance = distance.sub_down(distance.shifted(-3));
        roots.extend(Root::in_disc(&evaluator, point, ball.radius(), slope, clearance).with_conjugate());
    }
    Ok(Some(roots))
}
