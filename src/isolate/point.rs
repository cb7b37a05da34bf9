//! A guess at a root, as an exact complex number.

use crate::arith::{Ball, ComplexBall, Magnitude, Wide};
use crate::budget::Budget;
use crate::error::Result;
use rug::Float;
use std::cmp::Ordering;
use std::sync::OnceLock;

/// A guess with a larger or smaller power of two is not kept in doubles.
const DOUBLE_RANGE: i64 = 500;

#[derive(Clone, Debug)]
pub(super) struct Point {
    /// The parts, if the guess was made in doubles. Its floats are then made only when they are needed.
    pub doubles: Option<(f64, f64)>,
    floats: OnceLock<(Float, Float)>,
    pub rough: Wide,
}

impl From<Wide> for Point {
    fn from(rough: Wide) -> Self {
        if rough.modulus().exponent().abs() < DOUBLE_RANGE {
            return Self::of_doubles(rough.to_doubles(0));
        }
        Self { doubles: None, floats: rough.to_floats().into(), rough }
    }
}

impl Point {
    pub fn new(re: Float, im: Float) -> Self {
        Self { doubles: None, rough: Wide::from_floats(&re, &im), floats: (re, im).into() }
    }

    fn of_doubles((re, im): (f64, f64)) -> Self {
        Self { doubles: Some((re, im)), floats: OnceLock::new(), rough: Wide::new(re, im, 0) }
    }

    fn floats(&self) -> &(Float, Float) {
        self.floats.get_or_init(|| {
            let (re, im) = self.doubles.expect("a point without floats has doubles");
            (Float::with_val(53, re), Float::with_val(53, im))
        })
    }

    pub fn re(&self) -> &Float {
        &self.floats().0
    }

    pub fn im(&self) -> &Float {
        &self.floats().1
    }

    pub fn conjugate(&self) -> Self {
        match self.doubles {
            Some((re, im)) => Self::of_doubles((re, -im)),
            None => Self::new(self.re().clone(), -self.im().clone()),
        }
    }

    /// The nearest real point.
    pub fn on_axis(&self) -> Self {
        match self.doubles {
            Some((re, _)) => Self::of_doubles((re, 0.0)),
            None => Self::new(self.re().clone(), Float::new(2)),
        }
    }

    pub fn is_above_axis(&self) -> bool {
        self.doubles.map_or_else(|| *self.im() > 0, |(_, im)| im > 0.0)
    }

    /// An upper bound on the distance from the real axis.
    pub fn height(&self) -> Magnitude {
        self.doubles.map_or_else(|| Magnitude::above(self.im()), |(_, im)| Magnitude::new(im, 0))
    }

    pub fn ball(&self, precision: u32) -> ComplexBall {
        ComplexBall { re: Ball::exact(self.re(), precision), im: Ball::exact(self.im(), precision) }
    }

    /// An upper bound on the modulus.
    pub fn size(&self) -> Magnitude {
        Magnitude::above(self.re()).hypot(self.height())
    }

    fn compare_real_parts(&self, other: &Self) -> Ordering {
        match self.doubles.zip(other.doubles) {
            Some(((ours, _), (theirs, _))) => ours.total_cmp(&theirs),
            None => self.re().total_cmp(other.re()),
        }
    }

    /// `self - other`, with a relative error below `2^-20`.
    pub fn minus(&self, other: &Self) -> Wide {
        let rough = self.rough - other.rough;
        if rough.modulus() > self.rough.modulus().shifted(-24) {
            return rough;
        }
        Wide::from_floats(&Float::with_val(53, self.re() - other.re()), &Float::with_val(53, self.im() - other.im()))
    }

    /// `self + step`, with enough bits to hold the step.
    pub fn moved(&self, step: Wide) -> Self {
        if step.is_zero() {
            return self.clone();
        }
        let precision = 64 + (self.size().exponent() - step.modulus().exponent()).clamp(0, 1 << 30) as u32;
        let (re, im) = step.to_floats();
        Self::new(Float::with_val(precision, self.re() + &re), Float::with_val(precision, self.im() + &im))
    }
}

/// For each point, a lower bound on its distance to the nearest other one.
pub(super) fn nearest_distances(points: &[Point], budget: &Budget) -> Result<Vec<Magnitude>> {
    let mut by_real_part: Vec<usize> = (0..points.len()).collect();
    by_real_part.sort_by(|&a, &b| points[a].compare_real_parts(&points[b]));
    let mut distances = vec![Magnitude::INFINITE; points.len()];
    for (position, &index) in by_real_part.iter().enumerate() {
        budget.check_round(position)?;
        let mut nearest = Magnitude::INFINITE;
        let mut scan = |others: &mut dyn Iterator<Item = &usize>| {
            for &other in others {
                let difference = points[index].minus(&points[other]);
                nearest = nearest.min(difference.modulus());
                // All further points differ by more than this in the real part alone.
                if difference.real_size().sub_down(difference.modulus().shifted(-19)) > nearest {
                    break;
                }
            }
        };
        scan(&mut by_real_part[position + 1..].iter());
        scan(&mut by_real_part[..position].iter().rev());
        distances[index] = if nearest.is_finite() { nearest.sub_down(nearest.shifted(-18)) } else { nearest };
    }
    Ok(distances)
}
