//! A coordinate of a certified point, as one of the solution whose image the point is.

use super::solution::{MAX_PROOF_WORK, Solution};
use super::symmetry::{Source, Symmetry};
use crate::arith::ComplexBall;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::isolate::{Certified, Part};
use rug::Rational;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) struct Coordinate {
    solution: Arc<Solution>,
    source: Source,
    conjugated: bool,
}

impl Coordinate {
    /// True only if both are images of one coordinate, under maps that treat this part alike.
    pub fn shares(&self, part: Part, other: &Self) -> bool {
        Arc::ptr_eq(&self.solution, &other.solution)
            && self.source.variable == other.source.variable
            && self.is_negated(part) == other.is_negated(part)
    }

    fn is_negated(&self, part: Part) -> bool {
        self.source.negated != (self.conjugated && part == Part::Imaginary)
    }

    pub(super) fn all_of(solution: &Arc<Solution>, map: &Symmetry) -> Vec<Self> {
        let coordinate = |&source| Self { solution: solution.clone(), source, conjugated: map.conjugates };
        map.sources.iter().map(coordinate).collect()
    }
}

impl Certified for Coordinate {
    fn ball(&self, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        let ball = self.solution.ball(self.source.variable, bits, budget)?;
        let ball = if self.conjugated { ball.conjugate() } else { ball };
        Ok(if self.source.negated { -ball } else { ball })
    }

    fn is_real(&self) -> bool {
        self.solution.known(self.source.variable, Part::Imaginary).is_some_and(Rational::is_zero)
    }

    fn part_equals(&self, part: Part, value: &Rational, budget: &Budget) -> Result<bool> {
        let value = if self.is_negated(part) { -value.clone() } else { value.clone() };
        let verdict = self.solution.equals(self.source.variable, part, &value, MAX_PROOF_WORK, budget)?;
        verdict.ok_or_else(|| Error::limit("a coordinate is too close to a long decimal to tell whether it is exact"))
    }
}
