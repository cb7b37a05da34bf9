//! Trees as plain text, which the parser reads back.

use super::functions::Function;
use super::print_logic::Written;
use super::tree::{Formula, Node, Operator, Relation, Sign, Statement, Tree};
use crate::budget::deeper;
use std::fmt::{self, Display, Formatter};

/// Most formulas fit, so that their text need not be moved as it grows.
const USUAL_LENGTH: usize = 96;

/// How tightly a node holds together. A part is bracketed where its place asks for more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Binding {
    Sum,
    Fraction,
    Product,
    Power,
    Atom,
    /// No node is so tight.
    Bracket,
}

fn joined(text: &mut String, [open, joint, close]: [&str; 3], items: &[Tree]) {
    text.push_str(open);
    for (position, item) in items.iter().enumerate() {
        text.push_str(if position == 0 { "" } else { joint });
        item.push_to(text);
    }
    text.push_str(close);
}

impl Tree {
    pub fn binding(&self) -> Binding {
        match &self.node {
            Node::Sum(_) => Binding::Sum,
            Node::Product(factors) if factors.iter().any(|(operator, _)| *operator == Operator::Over) => {
                Binding::Fraction
            }
            Node::Product(_) => Binding::Product,
            Node::Power(_) | Node::Call(Function::Degrees | Function::Factorial | Function::Percent, _) => {
                Binding::Power
            }
            Node::Number(_) | Node::Name(_) | Node::I | Node::Pi | Node::Call(..) | Node::Apply(..) => Binding::Atom,
        }
    }

    /// The same as `to_string`, without a copy.
    pub fn text(&self) -> String {
        let mut text = String::with_capacity(USUAL_LENGTH);
        self.push_to(&mut text);
        text
    }

    #[inline]
    fn push_to(&self, text: &mut String) {
        self.push_at_least(Binding::Sum, text);
    }

    /// Writes the tree, in brackets if it binds less tightly than `least`.
    #[inline(always)]
    fn push_at_least(&self, least: Binding, text: &mut String) {
        match &self.node {
            // Most leaves are so short that a call to copy them would cost more than the copy.
            Node::Number(typed) | Node::Name(typed) => match typed.len() {
                1 => text.push_str(&typed[..1]),
                2 => text.push_str(&typed[..2]),
                _ => text.push_str(typed),
            },
            _ if self.binding() >= least => self.push_node(text),
            _ => joined(text, ["(", "", ")"], std::slice::from_ref(self)),
        }
    }

    fn push_node(&self, text: &mut String) {
        match &self.node {
            Node::Number(typed) | Node::Name(typed) => text.push_str(typed),
            Node::I => text.push('i'),
            Node::Pi => text.push_str("pi"),
            Node::Sum(terms) => deeper(|| {
                for (position, (sign, term)) in terms.iter().enumerate() {
                    text.push_str(sign.text(position == 0));
                    term.push_at_least(Binding::Fraction, text);
                }
            }),
            Node::Product(factors) => deeper(|| {
                for (position, (operator, factor)) in factors.iter().enumerate() {
                    match operator {
                        Operator::Times if position == 0 => {}
                        Operator::Times => text.push('*'),
                        Operator::Over => text.push('/'),
                    }
                    let least = if *operator == Operator::Times { Binding::Product } else { Binding::Power };
                    factor.push_at_least(least, text);
                }
            }),
            Node::Power(pair) => {
                let mut push = || {
                    pair[0].push_at_least(Binding::Atom, text);
                    text.push('^');
                    pair[1].push_at_least(Binding::Atom, text);
                };
                if pair.iter().all(Self::is_leaf) { push() } else { deeper(push) }
            }
            Node::Call(function, arguments) => deeper(|| push_call(*function, arguments, text)),
            Node::Apply(name, argument) => {
                text.push_str(name);
                deeper(|| joined(text, ["(", "", ")"], std::slice::from_ref(argument)));
            }
        }
    }
}

fn push_call(function: Function, arguments: &[Tree], text: &mut String) {
    // `sin(x)°` would be read as `sin(x°)`.
    let mut before = |sign: &str| {
        joined(text, if arguments[0].is_leaf() { ["", "", ""] } else { ["(", "", ")"] }, &arguments[..1]);
        text.push_str(sign);
    };
    match function {
        Function::Degrees => before("°"),
        Function::Factorial => before("!"),
        Function::Percent => before("%"),
        Function::Matrix => joined(text, ["[[", "], [", "]]"], arguments),
        Function::List => joined(text, ["", ", ", ""], arguments),
        Function::Piecewise => {
            let cases: Vec<Tree> =
                arguments.chunks(2).map(|case| Node::Call(Function::List, case.to_vec()).into()).collect();
            joined(text, ["Piecewise((", "), (", "))"], &cases);
        }
        _ => {
            text.push_str(function.name());
            joined(text, function.entry().infix.map_or(["(", ", ", ")"], |infix| ["", infix, ""]), arguments);
        }
    }
}

impl Display for Tree {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str(&self.text())
    }
}

impl Sign {
    pub fn text(self, leading: bool) -> &'static str {
        match (self, leading) {
            (Self::Plus, true) => "",
            (Self::Minus, true) => "-",
            (Self::PlusMinus, true) => "±",
            (Self::MinusPlus, true) => "∓",
            (Self::Plus, false) => " + ",
            (Self::Minus, false) => " - ",
            (Self::PlusMinus, false) => " ± ",
            (Self::MinusPlus, false) => " ∓ ",
        }
    }
}

impl Relation {
    pub fn text(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::NotEqual => "≠",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::About => "≈",
        }
    }
}

impl Display for Formula {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let mut text = self.first.text();
        for (relation, side) in &self.rest {
            text.extend([" ", relation.text(), " "]);
            side.push_to(&mut text);
        }
        out.write_str(&text)
    }
}

impl Display for Statement {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        if self.logic.is_some() {
            self.joined().written().into_iter().try_for_each(|piece| match piece {
                Written::Word(text) | Written::Bracket(text) => out.write_str(text),
                Written::Leaf(formula) => formula.fmt(out),
            })?;
        } else {
            self.formula.fmt(out)?;
            self.others.iter().try_for_each(|other| write!(out, ", {other}"))?;
        }
        if let Some(quantifier) = &self.quantifier {
            write!(out, " {} {}", quantifier.words(), quantifier.clause)?;
        }
        self.definitions.iter().enumerate().try_for_each(|(position, (name, tree))| {
            write!(out, "{} {name} = {tree}", if position == 0 { " where" } else { "," })
        })
    }
}

impl Tree {
    /// Whether its text has more characters. Each term takes three at least, so a long sum need not be written to tell.
    pub(crate) fn is_longer_than(&self, length: usize) -> bool {
        matches!(&self.node, Node::Sum(terms) if 3 * terms.len() > length + 2) || self.text().len() > length
    }
}
