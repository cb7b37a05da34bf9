//! Equations that become polynomial once their denominators are cleared. The zeros of those are ruled out.

use super::zeros::Zeros;
use super::{Task, working};
use crate::answer::{Answer, Body, Exclusion};
use crate::error::Result;
use crate::problem::{Evaluation, polynomial_with_zeros_of};
use crate::radical::Expr;

/// `difference` is the left side less the right, and `divisors` all that it divides by.
pub(super) fn solve(task: &Task, difference: &Expr, divisors: &[Expr]) -> Result<Answer> {
    let x = task.problem.scope.unknown_atom();
    let polynomials: Vec<Vec<Expr>> = [difference]
        .into_iter()
        .chain(divisors)
        .map(|expr| polynomial_with_zeros_of(expr, &x, task.budget))
        .collect::<Result<_>>()?;
    task.check_method(|| polynomials[0].clone())?;
    if polynomials[1..].iter().any(Vec::is_empty) {
        return Err(crate::problem::division_by_zero());
    }
    let mut as_typed = Evaluation::new(&task.problem.scope, task.budget).keeping_products(true);
    let typed = if divisors.is_empty() && polynomials[0].len() > 1 {
        Some(as_typed.difference(&task.problem.sides()?)?)
    } else {
        None
    };
    let mut zeros = Zeros::new(&polynomials, typed.as_ref(), task)?;
    let (mut solutions, mut poles) = (Vec::new(), Vec::new());
    for zero in 0..zeros.len() {
        if zeros.is_in_range(zero, task)? {
            if zeros.orders(zero)[1..].iter().any(|&order| order > 0) { &mut poles } else { &mut solutions }.push(zero);
        }
    }
    let reasons = vec![Exclusion::ZeroDenominator; poles.len()];
    let body = if polynomials[0].is_empty() { Body::All } else { Body::Roots };
    let mut answer = zeros.work_out(&[solutions, poles].concat(), task)?.answer(task, body, &reasons);
    let frame = (!divisors.is_empty()).then_some(working::Frame {
        opening: (
            "Clear the denominators",
            "Multiply through by every denominator, which changes nothing where none of them is 0.",
        ),
        closing: (
            "Check the denominators",
            "A root at which a denominator of the equation is 0 is no solution, and is ruled out.",
        ),
    });
    task.add_steps(&mut answer, || working::of_zeros(task, &mut zeros, &polynomials[0], frame))?;
    Ok(answer)
}
