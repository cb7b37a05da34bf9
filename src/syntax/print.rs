//! Trees as plain text, which the parser reads back.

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
}

impl Tree {
    pub fn binding(&self) -> Binding {
        match &self.node {
            Node::Sum(_) => Binding::Sum,
            Node::Product(factors) if factors.iter().any(|(operator, _)| *operator == Operator::Over) => {
                Binding::Fraction
            }
            Node::Product(_) => Binding::Product,
            Node::Power(_) => Binding::Power,
            Node::Number(_) | Node::Name(_) | Node::I | Node::Pi | Node::Call(..) | Node::Apply(..) => Binding::Atom,
        }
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
                terms.iter().enumerate().try_for_each(|(place, (sign, term))| {
                    out.write_str(sign.text(place == 0))?;
                    term.write(out, Binding::Fraction)
                })
            }),
            Node::Product(factors) => deeper(|| {
                factors.iter().enumerate().try_for_each(|(place, (operator, factor))| {
                    let (symbol, least) = match operator {
                        Operator::Times => (if place == 0 { "" } else { "*" }, Binding::Product),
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
            Node::Call(function, arguments) => deeper(|| {
                out.write_str(function.name())?;
                for (place, argument) in arguments.iter().enumerate() {
                    out.write_str(if place == 0 { "(" } else { ", " })?;
                    argument.fmt(out)?;
                }
                out.write_str(")")
            }),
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
            (Self::Plus, false) => " + ",
            (Self::Minus, false) => " - ",
            (Self::PlusMinus, false) => " ± ",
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
        self.formula.fmt(out)?;
        self.definitions.iter().enumerate().try_for_each(|(place, (name, tree))| {
            write!(out, "{} {name} = {tree}", if place == 0 { " where" } else { "," })
        })
    }
}
