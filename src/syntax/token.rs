//! The words and signs of the input language.

use super::functions::Function;
use super::tree::{Relation, Sign};
use crate::error::Span;

/// Its tag fills a word, so that a token is moved in whole words, which is quicker.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u64)]
pub(super) enum Kind<'a> {
    Number(&'a str),
    Name(&'a str),
    /// A function that the input defines, or one in the program's own formulas.
    Applied(&'a str),
    Function(Function),
    I,
    Pi,
    Sign(Sign),
    Star,
    Slash,
    Caret,
    Degree,
    /// `!` or `%`.
    Postfix(Function),
    /// `\sum`, `\prod` or `d/dx`. Its variable and limits follow in brackets.
    Prefix(Function),
    Prime,
    /// The `_` before a logarithm's base.
    Base,
    Open,
    Close,
    /// A `|` that is [not yet known](super::bars) to open or to close.
    Bar,
    OpenBar,
    CloseBar,
    /// A bracket around statements.
    OpenGroup,
    CloseGroup,
    Comma,
    /// The loosest joint of two statements: `;`, and what [`separate`](super::statements::separate) finds.
    Separator,
    And,
    Or,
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
            Self::Number(_)
                | Self::Name(_)
                | Self::Applied(_)
                | Self::Function(_)
                | Self::Prefix(_)
                | Self::I
                | Self::Pi
                | Self::Open
                | Self::OpenBar
        )
    }

    pub fn ends_operand(self) -> bool {
        matches!(
            self,
            Self::Number(_)
                | Self::Name(_)
                | Self::I
                | Self::Pi
                | Self::Close
                | Self::CloseBar
                | Self::Degree
                | Self::Postfix(_)
        )
    }

    /// Whether it is anything but a number, a name, an operator or a relation.
    pub fn gives_structure(self) -> bool {
        !matches!(
            self,
            Self::Number(_)
                | Self::Name(_)
                | Self::Sign(_)
                | Self::Star
                | Self::Slash
                | Self::Caret
                | Self::Relation(_)
                | Self::End
        )
    }

    pub fn joins_statements(self) -> bool {
        matches!(self, Self::Separator | Self::And | Self::Or)
    }
}

/// The tokens inside the bracket that `tokens` starts with.
pub(super) fn enclosed<'a, 'b>(tokens: &'b [Token<'a>]) -> impl Iterator<Item = &'b Token<'a>> {
    let mut depth = 1usize;
    tokens.iter().skip(1).take_while(move |token| {
        depth = depth + usize::from(token.kind == Kind::Open) - usize::from(token.kind == Kind::Close);
        depth > 0
    })
}

/// Whether a line ends between two tokens. `source` is the text that their spans count in.
pub(super) fn breaks_line(first: &Token, second: &Token, source: &str) -> bool {
    source.get(first.span.end..second.span.start).is_some_and(|gap| gap.contains('\n'))
}
