//! The graph of a function of one unknown: which part is shown, on what scale, and where the marks go.

use super::function::Function;
use super::marks::Marks;
use super::range;
use super::scale::{order, padded, pieces, position, scale_for, value_at};
use crate::answer::{Graph, PointKind, Position, Scale};
use crate::budget::Budget;
use crate::error::Result;
use crate::problem::Problem;
use crate::solve::Case;
use rug::Float;

const LEAST_SAMPLES: f64 = 600.0;
const SAMPLES_A_TURN: f64 = 9.0;
/// With more turns of an angle in the frame, the curve would be a blur.
const MAX_TURNS: f64 = 100.0;
/// How much further the frame may reach on one side of the level axis than on the other.
const MAX_IMBALANCE: i32 = 4;

/// A position on the level axis, and the function's value there if it has one.
type Sample = (f64, Option<Float>);

/// The graph of the problem, with the solutions of `case`; `None` if it cannot be shown.
pub(crate) fn graph(problem: &Problem, case: Option<&Case>, budget: &Budget) -> Result<Option<Graph>> {
    let Some(function) = Function::of(problem) else { return Ok(None) };
    let (is_polynomial, slowest) = (matches!(function, Function::Polynomial(_)), function.turns().last().copied());
    let Marks { mut landmarks, solutions, intervals } =
        case.map_or(Ok(Marks::default()), |case| Marks::of(case, slowest, budget))?;
    let mut turning = function.turning_points(budget)?;
    landmarks.extend(turning.iter().map(|(_, x)| x.clone()));
    let ends = range::ends(problem, budget)?;
    if let [Some(from), Some(to)] = &ends
        && from < to
    {
        landmarks.retain(|x| from < x && x < to);
        landmarks.extend([from.clone(), to.clone()]);
        turning.retain(|(_, x)| from <= x && x <= to);
    } else if let Some(turn) = slowest {
        landmarks.extend(ends.into_iter().flatten());
        if landmarks.len() < 2 {
            let middle = landmarks.pop().unwrap_or(Float::new(53));
            landmarks.extend([middle.clone() - turn, middle + turn]);
        }
    }
    if !is_polynomial && landmarks.iter().any(|x| order(x).abs() > 300.0 && !x.is_zero()) {
        return Ok(None);
    }
    // Angles get a linear axis, which the largest value alone decides.
    let across = if slowest.is_some() { scale_for(largest(&landmarks)) } else { scale_for(landmarks.iter()) };
    let (left, right) =
        padded(landmarks.iter().map(|x| position(across, x)), if slowest.is_some() { 0.08 } else { 0.25 });
    let turns =
        function.turns().first().map_or(0.0, |turn| (value_at(across, right) - value_at(across, left)).to_f64() / turn);
    if turns > MAX_TURNS {
        return Ok(None);
    }

    let count = LEAST_SAMPLES.max(SAMPLES_A_TURN * turns) as usize;
    let even =
        (0..=count).map(|step| left + (right - left) * step as f64 / count as f64).map(|at| (at, value_at(across, at)));
    let mut samples: Vec<Sample> = Vec::new();
    for (at, x) in even.chain(landmarks.iter().filter(|_| is_polynomial).map(|x| (position(across, x), x.clone()))) {
        budget.check()?;
        samples.push((at, function.at(&x)));
    }
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    let heights: Vec<Float> = turning.iter().filter_map(|(_, x)| function.at(x)).collect();
    let Some(bulk) = bulk(&samples, &function) else { return Ok(None) };
    let top_order = order(&bulk[0]).max(order(&bulk[1]));
    let extrema = turning
        .iter()
        .zip(&heights)
        .filter(|((kind, _), y)| *kind == PointKind::Extremum && order(y) > top_order - 60.0);
    let up = scale_for(extrema.map(|(_, y)| y).chain(largest(&bulk)));
    let (bottom, top) = padded(heights.iter().chain(&bulk).map(|y| position(up, y)).chain([0.0]), 0.3);

    let pieces = pieces(&placed(&samples, &function, [across, up]), (bottom, top));
    let mut points: Vec<(PointKind, Position)> =
        turning.iter().zip(&heights).map(|((kind, x), y)| (*kind, (position(across, x), position(up, y)))).collect();
    if !is_polynomial {
        points.extend(pieces.iter().flat_map(|piece| extrema_of(piece)).map(|at| (PointKind::Extremum, at)));
    }
    let roots = solutions.iter().map(|x| position(across, x)).filter(|at| (left..=right).contains(at)).collect();
    let shaded = shaded(&intervals, across, (left, right));
    Ok(Some(Graph { scales: [across, up], frame: [(left, bottom), (right, top)], pieces, roots, points, shaded }))
}

