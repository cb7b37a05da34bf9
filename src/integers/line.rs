//! One variable: its real solutions, rounded inwards.

use super::limits::{MAX_SOLUTIONS, no_method, too_many};
use super::runs::{Run, members, rounded_inwards};
use super::search::Search;
use super::system::{System, constant_term, is_polynomial};
use crate::cad::Comparison;
use crate::error::Result;
use crate::error::attempt;
use crate::expr::{Atom, Expr};
use crate::number::Number;
use crate::set::{Periodic, Set, end_of};
use crate::solve::Case;
use crate::solve::{Point, Tuples, intervals_of, real_solutions, within};
use crate::syntax::Logic;
use rug::Integer;
use std::collections::HashMap;
use std::ops::Bound;

impl Search<'_> {
    /// For a system whose conditions have only this variable.
    pub(super) fn on_line(&mut self, system: &System, x: &Atom) -> Result<()> {
        let budget = self.context.budget;
        let solved = |parts: &[Comparison]| {
            real_solutions(std::slice::from_ref(x), &Logic::all(parts.iter().cloned().map(Logic::Leaf)), self.context)
        };
        // A set that repeats is first parted into classes, and then the polynomial conditions are put to each.
        let (plain, others): (Vec<_>, Vec<_>) =
            system.parts.iter().cloned().partition(|part| is_polynomial(&part.expr));
        let whole = solved(&system.parts);
        let repeats = |case: &Case| case.set.periodic().is_some();
        if !plain.is_empty()
            && whole.as_ref().map_or(true, repeats)
            && let Some(Set::Periodic(periodic)) = attempt(solved(&others))?.map(|case| case.set)
        {
            return self.on_periodic_line(&System { parts: plain, ..system.clone() }, x, &periodic);
        }
        let case = whole?;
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

    /// Beside the conditions of `unasked`, `x` must be in this set.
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
