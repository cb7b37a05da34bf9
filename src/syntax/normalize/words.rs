//! Words that would otherwise be read, in silence, as products.

use crate::error::{Error, Result, Span};
use crate::message::{Setting, message};
use crate::syntax::Note;
use crate::syntax::names::{is_plain_word, is_word};
use crate::syntax::runs::{looks_like_a_word, shortened};
use crate::syntax::token::{Kind, Token};

/// `names` are those among the tokens.
pub(super) fn check_words(
    tokens: &[Token],
    names: &[&str],
    declared: &[&str],
    whole_runs: bool,
    notes: &mut Vec<Note>,
) -> Result<()> {
    if whole_runs {
        check_names(tokens, declared, notes)
    } else {
        check_products(tokens, names.iter().all(|name| name.is_ascii()), declared, notes)
    }
}

fn not_a_product(word: &str, span: &Span) -> Error {
    let help = if is_plain_word(word) {
        "remove it, or put * between the letters".into()
    } else {
        message!["remove it, put * between the letters, or make it a name with ", Setting::Names]
    };
    Error::syntax(format!("\"{word}\" looks like a word, not like a product of letters")).at(span).with_help(help)
}

fn check_names(tokens: &[Token], declared: &[&str], notes: &mut Vec<Note>) -> Result<()> {
    for pair in tokens.windows(2) {
        let Kind::Name(name) = pair[0].kind else { continue };
        if declared.contains(&name) {
            continue;
        }
        if is_plain_word(name) {
            return Err(not_a_product(name, &pair[0].span));
        }
        let shown = || shortened(name);
        let touches = pair[0].span.end == pair[1].span.start;
        match pair[1].kind {
            Kind::Open if touches && is_word(name) => Note::add_once(notes, "name-as-factor", || {
                format!("{}(...) was read as a product, since no function has that name", shown())
            }),
            Kind::Name(next) if touches && name.ends_with(|c: char| c.is_ascii_digit()) => {
                Note::add_once(notes, "name-as-factor", || {
                    format!("{0}{1} was read as {0}*{1}, since a name ends with its digits", shown(), shortened(next))
                })
            }
            _ => {}
        }
    }
    Ok(())
}

fn check_products(tokens: &[Token], is_ascii: bool, declared: &[&str], notes: &mut Vec<Note>) -> Result<()> {
    let letter = |token: &Token<'_>| match token.kind {
        Kind::I => Some('i'),
        Kind::Name(name) if !declared.contains(&name) && name.chars().count() == 1 => name.chars().next(),
        _ => None,
    };
    let is_letter = |token: &Token| matches!(token.kind, Kind::I | Kind::Name(_));
    // Without an early exit, the pass has no branch that the tokens decide.
    let (has_run, _) = tokens.iter().fold((false, false), |(has_run, follows_letter), token| {
        (has_run | follows_letter & is_letter(token), is_letter(token))
    });
    if is_ascii && !has_run {
        return Ok(());
    }
    let mut runs =
        tokens.chunk_by(|a, b| letter(a).is_some() && letter(b).is_some() && a.span.end == b.span.start).peekable();
    while let Some(run) = runs.next() {
        if run.len() == 1 && letter(&run[0]).is_none_or(|letter| letter < '\u{2e80}') {
            continue;
        }
        let letters: Vec<char> = run.iter().filter_map(letter).take(30).collect();
        let (word, count) = (String::from_iter(&letters), letters.len());
        let is_ideographic = letters.iter().any(|letter| *letter >= '\u{2e80}');
        if is_ideographic || is_plain_word(&word) || looks_like_a_word(&letters) {
            return Err(not_a_product(&word, &(run[0].span.start..run[run.len() - 1].span.end)));
        }
        let is_applied = runs.peek().is_some_and(|next| next[0].kind == Kind::Open);
        if !letters.is_sorted_by(|a, b| a < b) && (count >= 4 || count == 3 && is_applied) {
            Note::add_once(notes, "letters", || {
                message![
                    format!("{word} was read as a product of {count} letters; "),
                    Setting::Names,
                    " makes it one name"
                ]
            });
        }
    }
    Ok(())
}
