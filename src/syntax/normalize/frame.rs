//! What stands around an equation, and its commas.

use super::Normalized;
use crate::error::{Error, Result};
use crate::syntax::Note;
use crate::syntax::names::{ends_with_function, is_name};

/// Removes quotes, the punctuation of a sentence, `solve(..., x)`, and `solve ... for x`.
pub(super) fn strip(normalized: &mut Normalized) {
    let without_punctuation =
        |text: &str| text.trim_end_matches(|c: char| c.is_whitespace() || ".,;?".contains(c)).len();
    let text = &normalized.text;
    // A row of dots says that terms are left out, and must not vanish.
    let mut end = if text.trim_end().ends_with("..") { text.len() } else { without_punctuation(text) };
    let mut start = text.len() - text.trim_start().len();
    if let Some(quoted) =
        text.get(start..end).and_then(|text| text.strip_prefix(['"', '\'', '“'])?.strip_suffix(['"', '\'', '”']))
    {
        start += text[start..].chars().next().map_or(0, char::len_utf8);
        end = start + without_punctuation(quoted);
    }
    let mut unknown = None;
    let is_solve = |word: Option<&str>| word.is_some_and(|word| word.eq_ignore_ascii_case("solve"));
    if is_solve(text.get(start..start + 5)) && text[start + 5..].starts_with(['(', ' ', ':']) && start + 5 < end {
        start += 5 + usize::from(text[start + 5..].starts_with(':'));
        let call = text[start..end]
            .trim_start()
            .strip_prefix('(')
            .and_then(|inside| inside.strip_suffix(')'))
            .filter(|inside| is_balanced(inside));
        if let Some(inside) = call {
            (start, end) = (end - 1 - inside.len(), end - 1);
            if let Some((equation, name)) = inside.rsplit_once(',').filter(|(_, name)| is_unknown(name)) {
                (end, unknown) = (start + equation.len(), Some(name.trim()));
            }
        }
    }
    if let Some((before, name)) =
        text.get(start..end).and_then(|text| text.rsplit_once(" for ")).filter(|(_, name)| is_unknown(name))
    {
        let before = before.trim_end();
        let cut = before.len().saturating_sub(5);
        (end, unknown) = (
            start + without_punctuation(if is_solve(before.get(cut..)) { &before[..cut] } else { before }),
            Some(name.trim()),
        );
    }
    normalized.unknown = unknown.map(str::to_owned);
    normalized.keep(start.min(end)..end);
}

/// Only a flag can make `i` a name.
fn is_unknown(name: &str) -> bool {
    is_name(name.trim()) && name.trim() != "i"
}

fn is_balanced(text: &str) -> bool {
    text.bytes().try_fold(0usize, |open, byte| {
        if byte == b')' { open.checked_sub(1) } else { Some(open + usize::from(byte == b'(')) }
    }) == Some(0)
}

/// A comma between digits is a decimal comma, outside a function's arguments.
pub(super) fn decimal_commas(normalized: &mut Normalized) -> Result<()> {
    let text = &normalized.text;
    let (mut brackets, mut calls, mut commas) = (Vec::new(), 0, Vec::new());
    let is_digit = |c: char| c.is_ascii_digit();
    for (place, byte) in text.bytes().enumerate() {
        match byte {
            b'(' => {
                let is_call = ends_with_function(text[..place].trim_end());
                brackets.push(is_call);
                calls += usize::from(is_call);
            }
            b')' => calls -= usize::from(brackets.pop() == Some(true)),
            b',' if calls == 0 && text[..place].ends_with(is_digit) && text[place + 1..].starts_with(is_digit) => {
                commas.push(place)
            }
            _ => {}
        }
    }
    for &place in &commas {
        let (start, end) = (
            text[..place].trim_end_matches(is_digit).len(),
            text.len() - text[place + 1..].trim_start_matches(is_digit).len(),
        );
        let (whole, fraction) = (&text[start..place], &text[place + 1..end]);
        if fraction.len() == 3 && whole.len() <= 3 && !whole.starts_with('0') {
            return Err(Error::syntax(format!(
                "\"{whole},{fraction}\" may be {whole}{fraction} or {whole}.{fraction}"
            ))
            .at(&normalized.origin(&(start..end)))
            .with_help("write the one that you mean, without a comma"));
        }
        if normalized.notes.is_empty() && end - start < 30 {
            normalized.notes.push(Note::new(
                "decimal-comma",
                format!("{whole},{fraction} was read as the decimal {whole}.{fraction}"),
            ));
        }
    }
    commas.into_iter().for_each(|place| normalized.text.replace_range(place..=place, "."));
    Ok(())
}
