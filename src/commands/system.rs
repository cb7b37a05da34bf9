//! The commands `solve` and `roots` on several unknowns.

use super::task::Task;
use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::present::Detail;
use crate::problem::Problem;
use crate::solve::{self, Members, SolutionSet};
use crate::syntax::{Note, Relation};

pub(super) fn solve(task: &Task, problem: &Problem) -> Result<Answer> {
    shown(task, problem, &solve::solve(problem, task.algebra)?, Detail::Exact)
}

pub(super) fn roots(task: &Task, problem: &Problem) -> Result<Answer> {
    if let Some((name, span)) = problem.parameters.first() {
        let error = Error::unsupported(format!("digits need a value for {name}")).at(span);
        return Err(error.with_help(format!("give it one with --let {name}=2, or make it an unknown with --for")));
    }
    let set = solve::solve(problem, task.algebra)?;
    if matches!(&set.members, Members::System(solutions) if !solutions.families.is_empty()) {
        return Err(
            Error::unsupported("the system has infinitely many solutions").with_help("solve gives them as families")
        );
    }
    shown(task, problem, &set, Detail::Digits)
}

fn shown(task: &Task, problem: &Problem, set: &SolutionSet, detail: Detail) -> Result<Answer> {
    let shown = problem.unknowns.iter().enumerate().filter(|(place, _)| !problem.eliminated.contains(place));
    let mut answer = task.presenter.system(set, shown.map(|(_, atom)| atom.name().to_owned()).collect(), detail)?;
    let equations = problem.formula.iter().filter(|constraint| constraint.relation == Relation::Equal).count();
    let is_empty =
        matches!(&set.members, Members::System(found) if found.points.is_empty() && found.families.is_empty());
    if is_empty && equations > problem.unknowns.len() && has_decimals(&task.input.text) {
        let message = "decimals are read as exact, and there are more equations than unknowns: \
                       if the numbers are rounded, that alone can leave no solution";
        answer.notes.push(Note::new("rounded-data", message));
    }
    Ok(answer)
}

fn has_decimals(text: &str) -> bool {
    text.as_bytes().windows(3).any(|w| w[2].is_ascii_digit() && (w[1] == b'.' || w[1] == b',' && w[0].is_ascii_digit()))
}
