//! The command `roots`: certified digits, with no closed forms.

use super::solve::shown;
use super::task::Task;
use crate::answer::Answer;
use crate::error::Result;
use crate::present::Detail;
use crate::problem::Problem;
use crate::solve::{self, Kind, SolutionSet};

pub(crate) fn roots(task: &Task) -> Result<Answer> {
    if !task.input.is_system() {
        task.input.sides()?;
    }
    let problem = task.problem()?;
    if problem.is_system() || (problem.formula.len() > 1 || problem.is_real()) && !problem.parameters.is_empty() {
        return super::system::roots(task, &problem);
    }
    let answer = shown(task, &solved_quickly(task, &problem)?, Detail::Digits, Some(&problem))?;
    Ok(Answer { positive_bases: super::solve::positive_bases(&problem), ..answer })
}

/// A rational polynomial is not even factored. Other coefficients, or denominators, need that to tell which roots count.
pub(super) fn solved_quickly(task: &Task, problem: &Problem) -> Result<SolutionSet> {
    if !problem.parameters.is_empty() {
        return solve::unfactored(task.input.polynomial(task.budget)?.primitive(), task.range, task.budget);
    }
    match solve::kind(problem) {
        Kind::Polynomial(f) => solve::unfactored(f.primitive(), task.range, task.budget),
        Kind::Fractions | Kind::RealLine | Kind::Parameters | Kind::Regions | Kind::Substitution | Kind::System => {
            solve::solve(problem, task.context)
        }
    }
}
