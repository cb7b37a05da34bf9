//! From the solutions in one period to all.

use super::set::{Point, Set, Solved};

use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::{Context, Number};
use crate::set::{Chart, Periodic};
use rug::Rational;

/// The set that repeats the solutions, which lie from 0 up to the period.
pub(crate) fn repeated(solved: &Solved, period: &Rational, context: &Context) -> Result<Solved> {
    let budget = context.budget;
    solved.gaps.refuse()?;
    let with_formula = |point: &Point| {
        Ok::<_, Error>(point.number.form(context)?.map_or_else(|| point.clone(), |form| Number::formula(form).into()))
    };
    let within = match solved.solutions.plain().map(|case| &case.set) {
        Some(Set::Points(points)) => Set::Points(points.iter().map(with_formula).collect::<Result<_>>()?),
        Some(Set::Intervals(chart)) => Set::Intervals(chart.try_map(with_formula)?),
        _ => return Err(Error::internal("one period has neither points nor intervals")),
    };
    let (length, mut earlier_start) = (Expr::from(period.clone()), None);
    let is_at = |point: &Point, value: &Expr| Ok::<_, Error>(point.number.compare_with(value, budget)?.is_eq());
    if let Set::Intervals(chart) = &within
        && let [.., (start, [has_start, true]), (end, _)] = &chart.cuts[..]
        && is_at(end, &length)?
    {
        if *has_start && is_at(start, &Expr::ZERO)? {
            return Ok(Solved::plain(Set::Intervals(Chart { first: true, cuts: Vec::new() }), true));
        }
        earlier_start = start.number.known_form().map(|start| Number::formula(start - &length).into());
    }
    if within.points().is_empty() && within.intervals().is_empty() {
        return Ok(Solved::plain(within, true));
    }
    let period = Number::formula(length).into();
    let periodic = Periodic { period, within, also: Vec::new(), except: Vec::new(), earlier_start };
    Ok(Solved {
        factors: solved.factors.as_ref().map(|_| Vec::new()),
        ..Solved::plain(Set::Periodic(Box::new(periodic)), true)
    })
}
