//! An expression as a line of a derivation.

use crate::steps::rewrite::{Rewrite, Written};
use crate::syntax::{Formula, Logic};

pub(super) fn giving(name: &'static str, expression: &impl Written) -> Rewrite {
    Rewrite::new(name, Logic::Leaf(Formula::from(expression.written())))
}
