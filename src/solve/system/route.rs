//! Chooses the engine for a system: a Gröbner basis, or else triangular sets.

use super::explicit::substituted;
use super::finite::{self, all};
use super::polynomials::System;
use super::triangular::{Described, WorkLimit, triangular_solutions};
use super::{cases, independent};
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr};
use crate::number::{Context, Number};
use crate::problem::Problem;
use crate::solve::parametric_complex::{Assumptions, Interrupt};
use crate::solve::set::{Condition, Set, Solution, Solutions, Solved, Tuples, Value};

/// Solves a system over the complex numbers. Returns `None` for a real system whose complex solutions are infinitely
/// many.
pub(crate) fn solve(problem: &Problem, context: &Context) -> Result<Option<Solved>> {
    let system = System::of(problem, context.budget)?;
    // Where the parameters have cancelled, only numbers are left as coefficients.
    if !problem.parameters.is_empty() && !system.is_algebraic() {
        return cases::solve(&system, &problem.parameter_atoms(), context).map(Some);
    }
    let found = if system.is_algebraic() { independent::points(&system, context)? } else { None };
    let may_repeat = found.is_none() || !problem.eliminated.is_empty();
    let found = match found {
        None if !system.is_real || !system.is_algebraic() => by_triangular_sets(&system, context)?,
        found => found,
    };
    let Some(mut solutions) = found else { return Ok(None) };
    if may_repeat {
        solutions.points = distinct(solutions.points, context)?;
    }
    if !problem.parameters.is_empty() {
        return as_only_case(solutions, context).map(Some);
    }
    solutions.relations = system.relations()?;
    Ok(Some(Solved::plain(Set::Tuples(solutions), system.is_real)))
}

/// The solutions as formulas that hold for all values of the parameters.
fn as_only_case(mut solutions: Tuples, context: &Context) -> Result<Solved> {
    for value in solutions.points.iter_mut().flat_map(|point| &mut point.values) {
        let form = value.exact(context)?.form(context)?;
        *value = Value::Formula(form.ok_or_else(|| Error::internal("an algebraic number has no form"))?);
    }
    Ok(Solutions::Cases(vec![(Condition::default(), Set::Tuples(solutions).into())]).into())
}

fn by_triangular_sets(system: &System, context: &Context) -> Result<Option<Tuples>> {
    // Signs need the values of all unknowns.
    let whole = System { hidden: if system.is_real { 0 } else { system.hidden }, ..system.clone() };
    let effort = WorkLimit { terms: usize::MAX.into(), budget: context.budget.clone() };
    let assumed = Assumptions::on(system.polynomials(), &system.unknowns[0], context);
    let Described { mut formulas, finite, infinite } =
        triangular_solutions(&whole, &assumed, &effort).map_err(Interrupt::into_error)?;
    if !formulas.open_roots.is_empty() && !system.is_algebraic() {
        return Err(Error::unsupported("no formula was found for some solutions of this problem with pi in it"));
    }
    if system.is_real {
        if !formulas.families.is_empty() {
            return Ok(None);
        }
        formulas.points = real_points(formulas.points, system, context)?;
    }
    let mut solutions = Tuples::from(formulas);
    for conditions in finite {
        let unknowns = whole.shown().to_vec();
        let piece = System {
            unknowns,
            hidden: system.hidden - whole.hidden,
            conditions,
            has_multiplicities: false,
            ..system.clone()
        };
        let found = finite::points(&piece, &infinite, context)?;
        let found =
            found.ok_or_else(|| Error::unsupported("the radicals among the coefficients depend on each other"))?;
        solutions.points.extend(found.points);
        solutions.is_proved_complete &= found.is_proved_complete;
    }
    Ok(Some(solutions))
}

/// The points that are real and have the right signs, without their hidden unknowns.
fn real_points(points: Vec<Vec<Expr>>, system: &System, context: &Context) -> Result<Vec<Vec<Expr>>> {
    let mut kept = Vec::new();
    for point in points {
        let values: Vec<(Atom, Expr)> = system.unknowns.iter().cloned().zip(point.clone()).collect();
        let sign = |f: &Expr| substituted(f, &values, context)?.sign(context.budget);
        if all(&point, |value| value.has_real_value(context.budget))?
            && all(&system.signs, |(f, relation)| Ok(relation.admits(sign(f)?)))?
        {
            kept.push(point[system.hidden..].to_vec());
        }
    }
    Ok(kept)
}

pub(crate) fn distinct(points: Vec<Solution>, context: &Context) -> Result<Vec<Solution>> {
    let mut kept: Vec<(Solution, Vec<Number>)> = Vec::new();
    for point in points {
        let coordinates: Vec<Number> = point.values.iter().map(|value| value.exact(context)).collect::<Result<_>>()?;
        let formula = |number: &Number| number.expr().filter(|_| number.root().is_none());
        let is_same = |(a, b): (&Number, &Number)| match (formula(a), formula(b)) {
            (_, Some(b)) => a.equals(&b, context.budget),
            (Some(a), None) => b.equals(&a, context.budget),
            (None, None) => Ok(a.is_copy_of(b)),
        };
        if all(&kept, |(_, other)| Ok(!all(coordinates.iter().zip(other), is_same)?))? {
            kept.push((point, coordinates));
        }
    }
    Ok(kept.into_iter().map(|(point, _)| point).collect())
}
