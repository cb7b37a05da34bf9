//! Statements that hold together, and what is left to do in them.

use crate::steps::rewrite::Statement;
use crate::steps::written::{WrittenRelation, has};
use crate::syntax::{Formula, Logic, Prose, Tree};

pub(super) const MAX_ROWS: usize = 8;
pub(super) const CALLED: &str = "the equation ";

/// `the equation x - y = 1`, which becomes `(2)` once the equations have their numbers.
pub(super) fn called(equation: &Formula) -> Prose {
    Prose::from(CALLED).math(equation.clone())
}

/// The unknown that it gives outright, and its value.
pub(in crate::steps) fn defined(claim: &WrittenRelation) -> Option<(&str, &Tree)> {
    let (part, ..) = claim.isolated().filter(|_| claim.is_equation())?;
    let (name, value) = (claim.unknowns.iter().find(|name| part.is(name))?, &claim.typed.rest[0].1);
    (!has(value, name)).then_some((name, value))
}

pub(super) fn mentions(claim: &WrittenRelation, name: &str) -> bool {
    claim.typed.sides().any(|side| has(side, name))
}

pub(super) fn as_typed(rows: &[WrittenRelation]) -> Vec<Statement> {
    rows.iter().map(|row| Logic::Leaf(row.typed.clone())).collect()
}

/// The places of the equations that still depend on each other. One with an unknown of its own waits until the end.
pub(super) fn tangled(rows: &[WrittenRelation]) -> Vec<usize> {
    let mut indices: Vec<usize> =
        (0..rows.len()).filter(|&index| rows[index].is_equation() && rows[index].varying().next().is_some()).collect();
    let has_private_unknown = |row: usize, all: &[usize]| {
        rows[row].unknowns.iter().any(|name| all.iter().all(|&other| other == row || !mentions(&rows[other], name)))
    };
    while let Some(at) = indices.iter().position(|&row| has_private_unknown(row, &indices)) {
        indices.remove(at);
    }
    indices
}
