//! Without parameters: the solution set, from the charts of the problem's relations and side conditions.

use super::chart_builder::{ChartBuilder, Sign};
use super::periodic::{common_period, with_least_period};
use super::sign_chart::SignChart;
use super::sweep::{Sweep, merge_charts};
use crate::cad::Signs;
use crate::closed_form::by_laws;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::{Context, Number};
use crate::problem::{Problem, Undefined};
use crate::solve::set::{Exclusion, Periodic, Point, Set, SolutionSet};
use crate::syntax::{Logic, Relation};
use std::ops::Bound;
use std::rc::Rc;

/// In the chart of a set, the signs of its points and of all others.
const INSIDE: Signs = Signs::POSITIVE;
const OUTSIDE: Signs = Signs::NEGATIVE;

struct Test {
    sign: Rc<Sign>,
    relation: Relation,
    /// What is wrong if the test fails, for a side condition.
    failure: Option<Undefined>,
}

struct Line<'a> {
    logic: Logic<Test>,
    charts: Vec<SignChart>,
    are_roots: bool,
    context: &'a Context<'a>,
}

impl Test {
    fn holds(&self, charts: &[Signs]) -> Option<bool> {
        self.sign.at(charts).are_among(self.relation.into())
    }
}

pub(super) fn solve(problem: &Problem, context: &Context) -> Result<SolutionSet> {
    let (mut charted, x) = (ChartBuilder::new(problem, context), Expr::from(problem.unknowns[0].clone()));
    let mut test = |expr: &Expr, relation, failure| {
        Ok::<_, Error>(Logic::Leaf(Test { sign: charted.sign(expr)?, relation, failure }))
    };
    let mut parts = vec![problem.logic.replaced(&mut |&index| {
        let (constraint, mut tests) = (&problem.formula[index], Vec::new());
        let expression = problem.expression(&constraint.left);
        tests.push(test(&expression.expr, constraint.relation, None).map_err(|error| error.at(&constraint.span))?);
        for (condition, (relation, failure)) in
            expression.conditions.iter().filter_map(|condition| Some((condition, condition.demand()?)))
        {
            tests.push(test(condition.expr(), relation, Some(failure)).map_err(|error| error.at(&constraint.span))?);
        }
        Ok::<_, Error>(Logic::all(tests))
    })?];
    if let Some(range) = &problem.range {
        for inside in range.from.iter().map(|from| &x - from).chain(range.to.iter().map(|to| to - &x)) {
            parts.push(test(&inside, Relation::GreaterOrEqual, None)?);
        }
    }
    let line = Line { logic: Logic::all(parts), charts: charted.charts, are_roots: problem.has_equation(), context };
    let (members, ruled_out) = line.members()?;
    Ok(SolutionSet { members, ruled_out, factors: Some(Vec::new()), is_real: true })
}

type RuledOut = Vec<(Point, Exclusion)>;

