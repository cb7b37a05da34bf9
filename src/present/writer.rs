//! Writing numbers out together, so that they share their named parts.

use super::worked::Worked;
use crate::answer::{Exact, Factor, Root};
use crate::radical::{Expr, Kind, Layout};
use crate::syntax::Tree;
use std::sync::Arc;

pub(crate) struct Writer<'a> {
    layout: Layout<'a>,
    factors: &'a [Factor],
}

impl<'a> Writer<'a> {
    /// `all` are the numbers that will be written, and `taken` the input's names.
    pub fn new<'s>(all: impl IntoIterator<Item = &'s Worked>, factors: &'a [Factor], taken: &'a [String]) -> Self {
        Self { layout: Layout::new(all.into_iter().filter_map(|worked| worked.exact.as_ref()), taken), factors }
    }

    pub fn root(&mut self, worked: &Worked) -> Root {
        let factor = worked.factor.and_then(|factor| self.factors.get(factor));
        let exact = worked.exact.as_ref().map_or(Exact::Unknown, |exact| match (lone_root_of(exact), factor) {
            (Some(place), Some(factor)) => Exact::RootOf(Arc::clone(&factor.tree), place),
            _ => Exact::Formula(self.layout.root(exact)),
        });
        let Worked { multiplicity, factor, .. } = *worked;
        Root { exact, digits: worked.digits.clone(), multiplicity, factor, partner: None }
    }

    /// A partner counts only if it is among these, and as often.
    pub fn roots(&mut self, all: &[Worked]) -> Vec<Root> {
        let paired = |worked: &Worked| {
            let is_like =
                |partner: &usize| all.get(*partner).is_some_and(|other| other.multiplicity == worked.multiplicity);
            Root { partner: worked.partner.filter(is_like), ..self.root(worked) }
        };
        all.iter().map(paired).collect()
    }

    pub fn into_parts(self) -> Vec<(String, Tree)> {
        self.layout.into_parts()
    }
}

fn lone_root_of(expr: &Expr) -> Option<usize> {
    let [term] = expr.terms() else { return None };
    let [(atom, 1)] = &term.factors[..] else { return None };
    if let Kind::RootOf(of) = atom.kind()
        && term.coefficient == 1
    {
        Some(of.place)
    } else {
        None
    }
}
