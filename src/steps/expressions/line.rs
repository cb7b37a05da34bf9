//! An expression as a line of the board.

use crate::steps::rewrite::{Move, Written};
use crate::syntax::{Formula, Logic};

pub(super) fn giving(name: &'static str, expression: &impl Written) -> Move {
    Move::new(name, Logic::Leaf(Formula::from(expression.written())))
}
