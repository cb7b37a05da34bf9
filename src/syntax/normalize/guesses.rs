//! Readings that depend on which letters the whole input has.

use crate::error::{Error, Result};
use crate::syntax::names::{greek_name, lookalike, split_subscript};
use crate::syntax::token::{Kind, Token};
use crate::syntax::{Note, Relation};
use std::collections::{BTreeSet, HashMap};

/// Short words that are surely no products of letters.
const WORDS: [&str; 20] = [
    "and", "or", "if", "is", "of", "to", "in", "for", "the", "let", "when", "with", "find", "then", "und", "oder",
    "et", "ou", "inf", "nan",
];

/// Rewrites the tokens, and returns the unknown that `f(x) =` names. `named` is the unknown of `solve(..., x)`,
/// and `chosen` tells whether a flag named the unknown or a value.
pub(in crate::syntax) fn guess<'a>(
    tokens: &mut Vec<Token<'a>>,
    declared: &[&'a str],
    named: Option<&str>,
    chosen: bool,
    notes: &mut Vec<Note>,
) -> Result<Option<&'a str>> {
    refuse_words(tokens, declared, notes)?;
    let names = letters(tokens, declared);
    if names.len() <= 1 && names.iter().all(|name| name.len() == 1) && declared.is_empty() {
        return Ok(None);
    }
    unify_spellings(tokens, declared);
    greek_or_product(tokens, declared, notes);
    let unknown = drop_function_name(tokens, declared, chosen || named.is_some(), notes);
    restore_carets(tokens, declared, notes);
    merge_lookalikes(tokens, declared, chosen || named.is_some_and(|name| name != "x"), notes);
    let has_exponent = tokens.iter().any(|token| matches!(token.kind, Kind::Number(text) if text.contains('e')));
    if has_exponent && names.contains("e") {
        notes.push(Note::new(
            "exponent",
            "an e between digits was read as a power of ten, as in 2e3 = 2000; write 2*e for the letter",
        ));
    }
    Ok(unknown)
}

/// The names that nothing declares, but for the variable of a `root_of`.
fn letters<'a>(tokens: &[Token<'a>], declared: &[&str]) -> BTreeSet<&'a str> {
    tokens
        .iter()
        .filter_map(|token| if let Kind::Name(name) = token.kind { Some(name) } else { None })
        .filter(|name| !declared.contains(name))
        .collect()
}

/// A word would otherwise be read, in silence, as a product.
fn refuse_words(tokens: &[Token], declared: &[&str], notes: &mut Vec<Note>) -> Result<()> {
    let letter = |token: &Token<'_>| match token.kind {
        Kind::I => Some('i'),
        Kind::Name(name) if !declared.contains(&name) && name.chars().count() == 1 => name.chars().next(),
        _ => None,
    };
    let mut runs =
        tokens.chunk_by(|a, b| letter(a).is_some() && letter(b).is_some() && a.span.end == b.span.start).peekable();
    while let Some(run) = runs.next() {
        if run.len() == 1 && letter(&run[0]).is_none_or(|letter| letter < '\u{2e80}') {
            continue;
        }
        let word: String = run.iter().filter_map(letter).take(30).collect();
        let (count, distinct) = (word.chars().count(), word.chars().collect::<BTreeSet<_>>().len());
        let is_alphabetical = word.chars().is_sorted() && distinct == count;
        let is_ideographic = word.chars().any(|letter| letter >= '\u{2e80}');
        if is_ideographic
            || WORDS.contains(&word.to_lowercase().as_str())
            || count >= 3 && distinct < count && distinct > 1
            || count >= 5 && !is_alphabetical
        {
            return Err(Error::syntax(format!("\"{word}\" looks like a word, not like a product of letters"))
                .at(&(run[0].span.start..run[run.len() - 1].span.end))
                .with_help("remove it, put * between the letters, or make it a name with --for or --let"));
        }
        let is_applied = runs.peek().is_some_and(|next| next[0].kind == Kind::Open);
        if !is_alphabetical
            && (count >= 4 || count == 3 && is_applied)
            && !notes.iter().any(|note| note.code() == "letters")
        {
            notes.push(Note::new(
                "letters",
                format!("{word} was read as a product of {count} letters; --for or --let makes it one name"),
            ));
        }
    }
    Ok(())
}

/// `a1` is `a_1`, and `λ` is `lambda`. The declared spelling stays, or else the first.
fn unify_spellings<'a>(tokens: &mut [Token<'a>], declared: &[&'a str]) {
    let key = |name: &'a str| {
        let (stem, subscript) = split_subscript(name);
        (greek_name(stem).unwrap_or(stem), subscript)
    };
    let mut spellings: HashMap<_, &'a str> = declared.iter().map(|name| (key(name), *name)).collect();
    for token in tokens {
        if let Kind::Name(name) = &mut token.kind {
            *name = spellings.entry(key(name)).or_insert(name);
        }
    }
}

