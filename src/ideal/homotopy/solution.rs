//! One enclosed solution: balls of any accuracy, and which of its parts are short decimals.

use super::enclose::Enclosure;
use super::exact::{Claim, Height, follow_from, may_be, simple_fraction};
use super::program::Program;
use super::refine::Refiner;
use crate::arith::{Ball, ComplexBall, Decimal, Magnitude};
use crate::budget::Budget;
use crate::error::Result;
use crate::isolate::Part;
use crate::multivariate::MultiPoly;
use rug::Rational;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Parts that are decimals of fewer digits than this are recognised at once.
const SETTLED_DIGITS: usize = 17;
/// Accuracies, in bits below the enclosure's error: that of one Newton step, that at which exact values are guessed,
/// and that at which a part that cannot be told from a given value is given up.
const FIRST_BITS: u32 = 46;
const GUESS_BITS: u32 = 192;
const LAST_BITS: u32 = 4096;
/// The most bits, times the program's cost, that are spent on a proof by heights.
pub(super) const MAX_PROOF_WORK: f64 = 1e8;
/// Less is spent at first where solutions are few, because they are then cheap to find exactly.
const WORK_FOR_A_SOLUTION: f64 = 2e5;

#[derive(Debug)]
pub(super) struct System {
    pub equations: Vec<MultiPoly>,
    pub program: Program,
    pub height: Height,
    /// The number of all solutions.
    pub count: usize,
}

type Balls = Arc<Vec<ComplexBall>>;

#[derive(Debug)]
pub(super) struct Solution {
    system: Arc<System>,
    enclosure: Enclosure,
    /// The proved values of the real and then the imaginary part of each coordinate.
    known: Vec<Option<Rational>>,
    /// The accuracy at which no other part is near 0, and the balls there.
    first: (u32, Balls),
    /// Finer balls, keyed by their accuracy. Each is computed from the enclosure alone, so none depends on what was
    /// asked before.
    finer: Mutex<BTreeMap<u32, Balls>>,
}

const PARTS: [Part; 2] = [Part::Real, Part::Imaginary];

fn index(variable: usize, part: Part) -> usize {
    2 * variable + usize::from(part == Part::Imaginary)
}

impl Solution {
    /// Makes a solution of an enclosure. `None` if a part seems to be 0 or a short decimal, and that cannot be proved.
    pub fn new(
        system: Arc<System>,
        enclosure: Enclosure,
        zero_parts: &[bool],
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let known = zero_parts.iter().map(|is_zero| is_zero.then(Rational::new)).collect();
        let mut solution = Self { system, enclosure, known, first: Default::default(), finer: Mutex::default() };
        let work = MAX_PROOF_WORK.min(WORK_FOR_A_SOLUTION * solution.system.count as f64);
        // The inner `None` is a part that the proof could not settle.
        let first = budget.refining(FIRST_BITS, |bits| {
            let (balls, mut is_settled) = (solution.refined(bits, budget)?, true);
            for (variable, part) in (0..balls.len()).flat_map(|variable| PARTS.map(|part| (variable, part))) {
                if solution.known(variable, part).is_some() {
                    continue;
                }
                let ball = part.of(&balls[variable]);
                let decimal =
                    if ball.may_be_zero() { Some(Decimal::ZERO) } else { Decimal::round(ball, SETTLED_DIGITS) };
                let short = decimal.as_ref().filter(|decimal| decimal.is_zero() || decimal.is_padded());
                let Some(value) = short.and_then(Decimal::to_rational).filter(|value| may_be(ball, value)) else {
                    is_settled &= decimal.is_some();
                    continue;
                };
                match solution.equals(variable, part, &value, work, budget)? {
                    Some(true) => solution.known[index(variable, part)] = Some(value),
                    Some(false) => is_settled = false,
                    None => return Ok(Some(None)),
                }
            }
            Ok(is_settled.then_some(Some((bits, balls))))
        })?;
        Ok(first.map(|first| Self { first, finer: Mutex::default(), ..solution }))
    }

    pub fn known(&self, variable: usize, part: Part) -> Option<&Rational> {
        self.known[index(variable, part)].as_ref()
    }

