//! The proof that guesses stand for all the roots.
//!
//! The disc of radius `n * |f(z)/f'(z)|` around any `z` holds a root. So `n` disjoint such discs hold one each. A disc
//! that is its own mirror image holds a real root, and one that misses its mirror image holds none.

use super::compensated::Compensated;
use super::evaluate::Evaluator;
use super::lanes::LANES;
use super::point::{Point, nearest_distances};
use super::root::Root;
use crate::arith::{ComplexBall, Magnitude};
use crate::budget::Budget;
use crate::error::Result;
use crate::parallel::map_all;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The roots, if the guesses are good enough.
pub(super) fn certify(evaluator: &Arc<Evaluator>, guesses: Vec<Point>, budget: &Budget) -> Result<Option<Vec<Root>>> {
    let n = guesses.len();
    let (points, upper) = made_symmetric(guesses, budget)?;
    if points.len() != n {
        return Ok(None);
    }
    let distances = nearest_distances(&points, budget)?;
    let compensated = Compensated::new(evaluator.polynomial());
    let certified = |start: &usize| -> Result<Option<Vec<Root>>> {
        let some = *start..upper.min(start + LANES);
        budget.check_round(if n > 64 { 63 } else { 0 })?;
        let mut quick =
            compensated.as_ref().map(|f| f.newton_steps(&points[some.clone()])).unwrap_or_default().into_iter();
        let mut roots = Vec::with_capacity(2 * some.len());
        for j in some {
            let allowed = distances[j] / Magnitude::from(17 * n);
            // Both discs have at most a sixteenth of their centres' distance as their radius.
            let clearance = distances[j].sub_down(distances[j].shifted(-3));
            let root = match quick.next().flatten() {
                _ if distances[j].is_zero() => None,
                Some(step) => (step.upper() <= allowed).then(|| Root::after_short_step(evaluator, &step, clearance)),
                None => {
                    let (step, slope) = newton_step(evaluator, &points[j], allowed, budget)?;
                    (step.upper() <= allowed).then(|| Root::after_step(evaluator, &points[j], &step, slope, clearance))
                }
            };
            let Some(root) = root else { return Ok(None) };
            roots.extend(root.with_conjugate());
        }
        Ok(Some(roots))
    };
    // One failure spares the rest.
    let failed = AtomicBool::new(false);
    let starts: Vec<usize> = (0..upper).step_by(LANES).collect();
    let found = map_all(&starts, 10 * n * upper, |start| {
        let roots = if failed.load(Ordering::Relaxed) { None } else { certified(start)? };
        failed.fetch_or(roots.is_none(), Ordering::Relaxed);
        Ok(roots)
    })?;
    Ok(found.into_iter().collect::<Option<Vec<_>>>().map(|roots| roots.into_iter().flatten().collect()))
}

/// Puts guesses near the real axis on it, and replaces those below it by the mirror images of those above.
/// The mirror images come last, after as many points as the count says.
fn made_symmetric(guesses: Vec<Point>, budget: &Budget) -> Result<(Vec<Point>, usize)> {
    let distances = nearest_distances(&guesses, budget)?;
    let (mut points, mut mirrored) = (Vec::with_capacity(guesses.len()), Vec::new());
    for (guess, distance) in guesses.into_iter().zip(distances) {
        if guess.height() < distance.shifted(-2) {
            points.push(guess.on_axis());
        } else if guess.is_above_axis() {
            mirrored.push(guess.conjugate());
            points.push(guess);
        }
    }
    let upper = points.len();
    points.append(&mut mirrored);
    Ok((points, upper))
}

/// `f(z)/f'(z)`, accurate beside `allowed` and to about twice a double's digits of `z`; and `|f'(z)|`.
pub(super) fn newton_step(
    evaluator: &Evaluator,
    z: &Point,
    allowed: Magnitude,
    budget: &Budget,
) -> Result<(ComplexBall, Magnitude)> {
    let slope = evaluator.slope().relative(z, 40, None, budget)?;
    if slope.may_be_zero() {
        return Ok((slope.inverse(), Magnitude::ZERO));
    }
    let error = allowed.shifted(-8).min(z.size().shifted(-96).max(allowed.shifted(-120)));
    let value = evaluator.value.within(z, slope.lower().mul_down(error), budget)?;
    Ok((&value.with_precision(64) * &slope.with_precision(64).inverse(), slope.lower()))
}
