//! One look at an input that has only numbers, names and operators, as a long polynomial does.

use super::name_index::NameIndex;
use super::tree::{Node, Statement, Tree};
use crate::budget::deeper;
use crate::error::Span;

impl Statement {
    /// Each name, with the place where it first stands. `None` if there is a function, `i`, `pi`, a `±` or a definition.
    pub fn names_if_arithmetic(&self) -> Option<Vec<(String, Span)>> {
        let mut names = Names::default();
        (self.definitions.is_empty() && self.sides().all(|side| names.gather(side))).then_some(names.placed)
    }
}

#[derive(Default)]
struct Names<'a> {
    seen: NameIndex<'a>,
    placed: Vec<(String, Span)>,
}

impl<'a> Names<'a> {
    /// Returns whether the tree is arithmetic.
    #[inline(always)]
    fn gather(&mut self, tree: &'a Tree) -> bool {
        let base = match &tree.node {
            Node::Power(pair) if matches!(pair[1].node, Node::Number(_)) => &pair[0],
            _ => tree,
        };
        match &base.node {
            Node::Number(_) => true,
            Node::Name(name) => {
                if self.seen.insert(name) {
                    self.placed.push((name.to_string(), base.span.clone()));
                }
                true
            }
            _ => self.gather_parts(base),
        }
    }

    #[inline(never)]
    fn gather_parts(&mut self, tree: &'a Tree) -> bool {
        deeper(|| match &tree.node {
            Node::Sum(terms) => terms.iter().all(|(sign, term)| !sign.is_double() && self.gather(term)),
            Node::Product(factors) => factors.iter().all(|(_, factor)| self.gather(factor)),
            Node::Power(pair) => pair.iter().all(|part| self.gather(part)),
            Node::Number(_) | Node::Name(_) | Node::I | Node::Pi | Node::Call(..) | Node::Apply(..) => false,
        })
    }
}
