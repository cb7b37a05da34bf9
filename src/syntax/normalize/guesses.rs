//! Readings that depend on which letters the whole input has.

use super::applications::refuse_functions;
use super::words::check_words;
use crate::error::{Error, Result};
use crate::syntax::name_index::NameIndex;
use crate::syntax::names::{is_word, lookalike, split_subscript};
use crate::syntax::spellings::{base_letter, spelling_key};
use crate::syntax::token::{Kind, Token, enclosed};
use crate::syntax::{Naming, Note, Relation};
use std::collections::{BTreeSet, HashMap};

type Names<'a> = BTreeSet<&'a str>;

/// What is known of the names before the tokens are looked at.
#[derive(Clone, Copy)]
pub(in crate::syntax) struct Known<'a, 'b> {
    /// The names that the flags or the input itself declare.
    pub whole: &'b [&'a str],
    pub naming: Naming<'b>,
    /// The unknown of `solve(..., x)`.
    pub named: Option<&'b str>,
    /// Each run of letters was read as one name, by the flag or by a guess.
    pub whole_runs: bool,
    /// The input is a flag's value or a cell, and so shows only some of a problem's letters.
    pub is_value: bool,
    /// There are several statements or unknowns, so every name is meant as it stands.
    pub is_system: bool,
}

/// Rewrites the tokens, and returns the unknown that `f(x) =` names.
pub(in crate::syntax) fn guess<'a>(
    tokens: &mut Vec<Token<'a>>,
    known: Known<'a, '_>,
    notes: &mut Vec<Note>,
) -> Result<Option<&'a str>> {
    let (declared, chosen) = (known.whole, !known.naming.declared.is_empty());
    let written = names_in_order(tokens);
    check_words(tokens, &written, declared, known.whole_runs, notes)?;
    if declared.is_empty() && written.len() <= 1 && written.iter().all(|name| name.len() == 1) {
        return Ok(None);
    }
    let mut all: Names = written.iter().copied().collect();
    let names = undeclared(&all, declared);

    if unify_spellings(tokens, &written, declared) {
        all = letters(tokens);
    }
    // The steps that follow change the names only where they change the number of tokens.
    let mut count = tokens.len();
    let mut refresh = |all: &mut Names<'a>, tokens: &[Token<'a>]| {
        if std::mem::replace(&mut count, tokens.len()) != tokens.len() {
            *all = letters(tokens);
        }
    };
    if !known.whole_runs {
        greek_or_product(tokens, &all, declared, notes);
        refresh(&mut all, tokens);
    }
    let mut unknown = None;
    if known.is_system {
        merge_lookalikes(tokens, &all, declared, true, notes);
    } else if !known.is_value {
        unknown =
            drop_function_name(tokens, declared, chosen || known.named.is_some() || known.naming.is_equation, notes);
        refresh(&mut all, tokens);
        if !known.naming.whole_runs {
            split_bases(tokens, &all, known, notes);
            refresh(&mut all, tokens);
            restore_carets(tokens, &all, declared, known.naming.unknowns, notes)?;
            refresh(&mut all, tokens);
        }
        merge_lookalikes(tokens, &all, declared, chosen || known.named.is_some_and(|name| name != "x"), notes);
    }
    refuse_functions(tokens, declared)?;
    if !known.whole_runs && !known.is_value {
        note_possible_power(&all, declared, notes);
    }
    if names.contains("e") && tokens.iter().any(|token| matches!(token.kind, Kind::Number(text) if text.contains('e')))
    {
        notes.push(Note::new(
            "exponent",
            "an e between digits was read as a power of ten, as in 2e3 = 2000; write 2*e for the letter",
        ));
    }
    Ok(unknown)
}

/// Each name once.
fn names_in_order<'a>(tokens: &[Token<'a>]) -> Vec<&'a str> {
    let names = tokens.iter().filter_map(|token| if let Kind::Name(name) = token.kind { Some(name) } else { None });
    names.collect::<NameIndex>().into_names()
}

fn letters<'a>(tokens: &[Token<'a>]) -> Names<'a> {
    names_in_order(tokens).into_iter().collect()
}

