//! The graph and the complex plane: which part is shown, on what scale, and where the marks go.

use super::plot_f64::sketch;
use super::presenter::Presenter;
use super::scale::{order, padded, pieces, position, scale_for, value_at};
use crate::answer::{Graph, Pictures, Plane, PointKind, Position};
use crate::arith::Ball;
use crate::budget::Budget;
use crate::error::{Result, attempt, in_time};
use crate::isolate::{Certified, isolate_real};
use crate::problem::{Lhs, Problem};
use crate::solve::{Case, Point, Set};
use crate::univariate::RationalPoly;
use rug::Float;
use std::ops::Bound;

const SAMPLES: usize = 600;
const BITS: u32 = 256;
/// Above this degree, extrema are not marked.
const MARKED_DEGREE: usize = 500;

impl Presenter<'_> {
    /// The graph of the problem's first relation, and the set's points in the plane unless all are real.
    /// They are left out if time is up.
    pub fn pictures(&self, problem: Option<&Problem>, set: Option<&Case>) -> Result<Pictures> {
        let (budget, mut pictures) = (self.context.budget, Pictures::default());
        if let Some(problem) = problem.filter(|problem| problem.parameters.is_empty()) {
            let draw = if problem.is_transcendental() { sketch } else { graph };
            pictures.graph = in_time(attempt(draw(problem, set, budget)))?.flatten().flatten();
        }
        if let Some(Set::Points(points)) = set.map(|case| &case.set)
            && points.iter().any(|point| !point.number.is_real())
        {
            pictures.plane = in_time(plane(points, budget))?.flatten();
        }
        Ok(pictures)
    }
}

/// The point's real and imaginary part.
fn middle(point: &Point, budget: &Budget) -> Result<(Float, Float)> {
    let ball = point.number.ball(64, budget)?;
    let part = |part: Ball| if part.may_be_zero() { Float::new(BITS) } else { Float::with_val(BITS, part.mid) };
    Ok((part(ball.re), part(ball.im)))
}

fn plane(points: &[Point], budget: &Budget) -> Result<Option<Plane>> {
    let parts: Vec<(Float, Float)> = points.iter().map(|point| middle(point, budget)).collect::<Result<_>>()?;
    let moduli: Vec<Float> = parts.iter().map(|(re, im)| re.clone().hypot(im)).collect();
    let scale = scale_for(moduli.iter());
    let placed = |((re, im), modulus): (&(Float, Float), &Float)| {
        let (distance, angle) = (position(scale, modulus), im.clone().atan2(re).to_f64());
        (distance * angle.cos(), distance * angle.sin())
    };
    Ok((!parts.is_empty()).then(|| Plane { scale, roots: parts.iter().zip(&moduli).map(placed).collect() }))
}

/// The first side less the second.
struct Curve<'a> {
    problem: &'a Problem,
    polynomial: Option<&'a RationalPoly>,
    budget: &'a Budget,
}

impl Curve<'_> {
    /// The curve's height; `None` where it is not defined, or not real.
    fn at(&self, x: &Float) -> Result<Option<Float>> {
        let budget = self.budget;
        budget.check()?;
        if let Some(f) = &self.polynomial {
            let precision = BITS + (f.primitive().bits() + 2 * f.degree() as u32).min(4096);
            return Ok(Some(f.primitive().at_ball(&Ball::exact(x, precision).into()).re.mid * f.content()));
        }
        let Some(x) = x.to_rational() else { return Ok(None) };
        let value = attempt(self.problem.formula[0].left.at(&[(self.problem.unknowns[0].clone(), x.into())], budget))?;
        let value = value.and_then(std::result::Result::ok).map(|value| value.enclose(BITS, budget)).transpose()?;
        Ok(value.filter(|value| value.im.may_be_zero() && value.radius().is_finite()).map(|value| value.re.mid))
    }

    /// The extrema and inflection points of a polynomial: where a derivative changes its sign.
    fn turning_points(&self) -> Result<Vec<(PointKind, Float)>> {
        let (mut points, budget) = (Vec::new(), self.budget);
        let Some(f) = self.polynomial.as_ref().filter(|f| f.degree() <= MARKED_DEGREE) else { return Ok(points) };
        for (kind, derivative) in
            [(PointKind::Extremum, f.derivative()), (PointKind::Inflection, f.derivative().derivative())]
        {
            for (part, _) in
                derivative.primitive().squarefree_parts(budget)?.into_iter().filter(|(_, times)| times % 2 == 1)
            {
                for root in isolate_real(&part, budget)? {
                    points.push((kind, root.ball(BITS, budget)?.re.mid));
                }
            }
        }
        Ok(points)
    }
}

/// Where the solutions and the values that are ruled out lie on the real line.
#[derive(Default)]
struct Marks {
    all: Vec<Float>,
    solutions: Vec<Float>,
    /// The ends of the intervals; `None` is an infinite end.
    intervals: Vec<[Option<Float>; 2]>,
}

