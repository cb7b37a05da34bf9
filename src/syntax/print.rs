//! Trees as plain text, which the parser reads back.

use super::functions::Function;
use super::print_logic::Written;
use super::tree::{Formula, Node, Operator, Relation, Sign, Statement, Tree};
use crate::budget::deeper;
use std::fmt::{self, Display, Formatter};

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

fn joined(out: &mut Formatter, [open, joint, close]: [&str; 3], items: &[Tree]) -> fmt::Result {
    out.write_str(open)?;
    for (position, item) in items.iter().enumerate() {
        out.write_str(if position == 0 { "" } else { joint })?;
        deeper(|| item.fmt(out))?;
    }
    out.write_str(close)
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

    /// A quick way for products of powers of numbers and names, of which long polynomials are made.
    fn push_plain(&self, text: &mut String) -> Option<()> {
        let push_leaf = |leaf: &Self, text: &mut String| match &leaf.node {
            Node::Number(typed) | Node::Name(typed) => {
                text.push_str(typed);
                Some(())
            }
            _ => None,
        };
        let push_factor = |factor: &Self, text: &mut String| {
            let Node::Power(pair) = &factor.node else { return push_leaf(factor, text) };
            push_leaf(&pair[0], text)?;
            text.push('^');
            push_leaf(&pair[1], text)
        };
        let Node::Product(factors) = &self.node else { return push_factor(self, text) };
        for (position, (operator, factor)) in factors.iter().enumerate() {
            match operator {
                Operator::Over => return None,
                Operator::Times if position > 0 => text.push('*'),
                Operator::Times => {}
            }
            push_factor(factor, text)?;
        }
        Some(())
    }

    fn write(&self, out: &mut Formatter, least: Binding) -> fmt::Result {
        if self.binding() >= least {
            return self.fmt(out);
        }
        out.write_str("(")?;
        self.fmt(out)?;
        out.write_str(")")
    }
}

impl Display for Tree {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match &self.node {
            Node::Number(text) | Node::Name(text) => out.write_str(text),
            Node::I => out.write_str("i"),
            Node::Pi => out.write_str("pi"),
            Node::Sum(terms) => deeper(|| {
                let mut text = String::new();
                for (position, (sign, term)) in terms.iter().enumerate() {
                    text.push_str(sign.text(position == 0));
                    let before = text.len();
                    if term.push_plain(&mut text).is_none() {
                        out.write_str(&text[..before])?;
                        text.clear();
                        term.write(out, Binding::Fraction)?;
                    }
                }
                out.write_str(&text)
            }),
            Node::Product(factors) => deeper(|| {
                factors.iter().enumerate().try_for_each(|(position, (operator, factor))| {
                    let (symbol, least) = match operator {
                        Operator::Times => (if position == 0 { "" } else { "*" }, Binding::Product),
                        Operator::Over => ("/", Binding::Power),
                    };
                    out.write_str(symbol)?;
                    factor.write(out, least)
                })
            }),
            Node::Power(pair) => deeper(|| {
                pair[0].write(out, Binding::Atom)?;
                out.write_str("^")?;
                pair[1].write(out, Binding::Atom)
            }),
            // `sin(x)°` would be read as `sin(x°)`.
            Node::Call(Function::Degrees, count) if count[0].is_leaf() => write!(out, "{}°", count[0]),
            Node::Call(Function::Degrees, count) => deeper(|| write!(out, "({})°", count[0])),
            Node::Call(function @ (Function::Factorial | Function::Percent), count) => deeper(|| {
                count[0].write(out, if count[0].is_leaf() { Binding::Sum } else { Binding::Bracket })?;
                out.write_str(if *function == Function::Percent { "%" } else { "!" })
            }),
            Node::Call(Function::Matrix, rows) => joined(out, ["[[", "], [", "]]"], rows),
            Node::Call(Function::List, items) => joined(out, ["", ", ", ""], items),
            Node::Call(Function::Piecewise, parts) => {
                let cases: Vec<Tree> =
                    parts.chunks(2).map(|case| Node::Call(Function::List, case.to_vec()).into()).collect();
                joined(out, ["Piecewise((", "), (", "))"], &cases)
            }
            Node::Call(function, arguments) => {
                out.write_str(function.name())?;
                joined(out, function.entry().infix.map_or(["(", ", ", ")"], |infix| ["", infix, ""]), arguments)
            }
            Node::Apply(name, argument) => write!(out, "{name}({argument})"),
        }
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
        self.first.fmt(out)?;
        self.rest.iter().try_for_each(|(relation, side)| write!(out, " {} {side}", relation.text()))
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
        matches!(&self.node, Node::Sum(terms) if 3 * terms.len() > length + 2) || self.to_string().len() > length
    }
}