fn largest(values: &[Float]) -> impl Iterator<Item = &Float> {
    values.iter().max_by(|a, b| order(a).total_cmp(&order(b))).into_iter()
}

/// The least and the greatest value that must be in view. Near a pole, and where it grows fast, the curve may leave the
/// frame.
fn bulk(samples: &[Sample], function: &Function) -> Option<[Float; 2]> {
    let mut values: Vec<&Float> = samples.iter().filter_map(|(_, y)| y.as_ref()).collect();
    values.sort_by(|a, b| a.total_cmp(b));
    let share = if function.turns().is_empty() { 6 } else { 12 };
    let (low, high) = (*values.get(values.len() / share)?, *values.get(values.len() * (share - 1) / share)?);
    // One steep side must not flatten the other. A polynomial's extrema see to that.
    if matches!(function, Function::Doubles(_)) && function.turns().is_empty() && *low < 0 && *high > 0 {
        return Some([(high.clone() * -MAX_IMBALANCE).max(low), (low.clone() * -MAX_IMBALANCE).min(high)]);
    }
    Some([low.clone(), high.clone()])
}

/// The samples as positions, with `None` where the curve ends or jumps.
fn placed(samples: &[Sample], function: &Function, [across, up]: [Scale; 2]) -> Vec<Option<Position>> {
    let in_doubles = |(at, y): &Sample| (value_at(across, *at).to_f64(), y.as_ref().map(Float::to_f64));
    let place = |(x, y): Position| (position(across, &Float::with_val(53, x)), position(up, &Float::with_val(53, y)));
    let mut all = Vec::new();
    for (index, sample) in samples.iter().enumerate() {
        if let (Function::Doubles(doubles), 1..) = (function, index) {
            let gap = doubles.between(in_doubles(&samples[index - 1]), in_doubles(sample));
            all.extend(gap.into_iter().map(|point| point.map(place)));
        }
        all.push(sample.1.as_ref().map(|y| (sample.0, position(up, y))));
    }
    all
}

/// Where an unbroken piece turns back, by more than rounding.
fn extrema_of(piece: &[Position]) -> impl Iterator<Item = Position> {
    let turns_back = |three: &&[Position]| {
        let (before, after) = (three[1].1 - three[0].1, three[2].1 - three[1].1);
        before * after < 0.0 && before.abs().min(after.abs()) > 1e-12
    };
    piece.windows(3).filter(turns_back).map(|three| three[1])
}

/// The parts of the intervals within the frame.
fn shaded(intervals: &[[Float; 2]], across: Scale, (left, right): (f64, f64)) -> Vec<(f64, f64)> {
    let mut shaded: Vec<(f64, f64)> = Vec::new();
    for [from, to] in intervals.iter().map(|ends| ends.each_ref().map(|end| position(across, end).clamp(left, right))) {
        match shaded.last_mut() {
            _ if from >= to => {}
            // Two that touch would overlap by a pixel, and show a line there.
            Some(last) if (last.1 - from).abs() < 1e-9 * (right - left) => last.1 = to,
            _ => shaded.push((from, to)),
        }
    }
    shaded
}
