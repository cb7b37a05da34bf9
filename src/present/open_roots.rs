//! Roots of polynomials with parameters, for which there is no formula.

use crate::expr::general_polynomial_tree;
use crate::solve::ParametricRootOf;
use crate::syntax::{Function, Node, Tree};

pub(super) fn root_of(root: &ParametricRootOf) -> Tree {
    let polynomial = general_polynomial_tree(&root.coefficients, root.unknown.name());
    Node::Call(Function::RootOf, vec![polynomial, Tree::number(root.index)]).into()
}

/// Replaces each root's name by its `root_of`. Each root holds only earlier ones.
pub(super) fn written_out(tree: &Tree, roots: &[ParametricRootOf]) -> Tree {
    tree.with_names(&|name| {
        let index = roots.iter().position(|root| root.name.name() == name)?;
        Some(written_out(&root_of(&roots[index]), &roots[..index]))
    })
}
