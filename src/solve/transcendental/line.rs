//! Without parameters: the solution set, from the charts of the problem's relations and side conditions.

use super::chart_builder::{ChartBuilder, Sign};
use super::periodic::{common_period, with_least_period};
use super::sign_chart::{Repeating, SignChart, formula};
use super::sweep::{Sweep, merge_charts};
use crate::cad::Signs;
use crate::closed_form::by_laws;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::message::{Setting, message};
use crate::number::{Context, Number};
use crate::problem::{Problem, Undefined};
use crate::set::{Exclusion, Periodic, end_of};
use crate::solve::set::{Case, Point, Set, Solved};
use crate::syntax::{Logic, Relation};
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
    charts: Vec<Repeating>,
    are_roots: bool,
    context: &'a Context<'a>,
}

impl Test {
    fn holds(&self, charts: &[Signs]) -> Option<bool> {
        self.sign.at(charts).are_among(self.relation.into())
    }
}

pub(super) fn solve(problem: &Problem, context: &Context) -> Result<Solved> {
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
    let (set, ruled_out) = line.members()?;
    Ok(Solved { factors: Some(Vec::new()), ..Solved::plain(Case { ruled_out, ..set.into() }, true) })
}

type RuledOut = Vec<(Point, Exclusion)>;

impl Line<'_> {
    fn member(&self, signs: &[Signs]) -> Signs {
        self.logic.value(&mut |test| test.holds(signs)).map_or(Signs::ANY, |holds| if holds { INSIDE } else { OUTSIDE })
    }

    fn members(&self) -> Result<(Set, RuledOut)> {
        let budget = self.context.budget;
        let plain: Vec<Repeating> = self.charts.iter().filter(|chart| chart.period.is_none()).cloned().collect();
        let sweep = merge_charts(&plain, None, budget)?;
        if plain.len() == self.charts.len() {
            return Ok((self.set(&sweep.relabelled(|signs| self.member(signs)))?, self.ruled_out(&sweep)?));
        }
        // Beyond the cuts that do not repeat, the set does.
        let (left, ruled_out) = self.far(|chart| chart.first)?;
        let (right, middle) = match sweep.cuts.first().zip(sweep.cuts.last()) {
            None => (left.clone(), None),
            Some(((from, _), (to, _))) => (
                self.far(|chart| *chart.last())?.0,
                Some(merge_charts(&self.charts, Some([&formula(from)?, &formula(to)?]), budget)?),
            ),
        };
        if left.period.is_some() || right.period.is_some() {
            return Ok((self.periodic(&left, &right, middle.as_ref())?, ruled_out));
        }
        let Some(middle) = middle else { return Ok((self.set(&left.chart)?, ruled_out)) };
        let mut chart = SignChart { first: left.chart.first, ..middle.relabelled(|signs| self.member(signs)) };
        if let Some((_, [_, after])) = chart.cuts.last_mut() {
            *after = right.chart.first;
        }
        Ok((self.set(&chart)?, self.ruled_out(&middle)?))
    }

    /// The set, which must be the same far to the left and to the right, and differ in between only at single points.
    fn periodic(&self, left: &Repeating, right: &Repeating, middle: Option<&Sweep>) -> Result<Set> {
        let not_periodic = || {
            Error::unsupported("the solutions are infinitely many, and do not repeat over the whole line")
                .with_help(message!["ask for those in a range, with both ", Setting::Range])
        };
        let member_far_left = |signs: &[Signs]| {
            let frozen =
                |(chart, signs): (&Repeating, &Signs)| if chart.period.is_some() { *signs } else { chart.chart.first };
            self.member(&self.charts.iter().zip(signs).map(frozen).collect::<Vec<_>>())
        };
        let (mut also, mut except) = (Vec::new(), Vec::new());
        for (cut, [on, after]) in middle.iter().flat_map(|middle| &middle.cuts) {
            if self.member(after) != member_far_left(after) {
                return Err(not_periodic());
            } else if self.member(on) != member_far_left(on) {
                if self.member(on) == INSIDE { &mut also } else { &mut except }.push(self.point(cut)?);
            }
        }
        let is_same =
            left.period == right.period && left.chart.try_map(formula)?.cuts == right.chart.try_map(formula)?.cuts;
        let period = left.period.as_ref().filter(|_| is_same).ok_or_else(not_periodic)?;
        let first = merge_charts(std::slice::from_ref(left), Some([&Expr::ZERO, period]), self.context.budget)?;
        let mut first = SignChart { first: OUTSIDE, ..first.relabelled(|signs| signs[0]) };
        if let Some((_, signs)) = first.cuts.last_mut() {
            *signs = [OUTSIDE; 2];
        }
        let reaches_period = first.labels().collect::<Vec<_>>().ends_with(&[&INSIDE, &OUTSIDE, &OUTSIDE]);
        let (period, within) = (self.point(&Number::formula(period.clone()))?, self.set(&first)?);
        let earlier_start = match within.intervals().last().and_then(|(from, _)| end_of(*from)) {
            Some(start) if reaches_period => {
                Some(Number::formula(formula(&start.number)? - formula(&period.number)?).into())
            }
            _ => None,
        };
        Ok(Set::Periodic(Box::new(Periodic { period, within, also, except, earlier_start })))
    }

    /// The set far out, where the charts that do not repeat have the signs that `far` picks.
    fn far(&self, far: impl Fn(&SignChart) -> Signs) -> Result<(Repeating, RuledOut)> {
        let budget = self.context.budget;
        let frozen = |chart: &Repeating| {
            if chart.period.is_some() { chart.clone() } else { SignChart::constant(far(&chart.chart)).into() }
        };
        let charts: Vec<Repeating> = self.charts.iter().map(frozen).collect();
        let rough: Vec<Signs> =
            charts.iter().map(|chart| if chart.period.is_some() { Signs::ANY } else { chart.chart.first }).collect();
        if let whole @ (INSIDE | OUTSIDE) = self.member(&rough) {
            return Ok((SignChart::constant(whole).into(), Vec::new()));
        }
        let period = common_period(&charts, self.context)?.ok_or_else(|| {
            Error::unsupported("the solutions do not repeat, since the angles have no common measure")
                .with_help(message!["ask for those in a range, with both ", Setting::Range])
        })?;
        let mut sweep = merge_charts(&charts, Some([&Expr::ZERO, &period]), budget)?;
        sweep.cuts.pop();
        let chart =
            with_least_period(Repeating::new(sweep.relabelled(|signs| self.member(signs)), period), self.context)?;
        let mut ruled_out = Vec::new();
        for (point, reason) in self.ruled_out(&sweep)? {
            let order = chart.period.as_ref().map(|period| point.number.compare_with(period, budget)).transpose()?;
            if order.is_none_or(|order| order.is_lt()) {
                ruled_out.push((point, reason));
            }
        }
        Ok((chart, ruled_out))
    }

    /// The cut, with its formula shortened by the laws of logarithms.
    fn point(&self, cut: &Number) -> Result<Point> {
        let Some(expr) = cut.expr() else { return Ok(cut.clone().into()) };
        Ok(Number::formula(by_laws(&expr, self.context.budget)?).into())
    }

    fn set(&self, chart: &SignChart) -> Result<Set> {
        let members = chart.relabelled(|signs| *signs == INSIDE).essential().try_map(|cut| self.point(cut))?;
        Ok(match members.points().filter(|_| self.are_roots) {
            Some(points) => Set::Points(points.into_iter().cloned().collect()),
            None => Set::Intervals(members),
        })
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