/// `xi` beside `x` is a product; `mu` and `nu` beside their letters stay Greek.
fn greek_or_product(tokens: &mut Vec<Token>, declared: &[&str], notes: &mut Vec<Note>) {
    let all = letters(tokens, &[]);
    for name in ["mu", "nu", "xi"].into_iter().filter(|name| all.contains(name) && !declared.contains(name)) {
        if name == "xi" && all.contains("x") {
            notes.push(Note::new("greek-name", "xi was read as x*i, not as the Greek letter"));
            let split = |token: Token<'_>| token.kind == Kind::Name("xi") && token.span.len() == 2;
            *tokens = std::mem::take(tokens)
                .into_iter()
                .flat_map(|token| match split(token.clone()) {
                    true => [Kind::Name("x"), Kind::I].map(|kind| Token { kind, span: token.span.clone() }).to_vec(),
                    false => vec![token],
                })
                .collect();
        } else if all.contains(&name[..1]) || all.contains(&name[1..]) {
            notes.push(Note::new(
                "greek-name",
                format!("{name} was read as the Greek letter; write {}*{} for the product", &name[..1], &name[1..]),
            ));
        }
    }
}

/// The lower-case Latin letter that a name starts with or looks like.
fn base_letter(name: &str) -> String {
    split_subscript(name)
        .0
        .chars()
        .map(|letter| lookalike(letter).unwrap_or(letter))
        .flat_map(char::to_lowercase)
        .collect()
}

/// `f(x) = ...` and `y = ...` ask for the zeros of the right side.
fn drop_function_name<'a>(
    tokens: &mut Vec<Token<'a>>,
    declared: &[&str],
    chosen: bool,
    notes: &mut Vec<Note>,
) -> Option<&'a str> {
    const EQUAL: Kind = Kind::Relation(Relation::Equal);
    let kinds: Vec<Kind> = tokens.iter().take(5).map(|token| token.kind).collect();
    let (name, argument, length) = match kinds[..] {
        [Kind::Name(name), Kind::Open, Kind::Name(argument), Kind::Close, EQUAL] if name != argument => {
            (name, Some(argument), 5)
        }
        [Kind::Name(name @ ("y" | "f" | "Y")), EQUAL, ..] if !chosen => (name, None, 2),
        _ => return None,
    };
    let right = letters(&tokens[length..], &[]);
    let bases: BTreeSet<String> = letters(&tokens[length..], declared).into_iter().map(base_letter).collect();
    let fits = match argument {
        Some(argument) => right.iter().any(|own| base_letter(own) == base_letter(argument)),
        None => bases.len() == 1,
    };
    if !fits || right.contains(name) || declared.contains(&name) {
        return None;
    }
    tokens.drain(..length);
    let left = argument.map_or(name.to_owned(), |argument| format!("{name}({argument})"));
    notes.push(Note::new("function", format!("\"{left} =\" was read as asking for the zeros of the right side")));
    argument
}

/// `x3 - 2x2` has lost its carets, where that is the only letter and neither `x0` nor `x1` occurs.
fn restore_carets(tokens: &mut Vec<Token>, declared: &[&str], notes: &mut Vec<Note>) {
    let names = letters(tokens, declared);
    let power = |name: &str| {
        Some(split_subscript(name).1).is_some_and(|digits| {
            !digits.is_empty() && !name.contains('_') && digits.bytes().all(|byte| byte.is_ascii_digit())
        })
    };
    let is_index = |name: &&str| {
        matches!(split_subscript(name).1, "1") || split_subscript(name).1.starts_with('0') || name.contains('_')
    };
    let stems: BTreeSet<String> = names.iter().map(|name| base_letter(name)).collect();
    let is_raised = tokens.windows(2).any(|pair| {
        matches!(pair[0].kind, Kind::Name(name) if names.contains(name) && power(name)) && pair[1].kind == Kind::Caret
    });
    let Some(example) =
        names.iter().find(|name| power(name)).filter(|_| stems.len() == 1 && !is_raised && !names.iter().any(is_index))
    else {
        return;
    };
    let (stem, digits) = split_subscript(example);
    notes.push(Note::new(
        "lost-caret",
        format!("{example} was read as {stem}^{digits}; write {stem}_{digits} for a subscript"),
    ));
    for token in std::mem::take(tokens) {
        match token.kind {
            Kind::Name(name) if names.contains(name) && power(name) => {
                let (stem, digits) = split_subscript(name);
                tokens.extend(
                    [Kind::Name(stem), Kind::Caret, Kind::Number(digits)]
                        .map(|kind| Token { kind, span: token.span.clone() }),
                );
            }
            _ => tokens.push(token),
        }
    }
}

/// `x` beside `X` or Cyrillic `х`, and no other letter, is one unknown.
fn merge_lookalikes(tokens: &mut [Token], declared: &[&str], chosen: bool, notes: &mut Vec<Note>) {
    let names = letters(tokens, &[]);
    let free = letters(tokens, declared);
    if free.len() > 1 && !chosen && free.iter().all(|name| base_letter(name) == "x" && name.chars().count() == 1) {
        notes.push(Note::new(
            "same-letter",
            format!("{} were read as one unknown, x", free.iter().copied().collect::<Vec<_>>().join(" and ")),
        ));
        tokens
            .iter_mut()
            .filter(|token| matches!(token.kind, Kind::Name(name) if free.contains(name)))
            .for_each(|token| token.kind = Kind::Name("x"));
        return;
    }
    let twin = |name: &&str| {
        name.chars().next().and_then(lookalike).map(String::from).filter(|latin| names.contains(latin.as_str()))
    };
    if let Some(latin) = names.iter().find_map(twin) {
        notes.push(Note::new(
            "same-letter",
            format!("{latin} and a letter of another script that looks like it were read as two names"),
        ));
    }
}
