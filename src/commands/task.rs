//! What every command does before and after its own work.

use crate::answer::{Answer, Step};
use crate::budget::Budget;
use crate::error::{Error, ErrorCode, Result};
use crate::expr::Atom;
use crate::message::{Setting, message};
use crate::number::Context;
use crate::options::Options;
use crate::present::{Detail, Presenter, Reading, with_input};
use crate::problem::{Constraint, Input, Lhs, Problem, Range, read_pair};
use crate::solve::{Goal, Solved, repeated, solve};
use crate::steps::{self, Working};
use crate::syntax::Formula;
use crate::syntax::{Logic, Note, Relation};
use crate::univariate::{Poly, RationalPoly};
use std::cell::Cell;

pub(crate) struct Task<'a> {
    pub input: &'a Input,
    pub options: &'a Options,
    pub budget: &'a Budget,
    pub context: &'a Context<'a>,
    pub range: Option<&'a Range>,
    pub presenter: Presenter<'a>,
    /// Whether the input has a period that no answer has taken into account yet.
    owes_period: Cell<bool>,
}

impl<'a> Task<'a> {
    pub fn unknown(&self) -> &'a str {
        self.input.scope.unknown()
    }

    pub fn problem(&self) -> Result<Problem> {
        let problem = self.input.problem(self.range.cloned(), self.budget)?;
        // No solver looks at assumptions on numbers alone, which must not be false.
        if problem.parameters.is_empty() && problem.assumed.as_truth() != Some(true) {
            crate::solve::assumed(&problem, self.context)?;
        }
        crate::solve::without_integer_exponents(problem, self.context)
    }

    /// The real problem that says something else of the input's letters, with its assumptions. If its solutions
    /// repeat, as with a floor they may, it asks for those of one period, and the second value is true.
    pub fn saying(&self, logic: Logic<Formula>) -> Result<(Problem, bool)> {
        let letters = self.input.scope.unknowns();
        let input = self.input.saying(&super::quantifier::with_letters(logic, letters), self.options)?;
        let (input, _) = super::jumps::without_jumps(input, Reading::System, self.options, self.budget)?;
        let problem = input.problem(Some(self.range.cloned().unwrap_or_default()), self.budget)?;
        Ok((crate::solve::without_integer_exponents(problem, self.context)?, input.period.is_some()))
    }

    /// The problem `f = 0`, for a polynomial that the command has worked out.
    pub fn problem_of(&self, f: RationalPoly) -> Problem {
        let equation = Constraint { left: Lhs::Polynomial(f), relation: Relation::Equal, span: 0..0 };
        let unasked = Problem::in_variables(vec![Atom::symbol(self.unknown().to_owned())], Vec::new());
        Problem { range: self.range.cloned(), ..unasked.restated(&Logic::Leaf(equation)) }
    }

    /// Picking one of a system's solutions needs their exact order, which digits alone do not give.
    pub fn needs_exact_order(&self, problem: &Problem) -> bool {
        problem.is_system() && self.options.pick.is_some()
    }

    /// The exact solutions, or their digits if time runs out after those were found. `is_input` tells that the
    /// problem is the input itself, and not one that the command has worked out.
    pub fn solved(&self, problem: &Problem, is_input: bool) -> Result<Answer> {
        self.solved_from(None, problem, is_input)
    }

    /// The same, where the solutions may have been `found` already.
    pub fn solved_from(&self, found: Option<Solved>, problem: &Problem, is_input: bool) -> Result<Answer> {
        let present = |solved: &Solved, detail| {
            let repeated =
                self.input.period.as_ref().map(|period| repeated(solved, period, self.context)).transpose()?;
            let solved = repeated.as_ref().unwrap_or(solved);
            self.owes_period.set(false);
            let mut answer = self.presenter.answer(solved, problem, detail)?;
            if is_input && detail == Detail::Exact {
                self.presenter.rearrange(&mut answer, solved, problem, self.input)?;
            }
            self.with_pictures(answer, is_input.then_some(problem), solved)
        };
        let secured = Cell::new(None);
        let secure = |solved: &Solved| {
            let digits = present(solved, Detail::Digits)?.completed(false);
            if let Some(watch) = self.options.watch.as_ref().filter(|_| is_input && !problem.is_system()) {
                watch.offer(self.presenter.so_far(&digits, self.input)?);
            }
            secured.set(Some(digits));
            Ok(())
        };
        let goal = Goal::Exact(if self.needs_exact_order(problem) { None } else { Some(&secure) });
        let solved = found.map_or_else(|| solve(problem, goal, self.context), Ok);
        match (solved.and_then(|solved| present(&solved, Detail::Exact)), secured.take()) {
            (Err(error), Some(digits)) if error.code() == ErrorCode::Timeout => Ok(digits),
            (exact, _) => exact,
        }
    }

    /// The period with which the input's solutions repeat. The caller's answer must take it into account.
    pub fn take_period(&self) -> Option<&'a rug::Rational> {
        self.owes_period.set(false);
        self.input.period.as_ref()
    }

    /// The exact roots of a polynomial that the command has worked out.
    pub fn roots_of(&self, f: &Poly) -> Result<Answer> {
        self.solved(&self.problem_of(f.clone().into()), false)
    }

    /// Adds the roots in the complex plane and the graph of `problem`, if pictures are wanted.
    pub fn with_pictures(&self, mut answer: Answer, problem: Option<&Problem>, solved: &Solved) -> Result<Answer> {
        if self.options.pictures && !answer.is_system() {
            let drawn = problem.filter(|problem| self.has_graph() && !problem.is_system());
            answer.pictures = self.presenter.pictures(drawn, solved.solutions.plain())?;
        }
        Ok(answer)
    }

    pub fn working(&self) -> Working<'a> {
        Working::new(&self.input.scope.names, self.options, self.budget)
    }

    /// Adds the working, if it is wanted. The answer stands whatever becomes of that, unless a method was named.
    pub fn add_steps(&self, answer: &mut Answer, work: impl FnOnce(&Answer) -> Result<Vec<Step>>) -> Result<()> {
        if !self.options.wants_steps()
            || answer.notes.iter().any(|note| note.code() == "timeout")
            || answer.has_unsettled_places
        {
            return Ok(());
        }
        let repeats = || Err(Error::unsupported("no rules are known for floors that repeat"));
        match if self.input.period.is_some() { repeats() } else { work(answer) } {
            Ok(steps) => answer.steps = steps,
            Err(error) if error.code() == ErrorCode::Timeout => {
                answer.complete = false;
                answer.notes.push(Note::new(
                    "timeout",
                    message!["time ran out before the working was finished. ", Setting::Timeout, " allows more"],
                ));
            }
            Err(error) if error.code() == ErrorCode::Internal || self.options.method.is_some() => return Err(error),
            Err(error) => answer.notes.push(Note::new("no-working", message!["no working is shown: ", error.cause()])),
        }
        Ok(())
    }

    /// Adds the working that leads to the answer's expression.
    pub fn with_rewriting(&self, goal: steps::Goal, mut answer: Answer) -> Result<Answer> {
        self.add_steps(&mut answer, |answer| {
            let result = answer
                .result()
                .ok_or_else(|| Error::unsupported("the result is too long to be reached line by line"))?;
            steps::rewriting(goal, self.input, &result, self.context)
        })?;
        Ok(answer)
    }

    /// Whether the input has a graph. With `or` or `±` there is no one left side to draw.
    pub fn has_graph(&self) -> bool {
        self.input.scope.unknown_if_seen().is_some() && !self.input.statement.has_choice()
    }

    /// Adds the graph of the input, if pictures are wanted.
    pub fn with_graph(&self, mut answer: Answer) -> Result<Answer> {
        if self.options.pictures && self.has_graph() {
            answer.pictures = self.presenter.pictures(Some(&self.problem()?), None)?;
        }
        Ok(answer)
    }
}

