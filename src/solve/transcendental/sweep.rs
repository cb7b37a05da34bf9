//! The cuts of several charts in one order, with the signs of all at each place.

use super::sign_chart::{Repeating, formula};
use crate::arith::Ball;
use crate::budget::{Budget, past_limit};
use crate::cad::Signs;
use crate::error::Result;
use crate::expr::{Expr, cost};
use crate::isolate::{Certified, try_sort};
use crate::number::Number;
use crate::set::Chart;
use rug::Integer;
use std::cmp::Ordering;

const MAX_CUTS: usize = 20_000;

/// Each label has the signs of all the charts.
pub(super) type Sweep = Chart<Number, Vec<Signs>>;

/// An integer within 1 of a number.
pub(super) fn near(value: &Expr, budget: &Budget) -> Result<Integer> {
    budget.refining(64, |bits| {
        let ball = value.enclose(bits, budget)?.re;
        Ok(if ball.radius.to_f64() < 0.25 { ball.mid.to_integer() } else { None })
    })
}

/// Periodic charts are laid out over the `window`, whose ends become cuts and beyond which nothing is kept.
pub(super) fn merge_charts(charts: &[Repeating], window: Option<[&Expr; 2]>, budget: &Budget) -> Result<Sweep> {
    // Each cut has its chart's index and signs, but for the window's ends.
    let mut all: Vec<_> = window.into_iter().flatten().map(|end| (Number::formula(end.clone()), None)).collect();
    for (index, Repeating { chart, period }) in charts.iter().enumerate() {
        let changes =
            |cuts: Vec<(Number, [Signs; 2])>| cuts.into_iter().map(|(cut, signs)| (cut, Some((index, signs))));
        let Some((period, [from, to])) = period.as_ref().zip(window) else {
            all.extend(changes(chart.cuts.clone()));
            continue;
        };
        let turns = |end: &Expr| near(&((end - formula(&chart.cuts[0].0)?) * period.inverse()), budget);
        let (first, last) = (turns(from)? - 2u32, turns(to)? + 1u32);
        let count =
            (last - &first).to_usize().filter(|count| all.len() + count.saturating_mul(chart.cuts.len()) <= MAX_CUTS);
        let count = count.ok_or_else(|| {
            past_limit("the range", MAX_CUTS, "critical points").with_help("narrow it, or leave it out")
        })?;
        for turn in 0..=count {
            let shift = period * Expr::from(&(first.clone() + turn));
            all.extend(changes(chart.mapped(false, |cut| Ok(cut + &shift))?.cuts));
        }
    }
    let ball = |cut: &Number| cut.expr().map_or_else(|| cut.ball(64, budget), |expr| expr.enclose(64, budget));
    let enclosed =
        all.into_iter().map(|(cut, change)| Ok((ball(&cut)?.re, cut, change))).collect::<Result<Vec<_>>>()?;
    let order =
        |a: (&Ball, &Number), b: (&Ball, &Number)| a.0.compare(b.0).map_or_else(|| a.1.compare(b.1, budget), Ok);
    let sorted = try_sort(enclosed, &mut |a, b| order((&a.0, &a.1), (&b.0, &b.1)))?;
    let mut sweep = Sweep::constant(charts.iter().map(|repeating| repeating.chart.first).collect());
    let (mut last, mut ends) = (None, Vec::new());
    for (ball, cut, change) in sorted {
        budget.check()?;
        let before = last
            .as_ref()
            .zip(sweep.cuts.last())
            .map(|(last_ball, (known, _))| order((last_ball, known), (&ball, &cut)))
            .transpose()?;
        if before != Some(Ordering::Equal) {
            let signs = sweep.last().clone();
            sweep.cuts.push((cut.clone(), [signs.clone(), signs]));
        }
        let index = sweep.cuts.len() - 1;
        let (known, signs) = &mut sweep.cuts[index];
        if before == Some(Ordering::Equal) && is_shorter(&cut, known) {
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

/// Of two ways to give one number, any formula is better than none.
fn is_shorter(cut: &Number, other: &Number) -> bool {
    cut.expr().is_some_and(|ours| other.expr().is_none_or(|theirs| cost([&ours]) < cost([&theirs])))
}
