//! Branch and prune: the boxes of one generation are worked on side by side, and those that stay open are halved.
//!
//! All limits count boxes, so the result does not depend on the machine or on the threads.

use super::newton::Matrix;
use super::program::{IntervalBox, Program};
use super::propagation::has_shrunk;
use crate::arith::DoubleInterval;
use crate::budget::{Budget, past_limit};
use crate::error::Result;
use crate::parallel::map_all;

const MAX_ZEROS: usize = 10_000;
/// A generation may have so many boxes, times 2 for each unknown, up to the second limit. The rest is given up.
const OPEN_BOXES: usize = 1 << 13;
const MAX_OPEN_BOXES: usize = 1 << 20;
/// A box is fine if each side is below this share of its numbers. Many such boxes lie round a singular point.
const FINE: f64 = 1e-7;
const MAX_FINE_BOXES: usize = 512;
/// A side that is narrower by this measure is not halved, since rounding would hide what that gains.
const FINEST: f64 = 1e-13;
/// Near 0, sides are measured against these numbers instead.
const FINE_NEAR_ZERO: f64 = 1e-3;
const FINEST_NEAR_ZERO: f64 = 1e-30;
/// Cuts beside the middle miss the simple numbers that solutions often are.
const SHARE: f64 = 0.4871;
const MAX_DOUBTS: usize = 32;
const BOXES_PER_TASK: usize = 32;

/// A zero that was proved to be the only one in its region.
#[derive(Clone)]
pub(super) struct Proved {
    pub region: IntervalBox,
    /// A narrow box round it.
    pub enclosure: IntervalBox,
    pub inverse: Matrix<f64>,
}

#[derive(Default)]
pub(super) struct Findings {
    /// Distinct zeros of the square system. Some may lie just outside the box, or break a condition.
    pub zeros: Vec<Proved>,
    /// Boxes that hold all other solutions, if there are any.
    pub doubts: Vec<IntervalBox>,
}

enum Outcome {
    Excluded,
    Proved(Proved),
    Halves([IntervalBox; 2]),
    GivenUp(IntervalBox),
}

pub(super) fn is_within(inner: &[DoubleInterval], outer: &[DoubleInterval]) -> bool {
    inner.iter().zip(outer).all(|(inner, outer)| inner.is_within(*outer))
}

fn intersection(a: &[DoubleInterval], b: &[DoubleInterval]) -> Option<IntervalBox> {
    a.iter().zip(b).map(|(a, b)| a.intersection(*b)).collect()
}

fn hull(a: &[DoubleInterval], b: &[DoubleInterval]) -> IntervalBox {
    a.iter().zip(b).map(|(a, b)| a.hull(*b)).collect()
}

/// Each side grown at both ends by this share of its width, and by a little more than rounding.
fn inflated(sides: &[DoubleInterval], share: f64) -> IntervalBox {
    let grown = |side: &DoubleInterval| {
        let margin = share * side.width() + 8.0 * f64::EPSILON * side.size() + 1e-200;
        DoubleInterval { low: (side.low - margin).max(f64::MIN), high: (side.high + margin).min(f64::MAX) }
    };
    sides.iter().map(grown).collect()
}

fn is_narrow(side: &DoubleInterval, share: f64, least: f64) -> bool {
    side.width() <= share * side.size().max(least)
}

impl Program {
    /// The box is bounded.
    pub fn search(&self, start: IntervalBox, budget: &Budget) -> Result<Findings> {
        let (mut open, mut findings) = (vec![start], Findings::default());
        let most_open = (OPEN_BOXES << self.unknowns).min(MAX_OPEN_BOXES);
        while !open.is_empty() {
            let tasks: Vec<&[IntervalBox]> = open.chunks(BOXES_PER_TASK).collect();
            let outcomes = map_all(&tasks, open.len() * self.nodes.len() * 100, |boxes| {
                budget.check()?;
                let mut values = Vec::with_capacity(self.nodes.len());
                Ok(boxes.iter().map(|sides| self.outcome(sides.clone(), &mut values)).collect::<Vec<_>>())
            })?;
            open.clear();
            for outcome in outcomes.into_iter().flatten() {
                match outcome {
                    Outcome::Excluded => {}
                    Outcome::Proved(zero) => findings.add_zero(zero)?,
                    Outcome::Halves(halves) => open.extend(halves),
                    Outcome::GivenUp(sides) => findings.add_doubt(sides),
                }
            }
            let is_fine = |sides: &IntervalBox| sides.iter().all(|side| is_narrow(side, FINE, FINE_NEAR_ZERO));
            let (are_too_many, are_too_fine) =
                (open.len() > most_open, open.iter().filter(|sides| is_fine(sides)).count() > MAX_FINE_BOXES);
            for sides in open.extract_if(.., |sides| are_too_many || are_too_fine && is_fine(sides)) {
                findings.add_doubt(sides);
            }
        }
        let Findings { zeros, doubts } = &mut findings;
        doubts.retain(|doubt| !zeros.iter().any(|zero| is_within(doubt, &zero.region)));
        Ok(findings)
    }

