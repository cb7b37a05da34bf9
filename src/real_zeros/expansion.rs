//! The [`Series`] of an expression, when its variable is a series itself.
//!
//! Each function is taken apart into what its argument's large terms give, and a Taylor series in the small ones. Where
//! that is not possible, intervals bound it as a whole.

use super::scale::{Growth, Scale};
use super::series::{Arithmetic, Series};
use crate::arith::Interval;
use crate::budget::deeper;
use crate::error::Result;
use crate::expr::{Atom, Elementary, Expr, Kind, OnInterval, integer_power};
use rug::Rational;
use std::collections::HashMap;

/// Up to this exponent a power is a product, which keeps all its terms exact.
const MAX_MULTIPLIED: i64 = 4;

/// Its methods return `None` for an expression that has no value on the tail.
pub(super) struct Expansion<'a> {
    pub arithmetic: Arithmetic<'a>,
    known: HashMap<Atom, Option<Series>>,
    /// The growths that stand in angles. Each has a symbol, which takes all real values.
    phases: Vec<Scale>,
}

/// A series by the size of its terms.
struct Parts {
    large: Vec<(Scale, Expr)>,
    constant: Expr,
    small: Series,
}

impl<'a> Expansion<'a> {
    pub fn new(arithmetic: Arithmetic<'a>, x: &Atom, value: Series) -> Self {
        Self { arithmetic, known: HashMap::from([(x.clone(), Some(value))]), phases: Vec::new() }
    }

    pub fn of(&mut self, expr: &Expr) -> Result<Option<Series>> {
        let mut summands = Vec::new();
        for term in expr.terms() {
            let mut product = self.arithmetic.constant(term.without(|atom| atom.traits().symbolic).into())?;
            for (atom, exponent) in term.factors.iter().filter(|(atom, _)| atom.traits().symbolic) {
                let Some(base) = deeper(|| self.of_atom(atom))? else { return Ok(None) };
                let Some(power) = self.power(&base, &(*exponent).into())? else { return Ok(None) };
                product = self.arithmetic.product(&product, &power)?;
            }
            summands.push(product);
        }
        self.arithmetic.sum(summands).map(Some)
    }

    fn of_atom(&mut self, atom: &Atom) -> Result<Option<Series>> {
        if let Some(known) = self.known.get(atom) {
            return Ok(known.clone());
        }
        let inner = atom.kind().inner().map(|inner| self.of(inner)).transpose()?.flatten();
        let series = match (atom.kind(), inner) {
            (Kind::Root(index, _), Some(inner)) => self.power(&inner, &Rational::from((1, *index)))?,
            (Kind::Call(function, _), Some(inner)) => self.call(*function, &inner)?,
            (_, inner) => inner,
        };
        self.known.insert(atom.clone(), series.clone());
        Ok(series)
    }

    fn call(&mut self, function: Elementary, u: &Series) -> Result<Option<Series>> {
        let found = match function {
            Elementary::Ln => return self.ln(u),
            Elementary::Abs => return self.abs(u).map(Some),
            Elementary::Asin => return self.asin(u),
            Elementary::Acos => return self.asin(u)?.map(|angle| self.plus(Expr::pi() / 2, -1, &angle)).transpose(),
            Elementary::Exp => self.exp(u)?,
            Elementary::Sin | Elementary::Cos => self.wave(function, u)?,
            Elementary::Atan => self.atan(u)?,
            Elementary::Arg => None,
            Elementary::LambertW | Elementary::LowerLambertW => self.lambert_w(function, u)?,
        };
        match found {
            Some(series) => Ok(Some(series)),
            None => Ok(function.of_interval(self.arithmetic.range(u)?).map(|all| Series::bounded(Scale::ONE, all))),
        }
    }

    /// `constant + factor*u`.
    fn plus(&self, constant: Expr, factor: i64, u: &Series) -> Result<Series> {
        let multiple = self.arithmetic.product(&Series::term(Scale::ONE, factor.into()), u)?;
        self.arithmetic.sum([self.arithmetic.constant(constant)?, multiple])
    }

