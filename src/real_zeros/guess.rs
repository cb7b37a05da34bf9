//! Simple values of a zero: its digits suggest one, and substitution proves it.

use super::function::RealFunction;
use super::inversion::solved_at;
use crate::arith::Interval;
use crate::error::{Result, attempt};
use crate::expr::{Atom, Elementary, Expr};
use rug::Rational;

/// The largest product of a numerator and a denominator that is guessed.
const MAX_HEIGHT: f64 = 1e10;

/// The largest first and second coefficient of a quadratic whose root is guessed.
const QUADRATIC_LIMITS: [i64; 2] = [12, 40];

/// So many of the function's constants are tried as units.
const MAX_CONSTANTS: usize = 6;

/// So many derivatives are tried for the closed form of a multiple zero.
const MAX_DERIVATIVE: usize = 3;

/// A rational that agrees with the value within `error`: a convergent of small height, or a short decimal.
pub(crate) fn short_rational(value: f64, error: f64) -> Option<Rational> {
    if !value.is_normal() || error >= 1e-9 * value.abs() {
        return None;
    }
    let (mut rest, mut before, mut last) = (value.abs(), (0.0, 1.0), (1.0, 0.0));
    while rest.is_finite() {
        let next = (before.0 + rest.floor() * last.0, before.1 + rest.floor() * last.1);
        if next.0 * next.1 > MAX_HEIGHT || next.1 > MAX_HEIGHT {
            break;
        } else if (next.0 / next.1 - value.abs()).abs() <= error {
            return Some(Rational::from(((next.0 * value.signum()) as i64, next.1 as i64)));
        }
        (rest, before, last) = (rest.fract().recip(), last, next);
    }
    let place = value.abs().log10().floor() as i32 - 8;
    let digits = (value / 10f64.powi(place)).round();
    ((digits * 10f64.powi(place) - value).abs() <= error)
        .then(|| Rational::from(digits as i64) * rug::ops::Pow::pow(Rational::from(10), place))
}

