//! The command `roots`: certified digits, with no factoring and no closed forms.

use super::Task;
use super::present::Presenter;
use super::root_set::with_digits;
use crate::answer::{Answer, Body};
use crate::error::Result;
use crate::isolate::{Certified, Root, compare, isolate, isolate_real, try_sort};
use crate::poly::Poly;
use crate::radical::Expr;

pub(crate) fn roots(task: &Task) -> Result<Answer> {
    match task.problem.expanded(task.budget)? {
        Some(f) => of_polynomial(task, f.primitive()),
        None => of_any_equation(task),
    }
}

/// Other numbers as coefficients, or denominators, need the exact solver to tell which roots count.
pub(super) fn of_any_equation(task: &Task) -> Result<Answer> {
    if !task.problem.scope.parameters.is_empty() {
        task.problem.polynomial(task.budget)?;
    }
    let mut answer = super::solve(task)?;
    for root in answer.roots.iter_mut().chain(answer.excluded.iter_mut().map(|(root, _)| root)) {
        (root.exact, root.factor) = (crate::answer::Exact::Unknown, None);
    }
    Ok(Answer { parts: Vec::new(), factors: None, ..answer })
}

/// The roots in the task's range, each with its multiplicity: the real ones ascending, then conjugates side by side.
pub(super) fn isolated(task: &Task, f: &Poly) -> Result<Vec<(Root, usize)>> {
    let (mut real, mut others) = (Vec::new(), Vec::new());
    for (part, multiplicity) in f.squarefree_parts(task.budget)? {
        for root in if task.range.is_some() { isolate_real } else { isolate }(&part, task.budget)? {
            // Place 0 keeps it apart from any root_of that an end may be.
            let exact = || Some(Expr::root_of(&root, 0));
            if task.range.as_ref().map_or(Ok(true), |range| range.holds(&root, exact, task.budget))? {
                if root.is_real() { &mut real } else { &mut others }.push((root, multiplicity));
            }
        }
    }
    let mut roots = try_sort(real, &mut |a, b| compare(&a.0, &b.0, task.budget))?;
    roots.append(&mut others);
    Ok(roots)
}

pub(super) fn of_polynomial(task: &Task, f: &Poly) -> Result<Answer> {
    if f.is_zero() {
        return Ok(task.answer(Body::All));
    }
    let roots = isolated(task, f)?;
    let solutions = with_digits(&roots.iter().map(|(root, _)| root).collect::<Vec<_>>(), task)?;
    // Real parts that agree in every printed digit count as equal here, which spares the exact test.
    let mut order: Vec<usize> = (0..roots.len()).collect();
    let digits = |place: usize| solutions[place].digits.as_ref();
    order[roots.iter().filter(|(root, _)| root.is_real()).count()..].sort_by(|&a, &b| match (digits(a), digits(b)) {
        (Some(a), Some(b)) => a.re.compare(&b.re).then_with(|| a.im.compare(&b.im)),
        _ => std::cmp::Ordering::Equal,
    });
    let mut new_place = vec![0; order.len()];
    order.iter().enumerate().for_each(|(new, &old)| new_place[old] = new);
    let mut sorted = Vec::with_capacity(order.len());
    for old in order {
        let mut solution = solutions[old].clone();
        (solution.multiplicity, solution.partner) = (roots[old].1, solution.partner.map(|partner| new_place[partner]));
        sorted.push(solution);
    }
    Ok(Answer { roots: Presenter::new([], &[], &[]).roots(&sorted), ..task.answer(Body::Roots) })
}
