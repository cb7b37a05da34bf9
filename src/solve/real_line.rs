//! Inequalities, and equations with the unknown under a root.
//!
//! A few critical points cut the real line into cells. In each cell every side is defined and keeps its sign, or is
//! nowhere defined. So one exact test in each cell and at each point settles everything.

use super::set::{Exclusion, Interval, Point, Set, SolutionSet};
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::{Expr, ExprPoly, not_real};
use crate::isolate::{Certified, between, too_close};
use crate::number::{Context, Irreducible, Number, Wanted, Zero, zeros};
use crate::problem::{Lhs, Problem, Range, Undefined, polynomial_with_zeros_of};
use crate::syntax::Relation;
use rug::Rational;
use std::cmp::Ordering;
use std::ops::Bound;
use std::rc::Rc;

/// What the left side of a relation is at some place.
type State = std::result::Result<Ordering, Undefined>;

/// A rational point that speaks for its cell.
pub(crate) struct Sample {
    pub point: Rational,
    /// A state for each relation, then one for each end of the range, which is not negative inside it.
    pub states: Vec<State>,
    pub holds: bool,
}

struct Line<'a> {
    problem: &'a Problem,
    budget: &'a Budget,
    /// Ascending. Their orders are in the polynomials of the relations, of the range's ends, and of the side conditions.
    points: Vec<Zero>,
    factors: Vec<(Rc<Irreducible>, usize)>,
    /// For each relation, the indices of its side conditions among those polynomials.
    sides: Vec<std::ops::Range<usize>>,
    has_roots: bool,
}

/// A sample for each cell, from left to right.
pub(crate) fn samples(problem: &Problem, context: &Context) -> Result<Vec<Sample>> {
    Line::new(problem, context)?.samples()
}

/// For a problem of one relation: the points where its left side may change, and what that is in each cell and at each
/// point, from left to right.
pub(super) fn states(problem: &Problem, context: &Context) -> Result<(Vec<Number>, Vec<State>)> {
    let line = Line::new(problem, context)?;
    let samples = line.samples()?;
    let mut states = vec![samples[0].states[0]];
    for (zero, beside) in line.points.iter().zip(samples.windows(2)) {
        states.extend([line.states_at_point(zero, beside)?[0], beside[1].states[0]]);
    }
    Ok((line.points.into_iter().map(|zero| zero.number).collect(), states))
}

pub(super) fn has_solution(problem: &Problem, context: &Context) -> Result<bool> {
    Ok(!matches!(solve(problem, false, context)?.members, Set::Intervals(all) if all.is_empty()))
}

/// The problem has no absolute value. With `are_roots`, a set without intervals is given as points.
pub(super) fn solve(problem: &Problem, are_roots: bool, context: &Context) -> Result<SolutionSet> {
    let mut line = Line::new(problem, context)?;
    let samples = line.samples()?;
    let at_points = line.points.iter().zip(samples.windows(2)).map(|(zero, beside)| line.states_at_point(zero, beside));
    let at_points: Vec<Vec<State>> = at_points.collect::<Result<_>>()?;
    let on_points: Vec<bool> = at_points.iter().map(|states| line.holds(states)).collect();
    let mut ruled_out = Vec::new();
    let equation = problem.formula.iter().position(|constraint| constraint.relation == Relation::Equal);
    let are_points = are_roots && !samples.iter().any(|sample| sample.holds);
    let members = if let Some(equation) = equation.filter(|_| are_points && problem.logic.is_conjunction()) {
        let mut points = Vec::new();
        for ((zero, states), &holds) in line.points.iter().zip(&at_points).zip(&on_points) {
            // A multiplicity of the polynomial says nothing of the equation with its roots.
            let orders = problem
                .formula
                .iter()
                .zip(&zero.orders)
                .filter(|(constraint, _)| constraint.relation == Relation::Equal);
            let least = orders.map(|(_, &order)| order).filter(|&order| order > 0 && !line.has_roots).min();
            if holds {
                points.push(Point { number: zero.number.clone(), multiplicity: least.unwrap_or(1) });
            }
            let mut others = states.clone();
            others[equation] = Ok(Ordering::Equal);
            let reason = match states[equation] {
                _ if !line.holds(&others) => continue,
                Err(Undefined::ZeroDenominator) if zero.orders[equation] == 0 => Exclusion::Pole,
                Err(Undefined::ZeroDenominator) => Exclusion::ZeroDenominator,
                _ if holds || zero.orders[equation] == 0 => continue,
                Err(reason) => reason.into(),
                Ok(_) => Exclusion::FalseRoot,
            };
            ruled_out.push((zero.number.clone().into(), reason));
        }
        Set::Points(points)
    } else if are_points {
        let solutions =
            || line.points.iter().zip(&on_points).filter(|(_, holds)| **holds).map(|(zero, _)| &zero.number);
        let is_met = |factor: &Rc<Irreducible>| {
            solutions().filter_map(Number::minimal_polynomial).any(|minimal| Rc::ptr_eq(minimal, factor))
        };
        let points = Set::Points(solutions().cloned().map(Point::from).collect());
        line.factors = line
            .factors
            .iter()
            .filter(|(factor, _)| is_met(factor))
            .map(|(factor, _)| (Rc::clone(factor), 1))
            .collect();
        points
    } else {
        Set::Intervals(intervals(&line.points, &samples, &on_points))
    };
    Ok(SolutionSet { members, ruled_out, factors: Some(line.factors), is_real: true })
}

