//! Polynomial equations with rational coefficients.

use super::set::{Goal, Point, Set, Solved};
use crate::budget::Budget;
use crate::error::{Result, in_time};
use crate::factor::factor;
use crate::number::{self, Context, Zero};
use crate::problem::Range;
use crate::univariate::Poly;

/// One operation on a longer number may take seconds, during which no deadline is noticed.
const UNINTERRUPTED_BITS: u32 = 1 << 20;

/// For digits or a count it does not factor. The roots that are not real are then in no order.
pub(super) fn solve(f: &Poly, range: Option<&Range>, goal: Goal, context: &Context) -> Result<Solved> {
    let (wanted, budget) = (Range::wanted(range), context.budget);
    let unfactored = || within(f, number::unfactored(f, wanted, budget)?, range, budget);
    let factors = match goal {
        Goal::Digits | Goal::Count => return unfactored(),
        Goal::Exact(None) => factor(f, budget)?,
        Goal::Exact(Some(secure)) => {
            let in_half_the_time =
                if f.bits() > UNINTERRUPTED_BITS { None } else { in_time(factor(f, &budget.half()))? };
            if in_half_the_time.is_none() {
                secure(&unfactored()?)?;
            }
            in_half_the_time.map_or_else(|| factor(f, budget), Ok)?
        }
    };
    let zeros = number::of_factors(factors, wanted, context)?;
    Ok(Solved { factors: Some(zeros.factors), ..within(f, zeros.all, range, budget)? })
}

fn within(f: &Poly, zeros: Vec<Zero>, range: Option<&Range>, budget: &Budget) -> Result<Solved> {
    let mut points = Vec::new();
    for Zero { number, orders } in zeros {
        if range.map_or(Ok(true), |range| range.holds(&number, budget))? {
            points.push(Point { number, multiplicity: orders[0] });
        }
    }
    Ok(Solved::plain(if f.is_zero() { Set::AllExcept } else { Set::Points(points) }, range.is_some()))
}
