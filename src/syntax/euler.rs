//! Euler's number, which the parser leaves a name.

use super::functions::Function;
use super::naming::Naming;
use super::tree::{Node, Note, Statement, Tree};
use crate::budget::deeper;

impl Tree {
    /// The tree with `exp(u)` for `e^u`, and `exp(1)` for any other `e` but the variable of a `root_of`.
    #[must_use]
    pub fn with_euler(&self) -> Self {
        let mut tree = self.clone();
        tree.put_euler("e");
        tree
    }

    fn put_euler(&mut self, letter: &str) {
        let is_euler = |tree: &Self| matches!(&tree.node, Node::Name(name) if name == letter);
        if is_euler(self) {
            self.node = Node::Call(Function::Exp, vec![Self::number(1).placed_at(&self.span)]);
            return;
        }
        match &mut self.node {
            Node::Power(pair) if is_euler(&pair[0]) => {
                deeper(|| pair[1].put_euler(letter));
                self.node = Node::Call(Function::Exp, vec![std::mem::replace(&mut pair[1], Node::I.into())]);
            }
            Node::Call(Function::RootOf, _) => {}
            _ => self.change_parts(|part| part.put_euler(letter)),
        }
    }
}

impl Statement {
    /// [`Tree::with_euler`] throughout, unless the `where` clause defines `e`.
    pub fn with_euler(&mut self) {
        if !self.defines("e") {
            for tree in self.trees_mut() {
                *tree = tree.with_euler();
            }
        }
    }

    /// `ℯ`, and `E` in Wolfram's notation, are Euler's number under an unknown exponent or beside `exp` or a logarithm.
    pub(super) fn read_other_eulers(&mut self, input: &str, naming: Naming) {
        let is_wolfram = || {
            input.contains("==")
                || input
                    .as_bytes()
                    .windows(2)
                    .any(|pair| pair[0].is_ascii_lowercase() && pair[1] == b'[' && !input.contains('\\'))
        };
        for letter in ["ℯ", "E"] {
            if !input.contains(letter) || letter == "E" && !is_wolfram() {
                continue;
            }
            let is_named = naming.declared.contains(&letter) || self.unknowns.iter().any(|other| other == letter);
            if is_named || self.defines(letter) || !self.is_exponential_in(letter, naming) {
                continue;
            }
            for tree in self.trees_mut() {
                tree.put_euler(letter);
            }
            if letter == "E" {
                self.notes.push(Note::new("capital-e", "E was read as Euler's number, as in the Wolfram Language"));
            }
        }
    }

    fn is_exponential_in(&self, letter: &str, naming: Naming) -> bool {
        let has = |test: &dyn Fn(&Node) -> bool| self.sides().any(|side| side.contains(test));
        let is = |node: &Node, name: &str| matches!(node, Node::Name(other) if other == name);
        let has_x = has(&|node| is(node, "x"));
        let is_unknown = |name: &str| match (naming.unknowns, &self.unknowns[..]) {
            ([], []) => (name == "x" || !has_x && name != letter) && !naming.declared.contains(&name),
            ([], named) => named.iter().any(|other| other == name),
            (chosen, _) => chosen.contains(&name),
        };
        let is_raised = |node: &Node| {
            matches!(node, Node::Power(pair)
                if is(&pair[0].node, letter) && pair[1].contains(|part| matches!(part, Node::Name(name) if is_unknown(name))))
        };
        has(&is_raised)
            || has(&|node| is(node, letter))
                && has(&|node| matches!(node, Node::Call(Function::Exp | Function::Ln | Function::Log, _)))
    }

    fn defines(&self, name: &str) -> bool {
        self.definitions.iter().any(|(other, _)| other == name)
    }
}