    /// `None` if the remainder does not go to 0.
    fn parts(&self, u: &Series) -> Result<Option<Parts>> {
        let budget = self.arithmetic.tail.budget;
        if u.remainder.as_ref().map_or(Ok(false), |(scale, _)| scale.trend(budget).map(|trend| trend.is_ge()))? {
            return Ok(None);
        }
        let mut parts = Parts { large: Vec::new(), constant: Expr::ZERO, small: u.after(u.terms.len()) };
        for (scale, coefficient) in &u.terms {
            match scale.trend(budget)? {
                std::cmp::Ordering::Greater => parts.large.push((scale.clone(), coefficient.clone())),
                std::cmp::Ordering::Equal => parts.constant = coefficient.clone(),
                std::cmp::Ordering::Less => parts.small.terms.push((scale.clone(), coefficient.clone())),
            }
        }
        Ok(Some(parts))
    }

    /// `Σ coefficient*small^k`, where the next power has a factor within `last`.
    fn polynomial(&self, coefficients: Vec<Expr>, last: Option<Interval>, small: &Series) -> Result<Series> {
        let (mut power, mut summands) = (Series::term(Scale::ONE, 1.into()), Vec::new());
        for coefficient in coefficients {
            summands.push(self.arithmetic.product(&self.arithmetic.constant(coefficient)?, &power)?);
            power = self.arithmetic.product(&power, small)?;
        }
        // Where the function is not smooth all the way, the remainder says nothing until the tail is shorter.
        let last = Series::bounded(Scale::ONE, last.unwrap_or_else(|| self.arithmetic.tail.unknown()));
        summands.push(self.arithmetic.product(&last, &power)?);
        self.arithmetic.sum(summands)
    }

    /// Holds all between `centre` and `centre + small`.
    fn reach(&self, centre: &Expr, small: &Series) -> Result<Interval> {
        let steps = self.arithmetic.range(small)?.hull(&Interval::around(0, self.arithmetic.tail.precision));
        Ok(&self.arithmetic.bounds(centre)? + &steps)
    }

    /// Taylor's formula for `function(centre + small)`, with Lagrange's remainder. `None` unless the function is smooth
    /// at the centre.
    fn taylor(&self, function: Elementary, centre: &Expr, small: &Series) -> Result<Option<Series>> {
        let budget = self.arithmetic.tail.budget;
        if !function.is_smooth_on(&self.arithmetic.bounds(centre)?) {
            return Ok(None);
        } else if small.terms.is_empty() && small.remainder.is_none() {
            return self.arithmetic.constant(function.of(centre, budget)?).map(Some);
        }
        // No input has a name with a space.
        let u = Atom::symbol("the argument".to_owned());
        let (mut derivative, mut coefficients) = (function.of(&u.clone().into(), budget)?, Vec::new());
        for order in 1..=self.arithmetic.order as i64 + 1 {
            let Some(value) = derivative.with_real_values(&[(u.clone(), centre.clone())].into(), budget)? else {
                return Ok(None);
            };
            coefficients.push(value);
            derivative = derivative.derivative(&u, budget)? / order;
        }
        let reach = self.reach(centre, small)?;
        let last = OnInterval::new(reach.clone(), budget).of_smooth(&derivative)?;
        self.polynomial(coefficients, last.filter(|_| function.is_smooth_on(&reach)), small).map(Some)
    }

    /// The `v` with `u = first term*(1 + v)`.
    fn relative_rest(&self, u: &Series) -> Result<Series> {
        let (scale, coefficient) = &u.terms[0];
        self.arithmetic.product(&u.after(1), &Series::term(scale.pow(&(-1).into()), coefficient.inverse()))
    }

