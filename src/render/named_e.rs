//! Where `e` is a name, LaTeX cannot write `exp(u)` as `e^u`. It is then set like any `f(u)`.

use crate::answer::Answer;
use crate::budget::deeper;
use crate::syntax::{Formula, Function, Node, Statement, Tree};
use std::borrow::Cow;

fn has_e(tree: &Tree) -> bool {
    tree.contains(|node| matches!(node, Node::Name(name) if name == "e"))
}

fn apply_exp(tree: &mut Tree) {
    deeper(|| match &mut tree.node {
        Node::Sum(terms) => terms.iter_mut().for_each(|(_, term)| apply_exp(term)),
        Node::Product(factors) => factors.iter_mut().for_each(|(_, factor)| apply_exp(factor)),
        Node::Power(pair) => pair.iter_mut().for_each(apply_exp),
        Node::Call(_, arguments) => arguments.iter_mut().for_each(apply_exp),
        Node::Apply(_, argument) => apply_exp(argument),
        Node::Number(_) | Node::Name(_) | Node::I | Node::Pi => {}
    });
    if let Node::Call(Function::Exp, arguments) = &mut tree.node {
        tree.node = Node::Apply(Function::Exp.name().to_owned(), Box::new(arguments.swap_remove(0)));
    }
}

fn apply_in_formula(formula: &mut Formula) {
    apply_exp(&mut formula.first);
    formula.rest.iter_mut().for_each(|(_, side)| apply_exp(side));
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
    let mut own = answer.clone();
    own.change_trees(&mut apply_exp);
    for statement in &mut own.understood {
        statement.others.iter_mut().chain([&mut statement.formula]).for_each(apply_in_formula);
        statement.definitions.iter_mut().for_each(|(_, tree)| apply_exp(tree));
    }
    own.range.iter_mut().flat_map(|range| range.from.iter_mut().chain(&mut range.to)).for_each(apply_exp);
    own.assumed = own.assumed.map(|formula| {
        let mut formula = formula.clone();
        apply_in_formula(&mut formula);
        formula
    });
    Cow::Owned(own)
}