/// Reads the text, runs a command on it, and puts the text into its answer or its error.
pub(crate) fn run(
    text: &str,
    options: &Options,
    reading: Reading,
    command: impl FnOnce(&Task) -> Result<Answer>,
) -> Result<Answer> {
    run_on(|| Input::read(text, options), options, reading, command)
}

/// Runs a command on the input that `read` gives.
pub(crate) fn run_on(
    read: impl FnOnce() -> Result<Input>,
    options: &Options,
    reading: Reading,
    command: impl FnOnce(&Task) -> Result<Answer>,
) -> Result<Answer> {
    let (budget, input) = (&options.budget(), read()?);
    let text = input.text.clone();
    let (input, first_steps) =
        super::quantifier::eliminated(input, reading, options, budget).map_err(|error| error.in_input(&text))?;
    let (input, jumps) =
        super::jumps::without_jumps(input, reading, options, budget).map_err(|error| error.in_input(&text))?;
    run_as_it_is(input, options, reading, budget, |task| {
        let mut answer = command(task)?;
        jumps.restore_in(&mut answer)?;
        first_steps.put_into(&mut answer);
        Ok(answer)
    })
}

/// Runs a command that sees to the input's quantifier and its jumps itself.
pub(super) fn run_as_it_is(
    input: Input,
    options: &Options,
    reading: Reading,
    budget: &Budget,
    command: impl FnOnce(&Task) -> Result<Answer>,
) -> Result<Answer> {
    let answered = || -> Result<Answer> {
        if matches!(reading, Reading::Equation | Reading::Expression) {
            input.refuse_system()?;
        }
        if reading != Reading::Expression {
            input.scope.refuse_i_as_unknown(&input.statement)?;
        }
        let context = &Context::new(options.form, input.scope.unknown(), budget).keeping_cubics(options.for_code);
        let range = input.range(options, budget)?;
        let presenter = Presenter { names: &input.scope.names, range: range.as_ref(), options, context };
        let owes_period = Cell::new(input.period.is_some());
        let task = Task { input: &input, options, budget, context, range: range.as_ref(), presenter, owes_period };
        let answer = command(&task)?;
        if task.owes_period.get() {
            return Err(Error::unsupported("these solutions repeat without end")
                .with_help("solve gives them all; or add a range"));
        }
        presenter.finished(answer, &input)
    };
    let answer = answered().map_err(|error| error.in_input(&input.text))?;
    Ok(with_input(answer, input, reading))
}

/// Runs a command on one polynomial or on two in the same unknown.
pub(crate) fn run_on_pair(
    first: &str,
    second: Option<&str>,
    options: &Options,
    command: fn(&Task, Option<&Input>) -> Result<Answer>,
) -> Result<Answer> {
    let Some(second) = second else { return run(first, options, Reading::Expression, |task| command(task, None)) };
    let ([input, other], options) = read_pair([first, second], options)?;
    run_on(
        || Ok(input),
        &options,
        Reading::Expression,
        |task| {
            other.refuse_system()?;
            let mut answer = command(task, Some(&other))?;
            answer.understood.push(other.statement);
            answer.notes.extend(other.notes.into_iter().filter(|note| !task.input.notes.contains(note)));
            Ok(answer)
        },
    )
}
