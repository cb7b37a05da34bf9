//! What stands before a problem and is no part of it: `1)`, `Problem 3:`, a bullet or a line's number.

use super::Note;
use super::names::ends_with_function;
use crate::budget::MAX_STATEMENTS;
use crate::error::{Error, ErrorCode, Span};
use std::borrow::Cow;

const ROMAN: [&str; 12] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"];
pub(super) const MAX_COUNTER_BYTES: usize = 12;
const BULLETS: [char; 7] = ['•', '◦', '▪', '-', '–', '*', '·'];

pub(super) struct Labelled<'a> {
    /// The input with spaces in place of its labels, so that spans still count in it.
    pub problem: Cow<'a, str>,
    pub label: Option<&'a str>,
    pub notes: Vec<Note>,
    input: &'a str,
    /// The counter of a leading `(a)` that was left as a factor.
    factor: Option<&'a str>,
}

/// Each equation of a system may have a label too. Only one that stands alone counts the whole problem.
pub(super) fn split(input: &str, is_counted: bool) -> Labelled<'_> {
    let pieces = || input.split_inclusive(['\n', ';']);
    let is_statement = |piece: &str| piece.contains(['=', '<', '>', '≤', '≥', '≠']);
    if !input.contains('\n') && !input.contains(';')
        || pieces().filter(|piece| is_statement(piece)).nth(1).is_none()
        || pieces().nth(2 * MAX_STATEMENTS).is_some()
        || !pieces().all(|piece| is_statement(piece) || piece.trim().is_empty())
    {
        return split_one(input, is_counted);
    }
    let counters: Option<Vec<&str>> =
        pieces().filter(|piece| is_statement(piece)).map(|piece| Some(bracketed(piece)?.0)).collect();
    let are_counted =
        counters.is_some_and(|all| is_first(all[0]) && all.windows(2).all(|pair| follows(pair[0], pair[1])));
    let all: Vec<Labelled> = pieces()
        .enumerate()
        .map(|(position, piece)| split_one(piece, are_counted || is_counted && position == 0))
        .collect();
    Labelled {
        problem: all.iter().map(|piece| &*piece.problem).collect::<String>().into(),
        label: all[0].label.filter(|_| all[1..].iter().all(|piece| piece.label.is_none())),
        factor: all.iter().find_map(|piece| piece.factor),
        notes: all.into_iter().flat_map(|piece| piece.notes).collect(),
        input,
    }
}

fn split_one(input: &str, is_counted: bool) -> Labelled<'_> {
    let mut labelled = Labelled { problem: input.into(), label: None, notes: Vec::new(), input, factor: None };
    labelled.take_label(input.len() - input.trim_start().len(), is_counted);
    labelled
}

/// Whether nothing but a label stands before the byte `end`.
pub(crate) fn is_label_or_blank(input: &str, end: usize, is_counted: bool) -> bool {
    split_one(input, is_counted).problem.get(..end).is_some_and(|before| before.trim().is_empty())
}

/// `12`, `3.2`, `4b`, `b` or `iv`.
pub(super) fn is_counter(text: &str) -> bool {
    let digits = text.strip_suffix(char::is_alphabetic).unwrap_or(text);
    let is_number = digits.split('.').all(is_digits);
    let is_letter = digits.is_empty() && !text.is_empty();
    text.len() <= MAX_COUNTER_BYTES
        && (is_number || is_letter || ROMAN.iter().any(|roman| roman.eq_ignore_ascii_case(text)))
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a problem can start so. A sign with a space after it is more likely to go on with one.
pub(crate) fn starts_problem(text: &str) -> bool {
    let text = text.trim_start();
    !text.is_empty() && !text.starts_with(['*', '/', '^', '=', '<', '>', ')', '+', '·', '×']) && !text.starts_with("- ")
}

/// The counter of a leading `(a)` or `(2)` that may be a label, and what follows it.
pub(crate) fn bracketed(line: &str) -> Option<(&str, &str)> {
    let (counter, rest) = line.trim_start().strip_prefix(['(', '（'])?.split_once([')', '）'])?;
    let goes_on = starts_problem(rest) || rest.trim_start().starts_with('-');
    (is_counter(counter) && goes_on && !rest.starts_with('(')).then_some((counter, rest))
}

/// What follows a leading `Q1.` or `Problem 3:`.
fn after_title(text: &str) -> Option<&str> {
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphabetic())?);
    let numbered = rest.trim_start_matches(['.', ' ', '#']);
    let (counter, rest) = numbered.split_at(numbered.find(|c: char| !c.is_ascii_alphanumeric() && c != '.')?);
    let after_mark =
        if counter.ends_with('.') || rest.starts_with('\t') { rest } else { rest.strip_prefix([':', ')'])? };
    let is_title = (word.starts_with(char::is_uppercase) || word.len() > 3) && !ends_with_function(word);
    let is_number = counter.starts_with(|c: char| c.is_ascii_digit()) && is_counter(counter.trim_end_matches('.'));
    let stands_apart = after_mark.starts_with(char::is_whitespace) && !after_mark.trim().contains('\t');
    (is_title && is_number && stands_apart && starts_problem(after_mark)).then_some(after_mark)
}