/// Joins the cells and points that hold into maximal intervals.
fn intervals(points: &[Zero], samples: &[Sample], on_points: &[bool]) -> Vec<Interval> {
    // Cells have the even places along the line, and points the odd ones.
    let holds = |index: &usize| if index.is_multiple_of(2) { samples[index / 2].holds } else { on_points[index / 2] };
    let end = |point: Option<usize>, index: usize| match point.and_then(|point| points.get(point)) {
        Some(zero) if index % 2 == 1 => Bound::Included(zero.into()),
        Some(zero) => Bound::Excluded(zero.into()),
        None => Bound::Unbounded,
    };
    let interval = |run: &[usize]| {
        let (first, last) = (run[0], run[run.len() - 1]);
        (end(first.checked_sub(1).map(|before| before / 2), first), end(Some(last / 2), last))
    };
    (0..=2 * points.len()).filter(holds).collect::<Vec<_>>().chunk_by(|a, b| a + 1 == *b).map(interval).collect()
}

impl<'a> Line<'a> {
    fn new(problem: &'a Problem, context: &'a Context) -> Result<Self> {
        let (x, budget, mut polynomials) = (&problem.unknowns[0], context.budget, Vec::new());
        for constraint in &problem.formula {
            if let Lhs::General(expression) = &constraint.left {
                for real in constraint.left.radicands().chain([&expression.expr]) {
                    if !(real - real.conjugate()).vanishes_identically(budget)? {
                        return Err(not_real().at(&constraint.span));
                    }
                }
            }
            polynomials.push(constraint.left.polynomial(x, budget)?);
        }
        let ends = problem.range.iter().flat_map(|range| range.from.iter().chain(&range.to));
        polynomials.extend(ends.map(|end| ExprPoly::new(vec![-end, 1.into()])));
        let lefts = || problem.formula.iter().map(|constraint| &constraint.left);
        let mut sides = Vec::new();
        for left in lefts() {
            let first = polynomials.len();
            for expr in left.divisors().chain(left.radicands()) {
                polynomials.push(polynomial_with_zeros_of(expr, x, budget)?);
            }
            sides.push(first..polynomials.len());
        }
        let written = lefts().next().map(|left| left.written_factors(x, budget)).transpose()?.unwrap_or_default();
        polynomials.resize(polynomials.len().max(1), ExprPoly::default());
        let mut found = zeros(&polynomials, &written, Wanted::Real, context)?;
        found.all.retain(|zero| zero.number.is_real());
        let has_roots = lefts().flat_map(Lhs::radicands).next().is_some();
        Ok(Self { problem, budget, points: found.all, factors: found.factors, sides, has_roots })
    }

    fn samples(&self) -> Result<Vec<Sample>> {
        let number = |index: Option<usize>| self.points.get(index?).map(|zero| &zero.number as &dyn Certified);
        let sample = |cell: usize| {
            let point = between(number(cell.checked_sub(1)), number(Some(cell)), self.budget)?;
            let states = self.states_at(&point.clone().into())?;
            Ok(Sample { point, holds: self.holds(&states), states })
        };
        (0..=self.points.len()).map(sample).collect()
    }

    fn states_at(&self, x: &Expr) -> Result<Vec<State>> {
        let (point, mut states) = ([(self.problem.unknowns[0].clone(), x.clone())], Vec::new());
        for constraint in &self.problem.formula {
            states.push(match constraint.left.at(&point, self.budget)? {
                Ok(value) => Ok(value.sign(self.budget)?),
                Err(reason) => Err(reason),
            });
        }
        if let Some(Range { from, to }) = &self.problem.range {
            for inside in from.iter().map(|from| x - from).chain(to.iter().map(|to| to - x)) {
                states.push(Ok(inside.sign(self.budget)?));
            }
        }
        Ok(states)
    }

    /// The multiplicities and the cells on both sides tell most; only with roots may an exact test be needed.
    fn states_at_point(&self, zero: &Zero, beside: &[Sample]) -> Result<Vec<State>> {
        let (orders, left, right) = (&zero.orders, &beside[0].states, &beside[1].states);
        let is_singular = |index: usize| orders[self.sides[index].clone()].iter().any(|&order| order > 0);
        let inferred = |index: usize| match (left[index], right[index]) {
            _ if index >= self.problem.formula.len() || !self.has_roots && !is_singular(index) => {
                Some(if orders[index] > 0 { Ok(Ordering::Equal) } else { left[index] })
            }
            _ if !self.has_roots => Some(Err(Undefined::ZeroDenominator)),
            _ if is_singular(index) => None,
            (Ok(before), Ok(after)) if before != after || before.is_eq() => Some(Ok(Ordering::Equal)),
            (state, _) => (state.is_err() || orders[index] == 0).then_some(state),
        };
        match (0..left.len()).map(inferred).collect() {
            Some(states) => Ok(states),
            None => self.states_at(&zero.number.expr().ok_or_else(too_close)?),
        }
    }

    fn holds(&self, states: &[State]) -> bool {
        let formula = &self.problem.formula;
        let mut is_met = |&index: &usize| Some(states[index].is_ok_and(|sign| formula[index].relation.admits(sign)));
        self.problem.logic.value(&mut is_met) == Some(true)
            && states[formula.len()..].iter().all(|end| end.is_ok_and(Ordering::is_ge))
    }
}
