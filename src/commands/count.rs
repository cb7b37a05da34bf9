//! The commands `count` and `sturm`.

use super::task::Task;
use crate::answer::{Answer, Step, Sturm};
use crate::error::{Error, Result};
use crate::expr::{Expr, rational_polynomial_tree};
use crate::isolate::between;
use crate::message::{Setting, message};
use crate::present::Detail;
use crate::problem::{Constraint, Expression, Input, Lhs, Problem, Range};
use crate::solve::{Goal, solve};
use crate::steps::{Place, Sequence, count_by_discriminant};
use crate::syntax::{Logic, Relation};
use crate::univariate::RationalPoly;
use std::cmp::Ordering;

/// With more real roots, the sign table has only the two ends.
const SHOWN_GAPS: usize = 24;

fn nonzero_polynomial(task: &Task) -> Result<RationalPoly> {
    Some(task.input.polynomial(task.budget)?).filter(|f| !f.is_zero()).ok_or_else(nothing_to_count)
}

fn nothing_to_count() -> Error {
    Error::unsupported("every number is a root of 0, so there is nothing to count")
}

pub(crate) fn count(task: &Task) -> Result<Answer> {
    if task.options.is_discrete() {
        return super::integers::count(task);
    }
    let problem = task.problem()?;
    if problem.is_system() {
        return Err(Error::unsupported("count takes one unknown").with_help(message![
            "name it with ",
            Setting::Unknowns,
            ", or solve the system with ",
            Setting::Real
        ]));
    }
    let asked = problem.parameters.is_empty().then(|| with_ends(&problem, task)).transpose()?;
    let solved = solve(asked.as_ref().unwrap_or(&problem), Goal::Count, task.context)?;
    let mut answer = task.presenter.answer(&solved, &problem, Detail::Exact)?;
    task.add_steps(&mut answer, |_| match problem.formula.len() {
        _ if !problem.parameters.is_empty() => count_by_discriminant(task.input, &problem, task.context),
        1 => Ok(by_sequence(task, &nonzero_polynomial(task)?, None)?.1),
        _ => Err(Error::unsupported("steps are given only for counting the roots of one polynomial")),
    })?;
    task.with_graph(answer)
}

/// An identity holds on the whole range, which may be a single point.
fn with_ends(problem: &Problem, task: &Task) -> Result<Problem> {
    let mut parts = vec![problem.statement()];
    if let Some(Range { from: Some(from), to: Some(to) }) = task.range
        && (to - from).is_zero(task.budget)?
    {
        let expr = Expr::from(problem.unknowns[0].clone()) - from;
        let left = Lhs::General(Expression { expr, factors: Vec::new(), conditions: Vec::new() });
        parts.push(Logic::Leaf(Constraint { left, relation: Relation::GreaterOrEqual, span: 0..0 }));
    }
    Ok(problem.restated(&Logic::all(parts)))
}

pub(crate) fn sturm(task: &Task, second: Option<&Input>) -> Result<Answer> {
    let second = second.map(|input| input.polynomial(task.budget)).transpose()?;
    let (sturm, steps) = by_sequence(task, &nonzero_polynomial(task)?, second.as_ref())?;
    task.with_graph(task.presenter.sturm(sturm, steps))
}

fn by_sequence(task: &Task, f: &RationalPoly, second: Option<&RationalPoly>) -> Result<(Sturm, Vec<Step>)> {
    let (budget, range) = (task.budget, task.range.cloned().unwrap_or_default());
    let sequence = Sequence::new(f, second, budget)?;
    let from = range.from.map_or(Place::Infinite(Ordering::Less), Place::At);
    let to = range.to.map_or(Place::Infinite(Ordering::Greater), Place::At);
    let (at_from, at_to) = (sequence.signs(&from, budget)?, sequence.signs(&to, budget)?);
    let sign_changes = [Sequence::changes(&at_from), Sequence::changes(&at_to)];
    let difference = sign_changes[0] as i64 - sign_changes[1] as i64;

    let mut w = task.working();
    sequence.show(&mut w);
    w.step(
        "Count the changes of sign",
        "In each row, $V$ counts how often the sign changes along the sequence, with zeros skipped.",
    );
    let both = second.filter(|g| !g.is_zero()).map_or_else(|| f.primitive().clone(), |g| f.primitive() * g.primitive());
    let solved = solve(&task.problem_of(both.into()), Goal::Digits, task.context)?.into_plain()?;
    let roots = solved.set.points();
    let mut locations = vec![from.clone()];
    for pair in roots.windows(2).filter(|_| roots.len() <= SHOWN_GAPS) {
        locations.push(Place::At(between(Some(&pair[0].number), Some(&pair[1].number), budget)?.into()));
    }
    locations.push(to.clone());
    sequence.show_signs(&mut w, &locations)?;

    let on_start = second.is_none() && at_from[0].is_eq();
    let why = match second {
        Some(_) => {
            "The fall in $V$ counts the roots of $f1$ at which $f1*f2$ turns positive, less those at which it turns negative."
        }
        None => "By Sturm's theorem, $V$ falls by one at each distinct real root, and nowhere else.",
    };
    w.step("Subtract", why);
    w.formula(crate::syntax::read_verbatim(&format!(
        "V({}) - V({}) = {} - {} = {difference}",
        from.tree(),
        to.tree(),
        sign_changes[0],
        sign_changes[1]
    ))?);
    if on_start {
        w.say("The lower end is itself a root, which the difference leaves out; it adds one.");
    }
    let members = sequence.members.iter().map(|member| rational_polynomial_tree(member, task.unknown())).collect();
    let count = difference + i64::from(on_start);
    Ok((Sturm { count, sequence: members, sign_changes, of_a_pair: second.is_some() }, w.into_steps()))
}
