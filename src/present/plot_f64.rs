//! The graph of a problem with exponentials, logarithms or angles. It is worked in doubles throughout.

use super::eval_f64::{Program, Reading};
use super::scale::{padded, pieces, position, scale_for, value_at};
use crate::answer::{Graph, Position, Scale};
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::{Expr, Layout};
use crate::isolate::Certified;
use crate::problem::{Lhs, Problem, SideCondition};
use crate::solve::{Case, Point, Set};
use crate::syntax::{Node, Tree};
use rug::Float;
use std::ops::Bound;

const SAMPLES: usize = 900;
/// With more turns of an angle in the frame, the samples would show a curve that is not there.
const MAX_TURNS: f64 = 100.0;
/// A value that does not repeat is brought into view if it lies within so many periods of 0.
const NEAR_PERIODS: f64 = 8.0;
/// How much further the frame may reach on one side of the level axis than on the other.
const MAX_IMBALANCE: f64 = 4.0;
const MAX_TERMS: usize = 200;
const HALVINGS: usize = 24;
/// A sum below this share of its terms is rounding.
const ROUNDING: f64 = 1e-13;

/// The first side less the second.
struct Curve {
    terms: Vec<Program>,
    /// What must be above 0.
    positive: Vec<Program>,
    /// What must not be below 0.
    radicands: Vec<Program>,
    /// How far the unknown goes for one turn of each angle, ascending.
    turns: Vec<f64>,
}

impl Curve {
    fn new(problem: &Problem) -> Option<Self> {
        let left = &problem.formula[0].left;
        let Lhs::General(expression) = left else { return None };
        let unknown = Layout::alone(&problem.unknowns[0].clone().into()).to_string();
        let (reading, tree) = (Reading::of_result(&unknown), Layout::alone(&expression.expr));
        let terms = match &tree.node {
            Node::Sum(terms) => terms.iter().map(|term| Tree::sum(vec![term.clone()])).collect(),
            _ => vec![tree.clone()],
        };
        if terms.len() + expression.conditions.len() > MAX_TERMS {
            return None;
        }
        let terms = terms.iter().map(|term| Program::new(term, reading)).collect::<Option<_>>()?;
        let mut curve = Self { terms, positive: Vec::new(), radicands: Vec::new(), turns: turns(&tree, reading) };
        for condition in &expression.conditions {
            let tree = Layout::alone(condition.expr());
            curve.turns.extend(turns(&tree, reading));
            match condition {
                SideCondition::Positive(_) => curve.positive.push(Program::new(&tree, reading)?),
                SideCondition::NonNegative(_) | SideCondition::Radicand { is_even: true, .. } => {
                    curve.radicands.push(Program::new(&tree, reading)?)
                }
                SideCondition::Radicand { .. } | SideCondition::Divisor(_) => {}
                SideCondition::Zero(_) | SideCondition::Even(_) => return None,
            }
        }
        curve.turns.sort_by(f64::total_cmp);
        Some(curve)
    }

    /// The curve's height; `None` where it is not defined, or too large for a double.
    fn at(&self, x: f64) -> Option<f64> {
        let value = |program: &Program| program.at((x, f64::NAN));
        let (sum, size) =
            self.terms.iter().map(value).fold((0.0, 0.0), |(sum, size), summand| (sum + summand, size + summand.abs()));
        let is_defined = self.positive.iter().all(|program| value(program) > 0.0)
            && self.radicands.iter().all(|program| value(program) >= 0.0);
        (is_defined && size.is_finite()).then_some(if sum.abs() <= ROUNDING * size { 0.0 } else { sum })
    }

    /// What is drawn between two samples: the last points before the curve ends or jumps, and `None` for that break.
    fn between(&self, mut a: (f64, Option<f64>), mut b: (f64, Option<f64>)) -> Vec<Option<Position>> {
        let step = |a: Option<f64>, b: Option<f64>| match (a, b) {
            (Some(a), Some(b)) => (a - b).abs(),
            (None, None) => 0.0,
            _ => f64::INFINITY,
        };
        let first = step(a.1, b.1);
        for _ in 0..HALVINGS {
            // The steps of an unbroken curve shrink.
            if step(a.1, b.1) < first / 2.0 || first == 0.0 {
                return Vec::new();
            }
            let x = a.0.midpoint(b.0);
            let middle = (x, self.at(x));
            *(if step(a.1, middle.1) >= step(middle.1, b.1) { &mut b } else { &mut a }) = middle;
        }
        vec![a.1.map(|y| (a.0, y)), None, b.1.map(|y| (b.0, y))]
    }
}

