//! The graph and the complex plane: which part is shown, on what scale, and where the marks go.

use super::Task;
use crate::answer::{Answer, Body, Graph, Pictures, Plane, PointKind, Position, Root, Scale};
use crate::arith::{Ball, Decimal};
use crate::error::{Result, attempt};
use crate::isolate::{Certified, isolate_real};
use crate::poly::RationalPoly;
use crate::problem::Evaluation;
use crate::syntax::{Sign, Tree};
use rug::Float;
use rug::ops::Pow;

const SAMPLES: usize = 600;
const BITS: u32 = 256;
/// Numbers that differ in size by more powers of ten than this get a logarithmic axis.
const LINEAR_ORDERS: f64 = 2.5;
/// Above this degree, extrema are not marked.
const MARKED_DEGREE: usize = 500;

fn float(decimal: &Decimal) -> Float {
    Float::parse(decimal.to_string()).map_or(Float::new(BITS), |parsed| Float::with_val(BITS, parsed))
}

fn order(value: &Float) -> f64 {
    Float::with_val(53, value).abs().log10().to_f64()
}

/// One on which all these values can be told apart.
fn scale_for<'a>(values: impl Iterator<Item = &'a Float>) -> Scale {
    let orders: Vec<f64> = values.filter(|value| value.is_normal()).map(order).collect();
    let (least, most) = (
        orders.iter().copied().reduce(f64::min).unwrap_or(0.0),
        orders.iter().copied().reduce(f64::max).unwrap_or(0.0),
    );
    let logarithmic = most - least > LINEAR_ORDERS;
    Scale { exponent: if logarithmic { least } else { most }.floor() as i64, logarithmic }
}

fn position(scale: Scale, value: &Float) -> f64 {
    let beyond = order(value) - scale.exponent as f64;
    let size = if scale.logarithmic && beyond > 0.0 { 1.0 + beyond } else { 10f64.powf(beyond.min(200.0)) };
    if value.is_sign_negative() { -size } else { size }
}

fn value_at(scale: Scale, position: f64) -> Float {
    let (factor, beyond) = if scale.logarithmic && position.abs() > 1.0 {
        (position.signum(), position.abs() - 1.0)
    } else {
        (position, 0.0)
    };
    Float::with_val(53, 10).pow(beyond + scale.exponent as f64) * factor
}

pub(super) fn pictures(task: &Task, answer: &Answer) -> Result<Pictures> {
    let has_graph = task.problem.scope.parameters.is_empty()
        && task.problem.scope.unknown_if_seen().is_some()
        && answer.polynomial.is_none();
    Ok(Pictures {
        graph: if has_graph { attempt(graph(task, answer))?.flatten() } else { None },
        plane: plane(answer.roots()),
    })
}

fn plane(roots: &[Root]) -> Option<Plane> {
    let parts: Vec<(Float, Float)> = roots
        .iter()
        .filter_map(|root| root.digits.as_ref())
        .map(|digits| (float(&digits.re), float(&digits.im)))
        .collect();
    let moduli: Vec<Float> = parts.iter().map(|(re, im)| re.clone().hypot(im)).collect();
    let scale = scale_for(moduli.iter());
    let placed = |((re, im), modulus): (&(Float, Float), &Float)| {
        let (distance, angle) = (position(scale, modulus), im.clone().atan2(re).to_f64());
        (distance * angle.cos(), distance * angle.sin())
    };
    (!parts.is_empty()).then(|| Plane { scale, roots: parts.iter().zip(&moduli).map(placed).collect() })
}

/// The first side less the second.
struct Curve<'a> {
    task: &'a Task<'a>,
    sides: Vec<(Sign, &'a Tree)>,
    polynomial: Option<RationalPoly>,
}

