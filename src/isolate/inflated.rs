//! The real roots of `g(x^k)` from those of `g`.

use super::certify::newton_step;
use super::digits::Certified;
use super::evaluate::Evaluator;
use super::point::Point;
use super::root::Root;
use crate::arith::Magnitude;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::univariate::Poly;
use rug::Float;
use std::sync::Arc;

/// `f` is `g(x^step)`, and `powers` are the real roots of `g`, none of them 0.
pub(super) fn real_roots(f: &Poly, step: usize, powers: &[Root], budget: &Budget) -> Result<Vec<Root>> {
    let (evaluator, mut roots) = (Arc::new(Evaluator::new(f.clone())), Vec::new());
    let index = u32::try_from(step).map_err(|_| Error::internal("a degree is too high"))?;
    for power in powers {
        let negative = power.ball(8, budget)?.re.mid.is_sign_negative();
        let sides: &[bool] = match (step % 2, negative) {
            (0, true) => &[],
            (0, false) => &[true, false],
            _ => &[negative],
        };
        for &is_left in sides {
            roots.push(root_of_power(&evaluator, power, index, is_left, budget)?);
        }
    }
    Ok(roots)
}

/// Let no other root of `g` lie within `t |y|` of `y = z^k`, with `t <= 1`. Within `t |z| / 2k` of `z`, the `k`-th
/// power stays that near to `y`, and no other `k`-th root of `y` is met.
fn root_of_power(evaluator: &Arc<Evaluator>, power: &Root, index: u32, is_left: bool, budget: &Budget) -> Result<Root> {
    budget.refining(64, |bits| {
        let y = power.ball(bits, budget)?.re;
        let share = (power.clearance() / y.upper()).min(Magnitude::ONE);
        let z = if y.mid.is_sign_negative() { -y } else { y }.root(index);
        let clearance = (z.lower() * share / Magnitude::from(index as usize)).shifted(-2);
        let allowed = clearance / Magnitude::from(17 * evaluator.polynomial().degree());
        if z.radius <= allowed {
            let point = Point::new(if is_left { -z.mid } else { z.mid }, Float::new(2));
            let (step, slope) = newton_step(evaluator, &point, allowed, budget)?;
            if step.upper() <= allowed {
                return Ok(Some(Root::after_step(evaluator, &point, &step, slope, clearance)));
            }
        }
        Ok(None)
    })
}