pub(crate) fn is_first(counter: &str) -> bool {
    ["1", "a", "i", "а", "α"].contains(&counter.to_lowercase().as_str())
}

/// Whether `next` counts on from `counter`.
pub(crate) fn follows(counter: &str, next: &str) -> bool {
    let stem = counter.trim_end_matches(|c: char| c.is_ascii_digit());
    let by_number = counter[stem.len()..].parse::<u64>().is_ok_and(|number| next == format!("{stem}{}", number + 1));
    let by_letter = counter.char_indices().next_back().is_some_and(|(position, last)| {
        char::from_u32(u32::from(last) + 1).is_some_and(|letter| next == format!("{}{letter}", &counter[..position]))
    });
    by_number
        || by_letter
        || ROMAN.windows(2).any(|pair| pair[0].eq_ignore_ascii_case(counter) && pair[1].eq_ignore_ascii_case(next))
}

impl Labelled<'_> {
    /// Adds to a syntax error that a factor may have been meant as a label.
    pub fn explain(&self, error: Error) -> Error {
        match self.factor {
            Some(counter) if error.code() == ErrorCode::Syntax => {
                error.with_help(format!("({counter}) was read as a factor; as a label, write {counter})"))
            }
            _ => error,
        }
    }

    fn take(&mut self, span: Span) {
        self.label = Some(&self.input[span.clone()]);
        self.problem.to_mut().replace_range(span.clone(), &" ".repeat(span.len()));
    }

    fn note(&mut self, message: String) {
        self.notes.push(Note::new("label", message));
    }

    fn take_label(&mut self, start: usize, is_counted: bool) {
        let (text, end) = (&self.input[start..], self.input.len());
        let before = |rest: &str| start..end - rest.len();
        if let Some((counter, rest)) = bracketed(text) {
            if is_counted {
                self.take(before(rest));
            } else if counter != "x" {
                self.factor = Some(counter);
                self.note(format!("({counter}) was read as a part of the problem; as a label, write {counter})"));
            }
            return;
        }
        if let Some(rest) = text.strip_prefix(|c| ('①'..='⑳').contains(&c) || c == '•').or_else(|| after_title(text))
        {
            return self.take(before(rest));
        }
        if let Some(rest) =
            text.strip_prefix(BULLETS).filter(|rest| rest.starts_with('\t') && !rest.trim().contains('\t'))
        {
            if text.starts_with(['-', '–']) {
                self.note("the dash before the tab was read as a bullet, not as a minus sign".to_owned());
            }
            return self.take(before(rest));
        }
        let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '.').unwrap_or(text.len()));
        let counter = word.strip_suffix('.').unwrap_or(word);
        if !is_counter(counter) {
            return;
        }
        let is_number = counter.starts_with(|c: char| c.is_ascii_digit());
        let gap = &rest[..rest.len() - rest.trim_start().len()];
        if let Some(rest) = rest.strip_prefix([')', '）']).or(rest.strip_prefix(": ").filter(|_| is_digits(counter))) {
            if starts_problem(rest) || rest.trim_start().starts_with('-') {
                self.take(start..start + text[..text.len() - rest.len()].trim_end().len());
            }
        } else if word != counter && !gap.is_empty() && starts_problem(rest) && counter != "x" {
            self.take(before(rest));
            if is_number {
                self.note(format!("\"{word}\" was read as the problem's label, not as a factor"));
            }
        } else if is_number
            && !word.ends_with(['x', 'y', 'z'])
            && starts_problem(rest)
            && rest.contains(char::is_alphabetic)
        {
            // Where tabs part all the terms, the first is no more than a space.
            if gap.contains('\t') && !rest.trim().contains('\t') {
                self.take(before(rest));
                self.note(format!("the {word} before the tab was read as the line's number, not as a factor"));
            } else if is_digits(word) && (gap.contains('\t') || gap.len() > 1) {
                self.note(format!("the leading {word} was read as a part of the problem; as a label, write {word})"));
            }
        }
    }
}
