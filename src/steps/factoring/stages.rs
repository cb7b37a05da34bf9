//! The steps of one way to factor.

use crate::steps::rewrite::Rewrite;
use crate::steps::written::{Side, Term};

/// Steps, each with the expression as it then stands, if the step rewrites it.
pub(in crate::steps) type Stages = Vec<(Rewrite, Option<Side>)>;

pub(super) fn stage(step: Rewrite, result: impl Into<Side>) -> (Rewrite, Option<Side>) {
    (step, Some(result.into()))
}

/// A bracket of these terms, with those that are brackets themselves opened.
pub(super) fn bracket(terms: impl IntoIterator<Item = Term>) -> Term {
    terms.into_iter().fold(Side::default(), |all, term| all.then(&term.opened())).collected().as_term()
}