impl Curve<'_> {
    /// `None` where it is not defined, or not real.
    fn at(&self, x: &Float) -> Result<Option<Float>> {
        let budget = self.task.budget;
        budget.check()?;
        if let Some(f) = &self.polynomial {
            let precision = BITS + (f.primitive().bits() + 2 * f.degree() as u32).min(4096);
            return Ok(Some(f.primitive().at_ball(&Ball::exact(x, precision).into()).re.mid * f.content()));
        }
        let mut evaluation =
            Evaluation::at(&self.task.problem.scope, x.to_rational().unwrap_or_default().into(), budget);
        let value = attempt(evaluation.difference(&self.sides).and_then(|value| value.enclose(BITS, budget)))?;
        Ok(value.filter(|value| value.im.may_be_zero() && value.radius().is_finite()).map(|value| value.re.mid))
    }

    /// The extrema and inflection points of a polynomial: where a derivative changes its sign.
    fn turning_points(&self) -> Result<Vec<(PointKind, Float)>> {
        let (mut points, budget) = (Vec::new(), self.task.budget);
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

fn graph(task: &Task, answer: &Answer) -> Result<Option<Graph>> {
    let sides: Vec<_> = [Sign::Plus, Sign::Minus].into_iter().zip(task.problem.formula().sides()).collect();
    let curve = Curve { task, polynomial: task.problem.expanded_sides(&sides, task.budget)?, sides };
    let real = |root: &Root| root.digits.as_ref().filter(|digits| digits.im.is_zero()).map(|digits| float(&digits.re));
    let (ends, turns): (Vec<Float>, _) =
        (answer.roots.iter().chain(answer.excluded()).filter_map(real).collect(), curve.turning_points()?);
    let landmarks = || ends.iter().chain(turns.iter().map(|(_, x)| x));
    let across = scale_for(landmarks());
    let (left, right) = padded(landmarks().map(|x| position(across, x)), 0.25);

    let marks = landmarks().map(|x| (position(across, x), x.clone()));
    let even =
        (0..=SAMPLES).map(|k| left + (right - left) * k as f64 / SAMPLES as f64).map(|x| (x, value_at(across, x)));
    let mut samples = Vec::new();
    for (place, x) in even.chain(marks.filter(|_| curve.polynomial.is_some())) {
        samples.push((place, curve.at(&x)?));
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
    let end = |end: Option<(usize, bool)>, edge: f64| {
        end.and_then(|(place, _)| real(&answer.roots[place])).map_or(edge, |x| position(across, &x))
    };
    let (roots, shaded) = match &answer.body {
        Body::Intervals(intervals) => {
            let closed = intervals
                .iter()
                .flat_map(|interval| [interval.from, interval.to])
                .filter(|own| own.is_some_and(|(_, closed)| closed));
            (
                closed.map(|own| end(own, 0.0)).collect(),
                intervals.iter().map(|interval| (end(interval.from, left), end(interval.to, right))).collect(),
            )
        }
        _ => (answer.roots.iter().filter_map(real).map(|x| position(across, &x)).collect(), Vec::new()),
    };
    Ok(Some(Graph { scales: [across, up], frame: [(left, bottom), (right, top)], pieces, roots, points, shaded }))
}

/// From the least to the greatest, with a share of that length added at each end.
fn padded(positions: impl Iterator<Item = f64>, share: f64) -> (f64, f64) {
    let (low, high) = positions.map(|x| (x, x)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 0.0));
    let margin =
        if high - low > 1e-3 * high.abs().max(low.abs()) { share * (high - low) } else { high.abs().max(1.0) * 1.5 };
    (low - margin, high + margin)
}

/// The parts of the curve inside the frame, each carried on to its edge. It is broken where it is not defined, and,
/// unless it is `continuous`, where it jumps from beyond one edge to beyond the other.
fn pieces(samples: &[Option<Position>], (bottom, top): (f64, f64), continuous: bool) -> Vec<Vec<Position>> {
    let mut pieces: Vec<Vec<Position>> = Vec::new();
    for (a, b) in samples.windows(2).filter_map(|pair| pair[0].zip(pair[1])) {
        let is_outside = |point: Position| !(bottom..=top).contains(&point.1);
        if is_outside(a) && is_outside(b) && (!continuous || (a.1 > top) == (b.1 > top)) {
            continue;
        }
        let [from, to] = [a, b].map(|point| {
            let y = point.1.clamp(bottom, top);
            if is_outside(point) { (a.0 + (b.0 - a.0) * (y - a.1) / (b.1 - a.1), y) } else { point }
        });
        match pieces.last_mut().filter(|piece| piece.last() == Some(&from)) {
            Some(piece) => piece.push(to),
            None => pieces.push(vec![from, to]),
        }
    }
    pieces
}
