//! What a function tends to at an end of a cell, from the first term of its expansion there.

use super::function::RealFunction;
use super::margin::Side;
use super::series::Series;
use crate::error::{Result, attempt};
use crate::expr::{Atom, Expr, Kind};
use std::cmp::Ordering;

/// The stretches, by the exponent at which they start, and the numbers of terms that are tried.
const TRIES: [(u32, usize); 7] = [(4, 3), (16, 3), (16, 6), (64, 6), (64, 12), (512, 12), (4096, 12)];

/// The lower limit.
pub(crate) enum Limit {
    MinusInfinity,
    /// The function tends to this.
    Finite(Expr),
    Infinity,
}

impl RealFunction<'_> {
    /// The lower limit at this side of a cell, whose `end` is `None` at infinity. `None` if it was not found.
    pub fn lower_limit(&self, end: Option<&Expr>, side: Side) -> Result<Option<Limit>> {
        for (exponent, order) in TRIES {
            if let Some((_, Some(series))) = attempt(self.series(end, side, exponent, order))?
                && let Some(limit) = self.limit_of(&series)?
            {
                return Ok(Some(limit));
            }
        }
        Ok(None)
    }

    fn limit_of(&self, series: &Series) -> Result<Option<Limit>> {
        if series.remainder.as_ref().is_some_and(|(_, factor)| !factor.is_bounded()) {
            return Ok(None);
        }
        // A coefficient may divide by a wave, and then has no bound.
        for (_, coefficient) in series.terms.iter().filter(|(_, coefficient)| coefficient.traits().symbolic) {
            if !coefficient.atoms().all(|atom| !atom.traits().symbolic || is_wave(atom))
                || coefficient.divisors().next().is_some()
            {
                return Ok(None);
            }
        }
        let Some((scale, first)) = series.terms.first() else {
            let vanishes =
                series.remainder.as_ref().map_or(Ok(Ordering::Less), |(scale, _)| scale.trend(self.budget))?.is_lt();
            return Ok(vanishes.then_some(Limit::Finite(Expr::ZERO)));
        };
        Ok(match (scale.trend(self.budget)?, first.traits().symbolic) {
            (Ordering::Less, _) => Some(Limit::Finite(Expr::ZERO)),
            (Ordering::Equal, false) => Some(Limit::Finite(first.clone())),
            (Ordering::Equal, true) => None,
            (Ordering::Greater, false) => match first.sign(self.budget)? {
                Ordering::Less => Some(Limit::MinusInfinity),
                Ordering::Equal => None,
                Ordering::Greater => Some(Limit::Infinity),
            },
            (Ordering::Greater, true) => self.is_ever_negative(first)?.then_some(Limit::MinusInfinity),
        })
    }

    /// True only if the coefficient is negative for some value of its one phase, which passes all angles again and again.
    fn is_ever_negative(&self, coefficient: &Expr) -> Result<bool> {
        let phases: Vec<Atom> = coefficient.all_atoms().into_iter().filter(|atom| !atom.name().is_empty()).collect();
        let [phase] = &phases[..] else { return Ok(false) };
        let Some(period) = super::period::period(coefficient, phase, self.budget)? else { return Ok(false) };
        for eighths in 0..8 {
            let value = coefficient.with_real_values(&[(phase.clone(), &period * eighths / 8)].into(), self.budget)?;
            if value.map(|value| value.sign(self.budget)).transpose()?.is_some_and(Ordering::is_lt) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn is_wave(atom: &Atom) -> bool {
    matches!(atom.kind(), Kind::Call(function, _) if function.is_periodic())
}
