//! Sentences with formulas in them, so that each format can set the formulas in its own way.

use super::{Formula, read_verbatim};
use std::fmt::{self, Display, Formatter};

#[derive(Clone, Debug, Default)]
pub(crate) struct Prose(pub Vec<Piece>);

#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Words(String),
    Math(Formula),
}

impl Prose {
    /// Makes prose from the program's own text, in which formulas stand between dollar signs.
    pub fn new(text: &str) -> Self {
        let piece = |(position, text): (usize, &str)| {
            let formula = (position % 2 == 1).then(|| read_verbatim(text));
            debug_assert!(!matches!(formula, Some(Err(_))), "not a formula: {text}");
            formula.and_then(Result::ok).map_or_else(|| Piece::Words(text.to_owned()), Piece::Math)
        };
        Self(text.split('$').enumerate().filter(|(_, text)| !text.is_empty()).map(piece).collect())
    }

    /// Adds text as it is, which may be the user's.
    #[must_use]
    pub fn words(mut self, words: impl Into<String>) -> Self {
        self.0.push(Piece::Words(words.into()));
        self
    }

    #[must_use]
    pub fn math(mut self, formula: impl Into<Formula>) -> Self {
        self.0.push(Piece::Math(formula.into()));
        self
    }

    #[must_use]
    pub fn then(mut self, other: &Self) -> Self {
        self.0.extend_from_slice(&other.0);
        self
    }
}

impl From<&str> for Prose {
    fn from(words: &str) -> Self {
        Self::default().words(words)
    }
}

impl Display for Prose {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|piece| match piece {
            Piece::Words(words) => out.write_str(words),
            Piece::Math(formula) => formula.fmt(out),
        })
    }
}
