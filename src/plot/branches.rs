//! The picture of an answer with one real parameter: the solutions against it.
//!
//! It is drawn from the input, in doubles, and left out where it has other numbers of roots than the answer.

use super::curves::{CELLS, crossing, traced};
use super::eval_f64::{Program, Reading};
use super::scale::padded;
use super::solution_plane::SolutionPlane;
use crate::answer::{Answer, Branches, Position, Scale, WrittenSet};
use crate::budget::Budget;
use crate::error::Result;
use crate::problem::{Input, Scope};
use crate::set::Set;
use crate::syntax::{Formula, Logic, Node, Relation, Tree};
use std::cmp::Ordering;

/// At so many values of the parameter the roots are sought, to choose the frame.
const PROBES: usize = 24;
/// They are sought between `10^-ORDERS` and `10^ORDERS` in size.
const ORDERS: i32 = 12;
const STEPS_AN_ORDER: i32 = 100;
const STRIPS: usize = 300;

/// The picture of the solutions against the parameter; `None` unless there is one unknown and one parameter.
pub(crate) fn branches(input: &Input, answer: &Answer, budget: &Budget) -> Result<Option<Branches>> {
    let scope = &input.scope;
    let ([unknown], [(parameter, _)], Ok(statement)) =
        (scope.unknowns(), &scope.parameters[..], input.statement.resolved())
    else {
        return Ok(None);
    };
    let regions = answer.written_regions();
    let assumed = assumed(answer, scope, unknown, parameter);
    let (typed, computed) = (Reading::of_input(scope), Reading::of_result(unknown));
    let Some(plane) = SolutionPlane::new(&Logic::all([statement, assumed.clone()]), typed) else { return Ok(None) };
    let conditions = regions.iter().map(|(condition, _)| condition.digits.as_ref().unwrap_or(&condition.exact));
    let boundaries = bounds(conditions.clone().flat_map(Logic::leaves), parameter, computed);
    let limits = bounds(assumed.leaves().into_iter(), parameter, typed);
    let conditions = conditions.map(|condition| SolutionPlane::new(condition, computed)).collect::<Option<Vec<_>>>();
    let Some(conditions) = conditions else { return Ok(None) };
    let is_of_parameter = |part: &&Logic<Formula>| {
        part.leaves().into_iter().flat_map(Formula::sides).all(|side| !mentions(side, unknown))
    };
    let allowed = Logic::all(assumed.conjuncts().iter().filter(is_of_parameter).cloned());
    let Some(allowed) = SolutionPlane::new(&allowed, typed) else { return Ok(None) };
    let (left, right) = level_frame(&[boundaries.clone(), limits].concat(), &allowed);

    // An irrational offset keeps the probes off the boundaries.
    let probes = (0..PROBES).map(|k| left + (right - left) * (k as f64 + 0.4f64.sqrt()) / PROBES as f64);
    let region_at = |at: f64| {
        let region = regions.iter().zip(&conditions).find(|(_, condition)| condition.holds((0.0, at)));
        region.filter(|_| allowed.holds((0.0, at))).map(|((_, case), _)| &case.set)
    };
    let is_angle = |node: &Node| matches!(node, Node::Call(function, arguments) if function.is_circular() && mentions(&arguments[0], unknown));
    let is_bounded = answer.range.as_ref().is_some_and(|range| range.from.is_some() && range.to.is_some());
    let repeats = regions.iter().any(|(_, case)| case.set.periodic().is_some())
        || !is_bounded && input.statement.sides().any(|side| side.contains(is_angle));
    let (bottom, top) = if repeats {
        let period_at =
            |at: f64| Some(Program::new(&*region_at(at)?.periodic()?.period.tree()?, computed)?.at((0.0, at)));
        let mut periods: Vec<f64> = probes.filter_map(period_at).filter(|period| period.is_finite()).collect();
        periods.sort_by(f64::total_cmp);
        let turn = if scope.is_in_degrees { 360.0 } else { std::f64::consts::TAU };
        let period = periods.get(periods.len() / 2).unwrap_or(&turn);
        (-1.1 * period, 1.6 * period)
    } else {
        let expected = probes.map(|at| (at, region_at(at).and_then(root_count)));
        let Some(heights) = heights(&plane, expected, &boundaries, budget)? else { return Ok(None) };
        padded(heights.into_iter(), 0.25)
    };
    let (middle, reach) = ((bottom.midpoint(top), left.midpoint(right)), ((top - bottom) / 2.0, (right - left) / 2.0));
    if ![reach.0, reach.1].iter().all(|size| (1e-100..1e100).contains(size)) {
        return Ok(None);
    }

    let sizes = [left.abs().max(right.abs()), bottom.abs().max(top.abs())];
    let scales = sizes.map(|size| Scale { exponent: size.log10().floor() as i64, logarithmic: false });
    let units = scales.map(|scale| 10f64.powf(scale.exponent as f64));
    let placed = |(x, at): Position| (at / units[0], x / units[1]);
    let all_placed = |pieces: Vec<[Position; 2]>| pieces.into_iter().map(|ends| ends.map(placed)).collect::<Vec<_>>();
    let frame = [(bottom, left), (top, right)];
    let [included, excluded] = edges(&plane, middle, reach, budget)?.map(all_placed);
    let has_area = regions.iter().any(|(_, case)| root_count(&case.set).is_none() && case.set.periodic().is_none());
    let shaded = if has_area { all_placed(strips(&plane, frame, budget)?) } else { Vec::new() };
    Ok((!included.is_empty() || !shaded.is_empty()).then(|| Branches {
        parameter: parameter.clone(),
        scales,
        frame: frame.map(placed),
        included,
        excluded,
        shaded,
        boundaries: boundaries.iter().map(|at| at / units[0]).collect(),
    }))
}

