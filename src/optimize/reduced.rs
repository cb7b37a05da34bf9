//! A problem without the variables that its equations give outright.

use crate::decide::Conjunction;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr};
use crate::number::Context;
use crate::simplify::Simplifier;
use crate::solve::{Family, Solution, Tuples};
use std::collections::HashMap;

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
        for point in &places.points {
            let mut known = HashMap::new();
            for (free, value) in self.free.iter().zip(&point.values) {
                known.insert(free.clone(), value.exact(context)?.form(context)?.ok_or_else(super::no_form)?);
            }
            let mut values = known.clone();
            for (unknown, value) in &self.values {
                values.insert(
                    unknown.clone(),
                    shortest(&value.with_real_values(&known, context.budget)?.ok_or_else(lost)?, context)?,
                );
            }
            let periods = self.periods(&point.periods, context)?;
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

    /// The steps of all unknowns, given those of the free ones.
    fn periods(&self, periods: &[crate::solve::Period], context: &Context) -> Result<Vec<crate::solve::Period>> {
        let mut all = periods.to_vec();
        for period in &mut all {
            let moved = period.iter().map(|(free, step)| (free.clone(), free.pow(1) + step)).collect();
            for (unknown, value) in &self.values {
                let step = value
                    .with_real_values(&moved, context.budget)?
                    .map(|next| next - value)
                    .filter(|step| !step.traits().symbolic);
                let step = step.ok_or_else(|| {
                    Error::unsupported("the optimum is taken again and again, at no fixed step")
                        .with_help("give the variables bounds")
                })?;
                period.extend((!step.is_empty()).then(|| (unknown.clone(), step)));
            }
        }
        Ok(all)
    }
}

/// A short form of a number.
pub(crate) fn shortest(value: &Expr, context: &Context) -> Result<Expr> {
    if value.as_rational().is_some() {
        return Ok(value.clone());
    }
    let found = if value.traits().is_algebraic() {
        let zeros = crate::number::algebraic_zeros(
            &[crate::expr::ExprPoly::new(vec![-value, 1.into()])],
            crate::number::Wanted::Real,
            context,
        );
        zeros.and_then(|zeros| zeros.all.first().map_or(Ok(None), |zero| zero.number.form(context)))
    } else {
        Simplifier::new(None, context).simplest_number(value).map(Some)
    };
    let length = |form: &Expr| (form.traits().has_root_of, crate::expr::cost([form]).length);
    Ok(crate::error::attempt(found)?
        .flatten()
        .filter(|form| length(form) <= length(value) || value.traits().has_root_of)
        .unwrap_or_else(|| value.clone()))
}
