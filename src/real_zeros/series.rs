//! Asymptotic series with exact coefficients, and a remainder that is bounded on a whole tail.
//!
//! They are Taylor models at infinity. Since the coefficients are exact, terms that cancel leave nothing behind.

use super::period::period;
use super::scale::{Scale, Tail};
use crate::arith::Interval;
use crate::cad::Signs;
use crate::error::Result;
use crate::expr::{Expr, OnInterval, multiply};
use std::cmp::Ordering;

/// A coefficient with sines of one phase is enclosed on so many parts of its period.
const PHASE_PARTS: u32 = 256;

/// Wherever on the tail the function has a value, that is `Σ coefficient*scale + θ*scale` with `θ` in an interval.
#[derive(Clone, Default)]
pub(super) struct Series {
    /// By falling scale. A coefficient may hold sines and cosines of phases: symbols for what grows without bound.
    pub terms: Vec<(Scale, Expr)>,
    /// Its scale is below those of the terms.
    pub remainder: Option<(Scale, Interval)>,
}

/// What a series shows of the function's sign on the tail.
pub(super) enum Verdict {
    Proved(Signs),
    /// The first term has one sign, and will outweigh the others further out.
    NeedsShorterTail,
    /// All terms have cancelled.
    NeedsMoreTerms,
    /// The first term takes both signs again and again.
    Oscillates,
}

impl Series {
    /// The coefficient is not 0.
    pub fn term(scale: Scale, coefficient: Expr) -> Self {
        Self { terms: vec![(scale, coefficient)], remainder: None }
    }

    pub fn bounded(scale: Scale, bounds: Interval) -> Self {
        Self { terms: Vec::new(), remainder: Some((scale, bounds)) }
    }

    /// All but so many leading terms.
    pub fn after(&self, count: usize) -> Self {
        Self { terms: self.terms[count..].to_vec(), remainder: self.remainder.clone() }
    }
}

/// Arithmetic on the series of one tail, which keeps `order` terms.
pub(super) struct Arithmetic<'a> {
    pub tail: Tail<'a>,
    pub order: usize,
}