impl Marks {
    fn of(set: &Case, budget: &Budget) -> Result<Self> {
        let mut marks = Self::default();
        match &set.set {
            Set::Points(points) => {
                for point in points {
                    marks.add(point, true, budget)?;
                }
            }
            Set::Intervals(chart) => {
                for (from, to) in chart.intervals() {
                    let mut end = |end: Bound<&Point>| match end {
                        Bound::Included(point) => marks.add(point, true, budget),
                        Bound::Excluded(point) => marks.add(point, false, budget),
                        Bound::Unbounded => Ok(None),
                    };
                    let ends = [end(from)?, end(to)?];
                    marks.intervals.push(ends);
                }
            }
            _ => {}
        }
        for (point, _) in &set.ruled_out {
            marks.add(point, false, budget)?;
        }
        Ok(marks)
    }

    fn add(&mut self, point: &Point, is_solution: bool, budget: &Budget) -> Result<Option<Float>> {
        let x = point.number.is_real().then(|| middle(point, budget)).transpose()?.map(|(re, _)| re);
        self.all.extend(x.clone());
        self.solutions.extend(x.clone().filter(|_| is_solution));
        Ok(x)
    }
}

fn graph(problem: &Problem, set: Option<&Case>, budget: &Budget) -> Result<Option<Graph>> {
    let polynomial = if let Lhs::Polynomial(f) = &problem.formula[0].left { Some(f) } else { None };
    let curve = Curve { problem, polynomial, budget };
    let (solution_marks, turns) =
        (set.map_or(Ok(Marks::default()), |set| Marks::of(set, budget))?, curve.turning_points()?);
    let landmarks = || solution_marks.all.iter().chain(turns.iter().map(|(_, x)| x));
    let across = scale_for(landmarks());
    let (left, right) = padded(landmarks().map(|x| position(across, x)), 0.25);

    let marks = landmarks().map(|x| (position(across, x), x.clone()));
    let even =
        (0..=SAMPLES).map(|k| left + (right - left) * k as f64 / SAMPLES as f64).map(|x| (x, value_at(across, x)));
    let mut samples = Vec::new();
    for (index, x) in even.chain(marks.filter(|_| curve.polynomial.is_some())) {
        samples.push((index, curve.at(&x)?));
    }
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    let heights: Vec<Float> =
        turns.iter().map(|(_, x)| Ok(curve.at(x)?.unwrap_or(Float::new(53)))).collect::<Result<_>>()?;
    // The middle half of the curve and all extrema must be in view; the rest may leave the frame.
    let mut sorted: Vec<&Float> = samples.iter().filter_map(|(_, y)| y.as_ref()).collect();
    sorted.sort_by(|a, b| a.total_cmp(b));
    let Some(quartiles) = sorted.get(sorted.len() / 6).zip(sorted.get(sorted.len() * 5 / 6)) else { return Ok(None) };
    let extreme = || {
        heights
            .iter()
            .zip(&turns)
            .filter(|(y, (kind, _))| {
                *kind == PointKind::Extremum && order(y) > order(quartiles.1).max(order(quartiles.0)) - 60.0
            })
            .map(|(y, _)| y)
    };
    let up = scale_for(
        extreme().chain([quartiles.0, quartiles.1].into_iter().copied().max_by(|a, b| order(a).total_cmp(&order(b)))),
    );
    let (bottom, top) =
        padded(heights.iter().chain([*quartiles.0, *quartiles.1]).map(|y| position(up, y)).chain([0.0]), 0.3);

    let placed: Vec<Option<Position>> =
        samples.iter().map(|(x, y)| y.as_ref().map(|y| (*x, position(up, y)))).collect();
    let mut points: Vec<(PointKind, Position)> =
        turns.iter().zip(&heights).map(|((kind, x), y)| (*kind, (position(across, x), position(up, y)))).collect();
    let pieces = pieces(&placed, (bottom, top), curve.polynomial.is_some());
    if curve.polynomial.is_none() {
        let is_turn = |three: &&[Position]| (three[1].1 - three[0].1) * (three[2].1 - three[1].1) < -1e-18;
        points.extend(
            pieces
                .iter()
                .flat_map(|piece| piece.windows(3).filter(is_turn))
                .map(|three| (PointKind::Extremum, three[1])),
        );
    }
    let end = |end: &Option<Float>, edge: f64| end.as_ref().map_or(edge, |x| position(across, x));
    let roots = solution_marks.solutions.iter().map(|x| position(across, x)).collect();
    let shaded = solution_marks.intervals.iter().map(|[from, to]| (end(from, left), end(to, right))).collect();
    Ok(Some(Graph { scales: [across, up], frame: [(left, bottom), (right, top)], pieces, roots, points, shaded }))
}
