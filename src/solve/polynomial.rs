//! Polynomial equations with rational coefficients.

use super::present::{Presenter, out_of_time};
use super::root_set::{Member, RootSet};
use super::{Task, digits_only, working};
use crate::answer::{Answer, Body, Exclusion};
use crate::error::{Result, in_time};
use crate::factor::factor;
use crate::poly::{Poly, RationalPoly};
use crate::radical::coefficients_of;

pub(super) fn solve(task: &Task, f: &RationalPoly) -> Result<Answer> {
    task.check_method(|| coefficients_of(f))?;
    roots_of(task, f.primitive(), |answer, set| {
        task.add_steps(answer, || {
            working::of_polynomial(task, task.working(set.certified()), coefficients_of(f), set.pieces(task)?, true)
        })
    })
}

/// `finish` gets the answer with the roots behind it, unless time ran out before they were factored.
pub(super) fn roots_of(
    task: &Task,
    f: &Poly,
    finish: impl Fn(&mut Answer, &mut RootSet) -> Result<()>,
) -> Result<Answer> {
    let exactly = |factors| {
        let mut set = RootSet::new(factors, task.budget)?;
        let members = set.in_range(&set.members, task)?;
        let mut answer = answer_with(task, if f.is_zero() { Body::All } else { Body::Roots }, &mut set, &members, &[])?;
        finish(&mut answer, &mut set).map(|()| answer)
    };
    if let Some(factors) = in_time(factor(f, &task.budget.half()))? {
        return exactly(factors);
    }
    // Factoring is slow here, so the digits are made safe before it gets the rest of the time.
    let digits = digits_only::of_polynomial(task, f)?;
    let exact = in_time(factor(f, task.budget).and_then(exactly))?;
    Ok(exact.unwrap_or_else(|| Answer { notes: vec![out_of_time()], complete: false, ..digits }))
}

/// The answer that has these members of the set as its roots, and those as excluded values.
pub(super) fn answer_with(
    task: &Task,
    body: Body,
    set: &mut RootSet,
    members: &[Member],
    excluded: &[(Member, Exclusion)],
) -> Result<Answer> {
    let all: Vec<Member> = members.iter().copied().chain(excluded.iter().map(|(member, _)| *member)).collect();
    let (mut solutions, complete) = set.solutions(&all, task)?;
    let factors = set.factor_entries(task);
    let mut presenter = Presenter::new(&solutions, &factors, &task.problem.scope.names);
    let ruled_out = solutions.split_off(members.len());
    solutions
        .iter_mut()
        .for_each(|solution| solution.partner = solution.partner.filter(|&partner| partner < members.len()));
    let roots = presenter.roots(&solutions);
    let excluded =
        ruled_out.iter().zip(excluded).map(|(solution, (_, reason))| (presenter.root(solution), *reason)).collect();
    let (parts, notes) = (presenter.into_parts(), (!complete).then(out_of_time).into_iter().collect());
    Ok(Answer { roots, excluded, parts, notes, complete, factors: Some(factors), ..task.answer(body) })
}
