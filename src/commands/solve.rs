//! The command `solve`.

use super::simplify::add_value;
use super::task::{Reading, Task};
use crate::answer::Answer;
use crate::error::{Error, Result, in_time};
use crate::expr::Layout;
use crate::factor::factor;
use crate::options::Method;
use crate::present::{Detail, out_of_time};
use crate::problem::Problem;
use crate::solve::{self, Kind, SolutionSet};
use crate::steps::{self, StepBuilder};
use crate::syntax::Tree;
use crate::syntax::{Function, Node, Note};
use crate::univariate::Poly;

/// One operation on a longer number may take seconds, during which no deadline is noticed.
const UNINTERRUPTED_BITS: u32 = 1 << 20;

pub(crate) fn solve(task: &Task) -> Result<Answer> {
    let problem = task.problem()?;
    let kind = solve::kind(&problem);
    task.options.method.map_or(Ok(()), |method| check_method(method, task, &problem))?;
    let mut answer = match kind {
        Kind::System => super::system::solve(task, &problem)?,
        Kind::Polynomial(f) => {
            offer_digits(task, f.primitive())?;
            roots_of(task, f.primitive(), Some(&problem))?
        }
        Kind::Fractions | Kind::RealLine | Kind::Parameters | Kind::Regions | Kind::Substitution => {
            shown(task, &solve::solve(&problem, task.context)?, Detail::Exact, Some(&problem))?
        }
    };
    if task.input.is_bare_number() && !task.options.coefficients {
        add_value(task, &mut answer)?;
    }
    answer.positive_bases = positive_bases(&problem);
    answer.notes.extend(advice_on_signs(task, &problem, &answer));
    let has_degrees = || {
        task.input.statement.sides().any(|side| side.contains(|node| matches!(node, Node::Call(Function::Degrees, _))))
    };
    if kind == Kind::Substitution && !task.options.degrees && has_degrees() {
        answer.notes.push(Note::new("radians", "an angle without ° is in radians; --degrees takes all in degrees"));
    }
    let (input, options, context) = (task.input, task.options, task.context);
    task.add_steps(&mut answer, |answer| StepBuilder { input, problem: &problem, answer, options, context }.working())?;
    Ok(answer)
}

/// The bases that the answer's heading names as positive.
pub(super) fn positive_bases(problem: &Problem) -> Vec<Tree> {
    problem.positive_bases.iter().map(Layout::alone).collect()
}

/// Refuses a method that cannot fit, before anything is solved.
fn check_method(method: Method, task: &Task, problem: &Problem) -> Result<()> {
    match method {
        Method::Substitution => Ok(()),
        Method::Elimination if problem.is_system() => Ok(()),
        _ if task.input.is_system() => {
            Err(Error::unsupported(format!("--method {} is for one equation", method.name()))
                .with_help("a system takes elimination or substitution"))
        }
        Method::Factor if !steps::has_classical_route(problem, task.options) => Ok(()),
        _ if !steps::has_classical_route(problem, task.options) => {
            Err(Error::unsupported("--method is for one polynomial equation, without real conditions"))
        }
        _ => steps::check_fit(
            method,
            &problem.formula[0].left.polynomial(&problem.unknowns[0], task.budget)?,
            task.budget,
        ),
    }
}

/// Whoever rearranges a formula usually means its variables to be positive.
fn advice_on_signs(task: &Task, problem: &Problem, answer: &Answer) -> Option<Note> {
    let is_formula = !task.options.unknowns.is_empty()
        && !problem.is_system()
        && problem.formula.len() == 1
        && problem.has_equation();
    (is_formula && answer.regions().len() > 1 && !task.options.has_assumptions())
        .then(|| Note::new("try-positive", "if every letter is above 0, --positive gives a shorter answer"))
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
        answer.pictures = task
            .presenter
            .pictures(problem.filter(|problem| task.has_graph() && !problem.has_other_bases), Some(set))?;
    }
    Ok(answer)
}

/// The exact roots of an integer polynomial, or if time runs out before it is factored, their digits.
pub(super) fn roots_of(task: &Task, f: &Poly, problem: Option<&Problem>) -> Result<Answer> {
    let exactly =
        |factors| shown(task, &solve::of_factors(f, factors, task.range, task.context)?, Detail::Exact, problem);
    if let Some(factors) = in_time(factor(f, &task.budget.half()))? {
        return exactly(factors);
    }
    // Factoring is slow here, so the digits are made safe before it gets the rest of the time.
    let digits = shown(task, &solve::unfactored(f, task.range, task.budget)?, Detail::Digits, problem)?;
    let exact = in_time(factor(f, task.budget).and_then(exactly))?;
    Ok(exact.unwrap_or_else(|| Answer { notes: vec![out_of_time()], complete: false, ..digits }))
}