impl Arithmetic<'_> {
    /// Holds a coefficient's values for all phases. It leaves out 0 for a number that is not 0.
    pub fn bounds(&self, coefficient: &Expr) -> Result<Interval> {
        let (precision, budget) = (self.tail.precision, self.tail.budget);
        let all = OnInterval::new(self.tail.unknown(), budget).of(coefficient)?.unwrap_or_else(|| self.tail.unknown());
        if all.accuracy() > 16 || coefficient.traits().symbolic {
            return Ok(all);
        } else if coefficient.is_zero(budget)? {
            return Ok(Interval::around(0, precision));
        }
        Ok(Interval::of_ball(&coefficient.enclose_closely(32, budget)?.re))
    }

    /// Tighter [bounds](Self::bounds), for a coefficient that has one phase several times.
    fn close_bounds(&self, coefficient: &Expr) -> Result<Interval> {
        let (mut all, precision, budget) = (self.bounds(coefficient)?, self.tail.precision, self.tail.budget);
        let phases: Vec<_> = coefficient.all_atoms().into_iter().filter(|atom| !atom.name().is_empty()).collect();
        if let ([phase], None) = (&phases[..], all.strict_sign())
            && let Some(period) = period(coefficient, phase, budget)?
        {
            let (step, mut hull) = ((period / i64::from(PHASE_PARTS)).interval(precision, budget)?, None);
            for part in 0..PHASE_PARTS {
                let phases = &Interval::around(part, precision).hull(&Interval::around(part + 1, precision)) * &step;
                let Some(values) = OnInterval::new(phases, budget).of(coefficient)? else { continue };
                let so_far: &mut Interval =
                    hull.insert(hull.clone().map_or(values.clone(), |hull: Interval| hull.hull(&values)));
                if so_far.strict_sign().is_none() {
                    return Ok(all);
                }
            }
            all = hull.unwrap_or(all);
        }
        Ok(all)
    }

    /// The sum of terms and of remainders in any order.
    fn collected(&self, terms: Vec<(Scale, Expr)>, mut remainders: Vec<(Scale, Interval)>) -> Result<Series> {
        let (budget, mut sorted) = (self.tail.budget, Vec::<(Scale, Expr)>::new());
        budget.check()?;
        'terms: for (scale, coefficient) in terms {
            let mut place = sorted.len();
            while place > 0 {
                match scale.compare(&sorted[place - 1].0, budget)? {
                    Ordering::Greater => place -= 1,
                    Ordering::Less => break,
                    Ordering::Equal => {
                        sorted[place - 1].1 = &sorted[place - 1].1 + coefficient;
                        continue 'terms;
                    }
                }
            }
            sorted.insert(place, (scale, coefficient));
        }
        remainders.retain(|(_, bounds)| !bounds.is_zero());
        let mut largest: Option<Scale> = None;
        for (scale, _) in &remainders {
            if largest.as_ref().map_or(Ok(true), |largest| scale.compare(largest, budget).map(Ordering::is_gt))? {
                largest = Some(scale.clone());
            }
        }
        let mut series = Series::default();
        for (scale, coefficient) in sorted {
            let is_above =
                largest.as_ref().map_or(Ok(true), |other| scale.compare(other, budget).map(Ordering::is_gt))?;
            if coefficient.is_zero(budget)? {
                continue;
            } else if is_above && series.terms.len() < self.order {
                series.terms.push((scale, coefficient));
                continue;
            } else if is_above {
                largest = Some(scale.clone());
            }
            remainders.push((scale, self.bounds(&coefficient)?));
        }
        if let Some(largest) = largest {
            series.remainder = Some((largest.clone(), self.in_units_of(&largest, &remainders)?));
        }
        Ok(series)
    }

    /// Holds the sum of the parts, divided by `unit`.
    fn in_units_of(&self, unit: &Scale, parts: &[(Scale, Interval)]) -> Result<Interval> {
        let mut sum = Interval::around(0, self.tail.precision);
        for (scale, bounds) in parts {
            sum = &sum + &(bounds * &self.tail.range(&scale.over(unit, self.tail.budget)?)?);
        }
        Ok(sum)
    }

    /// The series as one remainder, at its largest scale.
    pub fn collapsed(&self, series: &Series) -> Result<(Scale, Interval)> {
        let mut parts = Vec::new();
        for (scale, coefficient) in &series.terms {
            let bounds = if parts.is_empty() { self.close_bounds(coefficient) } else { self.bounds(coefficient) };
            parts.push((scale.clone(), bounds?));
        }
        parts.extend(series.remainder.clone());
        let unit = parts.first().map_or(Scale::ONE, |(scale, _)| scale.clone());
        Ok((unit.clone(), self.in_units_of(&unit, &parts)?))
    }

    /// Holds all values on the tail.
    pub fn range(&self, series: &Series) -> Result<Interval> {
        let (scale, bounds) = self.collapsed(series)?;
        Ok(&bounds * &self.tail.range(&scale)?)
    }

    pub fn constant(&self, value: Expr) -> Result<Series> {
        self.collected(vec![(Scale::ONE, value)], Vec::new())
    }

    pub fn sum(&self, summands: impl IntoIterator<Item = Series>) -> Result<Series> {
        let (mut terms, mut remainders) = (Vec::new(), Vec::new());
        for summand in summands {
            terms.extend(summand.terms);
            remainders.extend(summand.remainder);
        }
        self.collected(terms, remainders)
    }

    pub fn product(&self, a: &Series, b: &Series) -> Result<Series> {
        let (budget, mut terms, mut remainders) = (self.tail.budget, Vec::new(), Vec::new());
        for (ours, front) in &a.terms {
            for (theirs, back) in &b.terms {
                terms.push((ours.times(theirs, budget)?, multiply(front, back, budget)?));
            }
        }
        // `a*b` is the product of the terms, plus a's remainder times `b`, plus a's terms times b's remainder.
        let terms_of_a = Series { terms: a.terms.clone(), remainder: None };
        for (remainder, other) in [(&a.remainder, b), (&b.remainder, &terms_of_a)] {
            if let Some((scale, bounds)) = remainder {
                let (other_scale, other_bounds) = self.collapsed(other)?;
                remainders.push((scale.times(&other_scale, budget)?, bounds * &other_bounds));
            }
        }
        self.collected(terms, remainders)
    }

    /// The sign of the first coefficient, if it has one for all phases.
    pub fn leading_sign(&self, series: &Series) -> Result<Option<Ordering>> {
        series.terms.first().map_or(Ok(None), |(_, coefficient)| Ok(self.close_bounds(coefficient)?.strict_sign()))
    }

    pub fn verdict(&self, series: &Series) -> Result<Verdict> {
        let (_, bounds) = self.collapsed(series)?;
        if let Some(sign) = bounds.strict_sign().or(bounds.is_zero().then_some(Ordering::Equal)) {
            return Ok(Verdict::Proved(sign.into()));
        }
        let Some((_, first)) = series.terms.first() else { return Ok(Verdict::NeedsMoreTerms) };
        let first = self.close_bounds(first)?;
        if first.strict_sign().is_some() {
            return Ok(Verdict::NeedsShorterTail);
        }
        // A first term that only touches 0, as `1 + sin(t)` does, cannot undo later ones of its sign.
        let side = (first.low >= 0).then_some(Signs::POSITIVE).or((first.high <= 0).then_some(Signs::NEGATIVE));
        let Some(side) = side else { return Ok(Verdict::Oscillates) };
        Ok(match self.verdict(&series.after(1))? {
            Verdict::Proved(signs) if signs != side => Verdict::Oscillates,
            verdict => verdict,
        })
    }
}
