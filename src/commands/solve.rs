//! The command `solve`.

use super::simplify::add_value;
use super::task::{Reading, Task};
use crate::answer::Answer;
use crate::error::{Result, in_time};
use crate::explain;
use crate::factor::factor;
use crate::poly::Poly;
use crate::present::{Detail, out_of_time};
use crate::problem::Problem;
use crate::solve::{self, Kind, SolutionSet};

/// One operation on a longer number may take seconds, during which no deadline is noticed.
const UNINTERRUPTED_BITS: u32 = 1 << 20;

pub(crate) fn solve(task: &Task) -> Result<Answer> {
    let problem = task.problem()?;
    let kind = solve::kind(&problem)?;
    if let Some(method) = task.options.method {
        explain::check_fit(
            method,
            &problem.formula[0].left.polynomial(&problem.unknowns[0], task.budget)?,
            task.budget,
        )?;
    }
    let mut answer = match kind {
        Kind::System => return super::system::solve(task, &problem),
        Kind::Polynomial(f) => {
            offer_digits(task, f.primitive())?;
            roots_of(task, f.primitive(), Some(&problem))?
        }
        Kind::Fractions | Kind::RealLine | Kind::Parameters => {
            shown(task, &solve::solve(&problem, task.algebra)?, Detail::Exact, Some(&problem))?
        }
    };
    if task.input.is_bare_number() && !task.options.coefficients {
        add_value(task, &mut answer)?;
    }
    let names = &task.input.scope.names;
    task.add_steps(&mut answer, || {
        explain::working(&problem, task.input.formula(), names, task.options, task.algebra)
    })?;
    Ok(answer)
}

/// Gives the digits to a caller that may not wait for the exact forms.
fn offer_digits(task: &Task, f: &Poly) -> Result<()> {
    let Some(watch) = task.options.watch.as_ref().filter(|_| f.bits() > UNINTERRUPTED_BITS) else { return Ok(()) };
    let digits = task.presenter.answer(&solve::unfactored(f, task.range, task.budget)?, Detail::Digits)?;
    let notes = task.input.notes.iter().cloned().chain([out_of_time()]).collect();
    watch.offer(Answer {
        understood: vec![Reading::Equation.shown(task.input.statement.clone())],
        notes,
        complete: false,
        ..digits
    });
    Ok(())
}

/// The set as an answer, with the graph of `problem` among its pictures.
pub(super) fn shown(task: &Task, set: &SolutionSet, detail: Detail, problem: Option<&Problem>) -> Result<Answer> {
    let mut answer = task.presenter.answer(set, detail)?;
    if task.options.pictures {
        answer.pictures =
            task.presenter.pictures(problem.filter(|_| task.input.scope.unknown_if_seen().is_some()), Some(set))?;
    }
    Ok(answer)
}

/// The exact roots of an integer polynomial, or if time runs out before it is factored, their digits.
pub(super) fn roots_of(task: &Task, f: &Poly, problem: Option<&Problem>) -> Result<Answer> {
    let exactly =
        |factors| shown(task, &solve::of_factors(f, factors, task.range, task.algebra)?, Detail::Exact, problem);
    if let Some(factors) = in_time(factor(f, &task.budget.half()))? {
        return exactly(factors);
    }
    // Factoring is slow here, so the digits are made safe before it gets the rest of the time.
    let digits = shown(task, &solve::unfactored(f, task.range, task.budget)?, Detail::Digits, problem)?;
    let exact = in_time(factor(f, task.budget).and_then(exactly))?;
    Ok(exact.unwrap_or_else(|| Answer { notes: vec![out_of_time()], complete: false, ..digits }))
}
