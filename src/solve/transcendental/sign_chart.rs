//! The signs of an expression along the real line.

use super::outer::InvertibleFunction;
use crate::budget::Budget;
use crate::cad::Signs;
use crate::error::{Error, Result};
use crate::expr::{Elementary, Expr};
use crate::number::Number;
use crate::set::{Chart, end_of};
use std::cmp::Ordering;
use std::ops::Bound;

pub(super) type SignChart = Chart<Number, Signs>;

/// A sign chart that may repeat. With a period, its cuts span less than that.
#[derive(Clone)]
pub(super) struct Repeating {
    pub chart: SignChart,
    pub period: Option<Expr>,
}

impl From<SignChart> for Repeating {
    fn from(chart: SignChart) -> Self {
        Self { chart, period: None }
    }
}

impl Repeating {
    /// Whether every sign was proved.
    pub fn is_settled(&self) -> bool {
        self.chart.labels().all(|signs| *signs != Signs::ANY)
    }

    /// Drops the cuts at which nothing changes, and the period of a chart that is then constant.
    pub fn new(chart: SignChart, period: Expr) -> Self {
        let chart = chart.essential();
        Self { period: (!chart.cuts.is_empty()).then_some(period), chart }
    }
}

/// The formula of a cut that must be computed with.
pub(super) fn formula(cut: &Number) -> Result<Expr> {
    cut.expr().ok_or_else(|| {
        Error::unsupported("no formula was found for some solutions, and this kind of problem is only solved exactly")
    })
}

impl SignChart {
    /// Keeps only the cuts within the values of `function`, and the ends of those that it takes.
    pub(super) fn within(&self, function: &InvertibleFunction, budget: &Budget) -> Result<Self> {
        let (from, to) = function.values();
        let is_closed = matches!((&from, &to), (Bound::Included(_), Bound::Included(_)));
        let (low, high) = (end_of(from), end_of(to));
        let (mut chart, mut on_ends) = (Self::constant(self.first), [None; 2]);
        let side = |cut: &Number, end: &Option<Expr>, far: Ordering| {
            end.as_ref().map_or(Ok(far), |end| cut.compare(&Number::formula(end.clone()), budget))
        };
        for (cut, signs) in &self.cuts {
            match (side(cut, &low, Ordering::Greater)?, side(cut, &high, Ordering::Less)?) {
                (Ordering::Less, _) => chart.first = signs[1],
                (Ordering::Equal, _) => (on_ends[0], chart.first) = (Some(signs[0]), signs[1]),
                (_, Ordering::Less) => chart.cuts.push((cut.clone(), *signs)),
                (_, Ordering::Equal) => on_ends[1] = Some(signs[0]),
                (_, Ordering::Greater) => {}
            }
        }
        if let (Some(low), Some(high), true) = (low, high, is_closed) {
            let (first, last) = (chart.first, *chart.last());
            chart.cuts.insert(0, (Number::formula(low), [on_ends[0].unwrap_or(first), first]));
            chart.cuts.push((Number::formula(high), [on_ends[1].unwrap_or(last), Signs::NONE]));
            chart.first = Signs::NONE;
        }
        Ok(chart)
    }

    /// Maps each cut by a function that rises, or falls.
    pub(super) fn mapped(&self, falls: bool, change: impl Fn(&Expr) -> Result<Expr>) -> Result<Self> {
        let chart = self.try_map(|cut| change(&formula(cut)?).map(Number::formula))?;
        Ok(if falls { chart.reversed() } else { chart })
    }

    /// Goes from the chart of a periodic function's value, [`within`](Self::within) its values, to that of its angle.
    pub(super) fn of_angle(&self, function: &InvertibleFunction, budget: &Budget) -> Result<Repeating> {
        let mut chart = self.mapped(function.falls(), |value| function.inverse(value, budget))?;
        let mut period = Expr::pi() * 2;
        match function {
            InvertibleFunction::Tan { at_pole, is_odd } => {
                let on_pole =
                    at_pole.as_ref().map_or(Ok(Signs::NONE), |value| value.real_sign(budget).map(Signs::from))?;
                chart.cuts.push((
                    Number::formula(Expr::pi() / 2),
                    [on_pole, if *is_odd { -chart.first } else { chart.first }],
                ));
                if *is_odd {
                    let next_half = chart.mapped(false, |cut| Ok(cut + Expr::pi()))?.relabelled(|signs| -*signs);
                    chart.cuts.extend(next_half.cuts);
                } else {
                    period = Expr::pi();
                }
            }
            InvertibleFunction::Call(function @ (Elementary::Sin | Elementary::Cos)) => {
                // The second half of the turn mirrors the first.
                let axis = if *function == Elementary::Sin { Expr::pi() } else { period.clone() };
                let mut back = chart.mapped(true, |cut| Ok(&axis - cut))?.cuts;
                back.pop();
                chart.cuts.pop();
                chart.cuts.extend(back);
            }
            InvertibleFunction::Call(_) => {
                return Err(Error::internal("a function without a period is taken for one of an angle"));
            }
        }
        Ok(Repeating::new(Self { first: *chart.last(), ..chart }, period))
    }
}
