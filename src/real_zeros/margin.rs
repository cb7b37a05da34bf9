//! The sign of a function near an end of a cell: a pole, a branch point, a zero of any order, or infinity.

use super::expansion::Expansion;
use super::function::RealFunction;
use super::scale::{Growth, Scale, Tail};
use super::series::{Arithmetic, Series, Verdict};
use crate::arith::Interval;
use crate::cad::Signs;
use crate::error::{Result, attempt};
use crate::expr::Expr;
use rug::Float;

/// The series have this many terms at first, and twice as many as long as all cancel.
const FIRST_ORDER: usize = 3;
const MAX_ORDER: usize = 12;

/// A margin is at least `2^-MAX_NEARNESS` wide. Each of these bits must be computed with.
const MAX_NEARNESS: u32 = 1 << 14;

/// At infinity and at 0 only the exponents grow.
const MAX_DISTANCE: u32 = 1 << 20;

/// Which end of a cell.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Left,
    Right,
}

/// The stretch from an end of a cell, which is left out, to a point inside.
#[derive(Clone)]
pub(crate) struct Margin {
    pub inner: Float,
    /// The signs that the function may have there.
    pub signs: Signs,
}

impl RealFunction<'_> {
    /// The margin at infinity; `None` if no sign could be proved.
    pub fn tail(&self, side: Side) -> Result<Option<Margin>> {
        self.shrinking(None, side, 2)
    }

    /// The margin at a finite end. It is at most `2^-nearness` wide.
    pub(super) fn margin(&self, end: &Expr, side: Side, nearness: u32) -> Result<Margin> {
        let at = self.enclosure_of(end, nearness)?;
        let form = self.derivatives(self.form_at(&at.low)?, 0)?;
        if let Some(sign) = self.on(at.clone()).of_smooth(&form[0])?.and_then(|value| value.strict_sign()) {
            return Ok(Margin { inner: if side == Side::Left { at.high } else { at.low }, signs: sign.into() });
        }
        // Where zeros crowd towards the end, a narrower margin would only list more of them.
        let narrowing = || if self.oscillates.get() { 2 } else { 24 };
        let unsettled = || Margin { inner: near(&at, side, nearness + narrowing()).1, signs: Signs::ANY };
        Ok(self.shrinking(Some(end), side, nearness)?.unwrap_or_else(unsettled))
    }

    /// It is far narrower than `2^-nearness`.
    fn enclosure_of(&self, end: &Expr, nearness: u32) -> Result<Interval> {
        if end.is_empty() {
            return Ok(Interval::around(0, 64));
        }
        let size = end.enclose(64, self.budget)?.upper().exponent().clamp(0, MAX_DISTANCE.into()) as u32;
        self.budget.refining((size + nearness + 48).next_multiple_of(64), |bits| {
            Ok(Some(end.interval(bits, self.budget)?).filter(|at| at.width() << (nearness + 32) < 1))
        })
    }

    /// Tries the stretches of the `t` from `2^exponent` on, where the variable is `±t` or `end ± 1/t`.
    fn shrinking(&self, end: Option<&Expr>, side: Side, mut exponent: u32) -> Result<Option<Margin>> {
        let most = if end.is_none_or(Expr::is_empty) { MAX_DISTANCE } else { exponent + MAX_NEARNESS };
        let mut order = Some(FIRST_ORDER);
        while exponent <= most {
            let (stretch, inner) = match end {
                Some(end) => near(&self.enclosure_of(end, exponent)?, side, exponent),
                None => {
                    let far = Interval::around(&(Float::with_val(2, 1) << exponent), 64).and_above();
                    if side == Side::Left { (-far.clone(), -far.low) } else { (far.clone(), far.low) }
                }
            };
            let Some(values) = self.on(stretch).of(&self.expr)? else {
                return Ok(Some(Margin { inner, signs: Signs::NONE }));
            };
            if let Some(sign) = values.strict_sign() {
                return Ok(Some(Margin { inner, signs: sign.into() }));
            }
            if let Some(terms) = order {
                match attempt(self.verdict(end, side, exponent, terms))? {
                    Some(Verdict::Proved(signs)) => return Ok(Some(Margin { inner, signs })),
                    Some(Verdict::Oscillates) => {
                        self.oscillates.set(true);
                        return Ok(None);
                    }
                    Some(Verdict::NeedsShorterTail) => {}
                    Some(Verdict::NeedsMoreTerms) if terms < MAX_ORDER => {
                        order = Some(2 * terms);
                        continue;
                    }
                    // A remainder may hide the terms only since the tail is too long, as in `abs(t - 1000)`.
                    Some(Verdict::NeedsMoreTerms) if exponent < 64 => {
                        (order, exponent) = (Some(FIRST_ORDER), 2 * exponent)
                    }
                    Some(Verdict::NeedsMoreTerms) | None => order = None,
                }
            }
            exponent += exponent.div_ceil(2);
        }
        Ok(None)
    }

    fn verdict(&self, end: Option<&Expr>, side: Side, exponent: u32, order: usize) -> Result<Verdict> {
        match self.series(end, side, exponent, order)? {
            (arithmetic, Some(series)) => arithmetic.verdict(&series),
            (_, None) => Ok(Verdict::Proved(Signs::NONE)),
        }
    }

    /// The expansion on the stretch of the `t` from `2^exponent` on; `None` if the function has no value there.
    pub(super) fn series(
        &self,
        end: Option<&Expr>,
        side: Side,
        exponent: u32,
        order: usize,
    ) -> Result<(Arithmetic<'_>, Option<Series>)> {
        let arithmetic = Arithmetic { tail: Tail::new(exponent, 64, self.budget), order };
        let (t, inwards) = (Growth::Logarithm(0).scale(), if side == Side::Left { 1 } else { -1 });
        let x = match end {
            Some(end) => arithmetic
                .sum([Series::term(Scale::ONE, end.clone()), Series::term(t.pow(&(-1).into()), inwards.into())])?,
            None => Series::term(t, (-inwards).into()),
        };
        let mut expansion = Expansion::new(arithmetic, &self.x, x);
        let series = expansion.of(&self.expr)?;
        Ok((expansion.arithmetic, series))
    }
}

/// A point inside, at most `2^-exponent` from the end, and an interval that reaches from it to the end.
fn near(end: &Interval, side: Side, exponent: u32) -> (Interval, Float) {
    let step = Interval::around(&(Float::with_val(2, 1) >> exponent), end.precision());
    let inner = if side == Side::Left { (end + &step).low } else { (end - &step).high };
    (end.clone().hull(&Interval::around(&inner, inner.prec())), inner)
}
