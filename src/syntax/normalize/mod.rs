//! What people type and paste, rewritten in the plain language of the grammar. Every byte of the result remembers
//! where it came from, so that errors point at the input as it was given.
//!
//! A guess gets a note, and what has two good readings gets an error that shows both.

mod characters;
mod frame;
mod guesses;
mod latex;
mod words;

pub(super) use guesses::{Known, guess};

use super::Note;
use crate::error::{Result, Span};

#[derive(Default)]
pub(super) struct Normalized {
    pub text: String,
    /// For each byte of the text, the bytes of the input that it stands for.
    origins: Vec<[u32; 2]>,
    input_length: usize,
    pub notes: Vec<Note>,
    /// The unknown that the input itself names, as in `solve(..., x)`.
    pub unknown: Option<String>,
    /// The names that LaTeX sets as one word, with `\mathit`.
    pub words: Vec<String>,
}

/// `None` for an input that is plain already.
pub(super) fn normalize(input: &str) -> Result<Option<Normalized>> {
    let is_plain = |(place, byte): (usize, u8)| match byte {
        b'.' => input.as_bytes().get(place + 1).is_some_and(u8::is_ascii_digit),
        b'=' => input.as_bytes().get(place + 1) != Some(&b'='),
        b'o' | b'O' => false,
        _ => byte.is_ascii_alphanumeric() || b" +-*/^()<>_".contains(&byte),
    };
    if input.bytes().enumerate().all(is_plain) {
        return Ok(None);
    }
    let mut normalized = characters::rewrite(input)?;
    frame::strip(&mut normalized);
    frame::decimal_commas(&mut normalized)?;
    Ok(Some(normalized))
}

impl Normalized {
    fn push(&mut self, text: &str, origin: &Span) {
        self.text.push_str(text);
        self.origins.resize(self.text.len(), [origin.start as u32, origin.end as u32]);
    }

    /// Keeps only this part of the text.
    fn keep(&mut self, part: Span) {
        self.text = self.text[part.clone()].to_owned();
        self.origins = self.origins[part].to_vec();
    }

    /// The part of the input behind a part of the text.
    pub fn origin(&self, span: &Span) -> Span {
        let end =
            span.end.checked_sub(1).and_then(|last| self.origins.get(last)).map_or(0, |origin| origin[1] as usize);
        let start = self.origins.get(span.start).filter(|_| !span.is_empty()).map_or(end, |origin| origin[0] as usize);
        start.min(end)..end.min(self.input_length)
    }
}
