//! Periods: a common one of several charts, and the least one of a set.

use super::sign_chart::{Repeating, formula};
use crate::error::Result;
use crate::error::attempt;
use crate::expr::Expr;
use crate::number::Context;
use rug::Rational;

/// The charts' common period; `None` if two of them have no common multiple.
pub(super) fn common_period(charts: &[Repeating], context: &Context) -> Result<Option<Expr>> {
    let mut periods = charts.iter().filter_map(|chart| chart.period.as_ref());
    let Some(mut common) = periods.next().cloned() else { return Ok(None) };
    for period in periods {
        let ratio = period * common.inverse();
        let ratio = if ratio.is_rational() { Some(ratio) } else { ratio.recognised(context.budget)? };
        let Some(times) = ratio.as_ref().and_then(Expr::as_rational).map(|ratio| Rational::from(ratio.numer())) else {
            return Ok(None);
        };
        common = common.scaled(&times);
    }
    Ok(Some(common))
}

/// Reduces a chart with essential cuts only to its least period. Its cuts are then those of the first of the shorter
/// periods.
pub(super) fn with_least_period(Repeating { mut chart, period }: Repeating, context: &Context) -> Result<Repeating> {
    let (Some(period), count) = (period, chart.cuts.len()) else { return Ok(chart.into()) };
    'steps: for step in (1..count).filter(|step| count.is_multiple_of(*step)) {
        let shorter = &period / (count / step) as i64;
        for ((cut, signs), (later, later_signs)) in chart.cuts.iter().zip(&chart.cuts[step..]) {
            if signs != later_signs
                || attempt((formula(later)? - formula(cut)? - &shorter).is_zero(context.budget))? != Some(true)
            {
                continue 'steps;
            }
        }
        chart.cuts.truncate(step);
        return Ok(Repeating { chart, period: Some(shorter) });
    }
    Ok(Repeating { chart, period: Some(period) })
}
