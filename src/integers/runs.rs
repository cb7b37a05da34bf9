//! Runs of consecutive integers.

use crate::budget::Budget;
use crate::error::Result;
use crate::isolate::Certified;
use crate::number::Number;
use crate::set::{Interval, end_of};
use rug::Integer;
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
