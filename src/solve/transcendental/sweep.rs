//! The cuts of several charts in one order, with the signs of all at each place.

use super::sign_chart::SignChart;
use crate::budget::{Budget, past_limit};
use crate::cad::Signs;
use crate::error::Result;
use crate::expr::{Expr, cost};
use crate::isolate::try_sort;
use rug::Integer;
use std::cmp::Ordering;

const MAX_CUTS: usize = 20_000;

pub(super) struct Sweep {
    pub first: Vec<Signs>,
    /// Ascending, each with the signs on it and after it.
    pub cuts: Vec<(Expr, [Vec<Signs>; 2])>,
}

impl Sweep {
    pub fn chart(&self, sign: impl Fn(&[Signs]) -> Signs) -> SignChart {
        let cuts = self.cuts.iter().map(|(cut, signs)| (cut.clone(), [sign(&signs[0]), sign(&signs[1])])).collect();
        SignChart { first: sign(&self.first), cuts, period: None }
    }
}

/// An integer within 1 of a number.
pub(super) fn near(value: &Expr, budget: &Budget) -> Result<Integer> {
    budget.refining(64, |bits| {
        let ball = value.enclose(bits, budget)?.re;
        Ok(if ball.radius.to_f64() < 0.25 { ball.mid.to_integer() } else { None })
    })
}

/// Periodic charts are laid out over the `window`, whose ends become cuts and beyond which nothing is kept.
pub(super) fn merge_charts(charts: &[SignChart], window: Option<[&Expr; 2]>, budget: &Budget) -> Result<Sweep> {
    // Each with its chart's place and signs, but for the window's ends.
    let mut all: Vec<(Expr, Option<_>)> = window.into_iter().flatten().map(|end| (end.clone(), None)).collect();
    for (index, chart) in charts.iter().enumerate() {
        let mut shifts = vec![Expr::ZERO];
        if let Some((period, [from, to])) = chart.period.as_ref().zip(window) {
            let turns = |end: &Expr| near(&((end - &chart.cuts[0].0) * period.inverse()), budget);
            let (first, last) = (turns(from)? - 2u32, turns(to)? + 1u32);
            let count = (last - &first)
                .to_usize()
                .filter(|count| all.len() + count.saturating_mul(chart.cuts.len()) <= MAX_CUTS);
            let count = count.ok_or_else(|| {
                past_limit("the range", MAX_CUTS, "critical points").with_help("narrow it, or leave it out")
            })?;
            shifts = (0..=count).map(|turn| period * Expr::from(&(first.clone() + turn))).collect();
        }
        all.extend(
            shifts
                .iter()
                .flat_map(|shift| chart.cuts.iter().map(move |(cut, signs)| (cut + shift, Some((index, *signs))))),
        );
    }
    let enclosed = all
        .into_iter()
        .map(|(cut, change)| Ok((cut.enclose(64, budget)?.re, cut, change)))
        .collect::<Result<Vec<_>>>()?;
    let order = |a: (&crate::arith::Ball, &Expr), b: (&crate::arith::Ball, &Expr)| {
        a.0.compare(b.0).map_or_else(|| (a.1 - b.1).sign(budget), Ok)
    };
    let sorted = try_sort(enclosed, &mut |a, b| order((&a.0, &a.1), (&b.0, &b.1)))?;
    let mut sweep = Sweep { first: charts.iter().map(|chart| chart.first).collect(), cuts: Vec::new() };
    let (mut last, mut ends) = (None, Vec::new());
    for (ball, cut, change) in sorted {
        budget.check()?;
        let before = last
            .as_ref()
            .zip(sweep.cuts.last())
            .map(|(last_ball, (known, _))| order((last_ball, known), (&ball, &cut)))
            .transpose()?;
        if before != Some(Ordering::Equal) {
            let signs = sweep.cuts.last().map_or(&sweep.first, |(_, signs)| &signs[1]).clone();
            sweep.cuts.push((cut.clone(), [signs.clone(), signs]));
        }
        let index = sweep.cuts.len() - 1;
        let (known, signs) = &mut sweep.cuts[index];
        if before == Some(Ordering::Equal) && cost([&cut]) < cost([&*known]) {
            *known = cut;
        }
        match change {
            Some((chart, after)) => (signs[0][chart], signs[1][chart]) = (after[0], after[1]),
            None => ends.push(index),
        }
        last = Some(ball);
    }
    if let [from, to] = ends[..] {
        sweep.cuts.truncate(to + 1);
        if let Some((_, [_, before])) = sweep.cuts.drain(..from).next_back() {
            sweep.first = before;
        }
    }
    Ok(sweep)
}
