//! The command `roots`: certified digits, with no closed forms.

use super::solve::note_on_rounding;
use super::task::Task;
use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::message::{Setting, message};
use crate::present::Detail;
use crate::solve::{Goal, solve};

pub(crate) fn roots(task: &Task) -> Result<Answer> {
    // Without its floors, an equation may have become `false`.
    if !task.input.is_system() && task.input.typed.is_none() {
        task.input.sides()?;
    }
    let problem = task.problem()?;
    let solved = match problem.parameters.first() {
        Some((name, span)) if problem.is_system() || problem.formula.len() > 1 || problem.is_real() => {
            let error = Error::unsupported(format!("digits need a value for {name}")).at(span);
            return Err(error.with_help(message![
                "give it one with ",
                Setting::Value.with(format!("{name}=2")),
                ", or make it an unknown with ",
                Setting::Unknowns
            ]));
        }
        // The parameters may cancel.
        Some(_) => solve(&task.problem_of(task.input.polynomial(task.budget)?), Goal::Digits, task.context)?,
        None if task.needs_exact_order(&problem) => solve(&problem, Goal::Exact(None), task.context)?,
        None => solve(&problem, Goal::Digits, task.context)?,
    };
    if solved.solutions.plain().and_then(|case| case.set.tuples()).is_some_and(|tuples| !tuples.families.is_empty()) {
        return Err(
            Error::unsupported("the system has infinitely many solutions").with_help("solve gives them as families")
        );
    }
    let mut answer = task.presenter.answer(&solved, &problem, Detail::Digits)?;
    answer.notes.extend(note_on_rounding(task, &problem, &answer));
    task.with_pictures(answer, Some(&problem), &solved)
}
