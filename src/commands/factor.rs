//! The command `factor`.

use super::task::Task;
use crate::answer::{Answer, Factor};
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
    task.with_graph(task.presenter.factorisation(f.content().clone(), entries.collect()))
}

fn multivariate(task: &Task) -> Result<Answer> {
    let f = task.input.multivariate_polynomial(&[], task.budget)?;
    if f.polynomial.is_zero() {
        return Ok(task.presenter.factorisation(0.into(), Vec::new()));
    }
    let found = factor_multivariate(&f.ring, &f.polynomial, task.budget)?;
    task.context.left_unfactored.set(!found.is_complete);
    let entry = |(factor, times): &(_, usize)| Factor::written(multivariate_tree(&f.ring, factor, &f.names), *times);
    Ok(task.presenter.factorisation(f.content * found.content, found.factors.iter().map(entry).collect()))
}