/// The values of the unknown that should be in view. `None` if a probe finds another number of roots than it expects.
fn heights(
    plane: &SolutionPlane,
    probes: impl Iterator<Item = (f64, Option<usize>)>,
    boundaries: &[f64],
    budget: &Budget,
) -> Result<Option<Vec<f64>>> {
    let mut heights = Vec::new();
    for (at, expected) in probes {
        let found = edges_at(plane, at, budget)?;
        if expected.is_some_and(|expected| expected != found.len()) {
            return Ok(None);
        }
        heights.extend(found);
    }
    // Near a pole the roots may leave the frame.
    heights.sort_by(f64::total_cmp);
    let outliers = heights.len() / 16;
    let mut heights = heights[outliers..heights.len() - outliers].to_vec();
    // A narrow region may lie between the probes.
    for pair in boundaries.windows(2) {
        for share in [0.2, 0.8] {
            heights.extend(edges_at(plane, pair[0] + share * (pair[1] - pair[0]), budget)?);
        }
    }
    Ok(Some(heights))
}

/// What the flags say of both variables.
fn assumed(answer: &Answer, scope: &Scope, unknown: &str, parameter: &str) -> Logic<Formula> {
    let compared = |name: &str, relation, side| Logic::Leaf(Formula::from(Tree::name(name)).then(relation, side));
    let mut all = scope.assumptions.clone();
    if answer.is_positive {
        all.extend([unknown, parameter].map(|name| compared(name, Relation::Greater, Tree::number(0))));
    }
    let range = answer.range.clone().unwrap_or_default();
    all.extend(range.from.map(|from| compared(unknown, Relation::GreaterOrEqual, from)));
    all.extend(range.to.map(|to| compared(unknown, Relation::LessOrEqual, to)));
    Logic::all(all)
}

fn mentions(tree: &Tree, name: &str) -> bool {
    let mut found = false;
    tree.free_names(&mut |other, _| found |= other == name);
    found
}

/// The numbers that the parameter is compared with, ascending.
fn bounds<'a>(formulas: impl Iterator<Item = &'a Formula>, parameter: &str, reading: Reading) -> Vec<f64> {
    let sides =
        formulas.filter(|formula| formula.sides().any(|side| side.to_string() == parameter)).flat_map(Formula::sides);
    let values = sides.filter_map(|side| Some(Program::new(side, reading)?.at((f64::NAN, f64::NAN))));
    let mut all: Vec<f64> = values.filter(|value| value.is_finite()).collect();
    all.sort_by(f64::total_cmp);
    all.dedup();
    all
}

