//! Commas between digits: decimal commas, or the ends of equations.

use super::Normalized;
use crate::error::{Error, Result};
use crate::syntax::Note;
use crate::syntax::lexer::{starts_with_and, starts_with_or};
use crate::syntax::names::ends_with_call;

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

fn takes_a_list(text: &str) -> bool {
    text.as_bytes()
        .last_chunk::<3>()
        .is_some_and(|end| [b"min", b"max", b"log"].iter().any(|name| end.eq_ignore_ascii_case(*name)))
}

/// The places of the commas between digits, but for those in a function's arguments, and those without which a
/// statement would have an `=` and another relation.
fn between_digits(normalized: &Normalized, input: &str) -> Result<Vec<usize>> {
    let text = &normalized.text;
    let (mut brackets, mut calls, mut commas) = (Vec::new(), 0, Vec::new());
    // The statement's last relation: whether it is `=`, and how many commas came before it.
    let mut relation: Option<(bool, usize)> = None;
    // Whether an odd number of bars has come since then.
    let mut is_in_bars = false;
    let mut is_in_subscript = false;
    for (position, character) in text.char_indices() {
        let before = &text[..position];
        match character {
            '{' | '}' => is_in_subscript = character == '{',
            _ if is_in_subscript => {}
            '(' => {
                let is_call = ends_with_call(before.trim_end());
                let is_list = is_call && takes_a_list(before.trim_end());
                brackets.push((is_call, is_list || !is_call && brackets.last().is_some_and(|&(_, outer)| outer)));
                calls += usize::from(is_call);
            }
            ')' => calls -= usize::from(brackets.pop().is_some_and(|(is_call, _)| is_call)),
            // LaTeX's `{,}` is no separator, and where any number of arguments may stand nothing else would tell.
            ',' if calls > 0
                && !(brackets.last().is_some_and(|&(_, in_list)| in_list)
                    && input.get(normalized.origin(&(position..position + 1))) == Some("{,}")) => {}
            '|' => {
                let follows_operand = || before.trim_end().ends_with(|c: char| c.is_alphanumeric() || ")|".contains(c));
                if !is_in_bars && text[position + 1..].starts_with('|') && follows_operand() {
                    relation = None;
                }
                is_in_bars = !is_in_bars;
            }
            ',' if before.ends_with(is_digit) && text[position + 1..].starts_with(is_digit) => commas.push(position),
            ',' if calls > 0 => {}
            ',' | ';' | '\n' | '∧' | '∨' => relation = None,
            'a' | 'A' | 'w' if starts_with_and(&text[position..]) || text[position..].starts_with("where") => {
                relation = None
            }
            'o' | 'O'
                if starts_with_or(&text[position..]) && !before.ends_with(|c: char| c.is_alphabetic() || c == '_') =>
            {
                relation = None
            }
            '=' if before.ends_with(['<', '>', '!']) => {}
            '!' if !text[position + 1..].starts_with('=') => {}
            '=' | '<' | '>' | '!' => {
                is_in_bars = false;
                // In `x < 3,0 < y`, a chain would have a bare number in its middle.
                let middle = before.rsplit(['<', '>', '=']).next().unwrap_or_default();
                let is_number = middle.chars().all(|c| c.is_ascii_digit() || " -,".contains(c));
                if let Some((_, before)) = relation.filter(|(is_equal, _)| *is_equal || character == '=' || is_number) {
                    if let [first, .., last] = commas[before..] {
                        return Err(Error::syntax("one of these commas ends an equation, but which?")
                            .at(&normalized.origin(&(first..last + 1)))
                            .with_help("put a semicolon between the equations"));
                    }
                    commas.truncate(before);
                }
                relation = Some((character == '=', commas.len()));
            }
            _ => {}
        }
    }
    Ok(commas)
}

/// Makes a point of each decimal comma.
pub(super) fn decimal_commas(normalized: &mut Normalized, input: &str) -> Result<()> {
    let (text, commas) = (&normalized.text, between_digits(normalized, input)?);
    for &position in &commas {
        let (start, end) = (
            text[..position].trim_end_matches(is_digit).len(),
            text.len() - text[position + 1..].trim_start_matches(is_digit).len(),
        );
        let (whole, fraction) = (&text[start..position], &text[position + 1..end]);
        if fraction.len() == 3 && whole.len() <= 3 && !whole.starts_with('0') {
            return Err(Error::ambiguity(format!(
                "\"{whole},{fraction}\" may be {whole}{fraction} or {whole}.{fraction}"
            ))
            .at(&normalized.origin(&(start..end)))
            .with_help("write the one that you mean, without a comma"));
        }
        if normalized.notes.iter().all(|note| note.code() != "decimal-comma") && end - start < 30 {
            normalized.notes.push(Note::new(
                "decimal-comma",
                format!("{whole},{fraction} was read as the decimal {whole}.{fraction}"),
            ));
        }
    }
    for position in commas {
        normalized.text.replace_range(position..=position, ".");
    }
    Ok(())
}
