//! What no one writes when numbers are put into a formula: a factor 1, a term 0.

use crate::syntax::{Node, Operator, Tree};

fn is(tree: &Tree, digit: &str) -> bool {
    matches!(&tree.node, Node::Number(text) if text == digit)
}

/// Whether it has a value whatever its variables are, so that a factor 0 may swallow it.
fn is_harmless(tree: &Tree) -> bool {
    let divides = |node: &Node| matches!(node, Node::Product(factors) if factors.iter().any(|(operator, _)| *operator == Operator::Over));
    let is_odd_power = |node: &Node| matches!(node, Node::Power(pair) if !matches!(&pair[1].node, Node::Number(digits) if digits.parse::<u32>().is_ok()));
    !super::has_variables(tree)
        || !tree.contains(|node| divides(node) || is_odd_power(node) || matches!(node, Node::Call(..)))
}

pub(crate) fn without_trivia(tree: &Tree) -> Tree {
    match &tree.node {
        Node::Sum(terms) => {
            let terms = terms.iter().map(|(sign, term)| (*sign, without_trivia(term)));
            Tree::sum(terms.filter(|(_, term)| !is(term, "0")).collect())
        }
        Node::Product(factors) => {
            let mut factors: Vec<_> =
                factors.iter().map(|(operator, factor)| (*operator, without_trivia(factor))).collect();
            let has_zero = |wanted| factors.iter().any(|(operator, factor)| *operator == wanted && is(factor, "0"));
            if has_zero(Operator::Times) && !has_zero(Operator::Over) && is_harmless(tree) {
                return Tree::number(0);
            }
            factors.retain(|(_, factor)| !is(factor, "1"));
            if factors.first().is_none_or(|(operator, _)| *operator == Operator::Over) {
                factors.insert(0, (Operator::Times, Tree::number(1)));
            }
            if factors.len() == 1 { factors.swap_remove(0).1 } else { Node::Product(factors).into() }
        }
        Node::Power(pair) => match pair.each_ref().map(without_trivia) {
            [base, exponent] if is(&exponent, "1") => base,
            [base, exponent]
                if (is(&base, "0") || is(&base, "1"))
                    && matches!(exponent.node, Node::Number(_))
                    && !is(&exponent, "0") =>
            {
                base
            }
            both => Node::Power(Box::new(both)).into(),
        },
        Node::Call(function, arguments) => Node::Call(*function, arguments.iter().map(without_trivia).collect()).into(),
        Node::Number(_) | Node::Name(_) | Node::I | Node::Pi | Node::Apply(..) => tree.clone(),
    }
}
