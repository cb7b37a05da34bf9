//! From a problem to its answer: one file for each kind of problem or command.

mod analyze;
mod common_factor;
mod constants;
mod count;
mod digits_only;
mod factors;
mod fractions;
mod inexact;
mod parameters;
mod pictures;
mod polynomial;
mod present;
mod real_line;
mod root_set;
mod simplify;
mod transcendental;
mod working;
mod zeros;

pub(crate) use analyze::analyze;
pub(crate) use common_factor::gcd;
pub(crate) use count::{count, sturm};
pub(crate) use digits_only::roots;
pub(crate) use factors::factor;
pub(crate) use simplify::{minpoly, simplify};

use crate::answer::{Answer, Body, Pictures};
use crate::budget::Budget;
use crate::error::{Error, Result, in_time};
use crate::options::Options;
use crate::poly::RationalPoly;
use crate::problem::{Evaluation, Problem, Range};
use crate::radical::as_rational_polynomial;
use crate::syntax::{Relation, Tree};

/// What every step of a command needs.
pub(crate) struct Task<'a> {
    pub problem: &'a Problem,
    pub options: &'a Options,
    pub budget: &'a Budget,
    pub range: Option<Range>,
}

impl<'a> Task<'a> {
    pub fn new(problem: &'a Problem, options: &'a Options, budget: &'a Budget) -> Result<Self> {
        Ok(Self { problem, options, budget, range: Range::asked_for(problem, options, budget)? })
    }

    fn on_real_line(&self) -> Self {
        Self { range: Some(self.range.clone().unwrap_or_default()), ..*self }
    }

    pub fn unknown(&self) -> &'a str {
        self.problem.scope.unknown()
    }

    /// Whether the roots that are not real need not be found. A working shows them all.
    pub fn wants_only_real(&self) -> bool {
        self.range.is_some() && !self.options.wants_steps()
    }

    /// An answer that has nothing in it yet. The input is filled in by [`run`].
    pub fn answer(&self, body: Body) -> Answer {
        Answer {
            input: String::new(),
            line: None,
            understood: Vec::new(),
            unknown: self.unknown().to_owned(),
            notes: Vec::new(),
            body,
            roots: Vec::new(),
            parts: Vec::new(),
            factors: None,
            excluded: Vec::new(),
            range: self.range.as_ref().map(Range::written),
            polynomial: None,
            value: None,
            steps: Vec::new(),
            pictures: Pictures::default(),
            complete: true,
        }
    }
}

/// Whether an input without `=` is shown with `= 0`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reading {
    Equation,
    Expression,
}

/// Reads the input, runs a command on it, and puts the input into its answer or its error.
pub(crate) fn run(
    input: &str,
    options: &Options,
    reading: Reading,
    command: impl FnOnce(&Task) -> Result<Answer>,
) -> Result<Answer> {
    let budget = options.budget();
    let answered = Problem::read(input, options).and_then(|problem| {
        if reading == Reading::Equation {
            problem.scope.refuse_i_as_unknown(&problem.statement)?;
        }
        let task = Task::new(&problem, options, &budget)?;
        let mut answer = command(&task)?;
        if options.pictures {
            answer.pictures = in_time(pictures::pictures(&task, &answer))?.unwrap_or_default();
        }
        let Problem { mut statement, notes, .. } = problem;
        if reading == Reading::Equation && statement.formula.rest.is_empty() {
            statement.formula.rest.push((Relation::Equal, Tree::number(0)));
        }
        answer.understood.insert(0, statement);
        answer.notes.splice(..0, notes);
        if options.declares_i() {
            answer.spell_out_imaginary_unit();
        }
        Ok(Answer { input: input.to_owned(), ..answer })
    });
    answered.map_err(|error| error.in_input(input))
}

/// The same for a command on one polynomial or on two in the same unknown.
pub(crate) fn run_on_pair(
    first: &str,
    second: Option<&str>,
    options: &Options,
    command: fn(&Task, Option<&RationalPoly>) -> Result<Answer>,
) -> Result<Answer> {
    let Some(second) = second else { return run(first, options, Reading::Expression, |task| command(task, None)) };
    // The second input may be the only one that shows the unknown.
    let letter = |input: &str| {
        Problem::read(input, options).ok().and_then(|problem| problem.scope.unknown_if_seen().map(str::to_owned))
    };
    let options = letter(first).or_else(|| letter(second)).into_iter().fold(options.clone(), Options::unknown);
    run(first, &options, Reading::Expression, |task| {
        let read = |problem: Problem| Ok((problem.polynomial(task.budget)?, problem));
        let (other, problem) =
            Problem::read(second, &options).and_then(read).map_err(|error| error.in_input(second))?;
        let mut answer = command(task, Some(&other))?;
        answer.understood.push(problem.statement);
        answer.notes.extend(problem.notes);
        Ok(answer)
    })
}

pub(crate) fn solve(task: &Task) -> Result<Answer> {
    let mut answer = by_kind(task)?;
    if task.problem.scope.unknown_if_seen().is_none()
        && task.problem.formula().rest.is_empty()
        && !task.options.coefficients
    {
        simplify::add_value(task, &mut answer)?;
    }
    Ok(answer)
}

fn by_kind(task: &Task) -> Result<Answer> {
    let (problem, links) = (task.problem, &task.problem.formula().rest);
    let refuse_parameters = |what: &str| match problem.scope.parameters.first() {
        Some((name, span)) => Err(Error::unsupported(format!(
            "with {what}, the answer depends on the size of {name}; give it a value with --let"
        ))
        .at(span)
        .with_help(format!("as in: --let {name}=2"))),
        None => Ok(()),
    };
    if let Some((_, side)) = links.iter().find(|(relation, _)| *relation == Relation::About) {
        return Err(Error::unsupported("only exact equations are solved").at(&side.span).with_help("write = for ≈"));
    }
    if !links.is_empty() && links.iter().all(|(relation, _)| *relation != Relation::Equal) {
        return refuse_parameters("an inequality").and_then(|()| real_line::solve(&task.on_real_line()));
    }
    if let Some(f) = problem.expanded(task.budget)? {
        return polynomial::solve(task, &f);
    }
    let mut evaluation = Evaluation::new(&problem.scope, task.budget);
    let difference = evaluation.difference(&problem.sides()?)?;
    if !evaluation.radicands.is_empty() {
        return refuse_parameters("the unknown under a root").and_then(|()| real_line::solve(&task.on_real_line()));
    }
    if problem.scope.parameters.is_empty() {
        return match problem.scope.coefficients(&difference).as_deref().and_then(as_rational_polynomial) {
            Some(f) if evaluation.divisors.is_empty() => polynomial::solve(task, &f),
            _ => fractions::solve(task, &difference, &evaluation.divisors),
        };
    }
    if task.range.is_some() {
        refuse_parameters("--real, --from or --to")?;
    }
    parameters::solve(task, &difference, &evaluation.divisors)
}
