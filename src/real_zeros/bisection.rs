//! Bisection of a bounded stretch, until the function has one sign or is monotone on each part.

use super::function::{Probe, RealFunction};
use crate::arith::Interval;
use crate::budget::past_limit;
use crate::cad::Signs;
use crate::error::Result;
use crate::expr::Bracket;
use crate::expr::Expr;
use crate::message::Setting;

/// The most zeros of one function in one cell.
const MAX_ZEROS: usize = 10_000;

/// A part whose ends share so many bits is given up: it holds a multiple zero that was not proved, or nearly one.
const MAX_ACCURACY: u32 = 400;

/// At this accuracy, and at each double of it, the part may hold a multiple zero whose exact value can be guessed.
const FIRST_GUESS: u32 = 44;

/// After so many parts without a zero, the rest of the stretch is given up.
const MAX_IDLE: usize = 100_000;

/// The order of the Taylor forms rises by one with so many parts in a row that have no zero, up to the limit.
const IDLE_PER_ORDER: usize = 64;
const MAX_ORDER: usize = 8;

/// Cuts beside the middle miss the simple numbers that zeros often are.
const SHARES: [f64; 2] = [0.4871, 0.5397];

pub(super) enum Finding {
    /// The signs that the function may have.
    Signs(Signs),
    /// It has just one zero, and opposite signs at the ends.
    Zero(Bracket),
}

pub(super) enum Outcome {
    /// Closed parts that cover the stretch, from left to right.
    Parts(Vec<(Interval, Finding)>),
    /// An exact zero inside the stretch, at which the caller should cut it.
    Cut(Expr),
}

enum Shape {
    OfOneSign(Signs),
    Monotone,
    Unknown,
}

impl RealFunction<'_> {
    pub(super) fn bisect(&self, first: Probe, last: Probe) -> Result<Outcome> {
        let whole = Interval { low: first.at.clone(), high: last.at.clone() };
        // Next to an end such as `1 + 2^-1000`, parts are narrow for no fault of the function.
        let allowed = MAX_ACCURACY + first.at.prec().max(last.at.prec());
        let (mut parts, mut pending, mut low) = (Vec::new(), vec![last], first);
        let (mut idle, mut zeros, mut next_guess) = (0, 0, FIRST_GUESS);
        while let Some(high) = pending.last() {
            self.tested.update(|count| count + 1);
            idle += 1;
            let part = Interval { low: low.at.clone(), high: high.at.clone() };
            let accuracy = part.accuracy();
            let mut middle = self.probe(part.split_point(SHARES[0]), low.precision.min(high.precision))?;
            if middle.signs == Signs::ANY {
                middle = self.probe(part.split_point(SHARES[1]), middle.precision / 2)?;
            }
            let is_inside = part.low < middle.at && middle.at < part.high;
            let order = if is_inside { (2 + idle / IDLE_PER_ORDER).min(MAX_ORDER) } else { 0 };
            let finding = match self.shape(&part, &middle, order)? {
                Shape::OfOneSign(signs) => Finding::Signs(signs),
                Shape::Monotone if low.signs.is_strict() && high.signs == low.signs => Finding::Signs(low.signs),
                Shape::Monotone if low.signs.is_strict() && high.signs == -low.signs => {
                    (idle, zeros) = (0, zeros + 1);
                    Finding::Zero(self.bracket(part.clone(), &middle.at, high.signs == Signs::POSITIVE)?)
                }
                _ if !is_inside || middle.signs == Signs::ANY || accuracy > allowed || idle > MAX_IDLE => {
                    Finding::Signs(Signs::ANY)
                }
                _ => {
                    if accuracy >= next_guess {
                        next_guess *= 2;
                        if let Some(zero) = self.multiple_zero_near(&part, &whole)? {
                            return Ok(Outcome::Cut(zero));
                        }
                    }
                    pending.push(middle);
                    continue;
                }
            };
            if zeros > MAX_ZEROS {
                return Err(past_limit("the number of solutions", MAX_ZEROS, "")
                    .with_help(crate::message::message!["ask for those in a shorter range, with ", Setting::Range]));
            }
            if accuracy < FIRST_GUESS / 2 {
                next_guess = FIRST_GUESS;
            }
            match (parts.last_mut(), finding) {
                (Some((Interval { high, .. }, Finding::Signs(before))), Finding::Signs(signs)) if *before == signs => {
                    *high = part.high;
                }
                (_, finding) => parts.push((part, finding)),
            }
            low = pending.pop().unwrap_or(low);
        }
        Ok(Outcome::Parts(parts))
    }

    /// Encloses each derivative by the mean value theorem and the enclosure of the next one.
    fn shape(&self, part: &Interval, middle: &Probe, order: usize) -> Result<Shape> {
        let part = part.with_precision(middle.precision);
        let mut on_part = self.on(part.clone());
        let derivatives = self.derivatives(self.form_at(&middle.at)?, order)?;
        let Some(values) = on_part.of(&derivatives[0])? else { return Ok(Shape::OfOneSign(Signs::NONE)) };
        if let Some(sign) = values.strict_sign() {
            return Ok(Shape::OfOneSign(sign.into()));
        }
        let mut plain = vec![values];
        for derivative in &derivatives[1..] {
            let Some(values) = on_part.of_smooth(derivative)? else { return Ok(Shape::Unknown) };
            if plain.len() == 1 && values.strict_sign().is_some() {
                return Ok(Shape::Monotone);
            }
            plain.push(values);
        }
        let point = Interval::around(&middle.at, middle.precision);
        let (steps, mut at_middle) = (&part - &point, self.on(point));
        let Some(mut enclosure) = plain.pop() else { return Ok(Shape::Unknown) };
        while let Some(values) = plain.pop() {
            let Some(centre) = at_middle.of(&derivatives[plain.len()])? else { break };
            enclosure = values.intersection(&(&centre + &(&enclosure * &steps)));
            match (plain.len(), enclosure.strict_sign()) {
                (1, Some(_)) => return Ok(Shape::Monotone),
                (0, Some(sign)) => return Ok(Shape::OfOneSign(sign.into())),
                _ => {}
            }
        }
        Ok(Shape::Unknown)
    }
}
