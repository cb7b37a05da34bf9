//! The signs of an expression along the real line.

use super::outer::InvertibleFunction;
use crate::budget::Budget;
use crate::cad::Signs;
use crate::error::{Error, Result};
use crate::expr::{Elementary, Expr};
use std::cmp::Ordering;

#[derive(Clone)]
pub(super) struct SignChart {
    /// The signs before the first cut.
    pub first: Signs,
    /// Ascending, each with the signs on it and after it.
    pub cuts: Vec<(Expr, [Signs; 2])>,
    /// The period, if there is one. The cuts then span less than that, and repeat.
    pub period: Option<Expr>,
}

impl SignChart {
    pub fn constant(signs: Signs) -> Self {
        Self { first: signs, cuts: Vec::new(), period: None }
    }

    /// Drops the cuts at which nothing changes.
    #[must_use]
    pub fn essential(mut self) -> Self {
        let mut before = self.first;
        self.cuts.retain(|(_, signs)| *signs != [std::mem::replace(&mut before, signs[1]); 2]);
        self.period.take_if(|_| self.cuts.is_empty());
        self
    }

    pub fn last(&self) -> Signs {
        self.cuts.last().map_or(self.first, |(_, signs)| signs[1])
    }

    /// Keeps only the cuts within the values of `function`, and the ends of those that it takes.
    pub fn within(&self, function: &InvertibleFunction, budget: &Budget) -> Result<Self> {
        let ([low, high], is_closed) = function.values();
        let (mut chart, mut on_ends) = (Self::constant(self.first), [None; 2]);
        let side = |cut: &Expr, end: &Option<Expr>, far: Ordering| {
            end.as_ref().map_or(Ok(far), |end| (cut - end).sign(budget))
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
            let (first, last) = (chart.first, chart.last());
            chart.cuts.insert(0, (low, [on_ends[0].unwrap_or(first), first]));
            chart.cuts.push((high, [on_ends[1].unwrap_or(last), Signs::NONE]));
            chart.first = Signs::NONE;
        }
        Ok(chart)
    }

    /// Maps each cut by a function that rises, or falls.
    pub fn mapped(&self, falls: bool, change: impl Fn(&Expr) -> Result<Expr>) -> Result<Self> {
        let mut cuts = self.cuts.iter().map(|(cut, signs)| Ok((change(cut)?, *signs))).collect::<Result<Vec<_>>>()?;
        let mut before = self.first;
        if falls {
            for (_, signs) in cuts.iter_mut() {
                std::mem::swap(&mut before, &mut signs[1]);
            }
            cuts.reverse();
        }
        Ok(Self { first: before, cuts, period: self.period.clone() })
    }

    /// Goes from the chart of a periodic function's value, [`within`](Self::within) its values, to that of its angle.
    pub fn of_angle(&self, function: &InvertibleFunction, budget: &Budget) -> Result<Self> {
        let mut chart = self.mapped(function.falls(), |value| function.inverse(value, budget))?;
        let mut period = Expr::pi() * 2;
        match function {
            InvertibleFunction::Tan { at_pole, is_odd } => {
                let on_pole =
                    at_pole.as_ref().map_or(Ok(Signs::NONE), |value| value.real_sign(budget).map(Signs::from))?;
                chart.cuts.push((Expr::pi() / 2, [on_pole, if *is_odd { -chart.first } else { chart.first }]));
                if *is_odd {
                    chart.cuts.extend(
                        chart
                            .cuts
                            .clone()
                            .into_iter()
                            .map(|(cut, signs)| (cut + Expr::pi(), signs.map(|chart_sign| -chart_sign))),
                    );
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
        Ok(Self { first: chart.last(), period: Some(period), ..chart }.essential())
    }
}
