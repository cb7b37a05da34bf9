//! Rewritten text that remembers where it came from.

use crate::error::Span;
use crate::message::Message;
use crate::syntax::Note;

#[derive(Default)]
pub(in crate::syntax) struct Normalized {
    pub text: String,
    /// For each byte of the text, the bytes of the input that it stands for.
    pub(super) origins: Vec<[u32; 2]>,
    pub(super) input_length: usize,
    pub notes: Vec<Note>,
    /// The unknowns that the input itself names, as in `solve(..., x)`.
    pub unknowns: Vec<String>,
    /// The names that LaTeX sets as one word, with `\mathit`.
    pub words: Vec<String>,
    /// Whether the input asks for real solutions.
    pub is_real: bool,
    /// Whether the input says `for all` and not `for some`, and where.
    pub quantifier: Option<(crate::syntax::Quantity, Span)>,
}

impl Normalized {
    pub(super) fn push(&mut self, text: &str, origin: &Span) {
        self.text.push_str(text);
        self.origins.resize(self.text.len(), [origin.start as u32, origin.end as u32]);
    }

    /// Takes away the text from `length` on.
    pub(super) fn split_off(&mut self, length: usize) -> String {
        self.origins.truncate(length);
        self.text.split_off(length)
    }

    /// Adds a note, unless there is one of its kind.
    pub(super) fn note<M: Into<Message>>(&mut self, code: &'static str, message: impl FnOnce() -> M) {
        Note::add_once(&mut self.notes, code, message);
    }

    /// Keeps only this part of the text.
    pub(super) fn keep(&mut self, part: Span) {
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
