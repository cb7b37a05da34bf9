//! Real roots alone, by Descartes' rule of signs, with Newton steps towards clusters (Sagraloff and Mehlhorn, 2016).

use super::certify::newton_step;
use super::evaluate::{Evaluator, rough};
use super::point::Point;
use super::root::Root;
use crate::arith::Magnitude;
use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::Poly;
use rug::{Float, Integer, Rational};
use std::sync::Arc;

/// The open interval from `start * 2^scale` to `(start + 1) * 2^scale`, with `f` moved so that it is `(0, 1)`.
struct Interval {
    f: Poly,
    start: Integer,
    scale: i64,
    /// Descartes' bound: at least the number of roots in the interval, and of the same parity.
    variations: usize,
    /// A Newton step tries for an interval that is shorter by so many bits.
    boldness: u32,
}

pub(super) fn sign_variations(f: &Poly) -> usize {
    let mut signs: Vec<bool> = f.terms().map(|(_, c)| c.is_negative()).collect();
    signs.dedup();
    signs.len().saturating_sub(1)
}

/// Isolates the real roots by Descartes' method. `None` if a root falls on a point of division, which `isolate` copes
/// with better. `f(0)` is not zero.
pub(super) fn real_roots(f: &Poly, budget: &Budget) -> Result<Option<Vec<Root>>> {
    let (evaluator, mut roots) = (Arc::new(Evaluator::new(f.clone())), Vec::new());
    for (side, mirrored) in [(-1, f.mirrored()), (1, f.clone())] {
        let Some(brackets) = positive_brackets(&mirrored, budget)? else { return Ok(None) };
        for [low, high] in brackets {
            roots.push(root_between(&evaluator, if side < 0 { [-high, -low] } else { [low, high] }, budget)?);
        }
    }
    Ok(Some(roots))
}

/// The exponent of a power of two above every positive root (Kioustelidis).
fn bound_exponent(f: &Poly) -> i64 {
    let bits = |c: &Integer| i64::from(c.significant_bits());
    let opposed = f.terms().filter(|(_, c)| c.is_negative() != f.leading().is_negative());
    opposed
        .map(|(power, c)| (bits(c) - bits(f.leading()) + 1).div_euclid((f.degree() - power) as i64) + 2)
        .max()
        .unwrap_or(0)
}

fn dyadic(numerator: &Integer, scale: i64) -> Float {
    Float::with_val(numerator.significant_bits().max(2), numerator) << scale as i32
}

/// Intervals, each of which shows just one variation.
fn positive_brackets(f: &Poly, budget: &Budget) -> Result<Option<Vec<[Float; 2]>>> {
    let (variations, scale) = (sign_variations(f), bound_exponent(f));
    if variations <= 1 {
        return Ok(Some((variations == 1).then(|| [Float::new(2), dyadic(&1.into(), scale)]).into_iter().collect()));
    }
    let whole = Interval { f: scaled(f, scale), start: Integer::ZERO, scale, variations, boldness: 2 };
    let (mut pending, mut brackets) = (vec![whole], Vec::new());
    while let Some(interval) = pending.pop() {
        match interval.variations {
            0 => {}
            1 => {
                brackets.push([dyadic(&interval.start, interval.scale), dyadic(&(interval.start + 1), interval.scale)])
            }
            _ => {
                let left = interval.part(&Integer::ZERO, 1, budget)?;
                if left.f.iter().sum::<Integer>().is_zero() {
                    return Ok(None);
                }
                // The variations of the halves add up to at most those of the whole, and to the same parity.
                let right =
                    (left.variations < interval.variations).then(|| interval.part(&1.into(), 1, budget)).transpose()?;
                for half in [left].into_iter().chain(right) {
                    let is_cluster = half.variations == interval.variations;
                    pending.push(if is_cluster {
                        Interval { boldness: interval.boldness, ..half }.towards_cluster(budget)?
                    } else {
                        half
                    });
                }
            }
        }
    }
    Ok(Some(brackets))
}

