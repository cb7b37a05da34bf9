//! The command `factor`.

use super::task::Task;
use crate::answer::{Answer, Body, Factor};
use crate::error::Result;
use crate::expr::multivariate_tree;
use crate::factor::factor_multivariate;
use crate::present::factor_entry;
use crate::steps::Goal;

pub(crate) fn factor(task: &Task) -> Result<Answer> {
    task.with_rewriting(Goal::Factor, factored(task)?)
}

fn factored(task: &Task) -> Result<Answer> {
    if !task.input.scope.parameters.is_empty() {
        return multivariate(task);
    }
    let f = task.input.polynomial(task.budget)?;
    let factors = crate::factor::factor(f.primitive(), task.budget)?;
    let entries = factors.iter().map(|(factor, multiplicity)| factor_entry(factor, *multiplicity, task.unknown()));
    task.with_graph(Answer {
        factors: Some(entries.collect()),
        ..task.presenter.blank(Body::Factors(f.content().clone()))
    })
}

fn multivariate(task: &Task) -> Result<Answer> {
    let f = task.input.multivariate_polynomial(&[], task.budget)?;
    if f.polynomial.is_zero() {
        return Ok(Answer { factors: Some(Vec::new()), ..task.presenter.blank(Body::Factors(0.into())) });
    }
    let found = factor_multivariate(&f.ring, &f.polynomial, task.budget)?;
    task.context.left_unfactored.set(!found.is_complete);
    let entry = |(factor, times): &(_, usize)| Factor::written(multivariate_tree(&f.ring, factor, &f.names), *times);
    let factors = Some(found.factors.iter().map(entry).collect());
    Ok(Answer { factors, ..task.presenter.blank(Body::Factors(f.content * found.content)) })
}
