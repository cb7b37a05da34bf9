//! Where the solutions lie on a graph's level axis.

use crate::arith::Ball;
use crate::budget::Budget;
use crate::error::Result;
use crate::isolate::Certified;
use crate::set::end_of;
use crate::solve::{Case, Point};
use rug::Float;
use std::ops::Bound;

pub(super) const BITS: u32 = 256;
/// A value that does not repeat is brought into view if it lies within so many periods of 0.
const NEAR_PERIODS: f64 = 8.0;

/// The real and the imaginary part.
pub(super) fn parts_of(number: &impl Certified, budget: &Budget) -> Result<(Float, Float)> {
    let ball = number.ball(64, budget)?;
    let part = |part: Ball| if part.may_be_zero() { Float::new(BITS) } else { Float::with_val(BITS, part.mid) };
    Ok((part(ball.re), part(ball.im)))
}

fn real_values<'a>(points: impl IntoIterator<Item = &'a Point>, budget: &Budget) -> Result<Vec<Float>> {
    let real = points.into_iter().filter(|point| point.number.is_real());
    real.map(|point| Ok(parts_of(&point.number, budget)?.0)).collect()
}

#[derive(Default)]
pub(super) struct Marks {
    /// The values that must be in view.
    pub landmarks: Vec<Float>,
    /// The solutions that are single points, or the closed ends of intervals.
    pub solutions: Vec<Float>,
    /// The ends of the intervals, which may be infinite.
    pub intervals: Vec<[Float; 2]>,
}

impl Marks {
    /// `turn` is how far the unknown goes for one turn of the slowest angle.
    pub fn of(case: &Case, turn: Option<f64>, budget: &Budget) -> Result<Self> {
        let mut marks = Self { solutions: real_values(case.set.points(), budget)?, ..Self::default() };
        for (from, to) in case.set.intervals() {
            let mut end = |end: Bound<&Point>, infinity: f64| -> Result<Float> {
                let x = real_values(end_of(end), budget)?.pop().unwrap_or_else(|| Float::with_val(BITS, infinity));
                marks.solutions.extend(matches!(end, Bound::Included(_)).then(|| x.clone()));
                Ok(x)
            };
            let ends = [end(from, f64::NEG_INFINITY)?, end(to, f64::INFINITY)?];
            marks.intervals.push(ends);
        }
        let Some(periodic) = case.set.periodic() else {
            let ruled_out = case.ruled_out.iter().map(|(point, _)| point);
            marks.landmarks = real_values(case.set.numbers().into_iter().chain(ruled_out), budget)?;
            return Ok(marks);
        };
        let period = parts_of(&periodic.period.number, budget)?.0.to_f64();
        if !(1e-100..1e100).contains(&period) {
            return Ok(Self::default());
        }
        // An interval that wraps round has no end at 0.
        if periodic.earlier_start.is_some() && marks.intervals.first().is_some_and(|[_, to]| *to > 0) {
            marks.solutions.retain(|x| !x.is_zero());
        }
        // The curve may repeat more slowly than its solutions.
        let width = turn.map_or(period, |turn| turn.clamp(period, 4.0 * period));
        let (also, except) = (real_values(&periodic.also, budget)?, real_values(&periodic.except, budget)?);
        let near = also.iter().chain(&except).filter(|x| x.to_f64().abs() < NEAR_PERIODS * width).cloned();
        let landmarks =
            [-0.75, 1.25].map(|times| Float::with_val(BITS, times * width)).into_iter().chain(near).collect();
        // The frame reaches only a little beyond the landmarks.
        let reach = (1.5 * NEAR_PERIODS * width / period) as i32;
        let shifts = || (-reach..=reach).map(|count| f64::from(count) * period);
        let mut solutions: Vec<Float> =
            shifts().flat_map(|shift| marks.solutions.iter().map(move |x| x.clone() + shift)).collect();
        solutions.retain(|x| except.iter().all(|excepted| (x.clone() - excepted).abs() > 1e-9 * period));
        solutions.extend(also);
        let intervals =
            shifts().flat_map(|shift| marks.intervals.iter().map(move |ends| ends.clone().map(|x| x + shift)));
        Ok(Self { landmarks, solutions, intervals: intervals.collect() })
    }
}
