//! What every command does before and after its own work.

use super::pick::pick;
use crate::answer::{Answer, Step};
use crate::budget::Budget;
use crate::error::{Error, ErrorCode, Result, in_time};
use crate::number::Context;
use crate::options::Options;
use crate::present::{Presenter, branches, curves};
use crate::problem::read_pair;
use crate::problem::{Input, Problem, Range};
use crate::steps::{self, Goal, Working};
use crate::syntax::{Function, Node};
use crate::syntax::{Logic, Note, Relation, Statement, Tree};

pub(crate) struct Task<'a> {
    pub input: &'a Input,
    pub options: &'a Options,
    pub budget: &'a Budget,
    pub context: &'a Context<'a>,
    pub range: Option<&'a Range>,
    pub presenter: Presenter<'a>,
}

/// Whether an input without `=` is shown with `= 0`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reading {
    Equation,
    /// One equation or several.
    System,
    Expression,
}

impl Reading {
    pub fn shown(self, mut statement: Statement) -> Statement {
        for formula in statement.formulas_mut() {
            if self != Self::Expression && formula.rest.is_empty() {
                formula.rest.push((Relation::Equal, Tree::number(0)));
            }
        }
        statement
    }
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

    pub fn working(&self) -> Working<'a> {
        Working::new(&self.input.scope.names, self.options, self.budget)
    }

    /// Adds the working, if it is wanted. The answer stands whatever becomes of that, unless a method was named.
    pub fn add_steps(&self, answer: &mut Answer, work: impl FnOnce(&Answer) -> Result<Vec<Step>>) -> Result<()> {
        if !self.options.wants_steps() || !answer.complete {
            return Ok(());
        }
        match work(answer) {
            Ok(steps) => answer.steps = steps,
            Err(error) if error.code() == ErrorCode::Timeout => {
                answer.complete = false;
                answer
                    .notes
                    .push(Note::new("timeout", "time ran out before the working was finished. --timeout allows more"));
            }
            Err(error) if error.code() == ErrorCode::Internal || self.options.method.is_some() => return Err(error),
            Err(error) => answer.notes.push(Note::new("no-working", format!("no working is shown: {error}"))),
        }
        Ok(())
    }

    /// Adds the working that leads to the answer's expression.
    pub fn with_rewriting(&self, goal: Goal, mut answer: Answer) -> Result<Answer> {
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
    let answered = || -> Result<Answer> {
        if reading != Reading::System {
            input.refuse_system()?;
        }
        if reading != Reading::Expression {
            input.scope.refuse_i_as_unknown(&input.statement)?;
        }
        let (context, range) =
            (&Context::new(options.form, input.scope.unknown(), budget), input.range(options, budget)?);
        let presenter = Presenter { names: &input.scope.names, range: range.as_ref(), options, context };
        let mut answer = command(&Task { input: &input, options, budget, context, range: range.as_ref(), presenter })?;
        if let Some(which) = options.pick {
            pick(&mut answer, which)?;
        }
        if answer.is_system() && options.pictures {
            answer.pictures.curves = in_time(curves(&input, &answer, budget))?.flatten();
        }
        if options.pictures && !answer.regions().is_empty() {
            answer.pictures.branches = in_time(branches(&input, &answer, budget))?.flatten();
        }
        if context.left_unfactored.get() {
            let message = "a limit stopped the factoring in several letters, so a factor may split further";
            answer.notes.push(Note::new("not-fully-factored", message));
        }
        Ok(answer)
    };
    let mut answer = answered().map_err(|error| error.in_input(&input.text))?;
    if options.declares_i() {
        answer.spell_out_imaginary_unit();
    }
    answer.eliminated = input.scope.eliminated.iter().map(|&index| input.scope.names[index].clone()).collect();
    let mut typed = input.statement.sides().chain(input.scope.definitions.iter().map(|definition| &definition.tree));
    answer.has_typed_roots =
        typed.any(|tree| tree.contains(|node| matches!(node, Node::Call(Function::Cbrt | Function::Root, _))));
    drop(typed);
    answer.assumed = Logic::all(input.scope.assumptions);
    answer.understood.insert(0, reading.shown(input.statement));
    answer.notes.splice(..0, input.notes);
    Ok(Answer { input: input.text, ..answer })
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