/// A multiple of `f(2^exponent * x)`.
fn scaled(f: &Poly, exponent: i64) -> Poly {
    let shift = |power: usize| exponent * power as i64 - exponent.min(0) * f.degree() as i64;
    let least = f.terms().map(|(power, c)| shift(power) + i64::from(c.find_one(0).unwrap_or(0))).min().unwrap_or(0);
    f.iter().enumerate().map(|(power, c)| c.clone() << (shift(power) - least) as i32).collect()
}

impl Interval {
    /// Part `place` of `2^bits` equal ones.
    fn part(&self, index: &Integer, bits: u32, budget: &Budget) -> Result<Self> {
        let f = scaled(&self.f, -i64::from(bits)).shifted(index, budget)?;
        let variations = sign_variations(&f.reversed(f.len()).shifted(&1.into(), budget)?);
        Ok(Self {
            f,
            start: (self.start.clone() << bits) + index,
            scale: self.scale - i64::from(bits),
            variations,
            boldness: 2,
        })
    }

    /// Newton's step for a root of this multiplicity guesses where the cluster is. A part that keeps all the
    /// variations holds all the roots.
    fn towards_cluster(mut self, budget: &Budget) -> Result<Self> {
        loop {
            let middle = Rational::from((1, 2));
            let slope = self.f.derivative().at(&middle);
            let step = if slope.is_zero() { slope } else { self.f.at(&middle) / slope * self.variations as u32 };
            let index = ((middle - step) << self.boldness).floor().into_numer_denom().0;
            let part = self.part(
                &index.clamp(&Integer::ZERO, &((Integer::from(1) << self.boldness) - 1u32)),
                self.boldness,
                budget,
            )?;
            if part.variations < self.variations {
                return Ok(Self { boldness: (self.boldness / 2).max(2), ..self });
            }
            self = Self { boldness: 2 * self.boldness, ..part };
        }
    }
}

/// Newton's method, kept inside the bracket by halving, until its step is small enough to certify.
///
/// By Obreshkoff's theorem, one variation means one root in a lens around the interval, whose angle at the ends is
/// `pi/(n + 2)`. So no other root is within `1/(n + 2)` of a point's distance from the ends.
fn root_between(evaluator: &Arc<Evaluator>, ends: [Float; 2], budget: &Budget) -> Result<Root> {
    let n = evaluator.polynomial().degree();
    let rises = evaluator.value.sign_at(ends[0].clone(), budget)?.is_lt();
    let [mut low, mut high] = ends.clone();
    let (mut guess, mut last_step) = (None, Magnitude::INFINITE);
    loop {
        budget.check()?;
        let x = guess
            .take()
            .filter(|x| low < *x && *x < high)
            .unwrap_or_else(|| middle(&low, &high, evaluator.polynomial()));
        let [below, above] = [&ends[0], &ends[1]].map(|end| Magnitude::below(&Float::with_val(53, &x - end)));
        let clearance = (below.min(above) / Magnitude::from(n + 2)).shifted(-1);
        let (point, allowed) = (Point::new(x, Float::new(2)), clearance / Magnitude::from(17 * n));
        let (step, slope) = newton_step(evaluator, &point, allowed, budget)?;
        if step.upper() <= allowed {
            return Ok(Root::after_step(evaluator, &point, &step, slope, clearance));
        }
        guess = (step.upper() < last_step.shifted(-1)).then(|| point.moved(-rough(&step)).re().clone());
        last_step = step.upper();
        if evaluator.value.sign_at(point.re().clone(), budget)?.is_lt() == rises {
            low = point.re().clone()
        } else {
            high = point.re().clone()
        }
    }
}

/// Halves the number of binary orders between ends that are far apart in size, and otherwise the length.
fn middle(low: &Float, high: &Float, f: &Poly) -> Float {
    let order = |end: &Float| end.get_exp().unwrap_or(-(f.bits() as i32) - 2);
    if (order(low) - order(high)).abs() > 3 {
        return Float::with_val(2, if high.is_sign_positive() && !high.is_zero() { 1 } else { -1 })
            << ((order(low) + order(high)) / 2);
    }
    let mut sum = Float::with_val(low.prec().max(high.prec()) + 2, low + high);
    sum >>= 1;
    sum
}