    fn outcome(&self, mut sides: IntervalBox, values: &mut Vec<DoubleInterval>) -> Outcome {
        loop {
            if self.propagate(&mut sides, values).is_none() {
                return Outcome::Excluded;
            }
            // A zero on the border of the box can be proved only in a larger one.
            let region = inflated(&sides, 0.02);
            let Some(jacobian) = self.jacobian(&region, values) else { return halves(sides, None) };
            let Some(step) = self.newton_step(&region, &jacobian, values) else {
                return halves(sides, Some(&jacobian));
            };
            let Some(image) = &step.image else { return Outcome::Excluded };
            let Some(narrower) = intersection(&sides, image) else { return Outcome::Excluded };
            if step.proves_one_zero_in(&region) {
                return Outcome::Proved(
                    self.narrowed(Proved { enclosure: image.clone(), region, inverse: step.inverse }, values),
                );
            }
            if step.is_nearly_linear
                && let Some(zero) = self.only_zero_near(&hull(&narrower, image), values)
            {
                return Outcome::Proved(zero);
            }
            let goes_on = has_shrunk(&sides, &narrower);
            sides = narrower;
            if !goes_on {
                return halves(sides, Some(&jacobian));
            }
        }
    }

    /// Proves that some region round the box holds just one zero. The region grows until it holds its own image
    /// (Rump's epsilon-inflation).
    pub fn only_zero_near(&self, sides: &[DoubleInterval], values: &mut Vec<DoubleInterval>) -> Option<Proved> {
        let mut region = inflated(sides, 0.1);
        for _ in 0..3 {
            let jacobian = self.jacobian(&region, values)?;
            let step = self.newton_step(&region, &jacobian, values)?;
            let is_proved = step.proves_one_zero_in(&region);
            let image = step.image?;
            if is_proved {
                return Some(self.narrowed(Proved { region, enclosure: image, inverse: step.inverse }, values));
            } else if !step.is_nearly_linear {
                break;
            }
            region = inflated(&hull(sides, &image), 0.1);
        }
        None
    }

    /// Repeats the step for as long as it narrows the enclosure.
    fn narrowed(&self, mut zero: Proved, values: &mut Vec<DoubleInterval>) -> Proved {
        for _ in 0..200 {
            let jacobian = self.jacobian(&zero.enclosure, values);
            let Some(step) = jacobian.and_then(|jacobian| self.newton_step(&zero.enclosure, &jacobian, values)) else {
                break;
            };
            let Some(narrower) = step.image.and_then(|image| intersection(&zero.enclosure, &image)) else { break };
            let goes_on = narrower.iter().zip(&zero.enclosure).any(|(new, old)| new.width() < 0.99 * old.width());
            (zero.enclosure, zero.inverse) = (narrower, step.inverse);
            if !goes_on {
                break;
            }
        }
        zero
    }
}

/// Cuts the side on which the equations depend most (the smear rule), or without a Jacobian the widest.
fn halves(sides: IntervalBox, jacobian: Option<&[DoubleInterval]>) -> Outcome {
    let relative = |side: &DoubleInterval| side.width() / side.size().max(1.0);
    // The width has a small say too, so that no side stays wide for ever.
    let widest = sides.iter().map(relative).fold(f64::MIN_POSITIVE, f64::max);
    let mut scores: Vec<f64> = sides.iter().map(|side| 0.1 * relative(side) / widest).collect();
    for row in jacobian.into_iter().flat_map(|jacobian| jacobian.chunks(sides.len())) {
        let smears = row.iter().zip(&sides).map(|(entry, side)| entry.size() * side.width());
        let total: f64 = smears.clone().sum();
        for (score, smear) in scores.iter_mut().zip(smears).filter(|_| total.is_normal()) {
            *score += smear / total;
        }
    }
    let wide = (0..sides.len()).filter(|&index| !is_narrow(&sides[index], FINEST, FINEST_NEAR_ZERO));
    let Some(index) = wide.max_by(|&a, &b| scores[a].total_cmp(&scores[b])) else { return Outcome::GivenUp(sides) };
    let DoubleInterval { low, high } = sides[index];
    let spans_magnitudes = !sides[index].has_zero() && sides[index].size() > 1e3 * sides[index].abs().low.max(1e-3);
    let cut = if spans_magnitudes {
        low.signum() * (sides[index].abs().low.max(1e-3) * sides[index].size()).sqrt()
    } else {
        low * (1.0 - SHARE) + high * SHARE
    };
    let mut halves = [sides.clone(), sides];
    (halves[0][index].high, halves[1][index].low) = (cut.clamp(low, high), cut.clamp(low, high));
    Outcome::Halves(halves)
}

impl Findings {
    fn add_zero(&mut self, zero: Proved) -> Result<()> {
        let meets =
            |known: &&Proved| known.enclosure.iter().zip(&zero.enclosure).all(|(a, b)| a.intersection(*b).is_some());
        match self.zeros.iter().find(meets) {
            None if self.zeros.len() == MAX_ZEROS => return Err(past_limit("the number of solutions", MAX_ZEROS, "")),
            None => self.zeros.push(zero),
            Some(known) if is_within(&zero.enclosure, &known.region) || is_within(&known.enclosure, &zero.region) => {}
            // It may be the same zero, or another one very near it.
            Some(_) => self.add_doubt(zero.enclosure),
        }
        Ok(())
    }

    /// Joins the box with those near it.
    fn add_doubt(&mut self, mut sides: IntervalBox) {
        let is_near = |a: &DoubleInterval, b: &DoubleInterval| {
            let whole = a.hull(*b);
            whole.width() <= 2.0 * (a.width() + b.width()) || is_narrow(&whole, 1e-4, 1.0)
        };
        while let Some(place) =
            self.doubts.iter().position(|known| known.iter().zip(&sides).all(|(a, b)| is_near(a, b)))
        {
            sides = hull(&sides, &self.doubts.swap_remove(place));
        }
        if self.doubts.len() == MAX_DOUBTS {
            sides = self.doubts.drain(..).fold(sides, |all, other| hull(&all, &other));
        }
        self.doubts.push(sides);
    }
}
