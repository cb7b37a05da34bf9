//! A problem without the variables that its equations give outright.

use crate::cad::Domain;
use crate::decide::Conjunction;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr};
use crate::number::Context;
use crate::simplify::Simplifier;
use crate::solve::{Family, Solution, Tuples};
use std::collections::HashMap;

/// So many periods of the objective are tried for one that the other unknowns share.
const MAX_PERIODS: i64 = 12;

pub(super) struct Reduced {
    pub objective: Expr,
    pub given: Conjunction,
    pub free: Vec<Atom>,
    /// Each other unknown, in terms of the free ones.
    pub values: Vec<(Atom, Expr)>,
    unknowns: Vec<Atom>,
}

impl Reduced {
    /// `None` if the conditions turn out to contradict each other. At least one unknown stays free.
    pub fn new(objective: &Expr, given: &Conjunction, unknowns: &[Atom], context: &Context) -> Result<Option<Self>> {
        let mut reduced = Self {
            objective: objective.clone(),
            given: given.clone(),
            free: unknowns.to_vec(),
            values: Vec::new(),
            unknowns: unknowns.to_vec(),
        };
        while reduced.free.len() > 1
            && let Some(linear) = reduced.given.linear_equation(context)?.filter(|linear| linear.is_outright)
        {
            let value = HashMap::from([(linear.variable.clone(), linear.value())]);
            let Some(given) = reduced.given.solved_for(&linear, context)? else { return Ok(None) };
            for expr in reduced.values.iter_mut().map(|(_, expr)| expr).chain([&mut reduced.objective]) {
                let Some(new) = expr.with_real_values(&value, context.budget)? else { return Ok(None) };
                *expr = new;
            }
            reduced.given = given;
            reduced.free.retain(|free| *free != linear.variable);
            reduced.values.extend(value);
        }
        Ok(Some(reduced))
    }

    /// The same places, which are given in the free unknowns.
    pub fn in_all_unknowns(&self, places: Tuples, context: &Context) -> Result<Tuples> {
        if self.values.is_empty() {
            return Ok(places);
        }
        let lost = || Error::internal("an optimum lies where a variable has no value");
        let mut points = Vec::new();
        let repeated =
            places.points.iter().map(|point| self.with_joint_period(point, context)).collect::<Result<Vec<_>>>()?;
        for point in &repeated.concat() {
            let mut known = HashMap::new();
            for (free, value) in self.free.iter().zip(&point.values) {
                known.insert(free.clone(), value.exact(context)?.form(context)?.ok_or_else(super::found::no_form)?);
            }
            let mut values = known.clone();
            for (unknown, value) in &self.values {
                values.insert(
                    unknown.clone(),
                    shortest(&value.with_real_values(&known, context.budget)?.ok_or_else(lost)?, context)?,
                );
            }
            let periods = point.periods.clone();
            points.push(Solution {
                periods,
                ..Solution::at(self.unknowns.iter().filter_map(|unknown| values.remove(unknown)))
            });
        }
        let mut families = Vec::new();
        for family in &places.families {
            let known = family.values.iter().cloned().collect();
            let mut values = family.values.clone();
            for (unknown, value) in &self.values {
                values.push((unknown.clone(), value.with_real_values(&known, context.budget)?.ok_or_else(lost)?));
            }
            values.sort_by_key(|(unknown, _)| self.unknowns.iter().position(|other| other == unknown));
            families.push(Family { values, ..family.clone() });
        }
        Ok(Tuples { points, families, relations: Default::default(), ..places })
    }

    /// A point of the one free unknown, as those of the least period in which every unknown makes a fixed step.
    fn with_joint_period(&self, point: &Solution, context: &Context) -> Result<Vec<Solution>> {
        let [period] = &point.periods[..] else { return Ok(vec![point.clone()]) };
        let ((x, step), first) =
            (&period[0], point.values[0].exact(context)?.form(context)?.ok_or_else(super::found::no_form)?);
        for times in 1..=MAX_PERIODS {
            let (moved, mut joint) =
                (HashMap::from([(x.clone(), x.pow(1) + step * times)]), vec![(x.clone(), step * times)]);
            for (unknown, value) in &self.values {
                let Some(change) = value.with_real_values(&moved, context.budget)?.map(|next| next - value) else {
                    break;
                };
                let is_periodic =
                    change.traits().symbolic && Simplifier::new(None, context).is_zero(&change, Domain::Real)?;
                joint.push((unknown.clone(), if is_periodic { Expr::ZERO } else { change }));
            }
            if joint.len() > self.values.len() && joint.iter().all(|(_, step)| !step.traits().symbolic) {
                joint.retain(|(_, step)| !step.is_empty());
                return Ok((0..times)
                    .map(|turn| Solution { periods: vec![joint.clone()], ..Solution::at([&first + step * turn]) })
                    .collect());
            }
        }
        Err(Error::unsupported("the optimum is taken again and again, at no fixed step")
            .with_help("give the variables bounds"))
    }
}

/// A short form of a number.
pub(crate) fn shortest(value: &Expr, context: &Context) -> Result<Expr> {
    if value.is_rational() {
        return Ok(value.clone());
    }
    let found = if value.traits().is_algebraic() {
        crate::closed_form::shortest(value, value, &context.forms)
    } else {
        let simplifier = Simplifier::new(None, context);
        let forms = || {
            let best = simplifier.simplest_of([
                simplifier.simplest_number(value)?,
                simplifier.simplest_number(&with_roots_above(value))?,
            ]);
            let as_fraction = (best.terms().len() > 1
                || best.all_atoms().iter().any(|atom| matches!(atom.kind(), crate::expr::Kind::Group(..))))
            .then(|| context.fraction(value)?.shortest(context.budget));
            Ok(simplifier.simplest_of([best].into_iter().chain(as_fraction.transpose()?)))
        };
        forms()
    };
    Ok(crate::error::attempt(found)?.unwrap_or_else(|| value.clone()))
}

/// The number with no root in a denominator, so that like terms meet.
fn with_roots_above(value: &Expr) -> Expr {
    let power = |(atom, exponent): &(Atom, i64)| match atom.kind() {
        crate::expr::Kind::Root(index, radicand) if radicand.terms().len() == 1 => {
            atom.pow(exponent.rem_euclid(*index as i64)) * radicand.pow(exponent.div_euclid(*index as i64))
        }
        _ => atom.pow(*exponent),
    };
    value
        .terms()
        .iter()
        .map(|term| {
            term.factors.iter().map(power).fold(Expr::from(term.coefficient.clone()), |product, next| product * next)
        })
        .sum()
}
