//! One letter of a system that fixes every letter: its value is wanted, and no cases of the others.

use super::task::{Task, run};
use crate::answer::{Answer, Root};
use crate::error::{Result, attempt, in_time};
use crate::options::Options;
use crate::present::Reading;
use crate::problem::Problem;
use crate::syntax::{Note, Relation};

/// The note gives an exact form up to this length, and else the digits.
const SHORT_FORM: usize = 30;

/// `None` unless one name was asked for, and the system has just one solution in all its letters.
pub(super) fn answer(task: &Task, problem: &Problem, solve: fn(&Task) -> Result<Answer>) -> Result<Option<Answer>> {
    let scope = &task.input.scope;
    let equations = problem.formula.iter().filter(|constraint| constraint.relation == Relation::Equal).count();
    if task.options.unknowns.len() != 1
        || task.options.pick.is_some()
        || scope.unknowns().len() != 1
        || scope.parameters.is_empty()
        || equations <= scope.parameters.len()
    {
        return Ok(None);
    }
    let options = Options { timeout: task.budget.half().time_left(), pictures: false, ..task.options.clone() }
        .unknowns(scope.all_variables());
    let solved = in_time(attempt(run(&task.input.text, &options, Reading::System, solve)))?;
    let Some(whole) = solved.flatten().filter(|whole| whole.complete && whole.families().is_empty()) else {
        return Ok(None);
    };
    let [point] = whole.solutions() else { return Ok(None) };
    if !point.periods.is_empty() {
        return Ok(None);
    }
    let others = whole.unknowns.iter().zip(&point.values).skip(1).map(|(name, value)| stated(name, value, &whole));
    let note = Note::new("other-letters", format!("the system also fixes {}", others.collect::<Vec<_>>().join(", ")));
    let notes = whole.notes.iter().filter(|note| !task.input.notes.contains(note)).cloned().chain([note]).collect();
    Ok(Some(Answer { notes, ..whole.with_first_unknown_only() }))
}

fn stated(name: &str, value: &Root, answer: &Answer) -> String {
    let exact = value
        .exact()
        .filter(|exact| exact.len() <= SHORT_FORM && answer.parts.is_empty() && answer.polynomials.is_empty());
    match (exact, &value.digits) {
        (Some(exact), _) => format!("{name} = {exact}"),
        (None, Some(digits)) if digits.im.is_zero() => format!("{name} ≈ {}", digits.re),
        (None, Some(digits)) => format!("{name} ≈ {} + ({})*i", digits.re, digits.im),
        (None, None) => name.to_owned(),
    }
}
