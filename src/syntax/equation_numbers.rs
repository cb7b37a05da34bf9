//! The numbers after equations: `(3)`, `---(1)`, `& (2)`, `\tag{A1}`.

use super::labels::{MAX_COUNTER_BYTES, follows, is_counter, is_first};
use super::lexer::starts_with_and;
use super::names::{bracketed_function, ends_with_function, ends_with_function_and_script};
use super::tree::Note;
use crate::error::Span;
use std::borrow::Cow;

/// What may lead from an equation to its number, beside spaces and rows of dashes or dots.
const LEADERS: [&str; 8] = ["&", "\\qquad", "\\quad", "\\ldots", "\\cdots", "\\dots", "…", "⋯"];

pub(super) struct Numbered<'a> {
    /// The input with spaces in place of the numbers, so that spans still count in it.
    pub problem: Cow<'a, str>,
    /// The number, if there is just one.
    pub label: Option<&'a str>,
    pub notes: Vec<Note>,
}

/// A counter in brackets at the end of a statement.
struct Candidate<'a> {
    /// The span of the counter, with what leads to it.
    span: Span,
    typed: &'a str,
    counter: &'a str,
    /// Whether it is set off from the equation, as no factor would be.
    is_apart: bool,
}

pub(super) fn split(input: &str) -> Numbered<'_> {
    // A search for one character is quick.
    if ![')', ']', '}', '）'].iter().any(|&bracket| input.contains(bracket)) {
        return Numbered { problem: input.into(), label: None, notes: Vec::new() };
    }
    let mut depth = 0usize;
    let ends = input.match_indices(['(', ')', ']', '}', '）']).filter_map(|(position, bracket)| {
        depth = (depth + usize::from(bracket == "(")).saturating_sub(usize::from(bracket == ")"));
        let end = position + bracket.len();
        // Inside a bracket, a comma ends an argument.
        (depth == 0 && ends_statement(&input[end..])).then_some(end)
    });
    let all: Vec<Candidate> = ends.filter_map(|end| tag(&input[..end]).or_else(|| bracketed(&input[..end]))).collect();
    let are_counted = all.len() > 1
        && is_first(all[0].counter)
        && !all[0].counter.starts_with('a')
        && all.windows(2).all(|pair| follows(pair[0].counter, pair[1].counter));
    let (taken, factors): (Vec<_>, Vec<_>) = all.into_iter().partition(|candidate| candidate.is_apart || are_counted);
    let mut problem = Cow::from(input);
    for candidate in &taken {
        problem.to_mut().replace_range(candidate.span.clone(), &" ".repeat(candidate.span.len()));
    }
    let as_number =
        taken.iter().filter(|candidate| candidate.typed != candidate.counter).map(|Candidate { typed, .. }| {
            format!("{typed} at the end was read as the equation's number; write *{typed} for a factor")
        });
    let as_factor = factors.iter().filter(|candidate| candidate.counter != "x").map(|Candidate { typed, .. }| {
        format!("{typed} at the end was read as a factor; remove it if it is the equation's number")
    });
    let notes = as_number.chain(as_factor).map(|message| Note::new("label", message)).collect();
    Numbered { problem, label: if let [only] = &taken[..] { Some(only.typed) } else { None }, notes }
}

fn ends_statement(after: &str) -> bool {
    let after = after.trim_start_matches(|c: char| c != '\n' && c.is_whitespace());
    let is_full_stop = after.strip_prefix('.').is_some_and(|next| !next.starts_with(|c: char| c.is_ascii_digit()));
    after.is_empty()
        || is_full_stop
        || starts_with_and(after)
        || [",", ";", "\n", "$", "\\\\", "\\]", "\\end"].iter().any(|end| after.starts_with(end))
}

/// The text before the last of these brackets and after it, if a counter could stand there.
fn last_opened<'a>(text: &'a str, brackets: &[char]) -> Option<(&'a str, &'a str)> {
    let near = text.floor_char_boundary(text.len().saturating_sub(MAX_COUNTER_BYTES + 3));
    let (before, counter) = text[near..].rsplit_once(brackets)?;
    Some((&text[..near + before.len()], counter))
}

fn tag(text: &str) -> Option<Candidate<'_>> {
    let (before, counter) = last_opened(text.strip_suffix('}')?, &['{'])?;
    let start = before.trim_end_matches('*').strip_suffix("\\tag")?.len();
    Some(Candidate { span: start..text.len(), typed: counter, counter, is_apart: true })
}

fn without_leader(mut text: &str) -> &str {
    loop {
        text = text.trim_end();
        let without_row = text.trim_end_matches(['-', '.', '—', '–']);
        match LEADERS.iter().find_map(|leader| text.strip_suffix(leader)) {
            Some(shorter) => text = shorter,
            None if text[without_row.len()..].chars().nth(1).is_some() => text = without_row,
            None => return text,
        }
    }
}

fn bracketed(text: &str) -> Option<Candidate<'_>> {
    let (before, counter) = last_opened(text.strip_suffix([')', ']', '）'])?, &['(', '[', '（'])?;
    let problem = without_leader(Some(before).filter(|_| is_counter(counter))?);
    let gap = &before[problem.len()..];
    let is_closed = problem.ends_with(['$', '.', ',', ';']);
    let ends_operand = problem.ends_with(|c: char| c.is_alphanumeric() || ")]}）|°".contains(c));
    // A LaTeX command, such as `\cdot`, and a function both go on with what follows them.
    let is_command = problem.trim_end_matches(|c: char| c.is_ascii_alphabetic()).ends_with('\\')
        && !["\\pi", "\\rvert"].iter().any(|operand| problem.ends_with(operand));
    if gap.is_empty()
        || !(ends_operand || is_closed)
        || is_command
        || ends_with_function(problem)
        || problem
            .rsplit(|c: char| !c.is_ascii_alphabetic())
            .next()
            .is_some_and(|word| word.len() > 2 && bracketed_function(word).is_some())
        || ends_with_function_and_script(problem)
    {
        return None;
    }
    let is_number = counter.starts_with(|c: char| c.is_ascii_digit());
    let is_apart = is_closed || gap.contains(['-', '.', '…', '&']) || is_number && gap != " ";
    Some(Candidate { span: problem.len()..text.len(), typed: &text[before.len()..], counter, is_apart })
}
