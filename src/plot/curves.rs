//! The picture of a system in two unknowns: the curve of each equation, and the real solutions.
//!
//! The curves are traced by marching squares, in doubles. A part where the sign does not change is missed.

use super::eval_f64::{Program, Reading};
use crate::answer::{Answer, Curves, Position, Root, Scale};
use crate::budget::Budget;
use crate::error::Result;
use crate::problem::Input;
use crate::syntax::{Formula, Relation, Statement, Tree};

const MAX_CURVES: usize = 4;
/// Along each axis. It is odd, so that the axes, where much is undefined, pass through no corner.
pub(super) const CELLS: usize = 101;
const HALVINGS: usize = 10;
/// How far the frame reaches where no solution says, in the order in which they are tried.
const REACHES: [f64; 3] = [5.0, 50.0, 0.5];

/// The picture of a system's curves. `None` unless the system has two unknowns, no other variable, and a few equations
/// of moderate size.
pub(crate) fn curves(input: &Input, answer: &Answer, budget: &Budget) -> Result<Option<Curves>> {
    let scope = &input.scope;
    if scope.unknowns().len() != 2 || !scope.parameters.is_empty() || !scope.eliminated.is_empty() {
        return Ok(None);
    }
    let mut programs: Vec<Vec<Program>> = Vec::new();
    for formula in input.statement.formulas() {
        // An equation with `±` has the points of all its versions.
        let alone = Statement { formula: formula.clone(), others: Vec::new(), logic: None, ..input.statement.clone() };
        let Ok(versions) = alone.resolved() else { return Ok(None) };
        let first = programs.len();
        for (index, (left, right)) in versions.leaves().into_iter().flat_map(|formula| equations(formula).enumerate()) {
            let Some(factors) =
                Program::factors(left, right, Reading::of_input(scope)).filter(|_| first + index < MAX_CURVES)
            else {
                return Ok(None);
            };
            programs.resize_with(programs.len().max(first + index + 1), Vec::new);
            programs[first + index].extend(factors);
        }
    }
    let double = |root: &Root| root.re()?.parse::<f64>().ok().filter(|value| value.abs() < 1e100);
    let real = answer.solutions().iter().filter(|point| point.is_real() == Some(true));
    let points = real.map(|point| double(&point.values[0]).zip(double(&point.values[1]))).collect::<Option<Vec<_>>>();
    let Some(points) = points else { return Ok(None) };
    let mut best: Option<Curves> = None;
    let seen = |picture: &Curves| picture.curves.iter().filter(|pieces| !pieces.is_empty()).count();
    for reach in frames(&points) {
        let picture = drawn(&programs, &points, reach, budget)?;
        best = best.filter(|best| seen(best) >= seen(&picture)).or(Some(picture));
        if best.as_ref().is_some_and(|best| seen(best) == programs.len()) {
            break;
        }
    }
    Ok(best.filter(|best| seen(best) + points.len() > 0))
}

/// The sides of each equation in a chain.
fn equations(formula: &Formula) -> impl Iterator<Item = (&Tree, Option<&Tree>)> {
    let links = formula.sides().zip(&formula.rest).filter(|(_, (relation, _))| *relation == Relation::Equal);
    links.map(|(left, (_, right))| (left, Some(right))).chain(formula.rest.is_empty().then_some((&formula.first, None)))
}

/// Both axes have one scale, so that circles are round, unless the solutions would then crowd one of them.
fn frames(points: &[Position]) -> Vec<Position> {
    let (x, y) = points.iter().fold((0f64, 0f64), |far, at| (far.0.max(at.0.abs()), far.1.max(at.1.abs())));
    match (x.min(y), x.max(y)) {
        (_, ..1e-100) => REACHES.map(|reach| (reach, reach)).to_vec(),
        (less, more) if less > 1e-100 && more > 20.0 * less => vec![(1.7 * x, 1.7 * y)],
        (_, more) => vec![(1.7 * more, 1.7 * more)],
    }
}

fn drawn(programs: &[Vec<Program>], points: &[Position], reach: Position, budget: &Budget) -> Result<Curves> {
    let scales = [reach.0, reach.1].map(|size| Scale { exponent: size.log10().floor() as i64, logarithmic: false });
    let units = scales.map(|scale| 10f64.powf(scale.exponent as f64));
    let placed = |(x, y): Position| (x / units[0], y / units[1]);
    let mut curves = Vec::new();
    for factors in programs {
        let pieces =
            factors.iter().map(|factor| traced(factor, (0.0, 0.0), reach, budget)).collect::<Result<Vec<_>>>()?;
        curves.push(pieces.concat().into_iter().map(|piece| piece.map(placed)).collect());
    }
    Ok(Curves { scales, reach: placed(reach), curves, points: points.iter().copied().map(placed).collect() })
}

pub(super) fn traced(
    program: &Program,
    middle: Position,
    reach: Position,
    budget: &Budget,
) -> Result<Vec<[Position; 2]>> {
    let along = |step: usize| 2.0 * step as f64 / CELLS as f64 - 1.0;
    let row = |up: usize| -> Vec<(Position, f64)> {
        (0..=CELLS)
            .map(|across| (middle.0 + reach.0 * along(across), middle.1 + reach.1 * along(up)))
            .map(|at| (at, program.at(at)))
            .collect()
    };
    let (mut pieces, mut below) = (Vec::new(), row(0));
    for up in 1..=CELLS {
        budget.check()?;
        let above = row(up);
        for (low, high) in below.windows(2).zip(above.windows(2)) {
            let edges = [(low[0], low[1]), (low[1], high[1]), (high[1], high[0]), (high[0], low[0])];
            let crossings: Vec<Position> =
                edges.into_iter().filter_map(|(from, to)| crossing(program, from, to)).collect();
            match crossings[..] {
                [a, b] => pieces.push([a, b]),
                [a, b, c, d] => pieces.extend([[a, b], [c, d]]),
                _ => {}
            }
        }
        below = above;
    }
    Ok(pieces)
}

/// The zero between two corners with their values. At a pole the sign changes too, but the values grow.
pub(super) fn crossing(program: &Program, mut from: (Position, f64), mut to: (Position, f64)) -> Option<Position> {
    let step = (from.1 - to.1).abs();
    if (from.1 < 0.0) == (to.1 < 0.0) || !step.is_finite() {
        return None;
    }
    for _ in 0..HALVINGS {
        let middle = (from.0.0.midpoint(to.0.0), from.0.1.midpoint(to.0.1));
        let value = program.at(middle);
        *(if (value < 0.0) == (from.1 < 0.0) { &mut from } else { &mut to }) = (middle, value);
    }
    ((from.1 - to.1).abs() < step).then_some(from.0)
}
