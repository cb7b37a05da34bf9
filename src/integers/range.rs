//! The range of a variable over the real solutions, from the cheapest method that bounds one.

use super::runs::{Run, rounded_inwards};
use super::system::System;
use crate::arith::Interval;
use crate::cad::{Comparison, Infimum, Signs};
use crate::decide::{self, Conjunction, Ends, is_function};
use crate::error::{Result, attempt, in_time};
use crate::expr::{Atom, Expr, OnInterval};
use crate::number::Context;
use crate::simplex::{Outcome, affine, minimize};
use crate::solve::{intervals_of, real_solutions};
use crate::syntax::{Logic, Relation};
use rug::{Float, Integer};
use std::ops::Bound;

/// A range that is no wider is gone through without a search for a narrower one.
const NARROW: u32 = 1_000;

/// A variable, and the ends of a range that holds its value at each solution. It is empty if there is no solution.
pub(super) type Range = (Atom, [Integer; 2]);

fn inwards([low, high]: Ends) -> Run {
    [low.map(|low| low.ceil().into_numer_denom().0), high.map(|high| high.floor().into_numer_denom().0)]
}

fn empty() -> Run {
    [Some(1.into()), Some(Integer::ZERO)]
}

/// What the conditions show term by term, for each variable.
pub(super) fn plain_ranges(system: &System, variables: &[Atom], context: &Context) -> Result<Vec<Run>> {
    let bounds = decide::bounds(&system.parts, variables, context.budget)?;
    Ok(bounds.map_or_else(|| vec![empty(); variables.len()], |all| all.into_iter().map(inwards).collect()))
}

/// `None` if no variable was found to be bounded.
pub(super) fn narrowest(system: &System, context: &Context) -> Result<Option<Range>> {
    let variables = system.active();
    let mut runs = plain_ranges(system, &variables, context)?;
    let best = |runs: &[Run]| {
        let ranges =
            variables.iter().zip(runs).filter_map(|(x, [low, high])| Some((x.clone(), [low.clone()?, high.clone()?])));
        ranges.min_by_key(|(_, [low, high])| Integer::from(high - low))
    };
    let is_narrow = |runs: &[Run]| best(runs).is_some_and(|(_, [low, high])| high - low <= NARROW);
    for method in [by_linear_parts, by_functions, by_projection] {
        for index in 0..variables.len() {
            // A linear programme is cheap, and spares the search its dead ends.
            if is_narrow(&runs) && (index > 0 || !is_linear(system, &variables)) {
                return Ok(best(&runs));
            }
            let [low, high] = method(system, &variables, index, &runs, context)?;
            let [known_low, known_high] = std::mem::take(&mut runs[index]);
            runs[index] = [low.into_iter().chain(known_low).max(), high.into_iter().chain(known_high).min()];
        }
    }
    Ok(best(&runs))
}

/// A linear condition's form that is bounded though no variable is, as in `1 <= x - y <= 2`, with its range.
pub(super) fn bounded_form(system: &System, context: &Context) -> Result<Option<(Expr, [Integer; 2])>> {
    let parts = system.parts.iter().filter(|part| part.relation == Relation::GreaterOrEqual);
    let (forms, rows): (Vec<_>, Vec<_>) =
        parts.filter_map(|part| Some((&part.expr, (affine(&part.expr, &system.free)?, part.relation)))).unzip();
    for (form, (row, _)) in forms.into_iter().zip(&rows) {
        if let Outcome::Least(vertex) = minimize(&row.iter().map(|c| -c.clone()).collect(), &rows, context.budget)? {
            return Ok(Some((form.clone(), [Integer::ZERO, (-vertex.value).floor().into_numer_denom().0])));
        }
    }
    Ok(None)
}

fn is_linear(system: &System, variables: &[Atom]) -> bool {
    system.parts.iter().all(|part| affine(&part.expr, variables).is_some())
}