fn turns(tree: &Tree, reading: Reading) -> Vec<f64> {
    let mut all = Vec::new();
    tree.walk(&mut |part| {
        if let Node::Call(function, arguments) = &part.node
            && function.is_circular()
            && let Some(angle) = Program::new(&arguments[0], reading)
        {
            let slope = angle.at((2.0, f64::NAN)) - angle.at((1.0, f64::NAN));
            all.extend(Some(std::f64::consts::TAU / slope.abs()).filter(|turn| turn.is_normal()));
        }
        true
    });
    all
}

fn double(number: &impl Certified, budget: &Budget) -> Result<f64> {
    let ball = number.ball(64, budget)?.re;
    Ok(if ball.may_be_zero() { 0.0 } else { ball.mid.to_f64() })
}

fn doubles<'a>(points: impl IntoIterator<Item = &'a Point>, budget: &Budget) -> Result<Vec<f64>> {
    points.into_iter().map(|point| double(&point.number, budget)).collect()
}

#[derive(Default)]
struct Marks {
    solutions: Vec<f64>,
    /// A missing end is infinite.
    intervals: Vec<(f64, f64)>,
}

impl Marks {
    fn of(members: &Set, budget: &Budget) -> Result<Self> {
        let mut marks = Self::default();
        if let Set::Points(points) = members {
            marks.solutions = doubles(points, budget)?;
        }
        for (from, to) in members.intervals() {
            let mut end = |end: Bound<&Point>, beyond: f64| -> Result<f64> {
                let (Bound::Included(point) | Bound::Excluded(point)) = end else { return Ok(beyond) };
                let x = double(&point.number, budget)?;
                if matches!(end, Bound::Included(_)) {
                    marks.solutions.push(x);
                }
                Ok(x)
            };
            let ends = (end(from, f64::NEG_INFINITY)?, end(to, f64::INFINITY)?);
            marks.intervals.push(ends);
        }
        Ok(marks)
    }

    /// Repeats the marks of one period over all the periods that meet the frame.
    fn repeated(mut self, period: f64, (left, right): (f64, f64)) -> Self {
        // An interval that wraps round has no end at 0.
        if self.intervals.last().is_some_and(|last| is_same(last.1, period, period))
            && self.intervals.first().is_some_and(|first| first.0 == 0.0 && first.1 > 0.0)
        {
            self.solutions.retain(|x| *x != 0.0);
        }
        let shifts = || ((left / period).floor() as i64..=(right / period) as i64).map(|count| count as f64 * period);
        Self {
            solutions: shifts().flat_map(|shift| self.solutions.iter().map(move |x| x + shift)).collect(),
            intervals: shifts()
                .flat_map(|shift| self.intervals.iter().map(move |(a, b)| (a + shift, b + shift)))
                .collect(),
        }
    }
}

fn is_same(a: f64, b: f64, period: f64) -> bool {
    (a - b).abs() < 1e-9 * period
}

/// The marks, and the values that must be in view.
fn marked(set: &Case, curve: &Curve, budget: &Budget) -> Result<(Marks, Vec<f64>)> {
    let Set::Periodic(periodic) = &set.set else {
        let marks = Marks::of(&set.set, budget)?;
        let mut shown = doubles(set.ruled_out.iter().map(|(point, _)| point), budget)?;
        shown.extend(marks.intervals.iter().flat_map(|&(from, to)| [from, to]).filter(|end| end.is_finite()));
        shown.extend(&marks.solutions);
        return Ok((marks, shown));
    };
    let period = double(&periodic.period.number, budget)?;
    if !(1e-100..1e100).contains(&period) {
        return Ok(Default::default());
    }
    let (also, except) = (doubles(&periodic.also, budget)?, doubles(&periodic.except, budget)?);
    // The curve may repeat more slowly than its solutions.
    let width = curve.turns.last().map_or(period, |turn| turn.clamp(period, 4.0 * period));
    let mut shown = vec![-0.75 * width, 1.25 * width];
    shown.extend(also.iter().chain(&except).filter(|x| x.abs() < NEAR_PERIODS * width));
    let mut marks = Marks::of(&periodic.within, budget)?.repeated(period, padded(shown.iter().copied(), 0.5));
    marks.solutions.retain(|x| !except.iter().any(|excepted| is_same(*x, *excepted, period)));
    marks.solutions.extend(also);
    Ok((marks, shown))
}

