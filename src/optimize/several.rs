//! An algebraic problem in several variables.
//!
//! The best critical point is a guess, which is proved by showing that no point is lower. Where that fails, the
//! infimum comes from a decomposition, and the places from the equation that it is taken.

use super::{Minimum, critical, no_form, written};
use crate::cad::{Comparison, Infimum};
use crate::decide::{self, Conjunction, is_function, solution_of};
use crate::error::{Error, Result, attempt, in_time};
use crate::expr::{Atom, Elementary, Expr, Kind};
use crate::number::{Context, Number};
use crate::real_zeros::{Limit, RealFunction, Side};
use crate::set::{Set, end_of};
use crate::solve::{Family, Goal, Solution, Tuples, intervals_of, posed, solve, within};
use crate::syntax::{Logic, Relation};
use std::collections::HashMap;
use std::ops::Bound;

pub(super) fn minimum(f: &Expr, given: &Conjunction, unknowns: &[Atom], context: &Context) -> Result<Minimum> {
    if let Some(found) = of_inner_function(f, given, unknowns, context)? {
        return Ok(found);
    }
    let has_functions = |expr: &Expr| expr.all_atoms().iter().any(is_function);
    if has_functions(f) || given.comparisons().iter().any(|part| has_functions(&part.expr)) {
        return Err(Error::unsupported(
            "in several free variables, only polynomials, quotients, roots and absolute values are optimized",
        )
        .with_help("other functions are taken where equations leave one variable"));
    }
    let places_of = |value: &Number| critical::zeros_at_bound(&(f - short(value, context)?), given, unknowns, context);
    let budget = context.budget.half();
    if let Some((value, found)) =
        in_time(attempt(critical::best(f, given, unknowns, &context.with_budget(&budget))))?.flatten().flatten()
    {
        let lower = Comparison { expr: f - short(&value, context)?, relation: Relation::Less };
        if found.is_some() && is_compact(given, unknowns, context)?
            || solution_of(given.and(&[lower], context)?, context)?.is_none()
        {
            let found = found.map_or_else(|| places_of(&value), Ok)?;
            return Ok(Minimum::At(value, found));
        }
    }
    Ok(match decide::infimum(f, given, context)? {
        Infimum::Empty => Minimum::Infeasible,
        Infimum::Unbounded => Minimum::Unbounded,
        Infimum::At(value) => {
            let found = places_of(&value)?;
            Minimum::At(value, found)
        }
    })
}

/// True only if the conditions are closed and bound every unknown, so that a polynomial takes its minimum.
fn is_compact(given: &Conjunction, unknowns: &[Atom], context: &Context) -> Result<bool> {
    let parts = given.comparisons();
    if parts.iter().any(|part| !part.relation.admits(std::cmp::Ordering::Equal)) {
        return Ok(false);
    }
    let bounds = decide::bounds(&parts, unknowns, context.budget)?;
    Ok(bounds.is_some_and(|bounds| bounds.iter().flatten().all(Option::is_some)))
}

/// For an increasing function of one expression, as a distance is: the minimum from that expression's.
fn of_inner_function(f: &Expr, given: &Conjunction, unknowns: &[Atom], context: &Context) -> Result<Option<Minimum>> {
    let varying: Vec<_> = f.terms().iter().filter(|term| term.traits().symbolic).collect();
    let [term] = varying[..] else { return Ok(None) };
    let [(outer, 1)] = term.factors.iter().filter(|(atom, _)| atom.traits().symbolic).collect::<Vec<_>>()[..] else {
        return Ok(None);
    };
    let (Kind::Root(_, inner) | Kind::Call(Elementary::Exp | Elementary::Ln | Elementary::Atan, inner)) = outer.kind()
    else {
        return Ok(None);
    };
    let is_rising = Expr::from(term.without(|atom| atom == outer)).real_sign(context.budget)?.is_gt();
    let oriented = |expr: Expr| if is_rising { expr } else { -expr };
    // What is outside, as a function of the first unknown.
    let x = &unknowns[0];
    let outside =
        f.with_real_values(&HashMap::from([(outer.clone(), outer.around(oriented(x.pow(1))).into())]), context.budget)?;
    let Some(outside) = outside else { return Ok(None) };
    let (end, places) = match super::of_case(&oriented(inner.clone()), given, unknowns, context)?.0 {
        Minimum::Infeasible => return Ok(Some(Minimum::Infeasible)),
        Minimum::Unbounded => (None, Tuples::of(Vec::new(), Vec::new())),
        Minimum::At(value, places) => (Some(value.form(context)?.ok_or_else(no_form)?), places),
    };
    let value = end
        .as_ref()
        .map(|end| outside.with_real_values(&HashMap::from([(x.clone(), end.clone())]), context.budget))
        .transpose()?
        .flatten();
    let function = RealFunction::new(&outside, x, context.budget)?;
    Ok(
        match value
            .map_or_else(|| function.lower_limit(end.as_ref(), Side::Left), |value| Ok(Some(Limit::Finite(value))))?
        {
            Some(Limit::Finite(value)) => Some(Minimum::At(Number::formula(value), places)),
            Some(Limit::MinusInfinity) => Some(Minimum::Unbounded),
            Some(Limit::Infinity) | None => None,
        },
    )
}

/// A form that is easy to compute with: square roots if those will do.
fn short(value: &Number, context: &Context) -> Result<Expr> {
    let form = value
        .form(context)?
        .filter(|form| !form.traits().complex && !form.traits().trigonometric && form.traits().depth <= 1);
    form.map_or_else(|| written(value), Ok)
}

/// All points where the formula holds and `f` has this value.
pub(super) fn places(
    f: &Expr,
    value: &Number,
    formula: &Logic<Comparison>,
    unknowns: &[Atom],
    context: &Context,
) -> Result<Tuples> {
    as_tuples(
        &Logic::all([Comparison::of(f - short(value, context)?, Relation::Equal), formula.clone()]),
        unknowns,
        context,
    )
}

/// The solutions of a formula as points and families, also for one unknown.
pub(super) fn as_tuples(formula: &Logic<Comparison>, unknowns: &[Atom], context: &Context) -> Result<Tuples> {
    let solved = solve(&posed(unknowns, formula), Goal::Exact(None), context)?;
    if !solved.real_roots.is_empty() {
        return Err(Error::limit("no formula was found for the places of the optimum"));
    }
    let case = solved.into_plain()?;
    if let Set::Tuples(mut tuples) = case.set {
        tuples.points.iter_mut().for_each(|point| point.multiplicity = None);
        return Ok(tuples);
    }
    let mut tuples = Tuples::of(Vec::new(), Vec::new());
    for (low, high) in intervals_of(case)? {
        let end = |end: Bound<Number>| {
            let form = end_of(end.as_ref()).map(|end| end.form(context)?.ok_or_else(no_form)).transpose()?;
            Ok::<_, Error>(form.map_or(Bound::Unbounded, |form| end.map(|_| form)))
        };
        match (end(low)?, end(high)?) {
            (Bound::Included(low), Bound::Included(high)) if low == high => tuples.points.push(Solution::at([low])),
            (low, high) => {
                let condition = Some(within(low, &unknowns[0].pow(1), high));
                tuples.families.push(Family { free: unknowns.to_vec(), condition, ..Family::default() });
            }
        }
    }
    Ok(tuples)
}
