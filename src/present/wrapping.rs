//! An interval of a periodic set that runs on into the next period.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::Number;
use crate::solve::{Point, Set};
use std::ops::Bound;

/// Where the last interval `within` the period starts, less the period, if it ends there.
pub(super) fn earlier_start(within: &Set, period: &Point, budget: &Budget) -> Result<Option<Point>> {
    let Set::Intervals(intervals) = within else { return Ok(None) };
    let Some((Bound::Included(from) | Bound::Excluded(from), Bound::Excluded(to))) = intervals.last() else {
        return Ok(None);
    };
    let Some((start, length)) = from.number.expr().zip(period.number.expr()) else { return Ok(None) };
    let is_at_end = to.number.is_copy_of(&period.number) || to.number.compare_with(&length, budget)?.is_eq();
    Ok(is_at_end.then(|| Number::formula(start - length).into()))
}