/// Around all the marks, with little of what the assumptions rule out.
fn level_frame(marks: &[f64], allowed: &SolutionPlane) -> (f64, f64) {
    let (left, right) = padded(marks.iter().copied(), 0.5);
    let trimmed = |edge: f64, nearest: Option<f64>| match nearest {
        Some(mark) if !allowed.holds((0.0, edge)) => mark + (edge - mark) / 12.0,
        _ => edge,
    };
    (trimmed(left, marks.iter().copied().reduce(f64::min)), trimmed(right, marks.iter().copied().reduce(f64::max)))
}

/// The number of roots; `None` if the solutions may fill an interval.
fn root_count(set: &WrittenSet) -> Option<usize> {
    match set {
        Set::Points(roots) => Some(roots.len()),
        Set::Count(count) => *count,
        Set::Tuples(all) => all.families.is_empty().then_some(all.points.len()),
        _ => set.is_empty().then_some(0),
    }
}

/// The roots and the ends of intervals, at one value of the parameter.
fn edges_at(plane: &SolutionPlane, at: f64, budget: &Budget) -> Result<Vec<f64>> {
    let steps = -ORDERS * STEPS_AN_ORDER..ORDERS * STEPS_AN_ORDER;
    let sizes = steps.map(|step| 10f64.powf((f64::from(step) + 0.3) / f64::from(STEPS_AN_ORDER)));
    let indices: Vec<f64> = sizes.clone().rev().map(|size| -size).chain(sizes).collect();
    let mut found = Vec::new();
    for (index, link) in plane.links.iter().enumerate() {
        for factor in &link.factors {
            budget.check()?;
            let values: Vec<(Position, f64)> = indices.iter().map(|&x| ((x, at), factor.at((x, at)))).collect();
            let zeros = values.windows(2).filter_map(|pair| crossing(factor, pair[0], pair[1]));
            found.extend(zeros.filter(|zero| plane.turns_on(index, *zero)).map(|(x, _)| x));
        }
    }
    found.sort_by(f64::total_cmp);
    found.dedup();
    Ok(found)
}

/// The curves that are solutions, and those that only bound them.
fn edges(plane: &SolutionPlane, middle: Position, reach: Position, budget: &Budget) -> Result<[Vec<[Position; 2]>; 2]> {
    let (mut included, mut excluded) = (Vec::new(), Vec::new());
    let cell = (reach.0 / CELLS as f64, reach.1 / CELLS as f64);
    for (index, link) in plane.links.iter().enumerate() {
        let is_shown = |[from, to]: &[Position; 2]| {
            let at = (from.0.midpoint(to.0), from.1.midpoint(to.1));
            // Where the sides are equal all around, a change of sign is only rounding.
            let around = [(cell.0, 0.0), (-cell.0, 0.0), (0.0, cell.1), (0.0, -cell.1)];
            let is_level =
                around.iter().all(|step| link.order((at.0 + step.0, at.1 + step.1)) == Some(Ordering::Equal));
            !is_level && plane.turns_on(index, at)
        };
        for factor in &link.factors {
            let pieces = traced(factor, middle, reach, budget)?.into_iter().filter(is_shown);
            let curves = if link.relation.admits(Ordering::Equal) { &mut included } else { &mut excluded };
            curves.extend(pieces);
        }
    }
    Ok([included, excluded])
}

/// Each run of solutions in each narrow strip of the frame.
fn strips(plane: &SolutionPlane, [low, high]: [Position; 2], budget: &Budget) -> Result<Vec<[Position; 2]>> {
    let x = |step: f64| low.0 + (high.0 - low.0) * step / STRIPS as f64;
    let at = |step: f64| low.1 + (high.1 - low.1) * step / STRIPS as f64;
    let mut all = Vec::new();
    for strip in (0..STRIPS).map(|strip| strip as f64) {
        budget.check()?;
        let inside: Vec<bool> = (0..STRIPS).map(|row| plane.holds((x(row as f64 + 0.47), at(strip + 0.5)))).collect();
        let mut start = 0.0;
        for run in inside.chunk_by(|a, b| a == b) {
            let end = start + run.len() as f64;
            if run[0] {
                all.push([(x(start), at(strip)), (x(end), at(strip + 1.0))]);
            }
            start = end;
        }
    }
    Ok(all)
}
