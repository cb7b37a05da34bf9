//! The command `factor`.

use super::task::Task;
use crate::answer::{Answer, Body};
use crate::error::Result;
use crate::present::factor_entry;

pub(crate) fn factor(task: &Task) -> Result<Answer> {
    let f = task.input.polynomial(task.budget)?;
    let factors = crate::factor::factor(f.primitive(), task.budget)?;
    let entries = factors.iter().map(|(factor, multiplicity)| factor_entry(factor, *multiplicity, task.unknown()));
    task.with_graph(Answer {
        factors: Some(entries.collect()),
        ..task.presenter.blank(Body::Factors(f.content().clone()))
    })
}
