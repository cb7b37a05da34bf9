//! Writing solutions out together, so that they share their named parts.

use crate::answer::{self, Exact, Factor};
use crate::isolate::Digits;
use crate::poly::Poly;
use crate::radical::{Expr, Kind, Layout, polynomial_tree};
use crate::syntax::{Note, Tree};
use std::sync::Arc;

/// A root that is not yet written out.
#[derive(Clone)]
pub(crate) struct Solution {
    pub exact: Option<Expr>,
    pub digits: Option<Digits>,
    pub multiplicity: usize,
    pub factor: Option<usize>,
    /// The place of a later solution that is its conjugate.
    pub partner: Option<usize>,
}

impl Default for Solution {
    fn default() -> Self {
        Self { exact: None, digits: None, multiplicity: 1, factor: None, partner: None }
    }
}

pub(crate) struct Presenter<'a> {
    layout: Layout<'a>,
    factors: &'a [Factor],
}

impl<'a> Presenter<'a> {
    /// `all` are the solutions that will be written, and `taken` the input's names.
    pub fn new<'s>(all: impl IntoIterator<Item = &'s Solution>, factors: &'a [Factor], taken: &'a [String]) -> Self {
        Self { layout: Layout::new(all.into_iter().filter_map(|solution| solution.exact.as_ref()), taken), factors }
    }

    pub fn root(&mut self, solution: &Solution) -> answer::Root {
        let factor = solution.factor.and_then(|factor| self.factors.get(factor));
        let exact = solution.exact.as_ref().map_or(Exact::Unknown, |exact| match (lone_root_of(exact), factor) {
            (Some(place), Some(factor)) => Exact::RootOf(Arc::clone(&factor.tree), place),
            _ => Exact::Formula(self.layout.root(exact)),
        });
        let Solution { multiplicity, factor, .. } = *solution;
        answer::Root { exact, digits: solution.digits.clone(), multiplicity, factor, partner: None }
    }

    pub fn roots(&mut self, solutions: &[Solution]) -> Vec<answer::Root> {
        let paired = |solution: &Solution| {
            let partner = solution.partner.filter(|&partner| solutions[partner].multiplicity == solution.multiplicity);
            answer::Root { partner, ..self.root(solution) }
        };
        solutions.iter().map(paired).collect()
    }

    pub fn into_parts(self) -> Vec<(String, Tree)> {
        self.layout.into_parts()
    }
}

fn lone_root_of(expr: &Expr) -> Option<usize> {
    match expr.terms() {
        [term] if term.coefficient == 1 => match &term.factors[..] {
            [(atom, 1)] => {
                if let Kind::RootOf(of) = atom.kind() {
                    Some(of.place)
                } else {
                    None
                }
            }
            _ => None,
        },
        _ => None,
    }
}

pub(super) fn factor_entry(polynomial: &Poly, multiplicity: usize, unknown: &str) -> Factor {
    let tree = Arc::new(polynomial_tree(polynomial, unknown));
    Factor { coefficients: polynomial.clone(), tree, multiplicity, solvable: None, reason: None, group: None }
}

pub(super) fn out_of_time() -> Note {
    Note::new("timeout", "time ran out before all exact forms were found; the digits are proved. --timeout allows more")
}
