//! Statements joined by `and` and `or`, in the order in which they are written.

use super::logic::Logic;
use super::prose::Prose;
use super::tree::{Formula, Relation};
use crate::budget::deeper;
use std::fmt::{self, Display, Formatter};

pub(crate) enum Written<'a, T> {
    Leaf(&'a T),
    /// `and` or `or` with its spaces, or a constant.
    Word(&'static str),
    Bracket(&'static str),
}

impl<T> Logic<T> {
    /// The words and leaves, from left to right. Only an `or` inside an `and` is in brackets.
    pub fn written(&self) -> Vec<Written<'_, T>> {
        let mut written = Vec::new();
        self.write(&mut written, false);
        written
    }

    fn write<'a>(&'a self, written: &mut Vec<Written<'a, T>>, is_conjunct: bool) {
        let (parts, is_all) = match self {
            Self::Leaf(leaf) => return written.push(Written::Leaf(leaf)),
            Self::All(parts) => (parts, true),
            Self::Any(parts) => (parts, false),
        };
        match &parts[..] {
            [] => written.push(Written::Word(if is_all { "true" } else { "false" })),
            [only] => only.write(written, is_conjunct),
            _ => {
                let is_bracketed = is_conjunct && !is_all;
                if is_bracketed {
                    written.push(Written::Bracket("("));
                }
                for (position, part) in parts.iter().enumerate() {
                    if position > 0 {
                        written.push(Written::Word(if is_all { " and " } else { " or " }));
                    }
                    deeper(|| part.write(written, is_all));
                }
                if is_bracketed {
                    written.push(Written::Bracket(")"));
                }
            }
        }
    }
}

/// The logic is written in ASCII, apart from names.
impl Display for Logic<Formula> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        self.written().into_iter().try_for_each(|piece| match piece {
            Written::Word(text) | Written::Bracket(text) => out.write_str(text),
            Written::Leaf(formula) => {
                formula.first.fmt(out)?;
                formula.rest.iter().try_for_each(|(relation, side)| {
                    write!(out, " {} {side}", if *relation == Relation::NotEqual { "!=" } else { relation.text() })
                })
            }
        })
    }
}

impl From<&Logic<Formula>> for Prose {
    fn from(logic: &Logic<Formula>) -> Self {
        logic.written().into_iter().fold(Self::default(), |prose, piece| match piece {
            Written::Word(text) | Written::Bracket(text) => prose.words(text),
            Written::Leaf(formula) => prose.math(formula.clone()),
        })
    }
}
