//! The words and signs of the input language.

use super::tree::{Function, Relation, Sign};
use crate::error::Span;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind<'a> {
    Number(&'a str),
    Name(&'a str),
    /// A name that is applied to an argument, in the program's own formulas.
    Applied(&'a str),
    Function(Function),
    I,
    Pi,
    Sign(Sign),
    Star,
    Slash,
    Caret,
    Open,
    Close,
    Comma,
    /// Between two statements: `;`, `and`, and what [`separate`](super::statements::separate) finds.
    Separator,
    Relation(Relation),
    Where,
    /// Closes every list of tokens, so that an error always has a place.
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind<'a>,
    pub span: Span,
}

impl Kind<'_> {
    pub fn starts_operand(self) -> bool {
        matches!(
            self,
            Self::Number(_) | Self::Name(_) | Self::Applied(_) | Self::Function(_) | Self::I | Self::Pi | Self::Open
        )
    }
}
