//! Inequalities, and equations with the unknown under a root.
//!
//! A few critical points cut the real line into cells. In each cell every side is defined and keeps its sign, or is
//! nowhere defined. So one exact test in each cell and at each point settles everything.

use super::zeros::Zeros;
use super::{Task, working};
use crate::answer::{Answer, Body, Exclusion, Interval};
use crate::error::Result;
use crate::isolate::{between, too_close};
use crate::problem::{Evaluation, Undefined, not_real, polynomial_with_zeros_of};
use crate::radical::{Expr, coefficients_of};
use crate::syntax::{Prose, Relation, Sign, Tree};
use rug::Rational;
use std::cmp::Ordering;

/// What a side less the next one is at some place.
type State = std::result::Result<Ordering, Undefined>;

struct Line<'a> {
    task: &'a Task<'a>,
    comparisons: Vec<(Relation, [(Sign, &'a Tree); 2])>,
    /// One for each comparison, then those of the range's ends, then of the divisors, then of the radicands.
    polynomials: Vec<Vec<Expr>>,
    first_divisor: usize,
    has_roots: bool,
}

pub(super) fn solve(task: &Task) -> Result<Answer> {
    let zero = Tree::number(0);
    let line = Line::new(task, &zero)?;
    task.check_method(|| line.polynomials[0].clone())?;
    let mut zeros = Zeros::new(&line.polynomials, None, task)?;
    let points: Vec<usize> = (0..zeros.len()).filter(|&zero| zeros.number(zero).is_real()).collect();
    let mut samples = Vec::new();
    for cell in 0..=points.len() {
        let number = |place: Option<usize>| place.and_then(|place| points.get(place)).map(|&zero| zeros.number(zero));
        let sample = between(number(cell.checked_sub(1)), number(Some(cell)), task.budget)?;
        samples.push((line.states_at(&sample.clone().into())?, sample));
    }
    let mut at_points = Vec::new();
    for (place, &zero) in points.iter().enumerate() {
        at_points.push(line.states_at_point(&zeros, zero, [&samples[place].0, &samples[place + 1].0])?);
    }
    let in_cells: Vec<bool> = samples.iter().map(|(states, _)| line.holds(states)).collect();
    let on_points: Vec<bool> = at_points.iter().map(|states| line.holds(states)).collect();

    let is_equation = line.comparisons.iter().all(|(relation, _)| *relation == Relation::Equal);
    let mut answer = if is_equation && !in_cells.contains(&true) {
        let ruled_out = |place: usize| match at_points[place][0] {
            _ if at_points[place][1..].contains(&Ok(Ordering::Less)) => None,
            Err(Undefined::ZeroDenominator) => Some(Exclusion::ZeroDenominator),
            _ if on_points[place] || zeros.orders(points[place])[0] == 0 => None,
            Err(Undefined::NegativeRadicand) => Some(Exclusion::NegativeRadicand),
            Ok(_) => Some(Exclusion::FalseRoot),
        };
        let (excluded, reasons): (Vec<usize>, Vec<_>) =
            (0..points.len()).filter_map(|place| Some((points[place], ruled_out(place)?))).unzip();
        let solutions = points.iter().zip(&on_points).filter(|(_, holds)| **holds).map(|(&zero, _)| zero);
        let mut worked = zeros.work_out(&solutions.chain(excluded).collect::<Vec<_>>(), task)?;
        // A multiplicity of the polynomial says nothing of the equation with its roots.
        worked.solutions.iter_mut().for_each(|solution| solution.multiplicity = 1);
        worked.answer(task, Body::Roots, &reasons)
    } else {
        intervals(task, &mut zeros, &points, &in_cells, &on_points)?
    };

    task.add_steps(&mut answer, || line.steps(&mut zeros, is_equation, &samples))?;
    Ok(answer)
}

/// Joins the cells and points that hold into maximal intervals.
fn intervals(
    task: &Task,
    zeros: &mut Zeros,
    points: &[usize],
    in_cells: &[bool],
    on_points: &[bool],
) -> Result<Answer> {
    // Cells have the even places along the line, and points the odd ones.
    let holds = |place: &usize| if place.is_multiple_of(2) { in_cells[place / 2] } else { on_points[place / 2] };
    let places: Vec<usize> = (0..=2 * points.len()).filter(holds).collect();
    let (mut ends, mut intervals) = (Vec::new(), Vec::new());
    for run in places.chunk_by(|a, b| a + 1 == *b) {
        let mut end = |point: Option<usize>, closed: bool| {
            let zero = *points.get(point?)?;
            ends.extend((ends.last() != Some(&zero)).then_some(zero));
            Some((ends.len() - 1, closed))
        };
        let (first, last) = (run[0], run[run.len() - 1]);
        intervals.push(Interval {
            from: end(first.checked_sub(1).map(|before| before / 2), first % 2 == 1),
            to: end(Some(last / 2), last % 2 == 1),
        });
    }
    Ok(zeros.work_out(&ends, task)?.answer(task, Body::Intervals(intervals), &[]))
}

impl<'a> Line<'a> {
    fn new(task: &'a Task<'a>, zero: &'a Tree) -> Result<Self> {
        let (formula, scope, budget) = (task.problem.formula(), &task.problem.scope, task.budget);
        let links = formula
            .rest
            .iter()
            .map(|(relation, side)| (*relation, side))
            .chain(formula.rest.is_empty().then_some((Relation::Equal, zero)));
        let comparisons: Vec<_> = formula
            .sides()
            .zip(links)
            .map(|(left, (relation, right))| (relation, [(Sign::Plus, left), (Sign::Minus, right)]))
            .collect();
        let (mut evaluation, x) = (Evaluation::new(scope, budget), scope.unknown_atom());
        let mut polynomials = Vec::new();
        for (_, sides) in &comparisons {
            polynomials.push(match task.problem.expanded_sides(sides, budget)? {
                Some(f) => coefficients_of(&f),
                None => {
                    let difference = evaluation.difference(sides)?;
                    for real in evaluation.radicands.iter().chain([&difference]) {
                        if !(real - real.conjugate()).vanishes_identically(budget)? {
                            return Err(not_real().at(&sides[0].1.span));
                        }
                    }
                    polynomial_with_zeros_of(&difference, &x, budget)?
                }
            });
        }
        let ends = task.range.iter().flat_map(|range| range.from.iter().chain(&range.to));
        polynomials.extend(ends.map(|end| vec![-end, 1.into()]));
        let first_divisor = polynomials.len();
        for expr in evaluation.divisors.iter().chain(&evaluation.radicands) {
            polynomials.push(polynomial_with_zeros_of(expr, &x, budget)?);
        }
        Ok(Self { task, comparisons, polynomials, first_divisor, has_roots: !evaluation.radicands.is_empty() })
    }

    /// One for each comparison, then one for each end of the range, which is not negative inside it.
    fn states_at(&self, x: &Expr) -> Result<Vec<State>> {
        let (mut states, budget) = (Vec::new(), self.task.budget);
        for (_, sides) in &self.comparisons {
            let mut evaluation = Evaluation::at(&self.task.problem.scope, x.clone(), budget);
            states.push(match (evaluation.difference(sides), evaluation.undefined) {
                (Err(_), Some(reason)) => Err(reason),

                (value, _) => Ok(value?.sign(budget)?),
            });
        }
        let range = self.task.range.clone().unwrap_or_default();
        for inside in range.from.map(|from| x - from).into_iter().chain(range.to.map(|to| to - x)) {
            states.push(Ok(inside.sign(budget)?));
        }
        Ok(states)
    }

    /// The multiplicities and the cells on both sides tell most; only with roots may an exact test be needed.
    fn states_at_point(&self, zeros: &Zeros, zero: usize, [left, right]: [&[State]; 2]) -> Result<Vec<State>> {
        let orders = zeros.orders(zero);
        let is_singular = orders[self.first_divisor..].iter().any(|&order| order > 0);
        let inferred = |place: usize| match (left[place], right[place]) {
            _ if place >= self.comparisons.len() || !self.has_roots && !is_singular => {
                Some(if orders[place] > 0 { Ok(Ordering::Equal) } else { left[place] })
            }
            _ if !self.has_roots => Some(Err(Undefined::ZeroDenominator)),
            _ if is_singular => None,
            (Ok(before), Ok(after)) if before != after || before.is_eq() => Some(Ok(Ordering::Equal)),
            (state, _) => (state.is_err() || orders[place] == 0).then_some(state),
        };
        match (0..left.len()).map(inferred).collect() {
            Some(states) => Ok(states),
            None => self.states_at(&zeros.expr(zero).ok_or_else(too_close)?),
        }
    }

    fn holds(&self, states: &[State]) -> bool {
        let relations =
            self.comparisons.iter().map(|(relation, _)| *relation).chain(std::iter::repeat(Relation::GreaterOrEqual));
        states.iter().zip(relations).all(|(state, relation)| {
            state.is_ok_and(|sign| match relation {
                Relation::Equal | Relation::About => sign.is_eq(),
                Relation::NotEqual => sign.is_ne(),
                Relation::Less => sign.is_lt(),
                Relation::LessOrEqual => sign.is_le(),
                Relation::Greater => sign.is_gt(),
                Relation::GreaterOrEqual => sign.is_ge(),
            })
        })
    }

    fn steps(
        &self,
        zeros: &mut Zeros,
        is_equation: bool,
        samples: &[(Vec<State>, Rational)],
    ) -> Result<Vec<crate::answer::Step>> {
        let opening = match (self.has_roots, is_equation) {
            (true, _) => (
                "Remove the roots",
                "Raising to powers leaves a polynomial equation that every solution satisfies, though it may have false roots too.",
            ),
            _ => (
                "Find where the sides are equal",
                "Move everything to the left and clear the denominators, if there are any.",
            ),
        };
        let closing = match is_equation {
            true => (
                "Test each real root",
                "A root counts only if it satisfies the equation as it was given; the others are ruled out.",
            ),
            false => (
                "Test one number in each gap",
                "The sides can change their order only where they are equal or stop being defined, so one number speaks for its whole gap.",
            ),
        };
        let mut steps =
            working::of_zeros(self.task, zeros, &self.polynomials[0], Some(working::Frame { opening, closing }))?;
        let row = |(states, sample): &(Vec<State>, Rational)| {
            let state =
                states[0].map_or("not defined", |sign| ["negative", "0", "positive"][(sign as i8 + 1) as usize]);
            vec![
                Prose::default().math(crate::radical::rational_tree(sample)),
                state.into(),
                if self.holds(states) { "yes" } else { "no" }.into(),
            ]
        };
        let header =
            vec![Prose::default().math(Tree::name(self.task.unknown())), "left less right".into(), "holds".into()];
        let table =
            crate::answer::Line::Table(crate::answer::Table { header, rows: samples.iter().map(row).collect() });
        steps.last_mut().filter(|_| !is_equation).into_iter().for_each(|step| step.lines.push(table.clone()));
        Ok(steps)
    }
}
