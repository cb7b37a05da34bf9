//! Where `e` is a name, LaTeX cannot write `exp(u)` as `e^u`. It is then set like any `f(u)`.

use crate::answer::Answer;
use crate::syntax::{Formula, Function, Node, Statement, Tree};
use std::borrow::Cow;

fn has_e(tree: &Tree) -> bool {
    tree.contains(|node| matches!(node, Node::Name(name) if name == "e"))
}

fn apply_exp(tree: &mut Tree) {
    tree.change_parts(apply_exp);
    if let Node::Call(Function::Exp, arguments) = &mut tree.node {
        tree.node = Node::Apply(Function::Exp.name().into(), Box::new(arguments.swap_remove(0)));
    }
}

/// For a formula that is shown without its answer.
pub(super) fn tree(mut tree: Cow<Tree>) -> Cow<Tree> {
    if has_e(&tree) {
        apply_exp(tree.to_mut());
    }
    tree
}

/// Its plain text stays the same.
pub(super) fn answer(answer: &Answer) -> Cow<'_, Answer> {
    let names_e = |statement: &Statement| {
        statement.sides().any(has_e) || statement.definitions.iter().any(|(name, tree)| name == "e" || has_e(tree))
    };
    let is_named = answer.unknown == "e"
        || answer.understood.iter().any(names_e)
        || answer.assumed.leaves().into_iter().flat_map(Formula::sides).any(has_e);
    if !is_named {
        return Cow::Borrowed(answer);
    }
    let mut renamed = answer.clone();
    renamed.change_trees(&mut apply_exp);
    renamed.understood.iter_mut().flat_map(Statement::trees_mut).for_each(apply_exp);
    renamed.range.iter_mut().flat_map(|range| range.from.iter_mut().chain(&mut range.to)).for_each(apply_exp);
    renamed.assumed = renamed.assumed.map(|formula| {
        let mut formula = formula.clone();
        formula.sides_mut().for_each(apply_exp);
        formula
    });
    Cow::Owned(renamed)
}