    fn cache(&self) -> MutexGuard<'_, BTreeMap<u32, Balls>> {
        self.finer.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn refined(&self, bits: u32, budget: &Budget) -> Result<Balls> {
        let mut cache = self.cache();
        if let Some(balls) = cache.get(&bits) {
            return Ok(balls.clone());
        }
        let zero_parts = Vec::from_iter(self.known.iter().map(|value| value.as_ref().is_some_and(Rational::is_zero)));
        let refiner = Refiner { program: &self.system.program, enclosure: &self.enclosure, zero_parts: &zero_parts };
        let balls = Arc::new(refiner.balls(bits, budget)?);
        cache.insert(bits, balls.clone());
        Ok(balls)
    }

    /// The accuracy that gives radii under `radius`, rounded up so that nearby requests share their work.
    fn accuracy_for(&self, variable: usize, radius: Magnitude) -> u32 {
        let error = Magnitude::new(self.enclosure.error * self.enclosure.units[variable], 1);
        let bits = (error.exponent() - radius.exponent()).clamp(1, 1 << 30) as u32;
        if bits <= self.first.0 { self.first.0 } else { bits.next_multiple_of(64.max(bits.next_power_of_two() / 16)) }
    }

    /// A coordinate, to `2^-bits` of its size.
    pub fn ball(&self, variable: usize, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        let exact = PARTS.map(|part| self.known(variable, part).map(|value| Ball::exact(value, bits + 8)));
        if let [Some(re), Some(im)] = exact {
            return Ok(ComplexBall { re, im });
        }
        let accuracy = self.accuracy_for(variable, self.first.1[variable].lower().shifted(-i64::from(bits)));
        let balls = if accuracy == self.first.0 { &self.first.1 } else { &self.refined(accuracy, budget)? };
        let ([re, im], ball) = (exact, &balls[variable]);
        Ok(ComplexBall { re: re.unwrap_or_else(|| ball.re.clone()), im: im.unwrap_or_else(|| ball.im.clone()) })
    }

    /// Whether a part has this value, if that can be proved with this much work.
    pub fn equals(
        &self,
        variable: usize,
        part: Part,
        value: &Rational,
        work: f64,
        budget: &Budget,
    ) -> Result<Option<bool>> {
        if let Some(known) = self.known(variable, part) {
            return Ok(Some(known == value));
        }
        let size = value.numer().significant_bits().saturating_add(value.denom().significant_bits());
        let balls = self.refined(GUESS_BITS.max(size.next_power_of_two()), budget)?;
        if !may_be(part.of(&balls[variable]), value) {
            return Ok(Some(false));
        }
        if let Some(whole) = self.rational_coordinate(variable, &balls) {
            return Ok(Some(if part == Part::Real { whole == *value } else { value.is_zero() }));
        }
        for claim in Claim::about(&balls[variable], part, value, self.system.height) {
            if claim.bits * self.system.program.cost() as f64 <= work {
                let bits = self.accuracy_for(variable, Magnitude::two_to(-(claim.bits as i64) - 8));
                // A proof may use finer balls that are at hand: its verdict does not depend on them.
                let at_hand = self.cache().range(bits..).next().map(|(_, balls)| balls.clone());
                let balls = at_hand.map_or_else(|| self.refined(bits, budget), Ok)?;
                if claim.holds(&balls[variable]) == Some(true) {
                    return Ok(Some(true));
                }
                if !may_be(part.of(&balls[variable]), value) {
                    return Ok(Some(false));
                }
            }
        }
        let balls = self.refined(LAST_BITS.max(size.saturating_mul(2)), budget)?;
        Ok((!may_be(part.of(&balls[variable]), value)).then_some(false))
    }

    /// Proved by putting in all coordinates that seem rational, or those that seem 0, or this one alone.
    fn rational_coordinate(&self, variable: usize, balls: &[ComplexBall]) -> Option<Rational> {
        let guess = |z: &ComplexBall| if z.im.may_be_zero() { simple_fraction(&z.re) } else { None };
        let value = guess(&balls[variable])?;
        let all = Vec::from_iter(balls.iter().map(guess));
        let zeros = Vec::from_iter(all.iter().map(|value| value.clone().filter(Rational::is_zero)));
        let alone = Vec::from_iter((0..balls.len()).map(|other| (other == variable).then(|| value.clone())));
        let proves = |values: &Vec<Option<Rational>>| {
            values[variable].is_some() && follow_from(values, &self.system.equations, &self.enclosure)
        };
        [zeros, all, alone].iter().any(proves).then_some(value)
    }
}