fn linear(values: impl Iterator<Item = f64>) -> Scale {
    let largest = Float::with_val(53, values.map(f64::abs).fold(0.0, f64::max));
    scale_for([&largest].into_iter())
}

/// The problem's graph; `None` if doubles cannot show it.
pub(super) fn sketch(problem: &Problem, set: Option<&Case>, budget: &Budget) -> Result<Option<Graph>> {
    let Some(curve) = Curve::new(problem) else { return Ok(None) };
    let (marks, mut shown) = set.map_or(Ok(Default::default()), |set| marked(set, &curve, budget))?;
    let has_angles = !curve.turns.is_empty();
    if let Some(turn) = curve.turns.last() {
        let ends: Vec<&Expr> = problem.range.iter().flat_map(|range| range.from.iter().chain(&range.to)).collect();
        shown.extend(ends.into_iter().map(|end| double(end, budget)).collect::<Result<Vec<_>>>()?);
        if shown.len() < 2 {
            let middle = shown.first().copied().unwrap_or(0.0);
            shown.extend([middle - turn, middle + turn]);
        }
    }
    if shown.iter().any(|x| x.abs() > 1e300) {
        return Ok(None);
    }
    let float = |value: f64| Float::with_val(53, value);
    let landmarks: Vec<Float> = shown.iter().copied().map(float).collect();
    let across = if has_angles { linear(shown.iter().copied()) } else { scale_for(landmarks.iter()) };
    let (left, right) = padded(landmarks.iter().map(|x| position(across, x)), if has_angles { 0.08 } else { 0.25 });
    let x_at = |index: f64| value_at(across, index).to_f64();
    if curve.turns.first().is_some_and(|turn| x_at(right) - x_at(left) > MAX_TURNS * turn) {
        return Ok(None);
    }

    let (mut even, mut samples) = (Vec::new(), Vec::new());
    for step in 0..=SAMPLES {
        budget.check()?;
        let x = x_at(left + (right - left) * step as f64 / SAMPLES as f64);
        let y = curve.at(x);
        samples.extend(even.last().map_or(Vec::new(), |last| curve.between(*last, (x, y))));
        samples.push(y.map(|y| (x, y)));
        even.push((x, y));
    }
    let mut heights: Vec<f64> = even.iter().filter_map(|(_, y)| *y).collect();
    heights.sort_by(f64::total_cmp);
    // Near a pole, and where it grows fast, the curve may leave the frame.
    let outliers = heights.len() / if has_angles { 12 } else { 6 };
    let heights = &heights[outliers..heights.len() - outliers];
    let Some((&low, &high)) = heights.first().zip(heights.last()) else { return Ok(None) };
    // One steep side must not flatten the other.
    let (low, high) = if low < 0.0 && high > 0.0 && !has_angles {
        (low.max(-MAX_IMBALANCE * high), high.min(-MAX_IMBALANCE * low))
    } else {
        (low, high)
    };
    let up = linear([low, high].into_iter());
    let (bottom, top) = padded([low, high, 0.0].into_iter().map(|y| position(up, &float(y))), 0.3);

    let index = |x: f64| position(across, &float(x));
    let placed: Vec<Option<Position>> =
        samples.iter().map(|sample| sample.map(|(x, y)| (index(x), position(up, &float(y))))).collect();
    let roots = marks.solutions.iter().map(|x| index(*x)).filter(|x| (left..=right).contains(x)).collect();
    let mut shaded: Vec<(f64, f64)> = Vec::new();
    for (from, to) in marks.intervals.iter().map(|&(from, to)| (index(from).max(left), index(to).min(right))) {
        match shaded.last_mut() {
            _ if from >= to => {}
            // Two that touch would overlap by a pixel, and show a line there.
            Some(last) if is_same(last.1, from, right - left) => last.1 = to,
            _ => shaded.push((from, to)),
        }
    }
    let (frame, pieces) = ([(left, bottom), (right, top)], pieces(&placed, (bottom, top), true));
    Ok(Some(Graph { scales: [across, up], frame, pieces, roots, points: Vec::new(), shaded }))
}
