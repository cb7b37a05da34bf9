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
