//! From the branches to the solutions of the problem, with short values.

use super::found::{Branch, Found, distinct, told_apart};
use super::solver::Solver;
use super::system::put;
use crate::arith::DoubleInterval;
use crate::box_search::Enclosed;
use crate::cad::{Assumed, Signs};
use crate::closed_form::by_laws;
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Elementary, Expr, Kind};
use crate::message::{Setting, message};
use crate::solve::set::{Family, Period, RealCondition, Set, Solution, Solutions, Solved, Tuples, Value, stated};
use crate::syntax::Logic;
use std::collections::HashMap;
use std::rc::Rc;

impl Solver<'_> {
    pub fn finished(&self, found: Found) -> Result<Solved> {
        let Found { regions, open_roots, mut gaps, is_proved_complete } = found;
        let mut merged: Vec<(RealCondition, Vec<Branch>)> = Vec::new();
        for (condition, branches) in regions {
            let known = Logic::all([self.assumed.clone(), stated(&condition)]);
            let known = if self.has_parameters() {
                attempt(Assumed::unless_contradictory(known, self.context))?.flatten()
            } else {
                None
            };
            let shown = branches.into_iter().map(|branch| self.shown(branch, known.as_ref()));
            let branches = self.with_least_periods(distinct(shown.collect::<Result<_>>()?, self.budget)?)?;
            let branches = if self.has_parameters() { branches } else { told_apart(branches, &mut gaps, self.budget)? };
            let is_same = |other: &[Branch]| {
                other.iter().map(|branch| &branch.family).eq(branches.iter().map(|branch| &branch.family))
            };
            match merged.iter_mut().find(|(_, other)| is_same(other)) {
                Some((known, _)) => *known = Logic::any([known.clone(), condition]),
                None => merged.push((condition, branches)),
            }
        }
        merged.sort_by_key(|(_, branches)| branches.is_empty());
        if let [(only, _)] = &mut merged[..] {
            *only = Logic::truth(true);
        }
        let case = |branches| Set::Tuples(Tuples { is_proved_complete, ..tuples(branches) }).into();
        let solutions = match self.has_parameters() {
            true => Solutions::Regions(
                merged.into_iter().map(|(condition, branches)| (condition, case(branches))).collect(),
            ),
            false => Solutions::Plain(case(merged.into_iter().flat_map(|(_, branches)| branches).collect())),
        };
        Ok(Solved { is_real: true, real_roots: open_roots, gaps, ..solutions.into() })
    }

    /// The branch in the problem's shown unknowns and their order.
    fn shown(&self, Branch { family, at, bounds }: Branch, known: Option<&Assumed>) -> Result<Branch> {
        let shown: Vec<&Atom> = self.problem.shown().collect();
        let in_order = |all: &[(Atom, Expr)]| {
            Vec::from_iter(shown.iter().filter_map(|x| all.iter().find(|(unknown, _)| unknown == *x).cloned()))
        };
        let (values, mut free, mut condition) = (in_order(&family.values), family.free, family.condition);
        let is_needed =
            |unknown: &Atom| shown.contains(&unknown) || values.iter().any(|(_, value)| value.holds(unknown));
        let is_bound = |unknown: &Atom| {
            condition.iter().flat_map(Logic::leaves).any(|chain| chain.sides().any(|side| side.holds(unknown)))
        };
        // A condition that some values meet says nothing of the unknowns that do not stand in it.
        if !free.iter().any(|unknown| is_needed(unknown) && is_bound(unknown)) {
            free.retain(is_needed);
            condition = (!free.is_empty()).then(|| Logic::truth(true));
        }
        if let Some(left) =
            free.iter().find(|unknown| self.problem.unknowns.contains(unknown) && !shown.contains(unknown))
        {
            return Err(Error::unsupported(format!("no formula was found that is free of {}", left.name()))
                .with_help(message!["without ", Setting::Eliminate, " the solutions are given in terms of it"]));
        }
        free.sort_by_key(|unknown| shown.iter().position(|x| *x == unknown).unwrap_or(usize::MAX));
        let mut periods: Vec<Period> =
            family.periods.iter().map(|period| in_order(period)).filter(|period| !period.is_empty()).collect();
        periods.sort_by_key(|period| shown.iter().position(|x| **x == period[0].0));
        if bounds.as_truth().is_none() {
            condition = Some(Logic::all(condition.into_iter().chain([bounds])));
        }
        let mut branch = Branch {
            family: Family { values, free, condition, periods, ..Family::default() },
            at,
            ..Branch::default()
        };
        self.reduce_by_periods(&mut branch.family)?;
        for (_, value) in branch.family.values.iter_mut().filter(|_| branch.at.is_none()) {
            let plain = known.map_or(Ok(value.clone()), |known| self.with_known_angles(value, known))?;
            *value = self.shortest(plain)?;
        }
        Ok(branch)
    }

    fn double(&self, number: &Expr) -> Result<Option<f64>> {
        (!number.traits().symbolic)
            .then(|| Ok(DoubleInterval::of_interval(&number.interval(64, self.budget)?).middle()))
            .transpose()
    }

    /// Makes each period start with a positive step, and moves the solution to the repetition nearest to 0.
    fn reduce_by_periods(&self, Family { values, periods, .. }: &mut Family) -> Result<()> {
        for period in periods {
            let Some(step) = self.double(&period[0].1)? else { continue };
            for (_, step) in period.iter_mut().filter(|_| step < 0.0) {
                *step = -&*step;
            }
            let leading =
                values.iter().find(|(unknown, _)| *unknown == period[0].0).map(|(_, value)| self.double(value));
            let Some(start) = leading.transpose()?.flatten() else { continue };
            // Half a period stays positive, as `pi` does.
            let times = (start / step.abs() - 1e-9).round().clamp(-1e9, 1e9) as i64;
            for (unknown, value) in values.iter_mut() {
                *value = &*value
                    - period.iter().filter(|(moved, _)| moved == unknown).map(|(_, step)| step * times).sum::<Expr>();
            }
        }
        Ok(())
    }

    /// Halves the period of one unknown wherever two branches differ by just that half, as those of a tangent do.
    fn with_least_periods(&self, mut branches: Vec<Branch>) -> Result<Vec<Branch>> {
        let (mut index, mut has_merged) = (0, false);
        while index < branches.len() {
            for place in 0..branches[index].family.periods.len() {
                let ([(x, step)], ours) = (&branches[index].family.periods[place][..], &branches[index]) else {
                    continue;
                };
                let mut twin = None;
                for (other_index, other) in branches
                    .iter()
                    .enumerate()
                    .skip(index + 1)
                    .filter(|(_, other)| ours.at.is_none() && other.at.is_none())
                {
                    if twin.is_none() && self.differ_by(&ours.family, &other.family, x, &(step / 2))? {
                        twin = Some(other_index);
                    }
                }
                if let Some(twin) = twin {
                    let half = step / 2;
                    branches.remove(twin);
                    branches[index].family.periods[place][0].1 = half;
                    self.reduce_by_periods(&mut branches[index].family)?;
                    has_merged = true;
                }
            }
            index += 1;
        }
        if has_merged { self.with_least_periods(branches) } else { Ok(branches) }
    }

    /// True only if the two are the same, but for a step of `x` to either side.
    fn differ_by(&self, ours: &Family, theirs: &Family, x: &Atom, step: &Expr) -> Result<bool> {
        self.budget.check()?;
        if (&ours.free, &ours.condition, &ours.periods) != (&theirs.free, &theirs.condition, &theirs.periods) {
            return Ok(false);
        }
        let is_zero = |expr: Expr| Ok::<_, Error>(attempt(expr.is_zero(self.budget))? == Some(true));
        for ((unknown, a), (_, b)) in ours.values.iter().zip(&theirs.values) {
            let fits = if unknown == x { is_zero(a - b - step)? || is_zero(a - b + step)? } else { is_zero(a - b)? };
            if !fits {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Writes the angle of a point without `atan2` where the signs of its coordinates are known.
    pub fn with_known_angles(&self, value: &Expr, known: &Assumed) -> Result<Expr> {
        let mut angles = HashMap::new();
        for atom in value.all_atoms() {
            let Kind::Call(Elementary::Arg, point) = atom.kind() else { continue };
            let [x, y] = point.coordinates().map(|part| self.shortest(part));
            let (x, y) = (x?, y?);
            // The point is not the origin.
            let angle = match (known.signs(&x)?, known.signs(&y)?) {
                (across, Signs::ZERO) if !across.meets(Signs::NEGATIVE) => Expr::ZERO,
                (across, Signs::ZERO) if !across.meets(Signs::POSITIVE) => Expr::pi(),
                (Signs::ZERO, up) if !up.meets(Signs::NEGATIVE) => Expr::pi() / 2,
                (Signs::ZERO, up) if !up.meets(Signs::POSITIVE) => -Expr::pi() / 2,
                (Signs::POSITIVE, _) => self.shortest(y * x.inverse())?.atan(self.budget)?,
                _ => (x + y * Expr::i()).arg(self.budget)?,
            };
            angles.insert(atom, angle);
        }
        Ok(put(value, &angles, self.budget)?.unwrap_or_else(|| value.clone()))
    }

    /// With 1 for `cos(t)^2 + sin(t)^2`, in brackets too.
    fn without_unit_circles(&self, value: &Expr) -> Result<Expr> {
        value.map_atoms(&mut |atom| match atom.kind() {
            Kind::Group(None, inner) if !atom.traits().is_algebraic() => {
                Ok(Expr::simplest_of(inner.clone(), [inner.clone().without_squares_of_sines(self.budget)?])
                    .kept_whole())
            }
            Kind::Root(index, inner) if !atom.traits().is_algebraic() => {
                Expr::simplest_of(inner.clone(), [inner.clone().without_squares_of_sines(self.budget)?])
                    .root(*index, self.budget)
            }
            _ => Ok(atom.clone().into()),
        })
    }

    /// The shortest form that a few laws give.
    pub fn shortest(&self, value: Expr) -> Result<Expr> {
        let other = match value.traits() {
            _ if value.is_rational() => return Ok(value),
            traits if traits.symbolic => {
                self.context.fraction(&value).and_then(|fraction| fraction.shortest(self.budget))
            }
            traits if traits.transcendental => {
                self.without_unit_circles(&value).and_then(|value| by_laws(&value, self.budget))
            }
            traits if traits.has_root_of => return Ok(value),
            _ => crate::closed_form::shortest(&value.opened(), &value, &self.context.forms),
        };
        let other = attempt(other)?.filter(|other| other.traits().symbolic || !other.traits().complex);
        Ok(Expr::simplest_of(value, other))
    }
}

fn tuples(branches: Vec<Branch>) -> Tuples {
    let (points, families): (Vec<_>, Vec<_>) =
        branches.into_iter().partition(|branch| branch.family.condition.is_none());
    let point = |Branch { family, at, .. }| {
        let value = |(_, expr): (Atom, Expr)| match &at {
            Some(zero) if expr.traits().symbolic => Value::Enclosed(Rc::new(Enclosed { zero: Rc::clone(zero), expr })),
            _ => Value::Formula(expr),
        };
        Solution { values: family.values.into_iter().map(value).collect(), multiplicity: None, periods: family.periods }
    };
    Tuples {
        points: points.into_iter().map(point).collect(),
        families: families.into_iter().map(|branch| branch.family).collect(),
        ..Tuples::default()
    }
}
