//! Whether a run of letters, such as `Vin`, is one name or a product.

use super::lexer::{Piece, first_piece, number, run_length, starts_with_and, starts_with_or};
use super::names::{function_before_bracket, is_word, split_subscript};
use super::token::Kind;
use super::{Function, Naming, Note};
use crate::message::{Setting, message};
use std::collections::{BTreeSet, HashSet};

/// Only so many pieces of a run are looked at, and so many runs of an input.
const MAX_PIECES: usize = 30;
const MAX_RUNS: usize = 10_000;

/// Several letters or known words with nothing between them.
struct Run<'a> {
    text: &'a str,
    /// The names and constants of which it would be the product.
    factors: Vec<&'a str>,
    has_imaginary_unit: bool,
    /// Whether it has a function's name in it that is applied to nothing, as `Vmax` and `distance` do.
    hides_function: bool,
}

/// Decides for the whole input, and adds the note on a guess. `whole` are all the names that stay whole anyway.
pub(super) fn are_names(
    text: &str,
    naming: Naming,
    whole: &[&str],
    unknowns: &[&str],
    has_star: bool,
    notes: &mut Vec<Note>,
) -> bool {
    if naming.whole_runs {
        return true;
    }
    let runs = runs(text, whole);
    let is_given = |factor: &&str| naming.declared.contains(factor) && !naming.unknowns.contains(factor);
    let unknowns = if unknowns.is_empty() { &["x"] } else { unknowns };
    let is_surely_product =
        |run: &Run| run.factors.iter().any(|factor| unknowns.contains(factor)) || run.factors.iter().all(is_given);
    let suggests_names = || {
        naming.declared.iter().any(|name| is_word(name))
            || runs.iter().any(|run| run.has_imaginary_unit && run.factors.len() >= 3)
    };
    let has_word = || runs.iter().any(|run| run.hides_function || looks_like_a_word(&run.factors));
    let are_names = has_star && (has_word() || suggests_names() && !runs.iter().any(is_surely_product));
    if are_names && !runs.is_empty() {
        let shown: Vec<String> = runs.iter().take(5).map(|run| shortened(run.text)).collect();
        let subject = match runs.len() {
            1 => format!("{} was", shown[0]),
            2..=5 => format!("each of {} was", shown.join(", ")),
            _ => format!("each of {}, ... was", shown.join(", ")),
        };
        notes.push(Note::new(
            "names",
            message![
                format!("{subject} read as one name, as with "),
                Setting::Names,
                "; put * between letters to multiply them"
            ],
        ));
    } else if let Some(run) = runs.iter().find(|run| run.has_imaginary_unit).or(runs.first().filter(|_| has_star)) {
        let unit = if run.has_imaginary_unit { ", with the imaginary unit i" } else { "" };
        let (text, product) = (shortened(run.text), shortened(&run.factors.join("*")));
        notes.push(Note::new(
            "letters",
            message![format!("{text} was read as the product {product}{unit}; "), Setting::Names, " makes it one name"],
        ));
    }
    are_names
}

/// A letter twice, or many letters out of their order: nobody writes a product so.
pub(super) fn looks_like_a_word<T: Ord>(letters: &[T]) -> bool {
    let distinct = letters.iter().collect::<BTreeSet<_>>().len();
    let is_alphabetical = letters.is_sorted() && distinct == letters.len();
    letters.len() >= 3 && distinct < letters.len() && distinct > 1 || letters.len() >= 5 && !is_alphabetical
}

pub(crate) fn shortened(text: &str) -> String {
    text.char_indices().nth(40).map_or_else(|| text.to_owned(), |(cut, _)| format!("{}...", &text[..cut]))
}

/// The distinct runs that have two readings.
fn runs<'a>(text: &'a str, whole: &[&str]) -> Vec<Run<'a>> {
    let is_letter = |byte: &u8| byte.is_ascii_alphabetic() | !byte.is_ascii();
    // Without an early exit, this is vectorised.
    if !text.bytes().zip(text.bytes().skip(1)).fold(false, |found, (a, b)| found | is_letter(&a) & is_letter(&b)) {
        return Vec::new();
    }
    let (mut runs, mut seen, mut rest) = (Vec::new(), HashSet::new(), text);
    while let Some(first) = rest.chars().next().filter(|_| seen.len() < MAX_RUNS) {
        if !first.is_alphabetic() {
            // The `e` of `2e3x` is no letter.
            let after_number = first.is_ascii_digit().then(|| number(rest).ok()).flatten();
            rest = after_number.map_or(&rest[first.len_utf8()..], |(after, _)| after);
            continue;
        }
        let (name, after) = rest.split_at(run_length(rest));
        if is_word(name) && !starts_with_and(name) && !starts_with_or(name) && seen.insert(name) {
            runs.extend(run(rest, name.len(), whole));
        }
        rest = after;
    }
    runs
}

/// The run in the first `length` bytes of `text`, if it has two readings.
fn run<'a>(text: &'a str, length: usize, whole: &[&str]) -> Option<Run<'a>> {
    let (mut pieces, mut at) = (Vec::new(), 0);
    while at < length && pieces.len() < MAX_PIECES && text[at..].starts_with(char::is_alphabetic) {
        if function_before_bracket(&text[at..]).is_some_and(|(name, _)| at == 0 || name.len() > 3) {
            break;
        }
        let (size, piece) = first_piece(&text[at..], at == 0, whole);
        pieces.push((&text[at..at + size], piece));
        at += size;
    }
    let is_function =
        |piece: &Piece| matches!(piece, Piece::Refused(_) | Piece::Token(Kind::Function(_) | Kind::Where));
    let mut hides_function = false;
    if let Some(last) = pieces.iter().rposition(|(_, piece)| is_function(piece)) {
        let is_applied = match pieces.len() - last {
            _ if matches!(pieces[last].1, Piece::Token(Kind::Function(Function::Sqrt | Function::Cbrt))) => true,
            1 => last == 0 || text[at..].trim_start().starts_with(|c: char| c == '(' || c.is_alphanumeric()),
            // `sinx`, which `cost` cannot be told from.
            2 => true,
            _ => false,
        };
        hides_function = !is_applied;
        if is_applied {
            pieces.truncate(pieces.iter().position(|(_, piece)| is_function(piece))?);
        }
    }
    // Chinese and Japanese have no spaces, so a run of their signs is a sentence sooner than a name.
    let is_ideographic = split_subscript(&text[..length]).0.chars().any(|letter| letter >= '\u{2e80}');
    (pieces.len() > 1 && !is_ideographic).then(|| Run {
        text: &text[..pieces.iter().map(|(text, _)| text.len()).sum::<usize>()],
        has_imaginary_unit: pieces.iter().any(|(_, piece)| *piece == Piece::Token(Kind::I)),
        factors: pieces.into_iter().map(|(text, _)| text).collect(),
        hides_function,
    })
}
