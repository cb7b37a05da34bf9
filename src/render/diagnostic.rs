//! An error as text: the message, the line with a caret under the place, and a hint.

use crate::error::Error;
use unicode_width::UnicodeWidthStr;

/// Characters shown on each side of the place, and of the place itself.
const CONTEXT: usize = 36;

pub(super) fn draw(error: &Error) -> String {
    let line = error.line().map_or(String::new(), |line| format!("line {line}: "));
    let mut text = format!("error: {line}{}\n", error.message());
    if let Some([before, index, after]) = excerpt(error) {
        text += format!("  {before}{index}{after}").trim_end();
        text += "\n";
        if error.span().is_some() {
            text += &format!("  {}{}\n", " ".repeat(before.width()), "^".repeat(index.width().max(1)));
        }
    }
    if let Some(help) = error.help() {
        text += &format!("help: {help}\n");
    }
    text
}

/// The input before, at and after the place, shortened, and with nothing that a terminal would obey.
pub(super) fn excerpt(error: &Error) -> Option<[String; 3]> {
    let (input, span) = (error.input(), error.span().unwrap_or(0..0));
    let shown = |text: &str| -> String { text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect() };
    let head = |text: &str, count: usize| match text.char_indices().nth(count) {
        Some((cut, _)) => shown(&text[..cut]) + "...",
        None => shown(text),
    };
    let (before, index, after) = (input.get(..span.start)?, input.get(span.clone())?, input.get(span.end..)?);
    let before = match before.char_indices().nth_back(CONTEXT) {
        Some((cut, _)) if cut > 3 => format!("...{}", shown(&before[cut..])),
        _ => shown(before),
    };
    let after = if index.chars().nth(CONTEXT).is_some() {
        String::new()
    } else {
        head(after, 2 * CONTEXT - before.chars().count())
    };
    (!input.trim().is_empty()).then(|| [before, head(index, CONTEXT), after])
}
