//! The letters of a `root_of` under real conditions, whose polynomial may hold parameters.

use crate::syntax::{Function, Node, Operator, Tree};

/// The polynomial is written by falling powers, each after its coefficient; so this ends its first term.
pub(crate) fn variable(mut polynomial: &Tree) -> Option<&str> {
    loop {
        polynomial = match &polynomial.node {
            Node::Name(name) => return Some(name),
            Node::Sum(terms) => &terms.first()?.1,
            Node::Product(factors) => &factors.iter().rfind(|(operator, _)| *operator == Operator::Times)?.1,
            Node::Power(pair) => &pair[0],
            Node::Number(_) | Node::I | Node::Pi | Node::Call(..) | Node::Apply(..) => return None,
        }
    }
}

/// The names that its value depends on. The variable of a `root_of` is not among them.
pub(crate) fn variables(tree: &Tree) -> Vec<&str> {
    let mut found = Vec::new();
    tree.walk(&mut |part| {
        if let Node::Call(Function::RootOf, arguments) = &part.node {
            found.extend(parameters(&arguments[0]));
            return false;
        }
        if let Node::Name(name) = &part.node {
            found.push(name.as_str());
        }
        !matches!(part.node, Node::Call(Function::RootIn, _))
    });
    found.sort_unstable();
    found.dedup();
    found
}

/// The parameters of the polynomial in a `root_of`.
pub(super) fn parameters(polynomial: &Tree) -> Vec<&str> {
    let variable = variable(polynomial);
    variables(polynomial).into_iter().filter(|name| Some(*name) != variable).collect()
}