impl RealFunction<'_> {
    /// The zero in an interval that holds just one, if it is a simple number.
    pub(super) fn simple_zero(&self, interval: &Interval) -> Result<Option<Expr>> {
        for guess in self.guesses(interval)? {
            if self.is_zero_in(&guess, interval)? {
                return Ok(Some(guess));
            }
        }
        Ok(None)
    }

    /// An exact zero near a narrow part that bisection cannot settle, and strictly inside `whole`.
    pub(super) fn multiple_zero_near(&self, part: &Interval, whole: &Interval) -> Result<Option<Expr>> {
        let reach = Interval::around(&(part.width() * 64u32), 32);
        let near = (part - &reach).hull(&(part + &reach));
        let mut guesses = self.guesses(&near)?;
        let mut derivative = Some(self.expr.clone());
        for _ in 0..=MAX_DERIVATIVE {
            let Some(f) = derivative else { break };
            guesses.extend(attempt(solved_at(&f, &self.x, &near, self.budget))?.flatten());
            derivative = attempt(f.derivative(&self.x, self.budget))?;
        }
        for guess in guesses {
            let at = guess.interval(2 * near.precision(), self.budget)?;
            if whole.low < at.low && at.high < whole.high && self.is_zero_in(&guess, &near)? {
                return Ok(Some(guess));
            }
        }
        Ok(None)
    }

    /// True only with a proof.
    fn is_zero_in(&self, number: &Expr, interval: &Interval) -> Result<bool> {
        let at = number.interval(interval.precision() + 256, self.budget)?;
        let is_inside = interval.low <= at.low && at.high <= interval.high;
        if !is_inside || self.on(at).of(&self.expr)?.is_none_or(|value| value.strict_sign().is_some()) {
            return Ok(false);
        }
        Ok(self.at(number)?.map(|value| attempt(value.is_zero(self.budget))).transpose()?.flatten() == Some(true))
    }

    /// Simple numbers that agree with the interval as doubles.
    fn guesses(&self, interval: &Interval) -> Result<Vec<Expr>> {
        let (value, budget) = (interval.low.to_f64(), self.budget);
        let relative = (interval.width().to_f64() / value).abs() + 8.0 * f64::EPSILON;
        let like = |value: f64, factor: f64| short_rational(value, (value * factor * relative).abs()).map(Expr::from);
        let (sign, logarithm) = (value.signum() as i64, value.abs().ln());
        let mut all: Vec<Result<Expr>> = Vec::from_iter(like(value, 1.0).map(Ok));
        all.extend(interval.high.to_integer().filter(|_| value.abs() > MAX_HEIGHT).map(|whole| Ok(Expr::from(&whole))));
        for index in [2, 3] {
            all.extend(
                like(value.powi(index), 4.0)
                    .map(|power| power.root(index as usize, budget))
                    .map(|root| if index == 2 { Ok(root? * sign) } else { root }),
            );
        }
        all.extend(quadratic_surd(value, relative).map(Ok));
        for (unit, size) in self.units()? {
            if unit.as_rational().is_none() {
                all.extend(like(value / size, 2.0).map(|times| Ok(times * &unit)));
                all.extend(like(value * size, 2.0).map(|times| Ok(times * unit.inverse())));
                all.extend(
                    like(value - size, 2.0 * (value.abs() + size.abs()) / (value - size)).map(|rest| Ok(rest + &unit)),
                );
            }
            let exponent = like(logarithm / size, 2.0 + 2.0 / logarithm.abs());
            all.extend(exponent.map(|times| Ok((times * &unit).exp(budget)? * sign)));
            let power = like((value * size).exp(), 2.0 + 2.0 * (value * size).abs()).filter(|power| *power != 1.into());
            all.extend(power.map(|power| Ok(power.ln(budget)? * unit.inverse())));
        }
        all.into_iter().filter_map(|guess| attempt(guess).transpose()).collect()
    }

    /// 1, `pi` and the function's own irrational constants, each with its double.
    fn units(&self) -> Result<Vec<(Expr, f64)>> {
        let is_constant = |atom: &Atom| !atom.traits().symbolic && atom.is_real();
        let mut units = vec![Expr::from(1), Expr::pi()];
        let atoms = self.expr.all_atoms();
        // The logarithm of a base such as 10 is a sum in the normal form.
        let rates = atoms
            .iter()
            .filter_map(|atom| atom.argument_of(Elementary::Exp)?.coefficients_of(&self.x).ok()?.get(1).cloned());
        for unit in rates.chain(atoms.iter().filter(|atom| is_constant(atom)).cloned().map(Expr::from)) {
            let is_new =
                !unit.traits().symbolic && !unit.is_empty() && units.iter().all(|known| unit.ratio_to(known).is_none());
            if is_new && units.len() < 2 + MAX_CONSTANTS {
                units.push(unit);
            }
        }
        units.into_iter().map(|unit| Ok((unit.clone(), unit.enclose(64, self.budget)?.re.mid.to_f64()))).collect()
    }
}

/// A root of a quadratic with small integer coefficients that agrees with the value.
fn quadratic_surd(value: f64, relative: f64) -> Option<Expr> {
    let [most_a, most_b] = QUADRATIC_LIMITS;
    if !(1e-3..1e3).contains(&value.abs()) {
        return None;
    }
    (1..=most_a).flat_map(|a| (-most_b..=most_b).map(move |b| (a, b))).find_map(|(a, b)| {
        let (square, line) = (a as f64 * value * value, b as f64 * value);
        let c = (square + line).round();
        let discriminant = b * b + 4 * a * c as i64;
        let side = if 2.0 * a as f64 * value > -b as f64 { 1 } else { -1 };
        ((square + line - c).abs() <= 4.0 * relative * (square + line.abs()) && discriminant > 0)
            .then(|| (Expr::from(discriminant).positive_root(2) * side - Expr::from(b)) / (2 * a))
    })
}
