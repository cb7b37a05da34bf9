//! `deg` and `º`, which are the degree sign beside an angle, and elsewhere letters.

use super::token::{Kind, Token};

const SPELLINGS: [&str; 6] = ["degrees", "Degrees", "degree", "Degree", "deg", "º"];

pub(super) fn may_spell_degrees(text: &str) -> bool {
    SPELLINGS.iter().any(|word| text.contains(word))
}

/// Whether there is a `°`, or a trigonometric function of an unknown, of such a word, or without brackets.
pub(super) fn has_angle(tokens: &[Token], unknowns: &[&str], declared: &[&str]) -> bool {
    let has_x = tokens.iter().any(|token| token.kind == Kind::Name("x"));
    let is_unknown = |name: &str| match unknowns {
        [] => !declared.contains(&name) && (name == "x" || !has_x),
        chosen => chosen.contains(&name),
    };
    let is_unit = |name: &str| SPELLINGS.iter().any(|word| word.starts_with(name));
    // The depth of brackets within an argument.
    let (mut depth, mut is_due) = (0usize, false);
    tokens.iter().any(|token| {
        let follows_function = std::mem::take(&mut is_due);
        match token.kind {
            Kind::Degree => return true,
            Kind::Open => depth += usize::from(follows_function || depth > 0),
            _ if follows_function => return true,
            Kind::Close => depth = depth.saturating_sub(1),
            Kind::Function(function) => is_due = function.is_circular() || function.is_arc(),
            Kind::Name(name) => return depth > 0 && (is_unknown(name) || is_unit(name)),
            _ => {}
        }
        false
    })
}

/// The text with `°` for each such word after an operand. Every byte keeps its place.
pub(super) fn with_degree_signs(text: &str, declared: &[&str]) -> String {
    let mut text = text.to_owned();
    let has_letters = ["d", "e", "g"].iter().all(|letter| declared.contains(letter));
    for word in SPELLINGS.into_iter().filter(|word| !(declared.contains(word) || *word == "deg" && has_letters)) {
        let positions: Vec<usize> = text.match_indices(word).map(|(position, _)| position).collect();
        for position in positions {
            let (before, end) = (&text[..position], position + word.len());
            let is_in_word = before.ends_with(char::is_alphabetic)
                || text[end..].starts_with(|c: char| c.is_alphanumeric() || c == '_');
            let operand = before.trim_end_matches(' ');
            let operand = operand.strip_suffix('*').unwrap_or(operand).trim_end_matches(' ');
            if (word == "º" || !is_in_word) && operand.ends_with(|c: char| c.is_alphanumeric() || c == ')') {
                let start = operand.len();
                text.replace_range(start..end, &(" ".repeat(end - start - '°'.len_utf8()) + "°"));
            }
        }
    }
    text
}