    /// The exponent is an integer, or the inverse of one for a real root.
    fn power(&self, u: &Series, exponent: &Rational) -> Result<Option<Series>> {
        let (budget, precision) = (self.arithmetic.tail.budget, self.arithmetic.tail.precision);
        let (times, index) = (exponent.numer().to_i64_wrapping(), exponent.denom().to_u32_wrapping());
        if index == 1 && (1..=MAX_MULTIPLIED).contains(&times) {
            return (1..times).try_fold(u.clone(), |power, _| self.arithmetic.product(&power, u)).map(Some);
        }
        let of_positive = |base: &Interval| base.root(index).pow(times);
        let leading = self.arithmetic.leading_sign(u)?;
        if leading.is_none_or(|sign| sign.is_lt() && index % 2 == 0) {
            let (scale, mut bounds) = self.arithmetic.collapsed(u)?;
            if index % 2 == 0 && bounds.high < 0 || times < 0 && bounds.is_zero() {
                return Ok(None);
            } else if index % 2 == 0 {
                bounds = bounds.intersection(&Interval::around(0, precision).and_above());
            }
            return Ok(Some(Series::bounded(scale.pow(&exponent.clone().into()), of_positive(&bounds))));
        }
        // The binomial series.
        let (v, mut binomial, mut coefficients) = (self.relative_rest(u)?, Rational::from(1), Vec::new());
        let count = self.arithmetic.order as i64 + 1;
        for order in 1..=count {
            coefficients.push(binomial.clone().into());
            binomial = binomial * (exponent.clone() - (order - 1)) / order;
        }
        let reach = Some(self.reach(&1.into(), &v)?).filter(|reach| reach.low > 0);
        let last =
            reach.map(|reach| &(&of_positive(&reach) * &reach.pow(-count)) * &Interval::around(&binomial, precision));
        let (scale, coefficient) = &u.terms[0];
        let root = coefficient.clone().plain_root(index as usize, budget)?;
        let base = if index == 1 { coefficient.clone().kept_whole() } else { root };
        let base = if times < 0 { base.inverse() } else { base };
        let front = Series::term(scale.pow(&exponent.clone().into()), integer_power(&base, times.abs(), budget)?);
        self.arithmetic.product(&front, &self.polynomial(coefficients, last, &v)?).map(Some)
    }

    fn abs(&self, u: &Series) -> Result<Series> {
        let (scale, bounds) = self.arithmetic.collapsed(u)?;
        match bounds.strict_sign() {
            Some(sign) => self.plus(Expr::ZERO, sign as i64, u),
            None => Ok(Series::bounded(scale, bounds.abs())),
        }
    }

    fn ln(&self, u: &Series) -> Result<Option<Series>> {
        let (scale, bounds) = self.arithmetic.collapsed(u)?;
        let Some(rough) = Elementary::Ln.of_interval(bounds) else { return Ok(None) };
        let mut summands = Vec::new();
        for (growth, weight) in &scale.0 {
            if !self.arithmetic.tail.keeps_positive(growth) {
                return Ok(Some(Series::bounded(Scale::ONE, self.arithmetic.tail.unknown())));
            }
            summands.push(Series::term(growth.scale(), weight.clone()));
        }
        if self.arithmetic.leading_sign(u)?.is_some_and(|sign| sign.is_gt())
            && let Some(rest) = self.taylor(Elementary::Ln, &1.into(), &self.relative_rest(u)?)?
        {
            summands.extend([self.arithmetic.constant(u.terms[0].1.ln(self.arithmetic.tail.budget)?)?, rest]);
        } else {
            summands.push(Series::bounded(Scale::ONE, rough));
        }
        self.arithmetic.sum(summands).map(Some)
    }

    fn exp(&self, u: &Series) -> Result<Option<Series>> {
        let budget = self.arithmetic.tail.budget;
        let (mut exponent, mut count) = (Vec::new(), 0);
        for (scale, weight) in &u.terms {
            if scale.trend(budget)?.is_le() || weight.traits().symbolic {
                break;
            }
            exponent.push((Growth::of(scale.clone()), weight.clone()));
            count += 1;
        }
        let rest = u.after(count);
        let factor = match self.parts(&rest)?.filter(|parts| parts.large.is_empty()) {
            Some(Parts { constant, small, .. }) => self.taylor(Elementary::Exp, &constant, &small)?,
            None => Some(Series::bounded(Scale::ONE, self.arithmetic.range(&rest)?.exp())),
        };
        factor.map(|factor| self.arithmetic.product(&Series::term(Scale(exponent), 1.into()), &factor)).transpose()
    }

