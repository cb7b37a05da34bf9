//! The command `check`.
//!
//! A working has givens, steps, and side lines. Each step is compared with the givens, as a real problem: where does
//! one hold, and the other not? A step may have only some of the solutions, or only some of the conditions, if the
//! working as a whole has all.

mod checker;
mod ending;
mod expressions;
mod formulas;
mod no_real_solution;
mod rounding;
mod side_lines;
mod slips;
mod statements;
mod steps;

use crate::answer::{Answer, Check, CheckedLine};
use crate::error::{Error, ErrorCode, Result};
use crate::message::{Setting, message};
use crate::number::Context;
use crate::options::Options;
use crate::present::Presenter;
use crate::problem::{Content, Lines};
use crate::syntax::Node;
use checker::{Checker, Progress, aside, undecided};

pub(crate) fn check(text: &str, options: &Options) -> Result<Answer> {
    if options.coefficients || !options.eliminated.is_empty() {
        return Err(Error::unsupported(message![
            "check takes neither ",
            Setting::Coefficients,
            " nor ",
            Setting::Eliminate
        ])
        .in_input(text));
    }
    let (budget, lines) = (&options.budget(), &Lines::read(text, options)?);
    let (first, context) = (&lines.first, &Context::new(options.form, &lines.variables[0], budget));
    let range = first.range(&options.clone().real(true), budget).map_err(|error| error.in_input(text))?;
    let universe = &lines.universe(range.clone(), budget).map_err(|error| error.unplaced().in_input(text))?;
    let statements = || lines.lines.iter().filter_map(|line| Some(&line.said()?.statement));
    let has_i = statements()
        .skip(1)
        .flat_map(|statement| statement.sides())
        .any(|side| side.contains(|node| matches!(node, Node::I)));
    let checker = Checker {
        lines,
        universe,
        context,
        options,
        is_complex: has_i && !lines.are_expressions && !first.scope.takes_parts,
    };
    let mut progress = Progress::default();
    for (index, line) in lines.lines.iter().enumerate() {
        // One hard line must leave time for the others.
        let share = if index + 1 < lines.lines.len() { budget.half() } else { budget.clone() };
        let checker = Checker { context: &context.with_budget(&share), ..checker };
        let checked = match &line.content {
            Content::Remark => Ok(aside(checker.right(index), "a remark")),
            Content::Unread(error) => Err(error.clone()),
            Content::Said(said) if lines.are_expressions => checker.expressions(index, said, &progress.checked),
            Content::Said(said) => checker.statement(index, said, &mut progress),
        };
        progress.checked.push(match checked {
            Err(error) if index > 0 && error.code() != ErrorCode::Internal && budget.check().is_ok() => {
                undecided(checker.right(index), &error)
            }
            checked => checked.map_err(|error| error.in_input(&line.text))?,
        });
    }
    if !lines.are_expressions {
        checker.judge_as_a_whole(&mut progress).map_err(|error| error.in_input(text))?;
    }
    let first_error = progress.checked.iter().position(CheckedLine::is_wrong).map(|index| index + 1);
    let check = Check { variables: lines.variables.clone(), lines: progress.checked, first_error };
    let mut answer =
        Presenter { names: &lines.variables, range: range.as_ref(), options, context }.check(check, text, first);
    for note in first.notes.iter().chain(statements().flat_map(|statement| &statement.notes)) {
        let is_of_one_line = ["absent-unknown", "no-unknown", "unused-value"].contains(&note.code());
        if !is_of_one_line && !answer.notes.contains(note) {
            answer.notes.push(note.clone());
        }
    }
    Ok(answer)
}
