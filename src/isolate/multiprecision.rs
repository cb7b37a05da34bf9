//! The last guess: Aberth's iteration with as many bits as each root needs, on only the roots that need it.

use super::certify::certify;
use super::cluster::restart_clusters;
use super::evaluate::{Evaluator, rough};
use super::point::{Point, nearest_distances};
use super::root::Root;
use crate::arith::{Magnitude, Wide};
use crate::budget::Budget;
use crate::error::Result;
use crate::parallel::map_all;
use std::sync::Arc;

pub(super) fn iterate(evaluator: &Arc<Evaluator>, mut points: Vec<Point>, budget: &Budget) -> Result<Vec<Root>> {
    let n = points.len();
    if let Some(roots) = certify(evaluator, points.clone(), budget)? {
        return Ok(roots);
    }
    let (mut newton, mut moving): (_, Vec<usize>) = (vec![Wide::ZERO; n], (0..n).collect());
    let (mut strictness, mut round) = (6, 0);
    loop {
        budget.check()?;
        let steps = map_all(&moving, 100 * n * moving.len(), |&j| newton_step(evaluator, &points[j], budget))?;
        for (&j, step) in moving.iter().zip(steps) {
            newton[j] = step;
        }
        let distances = nearest_distances(&points, budget)?;
        let reach: Vec<Magnitude> = newton.iter().map(|step| step.modulus() * Magnitude::from(n)).collect();
        moving = (0..n).filter(|&j| reach[j].shifted(strictness) >= distances[j]).collect();
        round += 1;
        if moving.is_empty() {
            if let Some(roots) = certify(evaluator, points.clone(), budget)? {
                return Ok(roots);
            }
            strictness += 8;
        } else if round % 4 != 1 || !restart_clusters(evaluator.polynomial(), &mut points, &moving, &reach, budget)? {
            for &j in &moving {
                budget.check_round(j)?;
                points[j] = points[j].moved(aberth_step(&points, j, newton[j], distances[j].is_zero()));
            }
        }
    }
}

fn newton_step(evaluator: &Evaluator, z: &Point, budget: &Budget) -> Result<Wide> {
    let last_bit = z.size().shifted(-i64::from(z.re().prec()));
    let slope = evaluator.slope().relative(z, 30, None, budget)?;
    if slope.may_be_zero() {
        return Ok(z.rough);
    }
    let value = evaluator.value.relative(z, 30, Some(slope.lower().mul_down(last_bit)), budget)?;
    Ok(rough(&value) * rough(&slope).inverse())
}

fn aberth_step(points: &[Point], current: usize, newton: Wide, coincides: bool) -> Wide {
    if coincides {
        let last_bit = points[current].size().log2() - f64::from(points[current].re().prec());
        return Wide::polar(last_bit.max(newton.modulus().log2() - 2.0), current as f64 + 0.5);
    }
    let pull = points.iter().fold(Wide::ZERO, |sum, other| sum + points[current].minus(other).inverse());
    // The slight turn breaks a symmetry that would hold guesses on a line without roots.
    newton * (newton * pull - Wide::ONE).inverse() * Wide::new(1.0, 1e-7, 0)
}