fn by_linear_parts(system: &System, variables: &[Atom], index: usize, _: &[Run], context: &Context) -> Result<Run> {
    let parts = system.parts.iter().filter(|part| part.relation != Relation::NotEqual);
    let rows: Vec<_> = parts.filter_map(|part| Some((affine(&part.expr, variables)?, part.relation))).collect();
    let mut ends = [None, None];
    for (end, sign) in ends.iter_mut().zip([1, -1]) {
        match minimize(
            &affine(&(variables[index].pow(1) * sign), variables).unwrap_or_default(),
            &rows,
            context.budget,
        )? {
            Outcome::Infeasible => return Ok(empty()),
            Outcome::Unbounded => {}
            Outcome::Least(vertex) => *end = Some(vertex.value * sign),
        }
    }
    Ok(inwards(ends))
}

/// A sum whose other terms lie in an interval bounds the terms in one variable, as `2^x + 3^y = 17` does.
fn by_functions(system: &System, variables: &[Atom], index: usize, runs: &[Run], context: &Context) -> Result<Run> {
    let (x, mut conditions) = (&variables[index], Vec::new());
    if !system.parts.iter().any(|part| part.expr.all_atoms().iter().any(is_function)) {
        return Ok([None, None]);
    }
    let side = |[low, high]: &Run| {
        let end = |end: &Option<Integer>, far: f64| {
            end.as_ref().map_or(Interval::around(&Float::with_val(64, far), 64), |end| Interval::around(end, 64))
        };
        end(low, f64::NEG_INFINITY).hull(&end(high, f64::INFINITY))
    };
    let mut on_box = OnInterval::in_box(variables.iter().cloned().zip(runs.iter().map(side)), 64, context.budget);
    for Comparison { expr, relation } in system.parts.iter().filter(|part| part.expr.holds(x)) {
        let is_own = |term: &crate::expr::Term| system.variables_of(&term.clone().into()) == [x.clone()];
        let own: Expr = expr.terms().iter().filter(|term| is_own(term)).cloned().map(Expr::from).sum();
        let Some(others) = on_box.of(&(expr - &own))?.filter(|_| !own.is_empty()) else { continue };
        let ends = [
            (others.low.floor(), Signs::POSITIVE, Relation::LessOrEqual),
            (others.high.ceil(), Signs::NEGATIVE, Relation::GreaterOrEqual),
        ];
        for (end, excluded, bounded) in ends {
            if let Some(end) = end.to_rational().filter(|_| !Signs::from(*relation).meets(excluded)) {
                conditions.push(Comparison::of(&own + Expr::from(end), bounded));
            }
        }
    }
    let intervals =
        attempt(real_solutions(std::slice::from_ref(x), &Logic::all(conditions), context).and_then(intervals_of))?;
    match intervals.as_ref().map(|all| all.first().zip(all.last())) {
        None => Ok([None, None]),
        Some(None) => Ok(empty()),
        Some(Some(((low, _), (_, high)))) => rounded_inwards(&(low.clone(), high.clone()), context.budget),
    }
}

/// The exact range under the algebraic conditions.
fn by_projection(system: &System, variables: &[Atom], index: usize, _: &[Run], context: &Context) -> Result<Run> {
    if is_linear(system, variables) {
        return Ok([None, None]);
    }
    let budget = context.budget.half().half();
    let context = &context.with_budget(&budget);
    let parts: Vec<Comparison> =
        system.parts.iter().filter(|part| !part.expr.all_atoms().iter().any(is_function)).cloned().collect();
    let mut run = [None, None];
    for (end, sign) in run.iter_mut().zip([1, -1]) {
        let find = || {
            Conjunction::new(&parts, context)?
                .map_or(Ok(Infimum::Empty), |given| decide::infimum(&(variables[index].pow(1) * sign), &given, context))
        };
        match in_time(attempt(find()))?.flatten() {
            Some(Infimum::Empty) => return Ok(empty()),
            Some(Infimum::At(least)) => {
                *end = rounded_inwards(&(Bound::Included(least), Bound::Unbounded), context.budget)?[0]
                    .take()
                    .map(|low| low * sign)
            }
            Some(Infimum::Unbounded) | None => break,
        }
    }
    Ok(run)
}
