//! An enclosed solution to any accuracy. Newton's method guesses, and the enclosure bounds the error by the residual.

use super::enclose::{Enclosure, Linearised};
use super::lanes::Complex;
use super::program::Program;
use crate::arith::{Ball, ComplexBall, Magnitude};
use crate::budget::Budget;
use crate::error::{Error, Result};

/// Up to this accuracy the inverse Jacobian in doubles is quicker than a better one.
const CHORD_BITS: u32 = 200;
const GUARD_BITS: u32 = 68;
const MAX_ROUNDS: u32 = 200;

pub(super) struct Refiner<'a> {
    pub program: &'a Program,
    pub enclosure: &'a Enclosure,
    /// The parts that are known to be 0, which spare most of the arithmetic for a real point.
    pub zero_parts: &'a [bool],
}

fn midpoint(mut z: ComplexBall) -> ComplexBall {
    (z.re.radius, z.im.radius) = (Magnitude::ZERO, Magnitude::ZERO);
    z
}

fn magnitude(value: f64) -> Magnitude {
    Magnitude::new(value, 0)
}

impl Refiner<'_> {
    /// Balls around the coordinates, whose parts have radii under `2^-bits` of the enclosure's error.
    pub fn balls(&self, bits: u32, budget: &Budget) -> Result<Vec<ComplexBall>> {
        let (x, error) = self.approach(bits, budget)?;
        let widen = |(z, &unit): (ComplexBall, &f64)| {
            let radius = error * magnitude(unit);
            ComplexBall { re: z.re.widened(radius), im: z.im.widened(radius) }
        };
        Ok(self.with_zeros(x.into_iter().zip(&self.enclosure.units).map(widen).collect()))
    }

    fn with_zeros(&self, mut x: Vec<ComplexBall>) -> Vec<ComplexBall> {
        let parts = x.iter_mut().flat_map(|z| [&mut z.re, &mut z.im]).zip(self.zero_parts);
        for (part, _) in parts.filter(|(_, is_zero)| **is_zero) {
            *part = Ball::zero(part.precision());
        }
        x
    }

    /// A point, and a bound on its distance from the solution.
    fn approach(&self, bits: u32, budget: &Budget) -> Result<(Vec<ComplexBall>, Magnitude)> {
        let mut x = match bits {
            ..=CHORD_BITS => self.with_zeros(self.enclosure.centre.iter().map(Complex::ball).collect()),
            _ => self.approach(bits / 2 + 8, budget)?.0,
        };
        let linear = (bits <= CHORD_BITS).then(|| Linearised::at(self.program, &self.enclosure.centre));
        let goal = magnitude(self.enclosure.error).shifted(-i64::from(bits));
        for round in 0..MAX_ROUNDS {
            budget.check()?;
            // A product of complex balls loses up to half a bit, and only ill conditioning makes many rounds.
            let guard = GUARD_BITS + self.program.degree() as u32 + 16 * round.saturating_sub(1);
            x = x.iter().map(|z| z.with_precision(bits + guard)).collect();
            let table = self.program.table_of_balls(&x, budget)?;
            let values = Vec::from_iter(self.program.rows.iter().map(|row| row.value(&table)));
            if let Some(error) = self.error_at(&x, &values).filter(|&error| error < goal) {
                return Ok((x, error));
            }
            let step = match &linear {
                Some(linear) => self.chord_step(linear, &values),
                None => self.newton_step(&table, values, bits / 2 + guard, budget)?,
            };
            x = self.with_zeros(x.iter().zip(&step).map(|(z, step)| midpoint(z - step)).collect());
        }
        Err(Error::internal("an enclosed solution could not be refined"))
    }

    /// Twice `|Y f(x)|`, which bounds the error if `x` is within the enclosure's reach.
    fn error_at(&self, x: &[ComplexBall], values: &[ComplexBall]) -> Option<Magnitude> {
        let is_near = x.iter().enumerate().all(|(variable, z)| self.enclosure.is_well_within_reach(variable, z));
        let terms = values.iter().zip(&self.enclosure.weights).zip(&self.program.rows);
        let terms =
            terms.map(|((value, &weight), row)| (value.upper() * magnitude(weight)).shifted(1 - i64::from(row.shift)));
        is_near.then(|| terms.fold(Magnitude::ZERO, |sum, term| sum + term))
    }

    fn chord_step(&self, linear: &Linearised, values: &[ComplexBall]) -> Vec<ComplexBall> {
        let values = Vec::from_iter(self.program.rows.iter().zip(values).map(|(row, value)| row.scaled(value)));
        linear.step(&values).iter().map(Complex::ball).collect()
    }

    /// Gaussian elimination on midpoints.
    fn newton_step(
        &self,
        table: &[ComplexBall],
        values: Vec<ComplexBall>,
        precision: u32,
        budget: &Budget,
    ) -> Result<Vec<ComplexBall>> {
        let shorten = |z: &ComplexBall| midpoint(z.with_precision(precision));
        let table = Vec::from_iter(table.iter().map(shorten));
        let rows = self.program.rows.iter().zip(values);
        let mut rows =
            Vec::from_iter(rows.map(|(row, value)| ([row.slopes(&table), vec![shorten(&value)]].concat(), row.shift)));
        let n = rows.len();
        for k in 0..n {
            let size = |i: usize| rows[i].0[k].upper().shifted(-i64::from(rows[i].1));
            let best = (k..n).fold(k, |best, i| if size(i) > size(best) { i } else { best });
            rows.swap(k, best);
            let inverse = midpoint(rows[k].0[k].clone()).inverse();
            let pivot = Vec::from_iter(rows[k].0[k + 1..].iter().map(|entry| midpoint(entry * &inverse)));
            for (row, _) in &mut rows[k + 1..] {
                budget.check()?;
                for (j, above) in (k + 1..).zip(&pivot) {
                    row[j] = midpoint(&row[j] - &(&row[k] * above));
                }
            }
            rows[k].0 = pivot;
        }
        // Row `k` now holds the factors of the later unknowns, and then its right side.
        let mut step = Vec::new();
        for (row, _) in rows.iter().rev() {
            let known = row.iter().zip(step.iter().rev());
            let next = known.fold(row[step.len()].clone(), |rest, (factor, later)| &rest - &(factor * later));
            step.push(midpoint(next));
        }
        step.reverse();
        Ok(step)
    }
}
