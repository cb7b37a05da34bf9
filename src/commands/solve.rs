//! The command `solve`.

use super::simplify::add_value;
use super::task::{Task, run_on};
use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::message::{Setting, message};
use crate::options::Method;
use crate::options::Options;
use crate::present::Reading;
use crate::problem::Input;
use crate::problem::Problem;
use crate::problem::has_range_in_degrees;
use crate::solve::Solved;
use crate::steps::{self, StepBuilder};
use crate::syntax::{Function, Node, Note, Relation};

/// The help for whoever wants code for a solution that has no formula.
pub(crate) const WITHOUT_A_FORMULA: &str =
    "solve_arrays in the Python package solves it for arrays of values, and roots --table for a sheet";

/// Reads a problem and runs `command` on it. In integers every letter is an unknown, and a quantifier that leaves no
/// letter to solve for asks for a verdict.
pub(crate) fn run_on_problem(text: &str, options: &Options, command: fn(&Task) -> Result<Answer>) -> Result<Answer> {
    let input = read_problem(text, options)?;
    if is_closed(&input) && options.unknowns.is_empty() {
        return super::prove(text, options);
    }
    let is_alike_in_degrees = has_range_in_degrees(&input.statement)
        && input.scope.parameters.is_empty()
        && input.scope.definitions.is_empty()
        && !options.degrees
        && !options.has_assumptions()
        && !options.is_discrete()
        && options.from.is_none()
        && options.to.is_none()
        && options.pick.is_none();

    let mut answer = run_on(|| Ok(input), options, Reading::System, command).map_err(|error| {
        if options.for_code && options.pick.is_none() && error.suggests(Setting::Value) {
            error.with_help(WITHOUT_A_FORMULA)
        } else {
            error
        }
    })?;
    if is_alike_in_degrees && answer.complete {
        let options = &options.clone().degrees(true);
        let again = run_on(|| read_problem(text, options), options, Reading::System, command).ok();
        if let Some(again) = again.filter(|again| again.complete && again.polynomials.is_empty()) {
            answer.notes.retain(|note| note.code() != "radians");
            answer.in_degrees = Some(Box::new(again));
        }
    }
    Ok(answer)
}

pub(super) fn read_problem(text: &str, options: &Options) -> Result<Input> {
    if !options.is_discrete() || options.coefficients {
        return Input::read(text, options);
    }
    let read = || {
        let statement = Input::statement_of(text, &options.for_all_letters())?;
        let is_bound = statement.quantifier.as_ref().is_some_and(|quantifier| !quantifier.variables.is_empty());
        if is_bound {
            Input::new(text.to_owned(), statement, options)
        } else {
            Input::in_all_letters(text, statement, options)
        }
    };
    read().map_err(|error| error.in_input(text))
}

/// Whether a quantifier binds every letter.
pub(super) fn is_closed(input: &Input) -> bool {
    input.statement.quantifier.is_some() && input.scope.parameters.is_empty()
}

pub(crate) fn solve(task: &Task) -> Result<Answer> {
    if task.options.is_discrete() {
        return super::integers::solve(task);
    }
    answer_to(task, task.problem()?, None)
}

/// `found` are the problem's solutions, if an earlier stage has them.
pub(super) fn answer_to(task: &Task, problem: Problem, found: Option<Solved>) -> Result<Answer> {
    task.options.method.map_or(Ok(()), |method| check_method(method, task, &problem))?;
    if let Some(answer) = super::determined::answer(task, &problem, solve)? {
        return Ok(answer);
    }
    let mut answer = task.solved_from(found, &problem, true)?;
    answer.notes.extend(note_on_rounding(task, &problem, &answer));
    if task.input.is_bare_number() && !task.options.coefficients {
        add_value(task, &mut answer)?;
        return task.with_rewriting(steps::Goal::Simplify, answer);
    }

    answer.notes.extend(advice_on_signs(task, &problem, &answer));
    let has_degrees = || {
        task.input.statement.sides().any(|side| side.contains(|node| matches!(node, Node::Call(Function::Degrees, _))))
    };
    if problem.is_transcendental() && !task.options.degrees && has_degrees() {
        answer.notes.push(Note::new(
            "radians",
            message!["an angle without ° is in radians; ", Setting::Degrees, " takes all in degrees"],
        ));
    }
    let (input, options, context) = (task.input, task.options, task.context);
    task.add_steps(&mut answer, |answer| StepBuilder { input, problem: &problem, answer, options, context }.working())?;
    Ok(answer)
}

/// Refuses a method that cannot fit, before anything is solved.
fn check_method(method: Method, task: &Task, problem: &Problem) -> Result<()> {
    match method {
        Method::Substitution => Ok(()),
        Method::Elimination if problem.is_system() => Ok(()),
        _ if task.input.is_system() => {
            Err(Error::unsupported(message![Setting::Method.with(method.name()), " is for one equation"])
                .with_help("a system takes elimination or substitution"))
        }
        Method::Factor if !steps::has_classical_route(problem, task.options) => Ok(()),
        _ if !steps::has_classical_route(problem, task.options) => Err(Error::unsupported(message![
            Setting::Method,
            " is for one polynomial equation, without real conditions"
        ])),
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
    (is_formula && answer.written_regions().len() > 1 && !task.options.has_assumptions()).then(|| {
        Note::new(
            "try-positive",
            message!["if every letter is above 0, ", Setting::Positive, " gives a shorter answer"],
        )
    })
}

/// Measured data seldom meet more equations than there are unknowns.
pub(super) fn note_on_rounding(task: &Task, problem: &Problem, answer: &Answer) -> Option<Note> {
    let is_empty = answer.is_system() && answer.plain().is_some_and(|case| case.set.is_empty());
    let equations = problem.formula.iter().filter(|constraint| constraint.relation == Relation::Equal).count();
    let is_decimal = |node: &Node| matches!(node, Node::Number(digits) if digits.contains('.'));
    let has_decimals = || task.input.statement.sides().any(|side| side.contains(is_decimal));
    let message = "decimals are read as exact, and there are more equations than unknowns: \
                   if the numbers are rounded, that alone can leave no solution";
    (is_empty && problem.logic.is_conjunction() && equations > problem.unknowns.len() && has_decimals())
        .then(|| Note::new("rounded-data", message))
}