fn undeclared<'a>(names: &Names<'a>, declared: &[&str]) -> Names<'a> {
    names.iter().copied().filter(|name| !declared.contains(name)).collect()
}

/// `a1` is `a_1`, and `λ` is `lambda`. The declared spelling stays, or else the first. Returns whether any changed.
fn unify_spellings<'a>(tokens: &mut [Token<'a>], written: &[&'a str], declared: &[&'a str]) -> bool {
    let mut spellings: HashMap<_, &'a str> = declared.iter().map(|name| (spelling_key(name), *name)).collect();
    if written.iter().all(|name| spellings.entry(spelling_key(name)).or_insert(name) == name) {
        return false;
    }
    for token in tokens {
        if let Kind::Name(name) = &mut token.kind {
            *name = spellings.entry(spelling_key(name)).or_insert(name);
        }
    }
    true
}

/// `xi` beside `x` is a product; `mu` and `nu` beside their letters stay Greek.
fn greek_or_product(tokens: &mut Vec<Token>, all: &Names, declared: &[&str], notes: &mut Vec<Note>) {
    for name in ["mu", "nu", "xi"].into_iter().filter(|name| all.contains(name) && !declared.contains(name)) {
        if name == "xi" && all.contains("x") {
            notes.push(Note::new("greek-name", "xi was read as x*i, not as the Greek letter"));
            let i = if declared.contains(&"i") { Kind::Name("i") } else { Kind::I };
            let split = |token: Token<'_>| token.kind == Kind::Name("xi") && token.span.len() == 2;
            *tokens = std::mem::take(tokens)
                .into_iter()
                .flat_map(|token| {
                    if split(token.clone()) {
                        [Kind::Name("x"), i].map(|kind| Token { kind, span: token.span.clone() }).to_vec()
                    } else {
                        vec![token]
                    }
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
    let right = letters(&tokens[length..]);
    let bases: BTreeSet<String> = undeclared(&right, declared).into_iter().map(base_letter).collect();
    let fits = match argument {
        Some(argument) => right.iter().any(|other| base_letter(other) == base_letter(argument)),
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

/// With the unknown `x`, `x2^x` is `x*2^x`, and `2^x3^x` is `2^x*3^x`.
fn split_bases<'a>(tokens: &mut Vec<Token<'a>>, names: &Names, known: Known, notes: &mut Vec<Note>) {
    /// No more of an exponent is searched, so that the work stays linear.
    const MAX_EXPONENT: usize = 30;
    let is_unknown = |stem: &str| match (known.naming.unknowns, known.named) {
        ([], None) => !known.whole.contains(&stem) && (stem == "x" || !names.contains("x")),
        ([], Some(named)) => named == stem,
        (chosen, _) => chosen.contains(&stem),
    };
    let parts = |rest: &[Token<'a>]| {
        let [Token { kind: Kind::Name(name), .. }, Token { kind: Kind::Caret, .. }, exponent @ ..] = rest else {
            return None;
        };
        let (stem, digits) = split_subscript(name);
        if digits.is_empty()
            || name.contains('_')
            || digits == "1"
            || digits.starts_with('0')
            || known.whole.contains(name)
            || !is_unknown(stem)
        {
            return None;
        }
        let exponent = if matches!(exponent[0].kind, Kind::Sign(_)) { &exponent[1..] } else { exponent };
        let has_stem = |token: &Token| matches!(token.kind, Kind::Name(other) if split_subscript(other).0 == stem);
        let is_plain_stem = |token: &Token| token.kind == Kind::Name(stem);
        let varies = match exponent {
            [Token { kind: Kind::Open, .. }, ..] => enclosed(exponent).take(MAX_EXPONENT).any(is_plain_stem),
            [first, Token { kind: Kind::Caret, .. }, ..] => has_stem(first) && names.contains(stem),
            _ => is_plain_stem(&exponent[0]),
        };
        varies.then_some((stem, digits))
    };
    // An exponent that varies starts with a name, a bracket or a sign.
    let has_such_exponent =
        |pair: &[Token]| matches!(pair[0].kind, Kind::Caret) & !matches!(pair[1].kind, Kind::Number(_));
    if !tokens.windows(2).any(has_such_exponent) {
        return;
    }
    let Some((stem, digits)) = (0..tokens.len()).find_map(|position| parts(&tokens[position..])) else { return };
    notes.push(Note::new(
        "base",
        format!("{stem}{digits}^... was read as {stem}*{digits}^...; write {stem}_{digits} for a subscript"),
    ));
    let all = std::mem::take(tokens);
    for (position, token) in all.iter().enumerate() {
        match parts(&all[position..]) {
            Some((stem, digits)) => tokens.extend(
                [Kind::Name(stem), Kind::Star, Kind::Number(digits)]
                    .map(|kind| Token { kind, span: token.span.clone() }),
            ),
            None => tokens.push(token.clone()),
        }
    }
}

/// `x3 - 2x2` has lost its carets, where that is the only letter and neither `x0` nor `x1` occurs, and none
/// of them is declared.
fn restore_carets(
    tokens: &mut Vec<Token>,
    names: &Names,
    declared: &[&str],
    unknowns: &[&str],
    notes: &mut Vec<Note>,
) -> Result<()> {
    let power = |name: &str| {
        Some(split_subscript(name).1).is_some_and(|digits| {
            !digits.is_empty() && !name.contains('_') && digits.bytes().all(|byte| byte.is_ascii_digit())
        })
    };
    let is_index = |name: &&str| {
        matches!(split_subscript(name).1, "1")
            || split_subscript(name).1.starts_with('0')
            || name.contains('_')
            || is_word(name)
            || power(name) && declared.contains(name)
    };
    let stems: BTreeSet<String> = names.iter().map(|name| base_letter(name)).collect();
    let is_raised = || {
        tokens.windows(2).any(|pair| {
            matches!(pair[0].kind, Kind::Name(name) if names.contains(name) && power(name))
                && pair[1].kind == Kind::Caret
        })
    };
    let Some(example) = names
        .iter()
        .find(|name| power(name))
        .filter(|_| stems.len() == 1 && !names.iter().any(is_index) && !is_raised())
    else {
        return Ok(());
    };
    for pair in tokens.windows(2) {
        if let (Kind::Caret, Kind::Name(name)) = (pair[0].kind, pair[1].kind)
            && let (stem, digits) = split_subscript(name)
            && power(name)
            && (unknowns.contains(&stem) || !declared.contains(&stem))
        {
            let error = Error::ambiguity(format!("this may be ...^{stem}*{digits} or ...^({stem}^{digits})"));
            return Err(error.at(&pair[1].span).with_help("write the one that you mean"));
        }
    }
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
    Ok(())
}

/// In `kx2 + 4x` and `a2 + b2`, other letters keep the digits from being read as exponents, which they may be.
fn note_possible_power(names: &Names, declared: &[&str], notes: &mut Vec<Note>) {
    let is_counted = names.iter().any(|name| matches!(split_subscript(name).1, "0" | "1"));
    let may_be_power = |name: &&&str| {
        let (stem, digits) = split_subscript(name);
        let is_alone = || names.iter().filter(|other| split_subscript(other).0 == stem).count() == 1;
        let is_usual = digits == "2" && stem.chars().all(char::is_lowercase) && is_alone();
        digits.len() == 1 && !name.contains('_') && !declared.contains(name) && (names.contains(stem) || is_usual)
    };
    if let Some(name) = names.iter().find(may_be_power).filter(|_| !is_counted) {
        let (stem, digits) = split_subscript(name);
        let message = format!("{name} was read as a name with a subscript; write {stem}^{digits} for the power");
        notes.push(Note::new("subscript", message));
    }
}

/// `x` beside `X` or Cyrillic `х`, and no other letter, is one unknown.
fn merge_lookalikes(tokens: &mut [Token], names: &Names, declared: &[&str], chosen: bool, notes: &mut Vec<Note>) {
    let free = undeclared(names, declared);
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
