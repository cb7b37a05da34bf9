//! Without parameters: the solution set, from the charts of the problem's relations and side conditions.

use super::chart_builder::Isolation;
use super::chart_builder::{ChartBuilder, Sign};
use super::periodic::{common_period, with_least_period};
use super::sign_chart::{Repeating, SignChart, formula};
use super::sweep::{Sweep, merge_charts};
use crate::cad::Signs;
use crate::closed_form::by_laws;
use crate::error::attempt;
use crate::error::{Error, Result};
use crate::expr::Expr;

use crate::number::{Context, Number};
use crate::problem::Range;
use crate::problem::{Problem, Undefined};
use crate::set::{Exclusion, Periodic, end_of};
use crate::solve::set::Gaps;
use crate::solve::set::{Case, Point, Set, Solved};
use crate::syntax::{Logic, Relation};
use std::rc::Rc;

/// In the chart of a set, the signs of its points and of all others.
const INSIDE: Signs = Signs::POSITIVE;
const OUTSIDE: Signs = Signs::NEGATIVE;
/// Where neither could be proved.
const UNSETTLED: Signs = Signs::ANY;

struct Test {
    sign: Rc<Sign>,
    relation: Relation,
    /// What is wrong if the test fails, for a side condition.
    failure: Option<Undefined>,
}

pub(super) struct Line<'a> {
    logic: Logic<Test>,
    charts: Vec<Repeating>,
    /// The number of intervals that isolation has tested.
    work: usize,
    are_roots: bool,
    context: &'a Context<'a>,
}

impl Test {
    fn holds(&self, charts: &[Signs]) -> Option<bool> {
        self.sign.at(charts).are_among(self.relation.into())
    }
}

type RuledOut = Vec<(Point, Exclusion)>;

pub(super) enum Members {
    Found(Box<Solved>),
    /// On these sides, the left and the right, the set neither ends nor repeats, or is not known to.
    Endless([bool; 2]),
}

