//! Polynomial equations with rational coefficients.

use super::present::out_of_time;
use super::root_set::RootSet;
use super::zeros::Worked;
use super::{Task, digits_only, working};
use crate::answer::{Answer, Body};
use crate::error::{Result, in_time};
use crate::factor::factor;
use crate::poly::{Poly, RationalPoly};
use crate::radical::coefficients_of;
use crate::syntax::Tree;

/// One operation on a longer number may take seconds, during which no deadline is noticed.
const UNINTERRUPTED_BITS: u32 = 1 << 20;

pub(super) fn solve(task: &Task, f: &RationalPoly) -> Result<Answer> {
    task.check_method(|| coefficients_of(f))?;
    offer_digits(task, f.primitive())?;
    roots_of(task, f.primitive(), |answer, set| {
        task.add_steps(answer, || {
            working::of_polynomial(task, task.working(set.certified()), coefficients_of(f), set.pieces(task)?, true)
        })
    })
}

/// Gives the digits to a caller that may not wait for the exact forms.
fn offer_digits(task: &Task, f: &Poly) -> Result<()> {
    let Some(watch) = &task.options.watch else { return Ok(()) };
    if f.iter().all(|c| c.significant_bits() <= UNINTERRUPTED_BITS) {
        return Ok(());
    }
    let mut statement = task.problem.statement.clone();
    if statement.formula.rest.is_empty() {
        statement.formula = statement.formula.first.equals(Tree::number(0));
    }
    let notes = task.problem.notes.iter().cloned().chain([out_of_time()]).collect();
    watch.offer(Answer { understood: vec![statement], notes, complete: false, ..digits_only::of_polynomial(task, f)? });
    Ok(())
}

/// `finish` gets the answer with the roots behind it, unless time ran out before they were factored.
pub(super) fn roots_of(
    task: &Task,
    f: &Poly,
    finish: impl Fn(&mut Answer, &mut RootSet) -> Result<()>,
) -> Result<Answer> {
    let exactly = |factors| {
        let mut set = RootSet::new(factors, task.wants_only_real(), task.budget)?;
        let members = set.in_range(&set.members, task)?;
        let (solutions, complete) = set.solutions(&members, task)?;
        let worked = Worked { solutions, factors: set.factor_entries(task), complete };
        let mut answer = worked.answer(task, if f.is_zero() { Body::All } else { Body::Roots }, &[]);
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
