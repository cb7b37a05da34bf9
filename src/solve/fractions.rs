//! Equations that become polynomial once their denominators are cleared. The zeros of those are ruled out.

use super::set::{Exclusion, Members, Point, SolutionSet};
use crate::error::Result;
use crate::problem::{Left, Problem, Range, division_by_zero, polynomial_with_zeros_of};
use crate::radical::ExprPoly;
use crate::zeros::{Algebra, Irreducible, zeros};
use std::rc::Rc;

pub(super) fn solve(problem: &Problem, algebra: &Algebra) -> Result<SolutionSet> {
    let (x, range, budget) = (&problem.unknowns[0], problem.range.as_ref(), algebra.budget);
    let lefts = || problem.formula.iter().map(|constraint| &constraint.left);
    let mut polynomials: Vec<ExprPoly> = lefts().map(|left| left.polynomial(x, budget)).collect::<Result<_>>()?;
    let written =
        if polynomials[0].is_empty() { Vec::new() } else { problem.formula[0].left.written_factors(x, budget)? };
    polynomials.retain(|f| !f.is_empty());
    let equations = polynomials.len();
    polynomials.resize(equations.max(1), ExprPoly::default());
    let first_divisor = polynomials.len();
    for divisor in lefts().flat_map(Left::divisors) {
        polynomials.push(
            Some(polynomial_with_zeros_of(divisor, x, budget)?)
                .filter(|f| !f.is_empty())
                .ok_or_else(division_by_zero)?,
        );
    }
    let mut found = zeros(&polynomials, &written, Range::wanted(range), algebra)?;
    let (mut points, mut ruled_out) = (Vec::new(), Vec::new());
    for zero in &found.all {
        if !range.map_or(Ok(true), |range| range.holds(&zero.number, budget))? {
            continue;
        }
        let multiplicity = zero.orders[..equations].iter().copied().min().unwrap_or(0);
        if zero.orders[first_divisor..].iter().any(|&order| order > 0) {
            ruled_out.push((zero.into(), if multiplicity > 0 { Exclusion::ZeroDenominator } else { Exclusion::Pole }));
        } else if multiplicity > 0 {
            points.push(Point { number: zero.number.clone(), multiplicity });
        }
    }
    if equations > 1 {
        let own = |point: &Point| Some((point.number.minimal_polynomial()?.clone(), point.multiplicity));
        let met: Vec<_> = points.iter().chain(ruled_out.iter().map(|(point, _)| point)).filter_map(own).collect();
        let common =
            |(factor, _): (Rc<Irreducible>, usize)| met.iter().find(|(own, _)| Rc::ptr_eq(own, &factor)).cloned();
        found.factors = found.factors.into_iter().filter_map(common).collect();
    }
    let members = if equations == 0 { Members::AllExcept } else { Members::Points(points) };
    Ok(SolutionSet { members, ruled_out, factors: Some(found.factors), is_real: range.is_some() })
}