impl<'a> Line<'a> {
    pub fn new(problem: &Problem, isolation: Isolation, context: &'a Context<'a>) -> Result<Self> {
        let (mut charted, x) =
            (ChartBuilder::new(problem, isolation, context), Expr::from(problem.unknowns[0].clone()));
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
                tests
                    .push(test(condition.expr(), relation, Some(failure)).map_err(|error| error.at(&constraint.span))?);
            }
            Ok::<_, Error>(Logic::all(tests))
        })?];
        if let Some(range) = &problem.range {
            for inside in range.from.iter().map(|from| &x - from).chain(range.to.iter().map(|to| to - &x)) {
                parts.push(test(&inside, Relation::GreaterOrEqual, None)?);
            }
        }
        let ChartBuilder { charts, work, .. } = charted;
        Ok(Self { logic: Logic::all(parts), charts, work, are_roots: problem.has_equation(), context })
    }

    pub fn work(&self) -> usize {
        self.work
    }

    /// Whether every chart has all its signs.
    pub fn is_settled(&self) -> bool {
        self.charts.iter().all(Repeating::is_settled)
    }

    /// A closed range that holds all solutions; `None` if there are none.
    pub fn hull(&self) -> Result<Option<Range>> {
        let rough = |chart: &Repeating| {
            if chart.period.is_some() { SignChart::constant(Signs::ANY).into() } else { chart.clone() }
        };
        let sweep = merge_charts(&self.charts.iter().map(rough).collect::<Vec<_>>(), None, self.context.budget)?;
        let possible = sweep.relabelled(|signs| self.member(signs) != OUTSIDE);
        let intervals = possible.intervals();
        let Some(((from, _), (_, to))) = intervals.first().zip(intervals.last()) else { return Ok(None) };
        Ok(Some(Range { from: end_of(*from).map(formula).transpose()?, to: end_of(*to).map(formula).transpose()? }))
    }

    fn member(&self, signs: &[Signs]) -> Signs {
        self.logic.value(&mut |test| test.holds(signs)).map_or(UNSETTLED, |holds| if holds { INSIDE } else { OUTSIDE })
    }

    pub fn members(&self) -> Result<Members> {
        let budget = self.context.budget;
        let plain: Vec<Repeating> = self.charts.iter().filter(|chart| chart.period.is_none()).cloned().collect();
        let sweep = merge_charts(&plain, None, budget)?;
        if plain.len() == self.charts.len() {
            return self.found(&sweep.relabelled(|signs| self.member(signs)), self.ruled_out(&sweep)?);
        }
        // Beyond the cuts that do not repeat, the set does.
        let left = self.far(|chart| chart.first)?;
        let right = if sweep.cuts.is_empty() { left.clone() } else { self.far(|chart| *chart.last())? };
        let endless =
            Members::Endless([&left, &right].map(|far| far.as_ref().is_none_or(|(set, _)| set.period.is_some())));
        let Some(((left, ruled_out), (right, _))) = left.zip(right) else { return Ok(endless) };
        let middle = sweep.cuts.first().zip(sweep.cuts.last());
        let middle = middle
            .map(|((from, _), (to, _))| merge_charts(&self.charts, Some([&formula(from)?, &formula(to)?]), budget));
        let middle = middle.transpose()?;
        if left.period.is_some() || right.period.is_some() {
            let set = self.periodic(&left, &right, middle.as_ref())?;
            return Ok(set.map_or(endless, |set| solved(set, ruled_out, Vec::new())));
        }
        let Some(middle) = middle else { return self.found(&left.chart, ruled_out) };
        let mut chart = SignChart { first: left.chart.first, ..middle.relabelled(|signs| self.member(signs)) };
        if let Some((_, [_, after])) = chart.cuts.last_mut() {
            *after = right.chart.first;
        }
        self.found(&chart, self.ruled_out(&middle)?)
    }

    /// The set of a chart that does not repeat.
    fn found(&self, chart: &SignChart, ruled_out: RuledOut) -> Result<Members> {
        let endless = [chart.first, *chart.last()].map(|member| member == UNSETTLED);
        if endless.contains(&true) {
            return Ok(Members::Endless(endless));
        }
        let unsettled = chart.relabelled(|member| *member == UNSETTLED);
        let ends = unsettled.intervals().into_iter().filter_map(|(from, to)| end_of(from).zip(end_of(to)));
        let stretches = ends.map(|(from, to)| Ok([formula(from)?, formula(to)?])).collect::<Result<_>>()?;
        Ok(solved(self.set(chart)?, ruled_out, stretches))
    }

    /// The set, if it is the same far to the left and to the right, and differs in between only at single points.
    fn periodic(&self, left: &Repeating, right: &Repeating, middle: Option<&Sweep>) -> Result<Option<Set>> {
        let member_far_left = |signs: &[Signs]| {
            let frozen =
                |(chart, signs): (&Repeating, &Signs)| if chart.period.is_some() { *signs } else { chart.chart.first };
            self.member(&self.charts.iter().zip(signs).map(frozen).collect::<Vec<_>>())
        };
        let (mut also, mut except) = (Vec::new(), Vec::new());
        for (cut, [on, after]) in middle.iter().flat_map(|middle| &middle.cuts) {
            if self.member(after) != member_far_left(after) || self.member(on) == UNSETTLED {
                return Ok(None);
            } else if self.member(on) != member_far_left(on) {
                if self.member(on) == INSIDE { &mut also } else { &mut except }.push(self.point(cut)?);
            }
        }
        let is_same =
            left.period == right.period && left.chart.try_map(formula)?.cuts == right.chart.try_map(formula)?.cuts;
        let Some(period) = left.period.as_ref().filter(|_| is_same) else { return Ok(None) };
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
        Ok(Some(Set::Periodic(Box::new(Periodic { period, within, also, except, earlier_start }))))
    }

    /// The set far out, where the charts that do not repeat have the signs that `far` picks. `None` unless it is
    /// known to repeat there.
    fn far(&self, far: impl Fn(&SignChart) -> Signs) -> Result<Option<(Repeating, RuledOut)>> {
        let budget = self.context.budget;
        let frozen = |chart: &Repeating| {
            if chart.period.is_some() { chart.clone() } else { SignChart::constant(far(&chart.chart)).into() }
        };
        let charts: Vec<Repeating> = self.charts.iter().map(frozen).collect();
        let rough: Vec<Signs> =
            charts.iter().map(|chart| if chart.period.is_some() { Signs::ANY } else { chart.chart.first }).collect();
        if let whole @ (INSIDE | OUTSIDE) = self.member(&rough) {
            return Ok(Some((SignChart::constant(whole).into(), Vec::new())));
        }
        let Some(period) = common_period(&charts, self.context)? else { return Ok(None) };
        let sweep = attempt(merge_charts(&charts, Some([&Expr::ZERO, &period]), budget))?;
        let is_settled = |sweep: &Sweep| sweep.labels().all(|signs| self.member(signs) != UNSETTLED);
        let Some(mut sweep) = sweep.filter(is_settled) else { return Ok(None) };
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
        Ok(Some((chart, ruled_out)))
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

fn solved(set: Set, ruled_out: RuledOut, unsettled: Vec<[Expr; 2]>) -> Members {
    let (factors, gaps) = (Some(Vec::new()), Gaps { unsettled, ..Gaps::default() });
    Members::Found(Box::new(Solved { factors, gaps, ..Solved::plain(Case { ruled_out, ..set.into() }, true) }))
}
