//! One variable: its real solutions, rounded inwards.

use super::search::Search;
use super::system::{System, constant_term};
use super::{MAX_SOLUTIONS, no_method, too_many};
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::{Atom, Expr};
use crate::isolate::Certified;
use crate::number::Number;
use crate::set::{Interval, Periodic, Set, end_of};
use crate::solve::{Point, Tuples, intervals_of, real_solutions, within};
use crate::syntax::Logic;
use rug::Integer;
use std::collections::HashMap;
use std::ops::Bound;

/// The least and the greatest member; `None` for no end.
pub(super) type Run = [Option<Integer>; 2];

/// The integers of an interval, which may be none.
pub(super) fn rounded_inwards((low, high): &Interval<Number>, budget: &Budget) -> Result<Run> {
    let rounded = |end: &Bound<Number>, inwards: i32| {
        let Some(number) = end_of(end.as_ref()) else { return Ok(None) };
        let size = number.ball(32, budget)?.upper().exponent().clamp(0, i64::from(u32::MAX / 2)) as u32;
        let nearest = number.ball(size + 32, budget)?.re.mid.to_integer().ok_or_else(crate::isolate::too_close)?;
        let side = number.compare_with(&(&nearest).into(), budget)? as i32;
        let is_outside = side == inwards || side == 0 && matches!(end, Bound::Excluded(_));
        Ok::<_, crate::error::Error>(Some(nearest + if is_outside { inwards } else { 0 }))
    };
    Ok([rounded(low, 1)?, rounded(high, -1)?])
}

/// The members of a run with both ends, if they are not too many.
pub(super) fn members(low: &Integer, high: &Integer, most: usize) -> Option<impl Iterator<Item = Integer> + use<>> {
    let (count, low) =
        ((high.clone() - low + 1i32).max(Integer::ZERO).to_usize().filter(|count| *count <= most)?, low.clone());
    Some((0..count).map(move |offset| low.clone() + offset))
}

impl Search<'_> {
    /// For a system whose conditions have only this variable.
    pub(super) fn on_line(&mut self, system: &System, x: &Atom) -> Result<()> {
        let budget = self.context.budget;
        let case = real_solutions(
            std::slice::from_ref(x),
            &Logic::all(system.parts.iter().cloned().map(Logic::Leaf)),
            self.context,
        )?;
        let unasked = System { parts: Vec::new(), ..system.clone() };
        if let Set::Periodic(periodic) = &case.set {
            return self.on_periodic_line(&unasked, x, periodic);
        }
        let mut runs: Vec<Run> = Vec::new();
        for interval in intervals_of(case)? {
            match (rounded_inwards(&interval, budget)?, runs.last_mut()) {
                ([Some(low), Some(high)], _) if low > high => {}
                ([Some(low), high], Some([_, last])) if *last == Some(low.clone() - 1) => *last = high,
                (run, _) => runs.push(run),
            }
        }
        let has_other_variables = system.free.len() > 1;
        let (listed, endless): (Vec<_>, Vec<_>) = runs.into_iter().partition(|run| match run {
            [Some(low), Some(high)] => !has_other_variables || low == high,
            _ => false,
        });
        for run in listed {
            for value in run[0]
                .as_ref()
                .zip(run[1].as_ref())
                .and_then(|(low, high)| members(low, high, MAX_SOLUTIONS))
                .ok_or_else(too_many)?
            {
                self.solve(unasked.at_point(&[x], &[value], self.context)?)?;
            }
        }
        let is_unknown = system.values.contains(&x.pow(1));
        let counted_from =
            |end: &Integer, step: i64| unasked.at(&HashMap::from([(x.clone(), x.pow(1) * step + end)]), self.context);
        let ends = |run: &Run| {
            run.each_ref().map(|end| end.as_ref().map_or(Bound::Unbounded, |end| Bound::Included(Expr::from(end))))
        };
        let (counted, condition) = match &endless[..] {
            [] => return Ok(()),
            [[Some(low), None]] if !is_unknown => {
                (counted_from(low, 1)?, within(Bound::Included(Expr::ZERO), &x.pow(1), Bound::Unbounded))
            }
            [[None, Some(high)]] if !is_unknown => {
                (counted_from(high, -1)?, within(Bound::Included(Expr::ZERO), &x.pow(1), Bound::Unbounded))
            }
            runs => (None, Logic::any(runs.iter().map(ends).map(|[low, high]| within(low, &x.pow(1), high)))),
        };
        self.found.add(counted.as_ref().unwrap_or(&unasked), &condition, budget)
    }

    /// `unasked` has no conditions left but that `x` is in this set.
    fn on_periodic_line(&mut self, unasked: &System, x: &Atom, periodic: &Periodic<Point, Tuples>) -> Result<()> {
        let (context, budget) = (self.context, self.context.budget);
        let form = |number: &Number| number.form(context)?.ok_or_else(no_method);
        let integer = |point: &Point| {
            let [low, high] = rounded_inwards(
                &(Bound::Included(point.number.clone()), Bound::Included(point.number.clone())),
                budget,
            )?;
            Ok(low.filter(|low| Some(low) == high.as_ref()))
        };
        let integers =
            |points: &[Point]| points.iter().filter_map(|point| integer(point).transpose()).collect::<Result<Vec<_>>>();
        let (mut single, excepted, period) =
            (integers(&periodic.also)?, integers(&periodic.except)?, form(&periodic.period.number)?);
        if let Some(period) =
            period.as_rational().filter(|period| excepted.is_empty() && *period.denom() < MAX_SOLUTIONS)
        {
            // The integers repeat with the numerator.
            let intervals = intervals_of(periodic.within.clone().into())?;
            for turn in 0..period.denom().to_usize().unwrap_or(0) {
                for (low, high) in &intervals {
                    let moved = |end: &Bound<Number>| {
                        let number = end_of(end.as_ref()).ok_or_else(no_method)?;
                        form(number).map(|form| end.as_ref().map(|_| Number::formula(form + period.clone() * turn)))
                    };
                    let [Some(low), Some(high)] = rounded_inwards(&(moved(low)?, moved(high)?), budget)? else {
                        continue;
                    };
                    for first in members(&low, &high, MAX_SOLUTIONS).ok_or_else(too_many)? {
                        self.solve(unasked.at(
                            &HashMap::from([(x.clone(), x.pow(1) * Expr::from(period.numer()) + &first)]),
                            context,
                        )?)?;
                    }
                }
            }
        } else {
            // Since pi is irrational, its multiples must cancel.
            let turns = |expr: &Expr| (expr * Expr::pi().inverse()).as_rational().cloned().ok_or_else(no_method);
            let Set::Points(points) = &periodic.within else { return Err(no_method()) };
            for point in points {
                let point = form(&point.number)?;
                let rational = constant_term(&point);
                if (turns(&(point - rational.clone()))? / turns(&period)?).is_integer() && rational.is_integer() {
                    single.push(rational.into_numer_denom().0);
                }
            }
        }
        for value in single.into_iter().filter(|value| !excepted.contains(value)) {
            self.solve(unasked.at_point(&[x], &[value], context)?)?;
        }
        Ok(())
    }
}
