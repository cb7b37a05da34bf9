//! One factor of a term, other than its number.

use crate::syntax::{Function, Node, Tree};
use std::rc::Rc;

/// A variable, a constant, a bracket or a function. Two are equal if they are written alike.
#[derive(Clone, Debug)]
pub(crate) struct Part(Rc<(Tree, String)>);

impl PartialEq for Part {
    fn eq(&self, other: &Self) -> bool {
        self.text() == other.text()
    }
}

impl From<Tree> for Part {
    fn from(tree: Tree) -> Self {
        let text = tree.to_string();
        Self(Rc::new((tree, text)))
    }
}

pub(crate) fn has(tree: &Tree, name: &str) -> bool {
    tree.contains(|node| matches!(node, Node::Name(other) if other == name))
}

pub(crate) fn has_variables(tree: &Tree) -> bool {
    let mut found = false;
    tree.free_names(&mut |_, _| found = true);
    found
}

pub(crate) fn call(function: Function, argument: Tree) -> Tree {
    Node::Call(function, vec![argument]).into()
}

/// A power. Without a base, it is one of Euler's number.
pub(crate) fn power(base: Option<&Tree>, exponent: Tree) -> Tree {
    match base {
        Some(base) => Node::Power(Box::new([base.clone(), exponent])).into(),
        None => call(Function::Exp, exponent),
    }
}

/// A logarithm. Without a base, it is the natural one.
pub(crate) fn logarithm(base: Option<&Tree>, argument: Tree) -> Tree {
    match base {
        Some(base) => Node::Call(Function::Log, vec![argument, base.clone()]).into(),
        None => call(Function::Ln, argument),
    }
}

pub(crate) fn root(radicand: Tree, index: usize) -> Tree {
    match index {
        2 => call(Function::Sqrt, radicand),
        3 => call(Function::Cbrt, radicand),
        _ => Node::Call(Function::Root, vec![radicand, Tree::number(index)]).into(),
    }
}

impl Part {
    pub fn tree(&self) -> &Tree {
        &self.0.0
    }

    pub fn text(&self) -> &str {
        &self.0.1
    }

    pub fn is(&self, name: &str) -> bool {
        matches!(&self.tree().node, Node::Name(other) if other == name)
    }

    pub fn is_bracket(&self) -> bool {
        matches!(self.tree().node, Node::Sum(_) | Node::Product(_))
    }

    /// The function and its first argument.
    pub fn as_call(&self) -> Option<(Function, &Tree)> {
        let Node::Call(function, arguments) = &self.tree().node else { return None };
        Some((*function, &arguments[0]))
    }

    pub fn argument_of(&self, function: Function) -> Option<&Tree> {
        self.as_call().filter(|(called, _)| *called == function).map(|(_, argument)| argument)
    }

    /// The radicand and the index.
    pub fn as_root(&self) -> Option<(&Tree, usize)> {
        let Node::Call(function, arguments) = &self.tree().node else { return None };
        let index = match function {
            Function::Sqrt => 2,
            Function::Cbrt => 3,
            Function::Root => arguments[1].to_string().parse().ok().filter(|index| (2..=64).contains(index))?,
            _ => return None,
        };
        Some((&arguments[0], index))
    }

    /// The base, unless that is Euler's number, and the exponent.
    pub fn as_power(&self) -> Option<(Option<&Tree>, &Tree)> {
        match &self.tree().node {
            Node::Power(pair) => Some((Some(&pair[0]), &pair[1])),
            _ => Some((None, self.argument_of(Function::Exp)?)),
        }
    }

    /// The base likewise, and the argument.
    pub fn as_logarithm(&self) -> Option<(Option<&Tree>, &Tree)> {
        match &self.tree().node {
            Node::Call(Function::Log, arguments) => Some((Some(&arguments[1]), &arguments[0])),
            _ => Some((None, self.argument_of(Function::Ln)?)),
        }
    }

    /// The key that orders a product: constants, then variables by the alphabet, then the rest.
    pub(super) fn rank(&self) -> (u8, String) {
        match &self.tree().node {
            Node::I => (0, String::new()),
            _ if self.as_root().is_some() && !has_variables(self.tree()) => (1, String::new()),
            Node::Pi => (2, String::new()),
            Node::Name(name) => (3, str::to_lowercase(name)),
            _ => (4, String::new()),
        }
    }
}
