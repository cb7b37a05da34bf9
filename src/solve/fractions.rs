//! Equations that become polynomial once their denominators are cleared. The zeros of those are ruled out.

use super::set::{Point, Set, Solved};
use crate::error::Result;
use crate::expr::ExprPoly;
use crate::number::{Context, Irreducible, zeros};
use crate::problem::{Problem, Range, division_by_zero, polynomial_with_zeros_of};
use crate::set::Exclusion;
use crate::solve::set::Case;
use std::rc::Rc;

pub(super) fn solve(problem: &Problem, context: &Context) -> Result<Solved> {
    let (x, range, budget) = (&problem.unknowns[0], problem.range.as_ref(), context.budget);
    let lefts = || problem.formula.iter().map(|constraint| &constraint.left);
    let mut polynomials: Vec<ExprPoly> = lefts().map(|left| left.polynomial(x, budget)).collect::<Result<_>>()?;
    let written =
        if polynomials[0].is_empty() { Vec::new() } else { problem.formula[0].left.written_factors(x, budget)? };
    let is_identity: Vec<bool> = polynomials.iter().map(|f| f.is_empty()).collect();
    // For each equation, the places of its divisors among the polynomials.
    let mut divisors = Vec::new();
    for left in lefts() {
        let first = polynomials.len();
        for divisor in left.divisors() {
            let f = polynomial_with_zeros_of(divisor, x, budget)?;
            polynomials.push(Some(f).filter(|f| !f.is_empty()).ok_or_else(division_by_zero)?);
        }
        divisors.push(first..polynomials.len());
    }
    let holds = |is_true: &dyn Fn(usize) -> bool| problem.logic.value(&mut |&index| Some(is_true(index))) == Some(true);
    let is_all = holds(&|index| is_identity[index]);
    let mut found = zeros(&polynomials, &written, Range::wanted(range), context)?;
    let (mut points, mut ruled_out) = (Vec::new(), Vec::new());
    for zero in &found.all {
        if !range.map_or(Ok(true), |range| range.holds(&zero.number, budget))? {
            continue;
        }
        let is_zero = |index: usize| is_identity[index] || zero.orders[index] > 0;
        let is_defined = |index: usize| zero.orders[divisors[index].clone()].iter().all(|&order| order == 0);
        if holds(&|index| is_zero(index) && is_defined(index)) {
            let least = zero.orders[..divisors.len()].iter().copied().filter(|&order| order > 0).min();
            points.extend(least.map(|multiplicity| Point { number: zero.number.clone(), multiplicity }));
        } else if !(0..divisors.len()).all(is_defined) {
            ruled_out.push((
                zero.into(),
                if holds(&is_zero) && !is_all { Exclusion::ZeroDenominator } else { Exclusion::Pole },
            ));
        }
    }
    if problem.formula.len() > 1 && !is_all {
        let factor_of = |point: &Point| Some((point.number.minimal_polynomial()?.clone(), point.multiplicity));
        let met: Vec<_> = points.iter().chain(ruled_out.iter().map(|(point, _)| point)).filter_map(factor_of).collect();
        let common =
            |(factor, _): (Rc<Irreducible>, usize)| met.iter().find(|(known, _)| Rc::ptr_eq(known, &factor)).cloned();
        found.factors = found.factors.into_iter().filter_map(common).collect();
    }
    let set = if is_all { Set::AllExcept } else { Set::Points(points) };
    Ok(Solved { factors: Some(found.factors), ..Solved::plain(Case { ruled_out, ..set.into() }, range.is_some()) })
}
