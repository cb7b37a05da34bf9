//! Expressions as they are written in a derivation: terms in order, brackets unopened and like terms uncollected.

mod claim;
mod domain;
mod part;
mod read;
mod side;
mod term;
mod trivia;

pub(super) use claim::WrittenRelation;
pub(super) use domain::{Demand, demands};
pub(super) use part::{Part, call, has, has_variables, logarithm, power, root};
pub(super) use side::Side;
pub(super) use term::Term;
pub(super) use trivia::without_trivia;
