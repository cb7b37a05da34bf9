//! The words that the language knows, and the parts of a name.

use super::functions::{Function, spellings};
use std::cmp::Reverse;
use std::sync::LazyLock;

/// A function only before an argument, and elsewhere a word like any other.
pub(super) const COSEC: &str = "cosec";

/// Known so that they are refused by name, and never read as products of letters.
const OTHER_FUNCTIONS: [&str; 3] = ["ctg", "tg", "mod"];

/// The names of Greek letters, each with the letter that LaTeX prints for it.
#[rustfmt::skip]
pub(super) const GREEK: [(&str, char); 32] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'), ("eta", 'η'),
    ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'),
    ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'),
    ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Sigma", 'Σ'),
    ("Upsilon", 'Υ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
];

/// `rho` for both `rho` and `ρ`.
pub(crate) fn greek_name(stem: &str) -> Option<&'static str> {
    GREEK.iter().find(|(name, letter)| *name == stem || stem.chars().eq([*letter])).map(|(name, _)| *name)
}

/// `("a", "1")` for `a1`, `a_1` and `a_{1}`.
pub(crate) fn split_subscript(name: &str) -> (&str, &str) {
    match name.find(|c: char| c == '_' || c.is_ascii_digit()) {
        Some(at) => (&name[..at], name[at..].strip_prefix('_').unwrap_or(&name[at..]).trim_matches(['{', '}'])),
        None => (name, ""),
    }
}

/// Whether this may stand in the braces of a name such as `a_{n+1}`.
pub(super) fn is_braced_subscript(inside: &str) -> bool {
    (1..=40).contains(&inside.len()) && inside.chars().all(|c| c.is_ascii_alphanumeric() || "+-*/,.()".contains(c))
}

/// The names in a list such as `x,a_{1,2}`, for [`Options::unknowns`](crate::Options::unknowns).
pub fn split_names(list: &str) -> impl Iterator<Item = &str> {
    let mut is_in_braces = false;
    list.split(move |character| {
        is_in_braces = character == '{' || is_in_braces && character != '}';
        character == ',' && !is_in_braces
    })
}

/// Whether a flag may declare this as a name.
pub(crate) fn is_name(text: &str) -> bool {
    let stem = split_subscript(text).0;
    let reserved = ["pi", "π", "where"].contains(&text);
    !stem.is_empty()
        && stem.chars().all(char::is_alphabetic)
        && match text[stem.len()..].strip_prefix("_{").and_then(|rest| rest.strip_suffix('}')) {
            Some(inside) => is_braced_subscript(inside),
            None => text[stem.len()..].chars().all(|c| c.is_ascii_alphanumeric() || c == '_'),
        }
        && !text.ends_with('_')
        && !reserved
}

/// Whether the name has several letters before its subscript, and they spell no Greek letter.
pub(crate) fn is_word(name: &str) -> bool {
    if matches!(name.as_bytes(), [_] | [_, b'0'..=b'9', ..]) {
        return false;
    }
    let stem = split_subscript(name).0;
    stem.chars().nth(1).is_some() && greek_name(stem).is_none()
}

/// Every function's name, with the function if it is one that is read. A longer name precedes those that it starts with.
pub(super) fn function_names() -> impl Iterator<Item = (&'static str, Option<Function>)> {
    static NAMES: LazyLock<Vec<(&str, Option<Function>)>> = LazyLock::new(|| {
        let mut names: Vec<_> = spellings()
            .filter(|(_, function)| !function.needs_bracket())
            .map(|(name, function)| (name, Some(function)))
            .collect();
        names.extend(OTHER_FUNCTIONS.map(|name| (name, None)));
        names.sort_by_key(|(name, _)| Reverse(name.len()));
        names
    });
    NAMES.iter().copied()
}

/// The function that the text starts with, if it is one that [needs a bracket](Function::needs_bracket) and has it. A
/// name of two letters must touch its bracket, since `Re (x + 1)` is as likely a product.
pub(super) fn function_before_bracket(text: &str) -> Option<(&'static str, Function)> {
    let word = text.split(|c: char| !c.is_ascii_alphanumeric()).next()?;
    let after = if word.len() > 2 { text[word.len()..].trim_start() } else { &text[word.len()..] };
    after.starts_with('(').then(|| bracketed_function(word))?
}

pub(super) fn bracketed_function(word: &str) -> Option<(&'static str, Function)> {
    spellings().find(|(name, function)| function.needs_bracket() && name.eq_ignore_ascii_case(word))
}

pub(crate) fn is_function_name(word: &str) -> bool {
    function_names().any(|(name, _)| name.eq_ignore_ascii_case(word))
}

/// Whether a bracket after the text holds a function's arguments.
pub(super) fn ends_with_call(text: &str) -> bool {
    let near = &text[text.floor_char_boundary(text.len().saturating_sub(20))..];
    let word = &near[near.trim_end_matches(|c: char| c.is_ascii_alphanumeric()).len()..];
    ends_with_function(text) || bracketed_function(word.trim_start_matches(|c: char| c.is_ascii_digit())).is_some()
}

/// Whether the text ends with a function's name, in any letter case.
pub(super) fn ends_with_function(text: &str) -> bool {
    let ending = |name: &str| text.get(text.len().checked_sub(name.len())?..);
    function_names().any(|(name, _)| ending(name).is_some_and(|ending| ending.eq_ignore_ascii_case(name)))
}

/// Whether the text ends with a function's name and its base or power, as `log_2` and `sin^2` do.
pub(super) fn ends_with_function_and_script(text: &str) -> bool {
    let plain = text.trim_end_matches(|c: char| c.is_numeric() || "{}-⁻.".contains(c));
    let name = plain.strip_suffix(char::is_alphabetic).filter(|stem| stem.ends_with(['_', '{'])).unwrap_or(plain);
    let name = name.trim_end_matches(|c: char| c.is_numeric() || "_^{}".contains(c));
    let word = &name[name.trim_end_matches(char::is_alphabetic).len()..];
    function_names().any(|(known, function)| {
        known.eq_ignore_ascii_case(word)
            && (known == "log"
                || function.is_some_and(Function::is_transcendental)
                    && text[name.len()..].starts_with(['^', '²', '³', '⁻']))
    })
}

/// Short words that are surely neither products of letters nor names.
const WORDS: [&str; 24] = [
    "and", "or", "if", "is", "of", "to", "in", "for", "the", "let", "when", "with", "find", "then", "und", "oder",
    "et", "ou", "inf", "oo", "nan", "on", "over", "not",
];

pub(super) fn is_plain_word(word: &str) -> bool {
    WORDS.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether these letters, written together, would be read as something other than their product.
pub(crate) fn spells_a_word(letters: &str) -> bool {
    let mut constants = GREEK.iter().map(|(word, _)| *word).chain(["pi", "Pi"]);
    let lower = letters.to_ascii_lowercase();
    letters.len() > 3
        || is_plain_word(letters)
        || letters.len() > 1
            && (constants.any(|word| letters.contains(word)) || function_names().any(|(name, _)| lower.contains(name)))
}

/// The Latin letter that a Cyrillic or Greek one looks like.
pub(crate) fn lookalike(letter: char) -> Option<char> {
    let twins = "хxХXуyУYаaАAсcСCеeЕEоoОOрpРPкkКKВBМMНHТTΧXΥYΑAΒBΕEΖZΗHΚKΜMΝNΟOοoΡPΤT";
    twins
        .chars()
        .step_by(2)
        .zip(twins.chars().skip(1).step_by(2))
        .find(|(twin, _)| *twin == letter)
        .map(|(_, latin)| latin)
}
