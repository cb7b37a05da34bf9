//! A condition on one variable, solved for it: `k < -6 or k > 6`.

use super::values::real_root;
use crate::cad::Decomposition;
use crate::error::Result;
use crate::expr::{Expr, cost};
use crate::number::Context;
use crate::solve::set::{Chain, RealCondition};
use crate::syntax::{Logic, Relation};

/// A longer closed form says less than `root_of` and the digits.
const MAX_END_LENGTH: usize = 40;

/// Intervals for the first variable that is free. `is_inside` says of each of its cells whether it is wanted, if that
/// matters. `None` if an end cannot be written.
pub(super) fn ranges(
    cells: &Decomposition,
    is_inside: &dyn Fn(usize) -> Option<bool>,
    context: &Context,
) -> Result<Option<RealCondition>> {
    let (variable, stack) = (&cells.space.atoms[cells.space.parameters.start], cells.cells[0].children.clone());
    let x = cells.model.restored(&variable.clone().into());
    let told: Vec<(usize, bool)> = stack.filter_map(|cell| Some((cell, is_inside(cell)?))).collect();
    let end = |section: usize| -> Result<Option<Expr>> {
        let Some(&(f, index)) = cells.cells[section].roots.first() else { return Ok(None) };
        let f = cells.space.expression(&cells.projection.polynomials[f]).coefficients_of(variable)?;
        let number = real_root(f, index, context)?;
        let is_plain = number.minimal_polynomial().is_some_and(|minimal| minimal.polynomial.degree() <= 2);
        let is_fit = |form: &Expr| is_plain || cost([form]).length <= MAX_END_LENGTH && !form.traits().complex;
        Ok(number.form(context)?.filter(is_fit).or_else(|| {
            number.expr().filter(|form| number.root().is_some() || cost([form]).length <= 3 * MAX_END_LENGTH)
        }))
    };
    let compared = |relation: Relation, end: Expr| Logic::Leaf(Chain { first: x.clone(), rest: vec![(relation, end)] });
    let is_section = |cell: usize| cells.cells[cell].is_section;
    let outside: Vec<usize> = told.iter().filter(|(_, inside)| !inside).map(|(cell, _)| *cell).collect();
    let is_puncture =
        |&cell: &usize| is_section(cell) && [cell - 1, cell + 1].iter().all(|&next| is_inside(next) == Some(true));
    if outside.iter().all(is_puncture) {
        let ends = outside.into_iter().map(end).collect::<Result<Option<Vec<_>>>>()?;
        return Ok(ends.map(|ends| Logic::all(ends.into_iter().map(|end| compared(Relation::NotEqual, end)))));
    }
    let mut parts = Vec::new();
    for run in told.chunk_by(|a, b| a.1 == b.1).filter(|run| run[0].1) {
        let (first, last) = (run[0].0, run[run.len() - 1].0);
        let bound = |cell: usize, beside: usize, is_needed: bool| match is_section(cell) {
            _ if !is_needed => Ok::<_, crate::error::Error>(Some(None)),
            true => Ok(end(cell)?.map(|end| Some((Relation::LessOrEqual, end)))),
            false => Ok(end(beside)?.map(|end| Some((Relation::Less, end)))),
        };
        let is_point = first == last && is_section(first);
        let from = bound(first, first - 1, is_point || first != told[0].0)?;
        let Some((from, to)) = from.zip(bound(last, last + 1, last != told[told.len() - 1].0)?) else {
            return Ok(None);
        };
        parts.push(match (from, to) {
            (Some((_, point)), _) if is_point => compared(Relation::Equal, point),
            (Some((lower, from)), Some(to)) => Logic::Leaf(Chain { first: from, rest: vec![(lower, x.clone()), to] }),
            (Some((lower, from)), None) => compared(lower.mirrored(), from),
            (None, Some((upper, to))) => compared(upper, to),
            (None, None) => Logic::truth(true),
        });
    }
    Ok(Some(Logic::any(parts)))
}
