//! Points that were found on their own, but lie in one of the families.

use super::explicit::substituted;
use super::finite::all;
use crate::error::{Result, attempt};
use crate::expr::{Atom, Expr};
use crate::number::Context;
use crate::solve::set::{Family, Solution, Tuples};

/// Drops the points that lie in a family for all values of the parameters at which no `nonzero` expression is 0.
pub(crate) fn drop_points_in_families(
    solutions: &mut Tuples,
    unknowns: &[Atom],
    nonzero: &[Expr],
    context: &Context,
) -> Result<()> {
    if solutions.families.is_empty() {
        return Ok(());
    }
    let mut known = Vec::new();
    for product in nonzero {
        known.extend(context.fraction(product)?.above().cloned());
    }
    'points: for point in std::mem::take(&mut solutions.points) {
        for family in solutions.families.iter().filter(|family| family.condition.is_none()) {
            // A point that cannot be shown to lie in a family is still a solution, and stays.
            if attempt(lies_in(&point, family, unknowns, &known, context))? == Some(true) {
                continue 'points;
            }
        }
        solutions.points.push(point);
    }
    Ok(())
}

/// The irreducible polynomials `known` are not 0.
fn lies_in(point: &Solution, family: &Family, unknowns: &[Atom], known: &[Expr], context: &Context) -> Result<bool> {
    let mut values = Vec::new();
    for (unknown, value) in unknowns.iter().zip(&point.values) {
        let Some(value) = value.exact(context)?.expr() else { return Ok(false) };
        values.push((unknown.clone(), value));
    }
    let is_zero = |expr: &Expr| {
        let value = substituted(expr, &values, context)?;
        if value.traits().symbolic { value.vanishes_identically(context.budget) } else { value.is_zero(context.budget) }
    };
    let is_never_zero = |expr: &Expr| {
        let fraction = context.fraction(&substituted(expr, &values, context)?)?;
        let is_known =
            |factor: &Expr| Ok(known.contains(factor) || !factor.traits().symbolic && !factor.is_zero(context.budget)?);
        Ok(!fraction.is_zero() && all(fraction.above(), is_known)?)
    };
    Ok(all(&family.nonzero, is_never_zero)?
        && all(&family.zero, is_zero)?
        && all(&family.values, |(unknown, value)| is_zero(&(Expr::from(unknown.clone()) - value)))?)
}
