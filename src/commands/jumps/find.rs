//! Where an input has a function that jumps.

use crate::problem::{Input, Scope};
use crate::syntax::{Function, Node, Tree};

pub(super) fn has_jump(input: &Input) -> bool {
    if input.scope.is_arithmetic() {
        return false;
    }
    let mut found = false;
    for side in input.statement.sides() {
        side.walk(&mut |tree| {
            found |= jumps(tree, &input.scope);
            !is_closed(tree)
        });
    }
    found
}

/// Whether it is a function that jumps, of a letter without a value.
pub(super) fn jumps(tree: &Tree, scope: &Scope) -> bool {
    use Function::{Binomial, Ceil, Factorial, Floor, Piecewise, Sign};
    match &tree.node {
        Node::Call(Floor | Ceil | Sign | Factorial, arguments) => scope.has_variable(&arguments[0]),
        Node::Call(Binomial, arguments) => scope.has_variable(&arguments[1]),
        Node::Call(Piecewise, parts) => parts.iter().skip(1).step_by(2).any(|condition| scope.has_variable(condition)),
        _ => false,
    }
}

/// Whether its parts have a variable of their own.
pub(super) fn is_closed(tree: &Tree) -> bool {
    matches!(tree.node, Node::Call(Function::Sum | Function::Product | Function::Diff | Function::RootIn, _))
}
