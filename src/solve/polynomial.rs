//! Polynomial equations with rational coefficients.

use super::set::{Point, Set, SolutionSet};
use crate::budget::Budget;
use crate::error::Result;
use crate::number::{self, Context, Zero};
use crate::problem::Range;
use crate::univariate::Poly;

/// `factors` are the irreducible ones of `f`.
pub(crate) fn of_factors(
    f: &Poly,
    factors: Vec<(Poly, usize)>,
    range: Option<&Range>,
    context: &Context,
) -> Result<SolutionSet> {
    let zeros = number::of_factors(factors, Range::wanted(range), context)?;
    Ok(SolutionSet { factors: Some(zeros.factors), ..within(f, zeros.all, range, context.budget)? })
}

/// Solves without factoring, and so without closed forms. The roots that are not real are in no order.
pub(crate) fn unfactored(f: &Poly, range: Option<&Range>, budget: &Budget) -> Result<SolutionSet> {
    within(f, number::unfactored(f, Range::wanted(range), budget)?, range, budget)
}

fn within(f: &Poly, zeros: Vec<Zero>, range: Option<&Range>, budget: &Budget) -> Result<SolutionSet> {
    let mut points = Vec::new();
    for Zero { number, orders } in zeros {
        if range.map_or(Ok(true), |range| range.holds(&number, budget))? {
            points.push(Point { number, multiplicity: orders[0] });
        }
    }
    let members = if f.is_zero() { Set::AllExcept } else { Set::Points(points) };
    Ok(SolutionSet { is_real: range.is_some(), ..members.into() })
}
