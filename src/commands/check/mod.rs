//! The command `check`. Each comparison of two lines is a real problem: where does one hold, and the other not?

mod expressions;
mod statements;

use crate::answer::{Answer, Basis, Check, CheckedLine, Standing, Values};
use crate::error::{Error, Result};
use crate::expr::Layout;
use crate::message::{Setting, message};
use crate::number::Context;
use crate::options::Options;
use crate::present::Presenter;
use crate::problem::{Constraint, Lines, Problem, negation};
use crate::solve::witnesses;
use crate::syntax::Logic;

type Claim = Logic<Constraint>;

struct Checker<'a> {
    lines: &'a Lines,
    universe: Problem,
    context: &'a Context<'a>,
}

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
    let (first, context) = (&lines.inputs[0], &Context::new(options.form, &lines.variables[0], budget));
    let range = first.range(&options.clone().real(true), budget).map_err(|error| error.in_input(text))?;
    let universe = lines.universe(range.clone(), budget).map_err(|error| error.unplaced().in_input(text))?;
    let checker = Checker { lines, universe, context };
    let (mut checked, mut claims): (Vec<CheckedLine>, _) = (Vec::new(), Vec::new());
    for (index, input) in lines.inputs.iter().enumerate() {
        let line = if lines.are_expressions {
            checker.expression(index)
        } else {
            checker.statement(index, &checked, &mut claims)
        };
        checked.push(line.map_err(|error| error.in_input(&input.text))?);
    }
    // False solutions may come in on the way, but must be gone at the end.
    let is_wrong = |line: &CheckedLine| line.standing == Standing::Wrong;
    if !checked.iter().any(is_wrong)
        && let Some(last) = checked.last_mut().filter(|last| last.gained.is_some())
    {
        last.standing = Standing::Wrong;
    }
    let first_error = checked.iter().position(is_wrong).map(|index| index + 1);
    let check = Check { variables: lines.variables.clone(), lines: checked, first_error };
    let mut answer =
        Presenter { names: &lines.variables, range: range.as_ref(), options, context }.check(check, text, first);
    for note in lines.inputs.iter().flat_map(|input| &input.notes) {
        let is_of_one_line = ["absent-unknown", "no-unknown", "unused-value"].contains(&note.code());
        if !is_of_one_line && !answer.notes.contains(note) {
            answer.notes.push(note.clone());
        }
    }
    Ok(answer)
}

impl Checker<'_> {
    fn right(&self, index: usize) -> CheckedLine {
        let statement = self.lines.inputs[index].statement.clone();
        CheckedLine {
            statement,
            lost: None,
            gained: None,
            differs: None,
            standing: Standing::Right,
            basis: Basis::RealValues,
        }
    }

    /// Where `holds` does and none of the others.
    fn only(&self, holds: &Claim, others: &[&Claim]) -> Result<Option<Values>> {
        let parts =
            [self.universe.statement(), holds.clone()].into_iter().chain(others.iter().map(|other| negation(other)));
        // The relations stand in different lines, so an error has no one place.
        let found = witnesses(&self.universe.restated(&Logic::all(parts)), self.context).map_err(Error::unplaced)?;
        Ok(found.map(|witnesses| Values {
            points: witnesses.points.iter().map(|point| point.iter().map(Layout::alone).collect()).collect(),
            are_all: witnesses.are_all,
        }))
    }
}