impl Line<'_> {
    fn member(&self, signs: &[Signs]) -> Signs {
        self.logic.value(&mut |test| test.holds(signs)).map_or(Signs::ANY, |holds| if holds { INSIDE } else { OUTSIDE })
    }

    fn members(&self) -> Result<(Set, RuledOut)> {
        let budget = self.context.budget;
        let (periodic, plain): (Vec<SignChart>, Vec<SignChart>) =
            self.charts.iter().cloned().partition(|chart| chart.period.is_some());
        if periodic.is_empty() {
            let sweep = merge_charts(&self.charts, None, budget)?;
            return Ok((self.set(&sweep.chart(|signs| self.member(signs)))?, self.ruled_out(&sweep)?));
        }
        // Beyond the cuts that do not repeat, the set does.
        let ((left, ruled_out), (right, _)) = (self.far(|chart| chart.first)?, self.far(SignChart::last)?);
        let cuts = merge_charts(&plain, None, budget)?.cuts;
        let middle = cuts
            .first()
            .zip(cuts.last())
            .map(|(from, to)| merge_charts(&self.charts, Some([&from.0, &to.0]), budget))
            .transpose()?;
        if left.period.is_none() && right.period.is_none() {
            let Some(middle) = middle else { return Ok((self.set(&left)?, ruled_out)) };
            let mut chart = SignChart { first: left.first, ..middle.chart(|signs| self.member(signs)) };
            if let Some((_, signs)) = chart.cuts.last_mut() {
                signs[1] = right.first;
            }
            return Ok((self.set(&chart)?, self.ruled_out(&middle)?));
        }
        let not_periodic = || {
            Error::unsupported("the solutions are infinitely many, and do not repeat over the whole line")
                .with_help("ask for those in a range, with both --from and --to")
        };
        let (mut also, mut except) = (Vec::new(), Vec::new());
        if let Some(middle) = middle {
            let frozen = |signs: &[Signs]| -> Vec<Signs> {
                self.charts
                    .iter()
                    .zip(signs)
                    .map(|(chart, chart_signs)| if chart.period.is_some() { *chart_signs } else { chart.first })
                    .collect()
            };
            for (cut, [on, after]) in &middle.cuts {
                if self.member(after) != self.member(&frozen(after)) {
                    return Err(not_periodic());
                } else if self.member(on) != self.member(&frozen(on)) {
                    if self.member(on) == INSIDE { &mut also } else { &mut except }.push(self.point(cut)?);
                }
            }
        }
        let period = left
            .period
            .as_ref()
            .filter(|_| left.period == right.period && left.cuts == right.cuts)
            .ok_or_else(not_periodic)?;
        let mut first =
            merge_charts(std::slice::from_ref(&left), Some([&Expr::ZERO, period]), budget)?.chart(|signs| signs[0]);
        first.first = OUTSIDE;
        if let Some((_, signs)) = first.cuts.last_mut() {
            *signs = [OUTSIDE; 2];
        }
        let within = Box::new(self.set(&first)?);
        Ok((Set::Periodic(Periodic { period: self.point(period)?, within, also, except }), ruled_out))
    }

    /// The set far out, where the charts that do not repeat have the signs that `far` picks.
    fn far(&self, far: impl Fn(&SignChart) -> Signs) -> Result<(SignChart, RuledOut)> {
        let frozen =
            |chart: &SignChart| if chart.period.is_some() { chart.clone() } else { SignChart::constant(far(chart)) };
        let charts: Vec<SignChart> = self.charts.iter().map(frozen).collect();
        let rough: Vec<Signs> =
            charts.iter().map(|chart| if chart.period.is_some() { Signs::ANY } else { chart.first }).collect();
        if let whole @ (INSIDE | OUTSIDE) = self.member(&rough) {
            return Ok((SignChart::constant(whole), Vec::new()));
        }
        let period = common_period(&charts, self.context)?.ok_or_else(|| {
            Error::unsupported("the solutions do not repeat, since the angles have no common measure")
                .with_help("ask for those in a range, with both --from and --to")
        })?;
        let mut sweep = merge_charts(&charts, Some([&Expr::ZERO, &period]), self.context.budget)?;
        sweep.cuts.pop();
        let chart = sweep.chart(|signs| self.member(signs));
        let chart = with_least_period(SignChart { period: Some(period), ..chart }.essential(), self.context)?;
        let mut ruled_out = Vec::new();
        for (point, reason) in self.ruled_out(&sweep)? {
            let order = chart
                .period
                .as_ref()
                .map(|period| point.number.compare_with(period, self.context.budget))
                .transpose()?;
            if order.is_none_or(|order| order.is_lt()) {
                ruled_out.push((point, reason));
            }
        }
        Ok((chart, ruled_out))
    }

    fn point(&self, cut: &Expr) -> Result<Point> {
        Ok(Number::formula(by_laws(cut, self.context.budget)?).into())
    }

    fn set(&self, chart: &SignChart) -> Result<Set> {
        let chart = chart.clone().essential();
        let (mut intervals, mut from) = (Vec::new(), (chart.first == INSIDE).then_some(Bound::Unbounded));
        let mut are_points = self.are_roots && from.is_none();
        for (cut, [on, after]) in &chart.cuts {
            let end = if *on == INSIDE { Bound::Included } else { Bound::Excluded }(self.point(cut)?);
            if from.is_some() || *on == INSIDE && *after != INSIDE {
                intervals.push((from.take().unwrap_or_else(|| end.clone()), end.clone()));
            }
            from = (*after == INSIDE).then_some(end);
            are_points &= from.is_none();
        }
        intervals.extend(from.map(|from| (from, Bound::Unbounded)));
        if !are_points {
            return Ok(Set::Intervals(intervals));
        }
        let point = |(from, _): (Bound<Point>, _)| if let Bound::Included(point) = from { Some(point) } else { None };
        Ok(Set::Points(intervals.into_iter().filter_map(point).collect()))
    }

    /// The single points at which only a side condition fails.
    fn ruled_out(&self, sweep: &Sweep) -> Result<RuledOut> {
        let is_candidate = |signs: &[Signs]| {
            self.logic.value(&mut |test| if test.failure.is_some() { Some(true) } else { test.holds(signs) })
                == Some(true)
        };
        let mut all = Vec::new();
        for (cut, [on, after]) in sweep.cuts.iter().filter(|_| self.are_roots) {
            if is_candidate(on) && !is_candidate(after) && self.member(on) == OUTSIDE {
                let reason = self
                    .logic
                    .leaves()
                    .into_iter()
                    .find_map(|test| test.failure.filter(|_| test.holds(on) == Some(false)));
                all.extend(reason.map(|reason| Ok::<_, Error>((self.point(cut)?, reason.into()))).transpose()?);
            }
        }
        Ok(all)
    }
}