    fn wave(&mut self, function: Elementary, u: &Series) -> Result<Option<Series>> {
        let Some(Parts { large, mut constant, small }) = self.parts(u)? else { return Ok(None) };
        for (scale, coefficient) in large {
            let index = self.phases.iter().position(|known| *known == scale).unwrap_or_else(|| {
                self.phases.push(scale);
                self.phases.len() - 1
            });
            constant = constant + coefficient * Expr::symbol(&format!("phase {index}"));
        }
        self.taylor(function, &constant, &small)
    }

    fn atan(&self, u: &Series) -> Result<Option<Series>> {
        if let Some(Parts { constant, small, .. }) = self.parts(u)?.filter(|parts| parts.large.is_empty()) {
            return self.taylor(Elementary::Atan, &constant, &small);
        }
        // `atan(u) = ±pi/2 - atan(1/u)`.
        let Some(sign) = self.arithmetic.collapsed(u)?.1.strict_sign() else { return Ok(None) };
        let inverse = self.power(u, &(-1).into())?.map(|inverse| self.parts(&inverse)).transpose()?.flatten();
        let Some(Parts { constant, small, .. }) = inverse.filter(|parts| parts.large.is_empty()) else {
            return Ok(None);
        };
        let angle = self.taylor(Elementary::Atan, &constant, &small)?;
        angle.map(|angle| self.plus(Expr::pi() * sign as i64 / 2, -1, &angle)).transpose()
    }

    fn asin(&self, u: &Series) -> Result<Option<Series>> {
        if let Some(Parts { constant, small, .. }) = self.parts(u)?.filter(|parts| parts.large.is_empty()) {
            if let Some(series) = self.taylor(Elementary::Asin, &constant, &small)? {
                return Ok(Some(series));
            }
            // At an end of its domain, `asin(±(1 - d)) = ±(pi/2 - 2*asin(sqrt(d/2)))`.
            for side in [1, -1] {
                if (&constant - Expr::from(side)).is_zero(self.arithmetic.tail.budget)? {
                    let half = self.arithmetic.product(&Series::term(Scale::ONE, Expr::ratio(-side, 2)), &small)?;
                    let Some(root) = self.power(&half, &Rational::from((1, 2)))? else { return Ok(None) };
                    let angle = self.taylor(Elementary::Asin, &Expr::ZERO, &root)?;
                    return angle.map(|angle| self.plus(Expr::pi() * side / 2, -2 * side, &angle)).transpose();
                }
            }
        }
        Ok(Elementary::Asin.of_interval(self.arithmetic.range(u)?).map(|all| Series::bounded(Scale::ONE, all)))
    }

    fn lambert_w(&self, branch: Elementary, u: &Series) -> Result<Option<Series>> {
        if let Some(Parts { constant, small, .. }) = self.parts(u)?.filter(|parts| parts.large.is_empty())
            && let Some(series) = self.taylor(branch, &constant, &small)?
        {
            return Ok(Some(series));
        }
        // `w = ln|u| - ln|w|`. Where `|w| >= 1`, the last term is less than half of `w`.
        let is_lower = branch == Elementary::LowerLambertW;
        if !is_lower && self.arithmetic.range(u)?.low < 3 {
            return Ok(None);
        }
        let precision = self.arithmetic.tail.precision;
        let factor =
            Series::bounded(Scale::ONE, Interval::around(0.5, precision).hull(&Interval::around(2, precision)));
        let logarithm = self.ln(&self.plus(Expr::ZERO, if is_lower { -1 } else { 1 }, u)?)?;
        logarithm.map(|logarithm| self.arithmetic.product(&factor, &logarithm)).transpose()
    }
}
