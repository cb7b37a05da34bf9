//! The cases of a problem, and the route that each takes.

use super::found::{Minimum, joined, no_form};
use super::one_variable::Survey;
use super::{linear, reduced, several};
use crate::budget::{MAX_ALTERNATIVES, past_limit};
use crate::cad::Comparison;
use crate::decide::{Conjunction, alternatives, is_function, solution_of};
use crate::error::{Result, attempt};
use crate::expr::{Atom, Elementary, Expr, Kind};
use crate::number::{Context, Number};
use crate::real_zeros::{Limit, RealFunction, Side};
use crate::solve::Tuples;
use crate::syntax::{Logic, Relation};
use std::cmp::Ordering;
use std::collections::HashMap;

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
    let cases = cases(objective, formula, context)?;
    routes.extend((cases.len() > 1).then_some(Route::Other));
    for (f, given) in cases {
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
    let [x] = &reduced.free[..] else {
        let found = of_inner_function(f, given, unknowns, context)?;
        return Ok((found.map_or_else(|| several::minimum(f, given, unknowns, context), Ok)?, Route::Other));
    };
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
    let (end, places) = match of_case(&oriented(inner.clone()), given, unknowns, context)?.0 {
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
