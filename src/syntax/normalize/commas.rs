//! Commas between digits: decimal commas, or the ends of equations.

use super::Normalized;
use crate::error::{Error, Result};
use crate::syntax::Note;
use crate::syntax::lexer::starts_with_and;
use crate::syntax::names::ends_with_function;

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// The places of the commas between digits, but for those in a function's arguments, and those without which a
/// statement would have an `=` and another relation.
fn between_digits(normalized: &Normalized) -> Result<Vec<usize>> {
    let text = &normalized.text;
    let (mut brackets, mut calls, mut commas) = (Vec::new(), 0, Vec::new());
    // The statement's last relation: whether it is `=`, and how many commas came before it.
    let mut relation: Option<(bool, usize)> = None;
    for (place, byte) in text.bytes().enumerate() {
        match byte {
            b'(' => {
                let is_call = ends_with_function(text[..place].trim_end());
                brackets.push(is_call);
                calls += usize::from(is_call);
            }
            b')' => calls -= usize::from(brackets.pop() == Some(true)),
            b',' if calls > 0 => {}
            b',' if text[..place].ends_with(is_digit) && text[place + 1..].starts_with(is_digit) => commas.push(place),
            b',' | b';' | b'\n' => relation = None,
            b'a' | b'A' | b'w' if starts_with_and(&text[place..]) || text[place..].starts_with("where") => {
                relation = None
            }
            b'=' if text[..place].ends_with(['<', '>', '!']) => {}
            b'=' | b'<' | b'>' | b'!' => {
                if let Some((_, before)) = relation.filter(|(is_equal, _)| *is_equal || byte == b'=') {
                    if let [first, .., last] = commas[before..] {
                        return Err(Error::syntax("one of these commas ends an equation, but which?")
                            .at(&normalized.origin(&(first..last + 1)))
                            .with_help("put a semicolon between the equations"));
                    }
                    commas.truncate(before);
                }
                relation = Some((byte == b'=', commas.len()));
            }
            _ => {}
        }
    }
    Ok(commas)
}

/// Makes a point of each decimal comma.
pub(super) fn decimal_commas(normalized: &mut Normalized) -> Result<()> {
    let (text, commas) = (&normalized.text, between_digits(normalized)?);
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
