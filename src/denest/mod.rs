//! Less deeply nested and shorter forms of one and the same number.
//!
//! The effort is counted in field degrees, never in time, so the result does not depend on the machine.

mod merge;
mod root;
mod search;
mod split;

use crate::budget::Budget;
use crate::error::{Result, attempt};
use crate::expr::{Atom, Expr, Kind, cost};
use search::Search;
use std::collections::HashMap;

/// Remembers each atom's best form, so that conjugate roots share the work.
pub(crate) struct Denester<'a> {
    done: HashMap<Atom, Expr>,
    search: Search<'a>,
}

impl<'a> Denester<'a> {
    /// Works in fields up to `max_degree`.
    pub fn new(max_degree: usize, budget: &'a Budget) -> Self {
        Self { done: HashMap::new(), search: Search { max_degree, effort: 16 * max_degree * max_degree, budget } }
    }

    /// Denests each root, the inner ones first.
    pub fn denested(&mut self, expr: &Expr) -> Result<Expr> {
        let search = &mut self.search;
        let rewritten = expr.rewritten(&mut self.done, &mut |atom, inner| search.rebuild(atom, inner))?;
        let opened = rewritten.opened_if_short();
        merge::merged(if cost([&opened]) < cost([&rewritten]) { opened } else { rewritten }, search.budget)
    }

    /// The coordinates in the field of its own radicals: no denominator, and no radical that the others give.
    pub fn reduced(&mut self, expr: &Expr) -> Result<Option<Expr>> {
        let Some((field, element)) = self.search.field_of(expr)? else { return Ok(None) };
        merge::merged(field.expression(&element), self.search.budget).map(Some)
    }
}

impl Search<'_> {
    fn rebuild(&mut self, atom: &Atom, inner: Option<Expr>) -> Result<Expr> {
        let Some(inner) = inner.filter(|_| !atom.traits().symbolic) else { return Ok(atom.clone().into()) };
        let is_changed = atom.kind().inner() != Some(&inner);
        let inner = if is_changed { merge::merged(inner, self.budget)? } else { inner };
        match atom.kind() {
            Kind::Root(index, _) => {
                let plain = match (is_changed, atom.is_real()) {
                    (false, _) => atom.clone().into(),
                    (true, true) => inner.positive_root(*index),
                    (true, false) => inner.complex_root(*index),
                };
                let found = attempt(root::denest(self, &inner, *index, atom.is_real()))?.flatten();
                Ok(found.filter(|found| cost([found]) < cost([&plain])).unwrap_or(plain))
            }
            Kind::Group(..) if inner.is_rational() => Ok(inner),
            _ if is_changed => Ok(atom.around(inner).into()),
            _ => Ok(atom.clone().into()),
        }
    }
}
