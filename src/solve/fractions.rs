//! Equations that become polynomial once their denominators are cleared. The zeros of those are ruled out.

use super::set::{Exclusion, Members, Point, SolutionSet};
use crate::error::Result;
use crate::problem::{Problem, Range, division_by_zero, polynomial_with_zeros_of};
use crate::zeros::{Algebra, zeros};

pub(super) fn solve(problem: &Problem, algebra: &Algebra) -> Result<SolutionSet> {
    let (x, left, range, budget) =
        (&problem.unknowns[0], &problem.formula[0].left, problem.range.as_ref(), algebra.budget);
    let mut polynomials = vec![left.polynomial(x, budget)?];
    for divisor in left.divisors() {
        polynomials.push(
            Some(polynomial_with_zeros_of(divisor, x, budget)?)
                .filter(|f| !f.is_empty())
                .ok_or_else(division_by_zero)?,
        );
    }
    let found = zeros(&polynomials, &left.written_factors(x, budget)?, Range::wanted(range), algebra)?;
    let (mut points, mut ruled_out) = (Vec::new(), Vec::new());
    for zero in &found.all {
        if !range.map_or(Ok(true), |range| range.holds(&zero.number, budget))? {
            continue;
        }
        if zero.orders[1..].iter().any(|&order| order > 0) {
            ruled_out
                .push((zero.into(), if zero.orders[0] > 0 { Exclusion::ZeroDenominator } else { Exclusion::Pole }));
        } else {
            points.push(Point::from(zero));
        }
    }
    let members = if polynomials[0].is_empty() { Members::AllExcept } else { Members::Points(points) };
    Ok(SolutionSet { members, ruled_out, factors: Some(found.factors), is_real: range.is_some() })
}
