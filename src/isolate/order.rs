//! The proved order of roots: the real ones ascending, then the others by real part, then by imaginary part.

use super::{Certified, Part, Root};
use crate::arith::{Ball, ComplexBall};
use crate::budget::Budget;
use crate::error::Result;
use rug::Rational;
use std::cmp::Ordering;

/// Real parts that still overlap at this many bits are tested exactly.
const PATIENCE_BITS: u32 = 256;

/// Compares two distinct roots.
pub(crate) fn compare(a: &Root, b: &Root, budget: &Budget) -> Result<Ordering> {
    if let (Some(a), Some(b)) = (a.as_rational(), b.as_rational()) {
        return Ok(a.cmp(b));
    }
    if a.is_real() != b.is_real() {
        return Ok(b.is_real().cmp(&a.is_real()));
    }
    if a.shares_disc(b) {
        return Ok(b.is_below_axis().cmp(&a.is_below_axis()));
    }
    if let Some(order) = a.bounds().zip(b.bounds()).and_then(|([a, _], [b, _])| a.compare(b)) {
        return Ok(order);
    }
    let mut part = Part::Real;
    budget.refining(32, |bits| {
        let (ours, theirs) = (a.ball(bits, budget)?, b.ball(bits, budget)?);
        if part == Part::Real {
            match ours.re.compare(&theirs.re) {
                Some(Ordering::Equal) => part = Part::Imaginary,
                None if bits == PATIENCE_BITS && !a.is_real() && real_parts_equal(a, b, budget)? => {
                    part = Part::Imaginary
                }
                order => return Ok(order),
            }
        }
        Ok(ours.im.compare(&theirs.im))
    })
}

fn real_parts_equal(a: &Root, b: &Root, budget: &Budget) -> Result<bool> {
    let denominator = a.polynomial().leading().clone() * 2u32;
    let size = a.ball(32, budget)?.upper().exponent().max(0) as u32;
    let scaled = a.ball(denominator.significant_bits() + size + 64, budget)?.re.scaled(&Rational::from(&denominator));
    if let Some(numerator) = scaled.unique_integer() {
        let value = Rational::from((numerator, denominator));
        if a.part_equals(Part::Real, &value, budget)? {
            return b.part_equals(Part::Real, &value, budget);
        }
    }
    // Twice a real part is the sum of two roots. Where a squarefree polynomial is monotone, it has but one root.
    let slope = if a.polynomial() == b.polynomial() {
        a.pair_sums(budget)?.derivative()
    } else {
        (a.pair_sums(budget)? * b.pair_sums(budget)?).squarefree(budget)?.derivative()
    };
    budget.refining(PATIENCE_BITS, |bits| {
        let (x, y) = (a.ball(bits, budget)?.re, b.ball(bits, budget)?.re);
        if !x.gap(&y).is_zero() {
            return Ok(Some(false));
        }
        let both: Ball = (&x + &y).widened((x.radius + y.radius).shifted(1));
        Ok((!slope.at_ball(&ComplexBall::from(both)).may_be_zero()).then_some(true))
    })
}

/// A stable merge sort with a comparison that may fail.
pub(crate) fn try_sort<T>(mut items: Vec<T>, compare: &mut impl FnMut(&T, &T) -> Result<Ordering>) -> Result<Vec<T>> {
    if items.len() <= 1 {
        return Ok(items);
    }
    let mut merged = Vec::with_capacity(items.len());
    let mut right = try_sort(items.split_off(items.len() / 2), compare)?.into_iter().peekable();
    for item in try_sort(items, compare)? {
        while let Some(next) = right.peek() {
            if compare(next, &item)?.is_ge() {
                break;
            }
            merged.extend(right.next());
        }
        merged.push(item);
    }
    merged.extend(right);
    Ok(merged)
}

/// A rational with a small denominator strictly between two real roots, the lower first. `None` is an infinite end.
pub(crate) fn between(low: Option<&dyn Certified>, high: Option<&dyn Certified>, budget: &Budget) -> Result<Rational> {
    let ball =
        |number: Option<&dyn Certified>, bits| number.map(|certified| Ok(certified.ball(bits, budget)?.re)).transpose();
    between_balls(|bits| Ok([ball(low, bits)?, ball(high, bits)?]), budget)
}

/// A short rational number between two numbers that are given by their balls at any precision.
pub(crate) fn between_balls(balls: impl Fn(u32) -> Result<[Option<Ball>; 2]>, budget: &Budget) -> Result<Rational> {
    budget.refining(32, |bits| {
        let [low, high] = balls(bits)?;
        Ok(match (End::of(low, Ordering::Greater), End::of(high, Ordering::Less)) {
            (End::Infinite, End::Infinite) => Some(Rational::new()),
            (End::At(from), End::Infinite) => Some(from.floor() + 1u32),
            (End::Infinite, End::At(to)) => Some(to.ceil() - 1u32),
            (End::At(from), End::At(to)) if from < 0 && to > 0 => Some(Rational::new()),
            (End::At(from), End::At(to)) if from < to => Some(dyadic_between(&from, &to)),
            (End::At(_), End::At(_)) | (End::TooWide, _) | (_, End::TooWide) => None,
        })
    })
}

/// One end of a gap between real numbers.
enum End {
    Infinite,
    At(Rational),
    /// The number's ball does not bound it yet.
    TooWide,
}

impl End {
    /// A bound on this `side` of the number.
    fn of(ball: Option<Ball>, side: Ordering) -> Self {
        let Some(ball) = ball else { return Self::Infinite };
        let (below, above) = ball.radius.around(&ball.mid);
        if side.is_gt() { above } else { below }.to_rational().map_or(Self::TooWide, Self::At)
    }
}

fn dyadic_between(from: &Rational, to: &Rational) -> Rational {
    let width = Rational::from(to - from);
    let mut indices = width.denom().significant_bits().saturating_sub(width.numer().significant_bits() + 8);
    loop {
        let point = ((from.clone() << indices).floor() + 1u32) >> indices;
        if point < *to {
            return point;
        }
        indices += 1;
    }
}
