//! The proof that guesses stand for all the roots.
//!
//! The disc of radius `n * |f(z)/f'(z)|` around any `z` holds a root. So `n` disjoint such discs hold one each. A disc
//! that is its own mirror image holds a real root, and one that misses its mirror image holds none.

use super::evaluate::Evaluator;
use super::map_all;
use super::point::{Point, nearest_distances};
use super::root::Root;
use crate::arith::{ComplexBall, Magnitude};
use crate::budget::Budget;
use crate::error::Result;
use rug::Float;
use std::sync::Arc;

/// The roots, if the guesses are good enough.
pub(super) fn certify(evaluator: &Arc<Evaluator>, guesses: Vec<Point>, budget: &Budget) -> Result<Option<Vec<Root>>> {
    let n = guesses.len();
    let (points, upper) = made_symmetric(guesses, budget)?;
    if points.len() != n {
        return Ok(None);
    }
    let distances = nearest_distances(&points, budget)?;
    let certified = |&j: &usize| -> Result<Option<Root>> {
        if distances[j].is_zero() {
            return Ok(None);
        }
        let allowed = distances[j] / Magnitude::from(17 * n);
        let (step, slope) = newton_step(evaluator, &points[j], allowed, budget)?;
        // Both discs have at most a sixteenth of their centres' distance as their radius.
        let clearance = distances[j].sub_down(distances[j].shifted(-3));
        Ok((step.upper() <= allowed).then(|| Root::after_step(evaluator, &points[j], &step, slope, clearance)))
    };
    // One trial spares the rest where the guesses are far off.
    if n > 30 && certified(&(upper / 2))?.is_none() {
        return Ok(None);
    }
    let indices: Vec<usize> = (0..upper).collect();
    let roots: Option<Vec<Root>> = map_all(&indices, 50 * n * upper, certified)?.into_iter().collect();
    Ok(roots.map(|roots| roots.into_iter().flat_map(Root::with_conjugate).collect()))
}

/// Puts guesses near the real axis on it, and replaces those below it by the mirror images of those above.
/// The mirror images come last, after as many points as the count says.
fn made_symmetric(guesses: Vec<Point>, budget: &Budget) -> Result<(Vec<Point>, usize)> {
    let distances = nearest_distances(&guesses, budget)?;
    let (mut points, mut mirrored) = (Vec::with_capacity(guesses.len()), Vec::new());
    for (guess, distance) in guesses.into_iter().zip(distances) {
        if Magnitude::above(&guess.im) < distance.shifted(-2) {
            points.push(Point::new(guess.re, Float::new(2)));
        } else if guess.im.is_sign_positive() {
            mirrored.push(guess.conjugate());
            points.push(guess);
        }
    }
    let upper = points.len();
    points.append(&mut mirrored);
    Ok((points, upper))
}

/// `f(z)/f'(z)`, accurate beside `allowed` and to about twice a double's digits of `z`; and `|f'(z)|`.
fn newton_step(
    evaluator: &Evaluator,
    z: &Point,
    allowed: Magnitude,
    budget: &Budget,
) -> Result<(ComplexBall, Magnitude)> {
    let slope = evaluator.slope.relative(z, 40, None, budget)?;
    if slope.may_be_zero() {
        return Ok((slope.inverse(), Magnitude::ZERO));
    }
    let error = allowed.shifted(-8).min(z.size().shifted(-96).max(allowed.shifted(-120)));
    let value = evaluator.value.within(z, slope.lower().mul_down(error), budget)?;
    Ok((&value.with_precision(64) * &slope.with_precision(64).inverse(), slope.lower()))
}
