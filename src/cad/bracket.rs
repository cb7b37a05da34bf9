//! The real roots of a squarefree polynomial whose coefficients are known only as balls.

use crate::arith::{Ball, Magnitude};
use crate::budget::Budget;
use crate::error::Result;
use rug::{Float, Rational};
use std::cmp::Ordering;

/// An open interval that holds just one root.
#[derive(Clone)]
pub(super) struct Bracket {
    low: Rational,
    high: Rational,
    /// The polynomial's sign at `low`.
    before: Ordering,
}

/// Ascending, by Descartes' rule of signs. `None` if the balls are too wide.
pub(super) fn brackets(f: &[Ball], budget: &Budget) -> Result<Option<Vec<Bracket>>> {
    let degree = f.len() - 1;
    let Some((bound, last)) = root_bound(f).zip(f[degree].sign()) else { return Ok(None) };
    let before = if degree.is_multiple_of(2) { last } else { last.reverse() };
    let (mut found, mut open) = (Vec::new(), vec![(Bracket { low: -bound.clone(), high: bound, before }, last)]);
    for _ in 0..4 * degree * f[degree].precision() as usize {
        budget.check()?;
        let Some((bracket, after)) = open.pop() else { return Ok(Some(found)) };
        match bracket.most_variations(f, after) {
            0 => {}
            1 => found.push(bracket),
            _ => {
                let Some((middle, sign)) = bracket.divided(f) else { return Ok(None) };
                open.push((Bracket { low: middle.clone(), high: bracket.high.clone(), before: sign }, after));
                open.push((Bracket { high: middle, ..bracket }, sign));
            }
        }
    }
    Ok(None)
}

/// A power of two above the size of every root (Fujiwara).
fn root_bound(f: &[Ball]) -> Option<Rational> {
    let (leading, lower) = f.split_last()?;
    let mut exponent = 0;
    for (gap, c) in (1..).zip(lower.iter().rev()).filter(|(_, c)| !c.is_exact_zero()) {
        let ratio = Some(c.upper() / leading.lower()).filter(|ratio| ratio.is_finite())?;
        exponent = exponent.max((ratio.exponent() + 1) / gap + 1);
    }
    Some(Rational::from(4) << u32::try_from(exponent).ok()?)
}

/// The value and the slope.
fn at(f: &[Ball], point: &Rational) -> [Ball; 2] {
    let precision = f[f.len() - 1].precision();
    let (point, zero) = (Ball::exact(point, precision), Ball::zero(precision));
    f.iter().rev().fold([zero.clone(), zero], |[value, slope], c| [&(&value * &point) + c, &(&slope * &point) + &value])
}

/// The Taylor shift: replaces the coefficients by those of `f(x + shift)`.
fn shift(f: &mut [Ball], shift: &Ball) {
    for start in 0..f.len() {
        for index in (start..f.len() - 1).rev() {
            f[index] = &f[index] + &(&f[index + 1] * shift);
        }
    }
}

impl Bracket {
    /// Descartes' bound: at least the number of roots in the bracket, and of the same parity. `after` is the sign at
    /// its upper end.
    fn most_variations(&self, f: &[Ball], after: Ordering) -> usize {
        let (mut moved, precision) = (f.to_vec(), f[f.len() - 1].precision());
        shift(&mut moved, &Ball::exact(&self.low, precision));
        let (width, one) = (Ball::exact(&self.width(), precision), Ball::exact(1, precision));
        let mut power = one.clone();
        for c in &mut moved {
            (*c, power) = (&*c * &power, &power * &width);
        }
        moved.reverse();
        shift(&mut moved, &one);
        let (mut count, mut last, mut unknown) = (0, after, 0);
        for sign in moved[1..f.len() - 1].iter().map(Ball::sign).chain([Some(self.before)]) {
            match sign {
                None => unknown += 1,
                Some(Ordering::Equal) => {}
                Some(sign) => {
                    count += unknown + usize::from((unknown % 2 == 0) == (sign != last));
                    (last, unknown) = (sign, 0);
                }
            }
        }
        count
    }

    fn width(&self) -> Rational {
        Rational::from(&self.high - &self.low)
    }

    /// A point near the middle that is no root, with the sign there.
    fn divided(&self, f: &[Ball]) -> Option<(Rational, Ordering)> {
        (0..=f.len()).find_map(|attempt| {
            let point =
                self.width() * (Rational::from((attempt, 4 * f.len().next_power_of_two())) + 1u32) / 2u32 + &self.low;
            at(f, &point)[0].sign().filter(|sign| sign.is_ne()).map(|sign| (point, sign))
        })
    }

    fn cut(&mut self, point: Rational, sign: Ordering) {
        if sign == self.before { self.low = point } else { self.high = point }
    }

    /// The root's ball, as narrow as the balls allow, by Newton's steps where they succeed and by halving where not.
    pub fn narrowed(&mut self, f: &[Ball], budget: &Budget) -> Result<Ball> {
        let (precision, mut gain) = (f[f.len() - 1].precision(), 2u32);
        loop {
            budget.check()?;
            let (width, middle) = (self.width(), Rational::from(&self.low + &self.high) / 2u32);
            let least = (middle.clone().abs() + 1u32) >> (precision - 12);
            let ball = Ball::exact(&middle, precision).widened(Magnitude::above(&Ball::exact(&width, 53).mid));
            if width < least {
                return Ok(ball);
            }
            let [value, slope] = at(f, &middle);
            let guess = Float::with_val(precision, &ball.mid - value.mid / slope.mid).to_rational();
            let reach: Rational = (width.clone() >> gain).max(least / 4u32);
            for point in guess.iter().flat_map(|guess| [guess.clone() - &reach, guess.clone() + &reach]) {
                if let Some(sign) = at(f, &point)[0].sign().filter(|sign| sign.is_ne())
                    && self.low < point
                    && point < self.high
                {
                    self.cut(point, sign);
                }
            }
            if self.width() <= reach * 2u32 {
                gain = (2 * gain).min(precision);
            } else if let Some((point, sign)) = self.divided(f) {
                gain = (gain / 2).max(2);
                self.cut(point, sign);
            } else {
                return Ok(ball);
            }
        }
    }
}
