//! From the solutions in the real and imaginary parts back to the complex unknowns that were typed.

use super::set::{Case, Family, Period, Point, Set, Solution, Solved, Tuples, Value};
use crate::box_search::Enclosed;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr};
use crate::isolate::{Certified, try_sort};
use crate::number::{Context, Number};
use crate::problem::Problem;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::rc::Rc;

/// Parts that agree in so many bits are ordered by the next part.
const ORDERING_BITS: u32 = 256;

pub(super) fn recomposed(mut solved: Solved, problem: &Problem, context: &Context) -> Result<Solved> {
    let is_plain = |case: &&Case| {
        case.set
            .tuples()
            .is_some_and(|all| all.families.is_empty() && all.points.iter().all(|point| point.periods.is_empty()))
    };
    let are_roots = problem.typed_unknowns.len() == 1
        && problem.eliminated.is_empty()
        && solved.solutions.cases().iter().all(is_plain);
    for case in solved.solutions.cases_mut() {
        let Set::Tuples(tuples) = &case.set else {
            return Err(Error::internal("the parts of an unknown are no system"));
        };
        let points: Vec<Solution> =
            tuples.points.iter().map(|point| composed_point(point, problem, context)).collect::<Result<_>>()?;
        let families =
            tuples.families.iter().map(|family| composed_family(family, problem, context)).collect::<Result<_>>()?;
        case.set = if are_roots {
            let numbers = points.iter().map(|point| point.values[0].exact(context)).collect::<Result<_>>()?;
            Set::Points(in_order(numbers, context)?.into_iter().map(Point::from).collect())
        } else {
            Set::Tuples(Tuples { points, families, is_proved_complete: tuples.is_proved_complete, ..Tuples::default() })
        };
    }
    Ok(Solved { is_real: false, factors: are_roots.then(Vec::new), ..solved })
}

fn composed(expr: &Expr, values: &HashMap<Atom, Expr>, context: &Context) -> Result<Expr> {
    expr.with_real_values(values, context.budget)?.ok_or_else(|| Error::internal("a sum of parts has no value"))
}

fn composed_periods(periods: &[Period], problem: &Problem, context: &Context) -> Result<Vec<Period>> {
    let period = |period: &Period| {
        let steps =
            problem.unknowns.iter().map(|part| (part.clone(), Expr::ZERO)).chain(period.iter().cloned()).collect();
        let steps =
            problem.typed_unknowns.iter().map(|(unknown, sum)| Ok((unknown.clone(), composed(sum, &steps, context)?)));
        Ok(steps.collect::<Result<Vec<_>>>()?.into_iter().filter(|(_, step)| !step.is_empty()).collect())
    };
    periods.iter().map(period).collect()
}

fn composed_point(point: &Solution, problem: &Problem, context: &Context) -> Result<Solution> {
    let (mut parts, mut at) = (HashMap::new(), None);
    for (part, value) in problem.shown().zip(&point.values) {
        let form = match value {
            Value::Enclosed(enclosed) => Some(at.insert(enclosed).expr.clone()),
            _ => value.exact(context)?.form(context)?,
        };
        let form = form.ok_or_else(|| Error::unsupported("no formula was found for the parts of some solutions"))?;
        parts.insert(
            part.clone(),
            if form.traits().complex && !form.traits().symbolic { form.grouped_real() } else { form },
        );
    }
    let value = |(_, sum): &(Atom, Expr)| {
        let expr = composed(sum, &parts, context)?;
        Ok(match at.filter(|_| expr.traits().symbolic) {
            Some(enclosed) => Value::Enclosed(Rc::new(Enclosed { zero: Rc::clone(&enclosed.zero), expr })),
            None => Value::Formula(expr),
        })
    };
    let values = problem.typed_unknowns.iter().map(value).collect::<Result<_>>()?;
    Ok(Solution { values, multiplicity: None, periods: composed_periods(&point.periods, problem, context)? })
}

/// Its free unknowns stay the real parts and the imaginary ones.
fn composed_family(family: &Family, problem: &Problem, context: &Context) -> Result<Family> {
    let parts = family.values.iter().cloned().collect();
    let given = problem.typed_unknowns.iter().filter(|(unknown, _)| !family.free.contains(unknown));
    let values =
        given.map(|(unknown, sum)| Ok((unknown.clone(), composed(sum, &parts, context)?))).collect::<Result<_>>()?;
    let mut free = family.free.clone();
    free.sort();
    Ok(Family { values, free, periods: composed_periods(&family.periods, problem, context)?, ..family.clone() })
}

/// The real numbers first, and each group by its real parts and then its imaginary ones.
fn in_order(numbers: Vec<Number>, context: &Context) -> Result<Vec<Number>> {
    if numbers.iter().any(Number::has_parameters) {
        return Ok(numbers);
    }
    let balls = numbers.iter().map(|number| number.ball(ORDERING_BITS, context.budget)).collect::<Result<Vec<_>>>()?;
    let order = try_sort((0..numbers.len()).collect(), &mut |&a: &usize, &b: &usize| {
        let by_parts =
            balls[a].re.compare(&balls[b].re).filter(|order| order.is_ne()).or(balls[a].im.compare(&balls[b].im));
        Ok(numbers[b].is_real().cmp(&numbers[a].is_real()).then(by_parts.unwrap_or(Ordering::Equal)))
    })?;
    Ok(order.into_iter().map(|index| numbers[index].clone()).collect())
}
