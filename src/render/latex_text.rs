//! Sentences in LaTeX.

use super::latex_characters;
use super::latex_math::{flowing, formula};
use super::latex_width::{PAGE_WIDTH, formula_width};
use super::outline::WIDE_SPACE;
use crate::syntax::{Piece, Prose};

pub(super) fn sentence(prose: &Prose) -> String {
    sentence_within(prose, PAGE_WIDTH / 2.0)
}

pub(super) fn sentence_within(prose: &Prose, room: f64) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Words(words) => escaped(words).replace(WIDE_SPACE, "\\qquad "),
        Piece::Math(shown) if formula_width(shown) > room => format!("${}$", flowing(shown, room)),
        Piece::Math(shown) => format!("${}$", formula(shown)),
    };
    prose.0.iter().map(piece).collect()
}

/// Text that stays text, in the characters that every LaTeX has.
pub(super) fn escaped(text: &str) -> String {
    let mut tex = String::new();
    for character in text.chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => tex += &format!("\\{character}"),
            '\\' => tex += "$\\backslash$",
            '^' => tex += "\\^{}",
            '~' => tex += "\\~{}",
            '<' | '>' | '|' | '*' => tex += &format!("${character}$"),
            '"' => tex += if tex.is_empty() || tex.ends_with([' ', '(']) { "``" } else { "''" },
            '-' if tex.ends_with('-') => tex += "{}-",

            ' '..='~' => tex.push(character),
            _ => {
                tex +=
                    &latex_characters::in_text(character).unwrap_or_else(|| format!("[U+{:04X}]", u32::from(character)))
            }
        }
    }
    tex
}
