//! Inequalities, and equations with the unknown under a root.
//!
//! A few critical points cut the real line into cells. In each cell every side is defined and keeps its sign, or is
//! nowhere defined. So one exact test in each cell and at each point settles everything.

use super::set::{Point, Set, Solved};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::{Expr, ExprPoly, not_real};
use crate::isolate::{Certified, between, too_close};
use crate::number::{Context, Irreducible, Number, Wanted, Zero, zeros};
use crate::problem::{Lhs, Problem, Range, Undefined, polynomial_with_zeros_of};
use crate::set::{Chart, Exclusion};
use crate::solve::set::Case;
use crate::syntax::Relation;
use rug::Rational;
use std::cmp::Ordering;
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

/// The sign chart of the problem, which has no absolute value. Its labels are the states of the relations' left sides.
pub(super) fn chart(problem: &Problem, context: &Context) -> Result<Chart<Number, Vec<State>>> {
    let line = Line::new(problem, context)?;
    let Chart { first, cuts } = line.chart()?;
    Ok(Chart { first, cuts: cuts.into_iter().map(|(zero, states)| (zero.number.clone(), states)).collect() })
}

/// The problem has no absolute value. With `are_roots`, a set without intervals is given as points.
pub(super) fn solve(problem: &Problem, are_roots: bool, context: &Context) -> Result<Solved> {
    let line = Line::new(problem, context)?;
    let chart = line.chart()?;
    let members = chart.relabelled(|states| line.holds(states)).essential();
    let equation = problem.formula.iter().position(|constraint| constraint.relation == Relation::Equal);
    let (mut ruled_out, mut factors) = (Vec::new(), line.factors.clone());
    let set = match (members.points().filter(|_| are_roots), equation) {
        (None, _) => Set::Intervals(members.try_map(|zero| Ok::<_, Error>((*zero).into()))?),
        (Some(roots), Some(equation)) if problem.logic.is_conjunction() => {
            for (zero, [states, _]) in &chart.cuts {
                if let Some(reason) = line.exclusion(zero, states, equation) {
                    ruled_out.push((zero.number.clone().into(), reason));
                }
            }
            let point = |zero: &&Zero| Point { number: zero.number.clone(), multiplicity: line.multiplicity(zero) };
            Set::Points(roots.into_iter().map(point).collect())
        }
        (Some(roots), _) => {
            let minimal = || roots.iter().filter_map(|zero| zero.number.minimal_polynomial());
            factors.retain(|(factor, _)| minimal().any(|other| Rc::ptr_eq(other, factor)));
            factors = factors.into_iter().map(|(factor, _)| (factor, 1)).collect();
            Set::Points(roots.iter().map(|zero| zero.number.clone().into()).collect())
        }
    };
    Ok(Solved { factors: Some(factors), ..Solved::plain(Case { ruled_out, ..set.into() }, true) })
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

    fn chart(&self) -> Result<Chart<&Zero, Vec<State>>> {
        let samples = self.samples()?;
        let mut chart = Chart::constant(samples[0].states.clone());
        for (zero, beside) in self.points.iter().zip(samples.windows(2)) {
            chart.cuts.push((zero, [self.states_at_point(zero, beside)?, beside[1].states.clone()]));
        }
        Ok(chart)
    }

    /// The least among the equations. That of the polynomial says nothing of an equation with roots in it.
    fn multiplicity(&self, zero: &Zero) -> usize {
        let orders = self.problem.formula.iter().zip(&zero.orders);
        let of_equations = orders.filter(|(constraint, order)| constraint.relation == Relation::Equal && **order > 0);
        if self.has_roots { 1 } else { of_equations.map(|(_, &order)| order).min().unwrap_or(1) }
    }

    /// Why a critical point is no solution, if the equation with this index alone is at fault.
    fn exclusion(&self, zero: &Zero, states: &[State], equation: usize) -> Option<Exclusion> {
        let mut others = states.to_vec();
        others[equation] = Ok(Ordering::Equal);
        match states[equation] {
            _ if self.holds(states) || !self.holds(&others) => None,
            Err(Undefined::ZeroDenominator) if zero.orders[equation] == 0 => Some(Exclusion::Pole),
            _ if zero.orders[equation] == 0 => None,
            Err(reason) => Some(reason.into()),
            Ok(_) => Some(Exclusion::FalseRoot),
        }
    }

    fn samples(&self) -> Result<Vec<Sample>> {
        let number = |index: Option<usize>| self.points.get(index?).map(|zero| &zero.number as &dyn Certified);
        let is_polynomial =
            |left: &Lhs| !self.has_roots && left.expr().is_none_or(|expr| expr.divisors().next().is_none());
        let are_polynomials: Vec<bool> =
            self.problem.formula.iter().map(|constraint| is_polynomial(&constraint.left)).collect();
        let mut samples: Vec<Sample> = Vec::new();
        for cell in 0..=self.points.len() {
            let point = between(number(cell.checked_sub(1)), number(Some(cell)), self.budget)?;
            // A polynomial changes its state only at its own critical points.
            let unchanged = |index: usize| {
                let (before, zero) = (samples.last().filter(|_| are_polynomials[index])?, &self.points[cell - 1]);
                (zero.orders[index] == 0 && !self.is_singular(zero, index)).then(|| before.states[index])
            };
            let states = self.states_at(&point.clone().into(), unchanged)?;
            samples.push(Sample { point, holds: self.holds(&states), states });
        }
        Ok(samples)
    }

    /// Whether a divisor or a radicand of the relation with this index is 0 there.
    fn is_singular(&self, zero: &Zero, index: usize) -> bool {
        zero.orders[self.sides[index].clone()].iter().any(|&order| order > 0)
    }

    /// A relation's left side is evaluated unless its state is `known`.
    fn states_at(&self, x: &Expr, known: impl Fn(usize) -> Option<State>) -> Result<Vec<State>> {
        let (point, mut states) = ([(self.problem.unknowns[0].clone(), x.clone())], Vec::new());
        for (index, constraint) in self.problem.formula.iter().enumerate() {
            states.push(match known(index) {
                Some(state) => state,
                None => match constraint.left.at(&point, self.budget)? {
                    Ok(value) => Ok(value.sign(self.budget)?),
                    Err(reason) => Err(reason),
                },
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
        let is_singular = |index: usize| self.is_singular(zero, index);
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
            None => self.states_at(&zero.number.expr().ok_or_else(too_close)?, |_| None),
        }
    }

    fn holds(&self, states: &[State]) -> bool {
        let formula = &self.problem.formula;
        let mut is_met = |&index: &usize| Some(states[index].is_ok_and(|sign| formula[index].relation.admits(sign)));
        self.problem.logic.value(&mut is_met) == Some(true)
            && states[formula.len()..].iter().all(|end| end.is_ok_and(Ordering::is_ge))
    }
}
