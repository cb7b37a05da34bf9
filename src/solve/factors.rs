//! The command `factor`.

use super::Task;
use super::present::factor_entry;
use crate::answer::{Answer, Body};
use crate::error::Result;

pub(crate) fn factor(task: &Task) -> Result<Answer> {
    let f = task.problem.polynomial(task.budget)?;
    let factors = crate::factor::factor(f.primitive(), task.budget)?;
    let entries = factors.iter().map(|(factor, multiplicity)| factor_entry(factor, *multiplicity, task.unknown()));
    Ok(Answer { factors: Some(entries.collect()), ..task.answer(Body::Factors(f.content().clone())) })
}
