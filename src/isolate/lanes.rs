//! Aberth's iteration in doubles, on several roots at once so that the compiler can use vector instructions.

use super::point::Point;
use crate::arith::{Wide, vectorised};
use crate::budget::Budget;
use crate::error::Result;
use crate::parallel::map_all;
use std::ops::{Add, Mul, Sub};

pub(super) const LANES: usize = 8;
/// Beyond `2^±RANGE`, squares of differences would leave the range of a double.
const RANGE: i64 = 220;

pub(super) type Reals = [f64; LANES];

#[inline(always)]
pub(super) fn lanes(mut value: impl FnMut(usize) -> f64) -> Reals {
    let mut values = [0.0; LANES];
    for (lane, slot) in values.iter_mut().enumerate() {
        *slot = value(lane);
    }
    values
}

/// One complex number a lane.
#[derive(Clone, Copy, Default)]
pub(super) struct Pack {
    pub re: Reals,
    pub im: Reals,
}

impl Pack {
    #[inline(always)]
    pub fn splat((re, im): (f64, f64)) -> Self {
        Self { re: [re; LANES], im: [im; LANES] }
    }

    #[inline(always)]
    pub fn from_lanes(value: impl Fn(usize) -> (f64, f64)) -> Self {
        Self { re: lanes(|lane| value(lane).0), im: lanes(|lane| value(lane).1) }
    }

    #[inline(always)]
    pub fn lane(&self, lane: usize) -> (f64, f64) {
        (self.re[lane], self.im[lane])
    }

    /// Within a factor of `sqrt(2)` of the modulus.
    #[inline(always)]
    pub fn size(self) -> Reals {
        lanes(|k| self.re[k].abs() + self.im[k].abs())
    }

    #[inline(always)]
    pub fn norm(self) -> Reals {
        lanes(|k| self.re[k] * self.re[k] + self.im[k] * self.im[k])
    }

    #[inline(always)]
    pub fn scaled(self, factor: Reals) -> Self {
        Self { re: lanes(|k| self.re[k] * factor[k]), im: lanes(|k| self.im[k] * factor[k]) }
    }

    /// Zero for zero, which drops a root's own term from a sum over all roots.
    #[inline(always)]
    pub fn inverse(self) -> Self {
        let norm = self.norm();
        Self { re: self.re, im: lanes(|k| -self.im[k]) }.scaled(lanes(|k| 1.0 / (norm[k] + 1e-290)))
    }

    /// A quotient whose parts may be too large or too small to square.
    #[inline(always)]
    pub fn over(self, divisor: Self) -> Self {
        let size = divisor.size();
        let scale = lanes(|k| 1.0 / size[k]);
        self.scaled(scale) * divisor.scaled(scale).inverse()
    }
}

impl Add for Pack {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { re: lanes(|k| self.re[k] + other.re[k]), im: lanes(|k| self.im[k] + other.im[k]) }
    }
}

impl Sub for Pack {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { re: lanes(|k| self.re[k] - other.re[k]), im: lanes(|k| self.im[k] - other.im[k]) }
    }
}

impl Mul for Pack {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            re: lanes(|k| self.re[k] * other.re[k] - self.im[k] * other.im[k]),
            im: lanes(|k| self.re[k] * other.im[k] + self.im[k] * other.re[k]),
        }
    }
}

/// A function whose roots are sought.
pub(super) trait Target: Sync {
    /// `f'/f` at the guesses with these indices, and whether each value of `f` is lost in rounding errors.
    fn logarithmic_derivative(&self, z: Pack, indices: &[usize; LANES]) -> (Pack, [bool; LANES]);
}

/// Guesses at all roots, in units of `2^scale`.
#[derive(Clone)]
pub(super) struct Nodes {
    pub values: Vec<(f64, f64)>,
    pub scale: i64,
}

impl Nodes {
    /// The nodes of the secular equation; `None` if the guesses differ too much in size for doubles.
    pub fn new(guesses: &[Wide]) -> Option<Self> {
        let exponents = || guesses.iter().map(|guess| guess.modulus().exponent());
        let mean = guesses.iter().map(|guess| guess.modulus().log2()).sum::<f64>() / guesses.len() as f64;
        let scale = mean.round() as i64;
        let fits = exponents().all(|exponent| (exponent - scale).abs() <= RANGE);
        fits.then(|| Self { values: guesses.iter().map(|guess| guess.to_doubles(-scale)).collect(), scale })
    }

    pub fn wide(&self) -> Vec<Wide> {
        self.values.iter().map(|&(re, im)| Wide::new(re, im, self.scale)).collect()
    }

    pub fn points(&self) -> Vec<Point> {
        self.wide().into_iter().map(Point::from).collect()
    }

    /// Moves the `active` guesses until they rest, for at most `rounds`. Returns whether all came to rest.
    pub fn iterate(
        &mut self,
        target: &impl Target,
        mut active: Vec<usize>,
        rounds: usize,
        budget: &Budget,
    ) -> Result<bool> {
        let (n, mut moving) = (self.values.len(), Vec::with_capacity(active.len()));
        for round in 0..rounds {
            if active.is_empty() {
                break;
            }
            moving.clear();
            // Each block sees the moves of those before it, which saves rounds. Its size never depends on the threads.
            for block in active.chunks(if n < 1000 { LANES } else { 32 * LANES }) {
                budget.check_round(if n < 64 { round } else { 63 })?;
                if block.len() <= LANES {
                    self.accept(block, self.vector_step(target, block), &mut moving);
                    continue;
                }
                let packs: Vec<&[usize]> = block.chunks(LANES).collect();
                let moves = map_all(&packs, n * block.len(), |indices| Ok(self.vector_step(target, indices)))?;
                for (indices, step) in packs.iter().zip(moves) {
                    self.accept(indices, step, &mut moving);
                }
            }
            std::mem::swap(&mut active, &mut moving);
        }
        Ok(active.is_empty())
    }

    fn accept(&mut self, indices: &[usize], (moved, resting): (Pack, [bool; LANES]), moving: &mut Vec<usize>) {
        for (lane, &index) in indices.iter().enumerate() {
            self.values[index] = moved.lane(lane);
            if !resting[lane] {
                moving.push(index);
            }
        }
    }

    fn vector_step(&self, target: &impl Target, some: &[usize]) -> (Pack, [bool; LANES]) {
        vectorised(
            #[inline(always)]
            || self.step(target, some),
        )
    }

    /// Newton's step for `f` divided by the other guesses' linear factors.
    #[inline(always)]
    pub fn step(&self, target: &impl Target, some: &[usize]) -> (Pack, [bool; LANES]) {
        let indices: [usize; LANES] = std::array::from_fn(|lane| some[lane.min(some.len() - 1)]);
        let z = Pack::from_lanes(|lane| self.values[indices[lane]]);
        let (mut pull, mut resting) = target.logarithmic_derivative(z, &indices);
        for &other in &self.values {
            pull = pull - (z - Pack::splat(other)).inverse();
        }
        let step = Pack::splat((1.0, 0.0)).over(pull);
        let (mut moved, step_size, size) = (z - step, step.size(), z.size());
        for (lane, moved_size) in moved.size().into_iter().enumerate() {
            let in_range = (1e-90..1e90).contains(&moved_size);
            if !in_range || resting[lane] && step_size[lane] > 1e-6 * size[lane] {
                (moved.re[lane], moved.im[lane]) = z.lane(lane);
            }
            resting[lane] |= !in_range || step_size[lane] <= 2.0 * f64::EPSILON * size[lane];
        }
        (moved, resting)
    }
}
