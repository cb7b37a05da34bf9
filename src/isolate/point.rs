//! A guess at a root, as an exact complex number.

use crate::arith::{Ball, ComplexBall, Magnitude, Wide};
use crate::budget::Budget;
use crate::error::Result;
use rug::Float;

#[derive(Clone, Debug)]
pub(super) struct Point {
    pub re: Float,
    pub im: Float,
    pub rough: Wide,
}

impl From<Wide> for Point {
    fn from(rough: Wide) -> Self {
        let (re, im) = rough.to_floats();
        Self { re, im, rough }
    }
}

impl Point {
    pub fn new(re: Float, im: Float) -> Self {
        Self { rough: Wide::from_floats(&re, &im), re, im }
    }

    pub fn conjugate(&self) -> Self {
        Self::new(self.re.clone(), -self.im.clone())
    }

    pub fn ball(&self, precision: u32) -> ComplexBall {
        ComplexBall { re: Ball::exact(&self.re, precision), im: Ball::exact(&self.im, precision) }
    }

    /// An upper bound on the modulus.
    pub fn size(&self) -> Magnitude {
        Magnitude::above(&self.re).hypot(Magnitude::above(&self.im))
    }

    /// `self - other`, with a relative error below `2^-20`.
    pub fn minus(&self, other: &Self) -> Wide {
        let rough = self.rough - other.rough;
        if rough.modulus() > self.rough.modulus().shifted(-24) {
            return rough;
        }
        Wide::from_floats(&Float::with_val(53, &self.re - &other.re), &Float::with_val(53, &self.im - &other.im))
    }

    /// `self + step`, with enough bits to hold the step.
    pub fn moved(&self, step: Wide) -> Self {
        if step.is_zero() {
            return self.clone();
        }
        let precision = 64 + (self.size().exponent() - step.modulus().exponent()).clamp(0, 1 << 30) as u32;
        let (re, im) = step.to_floats();
        Self::new(Float::with_val(precision, &self.re + &re), Float::with_val(precision, &self.im + &im))
    }
}

/// For each point, a lower bound on its distance to the nearest other one.
pub(super) fn nearest_distances(points: &[Point], budget: &Budget) -> Result<Vec<Magnitude>> {
    let mut by_real_part: Vec<usize> = (0..points.len()).collect();
    by_real_part.sort_by(|&a, &b| points[a].re.total_cmp(&points[b].re));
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
