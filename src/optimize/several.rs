//! An algebraic problem in several variables.
//!
//! The best critical point is a guess, which is proved by showing that no point is lower. Where that fails, the
//! infimum comes from a decomposition, and the places from the equation that it is taken.

use super::critical;
use super::found::{Minimum, as_tuples, written};
use crate::cad::{Comparison, Infimum};
use crate::decide::{self, Conjunction, is_function, solution_of};
use crate::error::{Error, Result, attempt, in_time};
use crate::expr::{Atom, Expr};
use crate::number::{Context, Number};
use crate::solve::Tuples;
use crate::syntax::{Logic, Relation};

pub(super) fn minimum(f: &Expr, given: &Conjunction, unknowns: &[Atom], context: &Context) -> Result<Minimum> {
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
