//! A coordinate in terms of the others, where that is much shorter than a formula of its own.

use super::evaluated_root::EvaluatedRoot;
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::{Expr, cost};
use crate::solve::Relations;
use std::collections::HashMap;

/// A formula of this length fits on its line.
const SHORT: usize = 60;
/// More points are not read one by one.
const MAX_POINTS: usize = 64;

pub(super) fn shorten(points: &mut [&mut [EvaluatedRoot]], relations: &Relations, budget: &Budget) -> Result<()> {
    let forms =
        |point: &&mut [EvaluatedRoot]| point.iter().map(|worked| worked.exact.clone()).collect::<Option<Vec<Expr>>>();
    let Some(mut best) = points.iter().map(forms).collect::<Option<Vec<_>>>().filter(|all| all.len() <= MAX_POINTS)
    else {
        return Ok(());
    };
    let length = |all: &[Vec<Expr>]| cost(all.iter().flatten()).length;
    for (index, [above, below]) in &relations.quotients {
        let mut changed = best.clone();
        for (forms, point) in changed.iter_mut().zip(&*points) {
            let is_real = point[*index].digits.as_ref().is_some_and(|digits| digits.im.is_zero());
            if forms.iter().any(|form| form.traits().has_root_of) || cost([&forms[*index]]).length <= SHORT {
                continue;
            }
            let whole =
                |form: &Expr| if 3 * cost([form]).length > SHORT { form.clone().grouped() } else { form.clone() };
            let mut values: HashMap<_, _> = relations.unknowns.iter().cloned().zip(forms.iter().map(whole)).collect();
            let mut at = |f: &Expr| f.rewritten(&mut values, &mut |atom, _| Result::Ok(atom.clone().into()));
            let (above, below) = (at(above)?, at(below)?);
            if below.enclose(128, budget)?.may_be_zero() {
                continue;
            }
            let value = above * below.kept_whole().inverse();
            if !is_real || !value.traits().complex {
                for form in
                    forms.iter_mut().filter(|form| whole(form).atoms().all(|atom| value.all_atoms().contains(atom)))
                {
                    *form = whole(form);
                }
                forms[*index] = value;
            }
        }
        if 5 * length(&changed) < 4 * length(&best) {
            best = changed;
        }
    }
    for (worked, form) in points.iter_mut().flat_map(|point| point.iter_mut()).zip(best.into_iter().flatten()) {
        worked.exact = Some(form);
    }
    Ok(())
}
