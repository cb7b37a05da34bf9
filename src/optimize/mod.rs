//! The global minimum of an expression under real conditions, with every place where it is taken.
//!
//! Absolute values part the problem into cases. In each, equations give as many variables as they can, and what is left
//! is a linear programme, a function of one variable, or an algebraic problem in several.

mod critical;
mod linear;
mod one_variable;
mod reduced;
mod several;

pub(crate) use critical::zeros_at_bound;
pub(crate) use one_variable::{Candidate, Survey};
pub(crate) use reduced::shortest;

use crate::budget::{MAX_ALTERNATIVES, past_limit};
use crate::cad::Comparison;
use crate::decide::{Conjunction, alternatives, is_function, solution_of};
use crate::error::{Result, attempt};
use crate::expr::{Atom, Elementary, Expr};
use crate::number::{Context, Number};
use crate::solve::{Solution, Tuples};
use crate::syntax::{Logic, Relation};
use std::cmp::Ordering;
use std::collections::HashMap;

pub(crate) enum Minimum {
    /// No point meets the conditions.
    Infeasible,
    Unbounded,
    /// The infimum, with the places where it is taken, if any.
    At(Number, Tuples),
}

/// What a working shows of one case.
pub(crate) enum Route {
    /// The variables that equations gave, and the study of what that left.
    OneVariable(Vec<(Atom, Expr)>, Box<Survey>),
    Other,
}

/// The `formula` must give the objective a value.
pub(crate) fn minimum(
    objective: &Expr,
    formula: &Logic<Comparison>,
    unknowns: &[Atom],
    context: &Context,
) -> Result<(Minimum, Vec<Route>)> {
    let (mut best, mut routes) = (Minimum::Infeasible, Vec::new());
    for (f, given) in cases(objective, formula, context)? {
        let (found, route) = of_case(&f, &given, unknowns, context)?;
        routes.push(route);
        best = match (best, found) {
            (_, Minimum::Unbounded) | (Minimum::Unbounded, _) => return Ok((Minimum::Unbounded, routes)),
            (Minimum::Infeasible, other) | (other, Minimum::Infeasible) => other,
            (Minimum::At(a, ours), Minimum::At(b, theirs)) => match a.compare(&b, context.budget)? {
                Ordering::Less => Minimum::At(a, ours),
                Ordering::Greater => Minimum::At(b, theirs),
                Ordering::Equal => {
                    let places = joined(ours, theirs, context)?;
                    Minimum::At(a, places)
                }
            },
        };
    }
    // The places of several cases may overlap, or fit together.
    if let Minimum::At(value, places) = &mut best
        && routes.len() > 1
        && !places.families.is_empty()
        && places.points.len() + places.families.len() > 1
        && let Some(whole) = attempt(several::places(objective, value, formula, unknowns, context))?
    {
        *places = whole;
    }
    Ok((best, routes))
}

fn of_case(f: &Expr, given: &Conjunction, unknowns: &[Atom], context: &Context) -> Result<(Minimum, Route)> {
    if let Some(found) = linear::minimum(f, given, unknowns, context)?.filter(|_| unknowns.len() > 1) {
        return Ok((found, Route::Other));
    }
    let Some(reduced) = reduced::Reduced::new(f, given, unknowns, context)? else {
        return Ok((Minimum::Infeasible, Route::Other));
    };
    let [x] = &reduced.free[..] else { return Ok((several::minimum(f, given, unknowns, context)?, Route::Other)) };
    let survey = Survey::new(&reduced.objective, x, &reduced.given, context)?;
    let found = match survey.minimum(context)? {
        Minimum::At(value, places) => Minimum::At(value, reduced.in_all_unknowns(places, context)?),
        other => other,
    };
    Ok((found, Route::OneVariable(reduced.values, Box::new(survey))))
}

/// The objective without absolute values, each time with the conditions under which it is that.
fn cases(objective: &Expr, formula: &Logic<Comparison>, context: &Context) -> Result<Vec<(Expr, Conjunction)>> {
    let (mut pending, mut cases) = (Vec::new(), Vec::new());
    for parts in alternatives(formula)? {
        pending.extend(Conjunction::new(&parts, context)?.map(|given| (objective.clone(), given)));
    }
    pending.reverse();
    while let Some((f, given)) = pending.pop() {
        let bars = f
            .all_atoms()
            .into_iter()
            .find(|atom| atom.traits().symbolic && atom.argument_of(Elementary::Abs).is_some());
        let Some((bars, inner)) = bars.as_ref().and_then(|bars| Some((bars, bars.argument_of(Elementary::Abs)?)))
        else {
            cases.push((f, given));
            if cases.len() > MAX_ALTERNATIVES {
                return Err(past_limit("the objective", MAX_ALTERNATIVES, "cases"));
            }
            continue;
        };
        for (value, relation) in [(inner.clone(), Relation::GreaterOrEqual), (-inner, Relation::Less)] {
            let Some(part) = given.and(&[Comparison { expr: inner.clone(), relation }], context)? else { continue };
            let is_plain = !part.formula().leaves().iter().any(|leaf| leaf.expr.all_atoms().iter().any(is_function));
            if is_plain
                && part.as_linear(&part.variables()).is_some()
                && solution_of(Some(part.clone()), context)?.is_none()
            {
                continue;
            }
            pending.extend(
                f.with_real_values(&HashMap::from([(bars.clone(), value)]), context.budget)?.map(|f| (f, part)),
            );
        }
    }
    Ok(cases)
}

/// The union, in which no point stands twice.
fn joined(mut ours: Tuples, theirs: Tuples, context: &Context) -> Result<Tuples> {
    let is_same = |a: &Solution, b: &Solution| {
        for (ours, theirs) in a.values.iter().zip(&b.values) {
            if ours.exact(context)?.compare(&theirs.exact(context)?, context.budget)?.is_ne() {
                return Ok(false);
            }
        }
        Ok::<_, crate::error::Error>(a.periods == b.periods)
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
fn written(number: &Number) -> Result<Expr> {
    let rational = number.root().and_then(|root| root.as_rational()).cloned().map(Expr::from);
    rational.or_else(|| number.expr()).ok_or_else(no_form)
}

fn no_form() -> crate::error::Error {
    crate::error::Error::limit("a critical point has only digits, so its value cannot be compared exactly")
}
