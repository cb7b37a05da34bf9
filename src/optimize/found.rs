//! What a search for a minimum finds.

use crate::cad::Comparison;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr};
use crate::number::{Context, Number};
use crate::set::{Set, end_of};
use crate::solve::{Family, Goal, Solution, Tuples, intervals_of, posed, solve, within};
use crate::syntax::Logic;
use std::ops::Bound;

pub(crate) enum Minimum {
    /// No point meets the conditions.
    Infeasible,
    Unbounded,
    /// The infimum, with the places where it is taken, if any.
    At(Number, Tuples),
}

/// The union, in which no point stands twice.
pub(super) fn joined(mut ours: Tuples, theirs: Tuples, context: &Context) -> Result<Tuples> {
    let is_same = |a: &Solution, b: &Solution| {
        for (ours, theirs) in a.values.iter().zip(&b.values) {
            if ours.exact(context)?.compare(&theirs.exact(context)?, context.budget)?.is_ne() {
                return Ok(false);
            }
        }
        Ok::<_, Error>(a.periods == b.periods)
    };
    for point in theirs.points {
        if !ours.points.iter().map(|other| is_same(other, &point)).collect::<Result<Vec<_>>>()?.contains(&true) {
            ours.points.push(point);
        }
    }
    for family in theirs.families {
        if !ours.families.contains(&family) {
            ours.families.push(family);
        }
    }
    ours.is_proved_complete &= theirs.is_proved_complete;
    // A relation of one system need not hold at the points of another.
    ours.relations = Default::default();
    Ok(ours)
}

/// An expression for a number that a solver has found.
pub(super) fn written(number: &Number) -> Result<Expr> {
    let rational = number.root().and_then(|root| root.as_rational()).cloned().map(Expr::from);
    rational.or_else(|| number.expr()).ok_or_else(no_form)
}

pub(super) fn no_form() -> Error {
    Error::limit("a critical point has only digits, so its value cannot be compared exactly")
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
