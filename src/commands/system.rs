//! The commands `solve` and `roots` on several unknowns.

use super::task::Task;
use crate::answer::Answer;
use crate::error::{Error, Result, in_time};
use crate::present::{Detail, out_of_time};
use crate::problem::{Constraint, Lhs, Problem};
use crate::solve::{self, Set, SolutionSet};
use crate::syntax::{Node, Note, Relation, Statement};

const SLOW_BEZOUT_NUMBER: usize = 64;

pub(super) fn solve(task: &Task, problem: &Problem) -> Result<Answer> {
    let exactly = || shown(task, problem, &solve::solve(problem, task.context)?, Detail::Exact);
    let degree = |constraint: &Constraint| match &constraint.left {
        Lhs::Multivariate(f) => f.terms().iter().map(|(monomial, _)| monomial.total_degree()).fold(1, usize::max),
        Lhs::Polynomial(_) | Lhs::General(_) => 1,
    };
    if !problem.logic.is_conjunction()
        || task.options.pick.is_some()
        || problem.formula.iter().map(degree).fold(1, usize::saturating_mul) < SLOW_BEZOUT_NUMBER
    {
        return exactly();
    }
    // The exact route may be slow here, so the digits are made safe first.
    let digits = || -> Result<Option<Answer>> {
        let set = solve::solve_by_homotopy(problem, &task.budget.half())?;
        set.map(|set| shown(task, problem, &set, Detail::Digits)).transpose()
    };
    let Some(mut digits) = in_time(digits())?.flatten() else { return exactly() };
    digits.notes.push(out_of_time());
    Ok(in_time(exactly())?.unwrap_or(Answer { complete: false, ..digits }))
}

pub(super) fn roots(task: &Task, problem: &Problem) -> Result<Answer> {
    if let Some((name, span)) = problem.parameters.first() {
        let error = Error::unsupported(format!("digits need a value for {name}")).at(span);
        return Err(error.with_help(format!("give it one with --let {name}=2, or make it an unknown with --for")));
    }
    // The ends of paths have no exact order, which picking one needs.
    let solve_by_homotopy =
        if task.options.pick.is_some() { None } else { solve::solve_by_homotopy(problem, task.budget)? };
    let set = solve_by_homotopy.map_or_else(|| solve::solve(problem, task.context), Ok)?;
    if matches!(&set.members, Set::System(solutions) if !solutions.families.is_empty()) {
        return Err(
            Error::unsupported("the system has infinitely many solutions").with_help("solve gives them as families")
        );
    }
    shown(task, problem, &set, Detail::Digits)
}

fn shown(task: &Task, problem: &Problem, set: &SolutionSet, detail: Detail) -> Result<Answer> {
    let unknowns = problem.shown().map(|atom| atom.name().to_owned()).collect();
    let mut answer = match &set.members {
        Set::Regions(regions) => Answer { unknowns, ..task.presenter.regions(regions)? },
        _ => task.presenter.system(set, unknowns, detail)?,
    };
    let equations = problem.formula.iter().filter(|constraint| constraint.relation == Relation::Equal).count();
    let is_empty = matches!(&set.members, Set::System(found) if found.points.is_empty() && found.families.is_empty());
    if is_empty
        && problem.logic.is_conjunction()
        && equations > problem.unknowns.len()
        && has_decimals(&task.input.statement)
    {
        let message = "decimals are read as exact, and there are more equations than unknowns: \
                       if the numbers are rounded, that alone can leave no solution";
        answer.notes.push(Note::new("rounded-data", message));
    }
    Ok(answer)
}

fn has_decimals(statement: &Statement) -> bool {
    let mut found = false;
    for side in statement.sides() {
        side.walk(&mut |tree| {
            found |= matches!(&tree.node, Node::Number(digits) if digits.contains('.'));
            !found
        });
    }
    found
}
