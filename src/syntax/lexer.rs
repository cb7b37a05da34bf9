//! Text to tokens.

use super::functions::Function;
use super::names::{COSEC, GREEK, function_before_bracket, function_names, is_name};
use super::token::{Kind, Token};
use super::tree::{Relation, Sign};
use super::unknown_notation::unsupported_function;
use crate::error::{Error, Result};
use nom::branch::alt;
use nom::bytes::complete::is_not;
use nom::bytes::complete::{tag, take_while};
use nom::character::complete::{alphanumeric1, char, digit1, one_of, satisfy};
use nom::combinator::{opt, recognize, value};
use nom::multi::many1_count;
use nom::{IResult, Parser};
use std::cell::LazyCell;

/// What LaTeX's `\left|` and `\right|` are rewritten to. Unicode keeps these characters out of all text.
pub(super) const OPENING_BAR: &str = "\u{fdd0}";
pub(super) const CLOSING_BAR: &str = "\u{fdd1}";

/// What `\sum`, `\prod` and `d/dx` are rewritten to.
pub(super) const SUM_SIGN: &str = "\u{fdd2}";
pub(super) const PRODUCT_SIGN: &str = "\u{fdd3}";
pub(super) const DERIVATIVE_SIGN: &str = "\u{fdd4}";

/// Each letter is compared with every declared name; further ones are read by the usual rules.
pub(super) const MAX_DECLARED: usize = 2000;

/// How a run of letters is read.
#[derive(Clone, Copy)]
pub(super) enum Words<'a> {
    /// As a product of one-letter names, but for known words and these names.
    Letters(&'a [&'a str]),
    /// As one name, but for known words. These names may hold more than a run and its subscript.
    Runs(&'a [&'a str]),
    /// As one name, in the program's own formulas.
    Whole,
}

pub(super) fn tokens<'a>(text: &'a str, words: Words) -> Result<Vec<Token<'a>>> {
    let mut tokens = Vec::with_capacity(text.len().min(1 << 20) + 1);
    let mut rest = text.trim_start();
    let relations = LazyCell::new(|| text.find(['=', '<', '>']).zip(text.rfind(['=', '<', '>'])));
    // With a declared `r`, the word is a product too, unless it stands apart between relations.
    let is_or = |start: usize, declared: &[&str]| {
        let (before, word, after) = (&text[..start], &text[start..start + 2], &text[start + 2..]);
        let is_apart = || before.ends_with([' ', '\n', ')']) && after.starts_with([' ', '\n', '(']);
        let is_between = || relations.is_some_and(|(first, last)| first < start && start < last);
        !before.ends_with(char::is_alphabetic)
            && longest_declared(&text[start..], declared) < 2
            && (!declared.iter().any(|name| word.contains(name)) || is_apart() && is_between())
    };
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        if let Some((length, kind)) = plain_token(rest, !matches!(words, Words::Whole)) {
            tokens.push(Token { kind, span: start..start + length });
            rest = &rest[length..];
            if rest.as_bytes().first().is_some_and(|byte| !byte.is_ascii_graphic()) {
                rest = rest.trim_start();
            }
            continue;
        }
        // `are(x)` stays a product, but `zconj(z)` is none.
        let applied = first.is_ascii_alphabetic().then(|| function_before_bracket(rest)).flatten().filter(
            |(name, _)| match words {
                Words::Letters(declared) | Words::Runs(declared) => {
                    longest_declared(rest, declared) < name.len()
                        && (name.len() > 3 || !text[..start].ends_with(char::is_alphabetic))
                }
                Words::Whole => true,
            },
        );
        let applied = applied.map(|(name, function)| (&rest[name.len()..], Kind::Function(function)));
        if let Some((after, kind)) = applied.map_or_else(|| sign_in_place(text, start), |found| Ok(Some(found)))? {
            tokens.push(Token { kind, span: start..text.len() - after.len() });
            rest = after.trim_start();
            continue;
        }
        let (after, kind) = match words {
            Words::Letters(declared) | Words::Runs(declared)
                if starts_with_and(rest)
                    && !text[..start].ends_with(char::is_alphabetic)
                    && longest_declared(rest, declared) < 3 =>
            {
                (&rest[3..], Kind::And)
            }
            Words::Letters(declared) if starts_with_or(rest) && is_or(start, declared) => (&rest[2..], Kind::Or),
            Words::Runs(declared) if starts_with_or(rest) && longest_declared(rest, declared) < 2 => {
                (&rest[2..], Kind::Or)
            }
            Words::Letters(declared) if first.is_alphabetic() => {
                let starts_run = !text[..start].ends_with(char::is_alphabetic);
                let (length, piece) = first_piece(rest, starts_run, declared);
                (&rest[length..], piece.kind(start)?)
            }
            Words::Runs(declared) if first.is_alphabetic() => run(rest, start, declared)?,
            Words::Whole if first.is_alphabetic() || first == '∞' => whole_word(rest),
            _ if first == '_'
                && tokens.iter().rev().take(5).any(|token| {
                    matches!(token.kind, Kind::Function(Function::Log | Function::Root | Function::LambertW))
                }) =>
            {
                (&rest[1..], Kind::Base)
            }

            _ => alt((number, symbol)).parse(rest).map_err(|_| stray(first, start))?,
        };
        let span = start..text.len() - after.len();
        tokens.push(Token { kind, span: span.clone() });
        if kind == Kind::Function(Function::Log) && span.len() == "lg".len() {
            tokens.extend([Kind::Base, Kind::Number("10")].map(|kind| Token { kind, span: span.clone() }));
        }
        rest = after.trim_start();
    }
    let end = text.trim_end().len();
    tokens.push(Token { kind: Kind::End, span: end..end });
    Ok(tokens)
}

/// The signs whose meaning depends on what stands round them.
fn sign_in_place(text: &str, start: usize) -> Result<Option<(&str, Kind<'_>)>> {
    let (before, rest) = text.split_at(start);
    let is_digit = |c: char| c.is_ascii_digit();
    let refused = |message: &str, help: &'static str, length| {
        Err(Error::unsupported(message).at(&(start..start + length)).with_help(help))
    };
    Ok(Some(match rest.as_bytes() {
        [b'/', b'/', ..] if before.ends_with(is_digit) && rest[2..].starts_with(is_digit) => (&rest[2..], Kind::Slash),
        [b'/', b'/', ..] => {
            return refused("\"//\" is read only in a fraction such as 1//11", "write / or floor(a/b)", 2);
        }
        [b'!', b'!', ..] => {
            return refused("the double factorial is not supported", "for a factorial's factorial, write (3!)!", 2);
        }
        [b'!', b'=', ..] => return Ok(None),
        [b'!', ..] => (&rest[1..], Kind::Postfix(Function::Factorial)),
        [b'%', ..]
            if !before.ends_with(is_digit)
                && rest[1..].trim_start().starts_with(|c: char| c.is_alphanumeric() || c == '(')
                || rest[1..].trim_start_matches(' ').starts_with(is_digit) =>
        {
            return refused("the remainder \"%\" is not supported", "a percentage is written 5% or 5%*x", 1);
        }
        [b'%', ..] => (&rest[1..], Kind::Postfix(Function::Percent)),
        [b':', b'=', ..] => (&rest[2..], Kind::Relation(Relation::Equal)),
        // The colon of `Q1: x = 2` has a space on one side only.
        [b':', ..] if before.ends_with(' ') == rest[1..].starts_with(' ') => {
            let divisor =
                rest[1..].split(['=', '<', '>', ',', ';', '\n', '(', ')', '+', '-']).next().unwrap_or_default();
            if divisor.contains(':') {
                return refused("a ratio of three is not supported", "write a:b = 1:2, b:c = 2:3", 1);
            } else if divisor.contains('/') {
                return refused("a fraction after a colon needs brackets", "as in x:(1/2)", 1);
            }
            (&rest[1..], Kind::Slash)
        }
        [b'&', ..] if before.contains("iecewise") => (&rest[1..], Kind::And),
        _ => return Ok(None),
    }))
}

/// The commonest tokens, with their lengths, where the next byte shows that no other rule applies.
#[inline]
fn plain_token(text: &str, with_letters: bool) -> Option<(usize, Kind<'_>)> {
    let bytes = text.as_bytes();
    let with_digits = || {
        let length = 1 + bytes[1..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        matches!(bytes.get(length), None | Some(b' ' | b'*' | b'^' | b'+' | b'-' | b')' | b';'))
            .then(|| &text[..length])
    };
    match bytes.first()? {
        b'+' | b'-' if bytes.get(1) == Some(&b'/') => None,
        b'+' => Some((1, Kind::Sign(Sign::Plus))),
        b'-' => Some((1, Kind::Sign(Sign::Minus))),
        b'^' => Some((1, Kind::Caret)),
        b'*' if bytes.get(1) != Some(&b'*') => Some((1, Kind::Star)),
        b'0'..=b'9' => with_digits().map(|digits| (digits.len(), Kind::Number(digits))),
        b'a'..=b'h' | b'j'..=b'z' | b'A'..=b'Z' if with_letters => {
            with_digits().map(|name| (name.len(), Kind::Name(name)))
        }
        _ => None,
    }
}

/// Whether the first run of letters is the word that joins statements.
pub(super) fn starts_with_and(text: &str) -> bool {
    text.split_at_checked(3).is_some_and(|(word, after)| {
        word.eq_ignore_ascii_case("and") && !after.starts_with(|c: char| c.is_alphabetic() || c == '_')
    })
}

/// Whether the first run of letters is the word `or`. A digit after it is the subscript of a name.
pub(super) fn starts_with_or(text: &str) -> bool {
    text.split_at_checked(2).is_some_and(|(word, after)| {
        word.eq_ignore_ascii_case("or") && !after.starts_with(|c: char| c.is_alphanumeric() || c == '_')
    })
}

/// The names that a `where` clause defines, which stay whole before it too.
pub(super) fn defined_names(text: &str) -> impl Iterator<Item = &str> {
    // On a long text, `contains` is many times as quick as a search for the place.
    let clause = text.contains("where").then(|| text.split_once("where")).flatten().map_or("", |(_, clause)| clause);
    let last_word = |before: &'_ str| {
        before.trim_end().rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default().len()
    };
    let names = clause
        .split_inclusive('=')
        .filter_map(|part| part.strip_suffix('='))
        .map(move |before| &before.trim_end()[before.trim_end().len() - last_word(before)..]);
    names.filter(|name| is_name(name) && *name != "i").take(MAX_DECLARED)
}

fn stray(character: char, start: usize) -> Error {
    let help = match character {
        '.' => "a decimal point stands before a digit, as in 0.5; a product is written with *",
        _ => "the operators are + - * / ^ and =",
    };
    Error::syntax(format!(
        "\"{}\" has no meaning here",
        if character.is_ascii_graphic() { character.to_string() } else { character.escape_debug().to_string() }
    ))
    .at(&(start..start + character.len_utf8()))
    .with_help(help)
}

pub(super) fn number(text: &str) -> IResult<&str, Kind<'_>> {
    let fraction = || (char('.'), digit1);
    let mantissa = alt((recognize((digit1, opt(fraction()))), recognize(fraction())));
    let exponent = (one_of("eE"), opt(one_of("+-")), digit1);
    recognize((mantissa, opt(exponent))).map(Kind::Number).parse(text)
}

fn symbol(text: &str) -> IResult<&str, Kind<'_>> {
    let relation = alt((
        value(Relation::LessOrEqual, tag("<=")),
        value(Relation::GreaterOrEqual, tag(">=")),
        value(Relation::NotEqual, tag("!=")),
        value(Relation::Less, char('<')),
        value(Relation::Greater, char('>')),
        value(Relation::Equal, char('=')),
        value(Relation::About, char('≈')),
    ));
    alt((
        value(Kind::Sign(Sign::PlusMinus), alt((tag("±"), tag("+/-")))),
        value(Kind::Sign(Sign::MinusPlus), alt((tag("∓"), tag("-/+")))),
        value(Kind::Sign(Sign::Plus), char('+')),
        value(Kind::Sign(Sign::Minus), char('-')),
        value(Kind::Caret, alt((tag("^"), tag("**")))),
        value(Kind::Degree, char('°')),
        value(Kind::Star, char('*')),
        value(Kind::Slash, char('/')),
        value(Kind::Open, char('(')),
        value(Kind::Close, char(')')),
        value(Kind::Comma, char(',')),
        value(Kind::Separator, char(';')),
        value(Kind::And, char('∧')),
        value(Kind::Or, char('∨')),
        value(Kind::Bar, char('|')),
        value(Kind::OpenBar, tag(OPENING_BAR)),
        value(Kind::CloseBar, tag(CLOSING_BAR)),
        alt((
            value(Kind::Prime, char('\'')),
            value(Kind::Prefix(Function::Sum), tag(SUM_SIGN)),
            value(Kind::Prefix(Function::Product), tag(PRODUCT_SIGN)),
            value(Kind::Prefix(Function::Diff), tag(DERIVATIVE_SIGN)),
        )),
        relation.map(Kind::Relation),
    ))
    .parse(text)
}

fn subscript(text: &str) -> IResult<&str, &str> {
    recognize(opt(alt((digit1, braced, recognize((char('_'), alt((digit1, alphanumeric1)))))))).parse(text)
}

/// `_{n+1}`. No other braces are left in a normalized text.
fn braced(text: &str) -> IResult<&str, &str> {
    recognize((tag("_{"), is_not("{}"), char('}'))).parse(text)
}

/// A word or letter in a run of letters.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Piece<'a> {
    Token(Kind<'a>),
    /// A function that is known only so that it is refused by name.
    Refused(&'static str),
}

impl<'a> Piece<'a> {
    fn function(name: &'static str, function: Option<Function>) -> Self {
        function.map_or(Self::Refused(name), |function| Self::Token(Kind::Function(function)))
    }

    fn name(name: &'a str, declared: &[&str]) -> Self {
        Self::Token(if name == "i" && !declared.contains(&"i") { Kind::I } else { Kind::Name(name) })
    }

    fn kind(self, start: usize) -> Result<Kind<'a>> {
        match self {
            Self::Token(kind) => Ok(kind),
            Self::Refused(name) => Err(unsupported_function(name, &(start..start + name.len()))),
        }
    }
}

const CONSTANTS: [(&str, Kind); 3] = [("where", Kind::Where), ("pi", Kind::Pi), ("Pi", Kind::Pi)];

fn longest_declared(text: &str, declared: &[&str]) -> usize {
    declared.iter().filter(|name| text.starts_with(**name)).map(|name| name.len()).max().unwrap_or(0)
}

/// Whether the text starts with the function's name, in any letter case. But inside a longer run, as in `mLg`, two
/// letters with a capital are a function only before `(`.
fn starts_with_function(text: &str, name: &str, starts_run: bool) -> bool {
    let Some((start, after)) = text.split_at_checked(name.len()) else { return false };
    let stands_out =
        || after.starts_with('(') || starts_run && (name == "ln" || !after.starts_with(char::is_alphabetic));
    start.eq_ignore_ascii_case(name) && (name.len() > 2 || start == name || stands_out())
}

fn starts_argument(text: &str) -> bool {
    let text = text.trim_start_matches(' ');
    text.starts_with(|c: char| c.is_alphanumeric() || "(|.".contains(c) || OPENING_BAR.contains(c))
        && !(starts_with_and(text) || starts_with_or(text) || text.starts_with("where"))
}

fn starts_with_cosec(text: &str) -> bool {
    let after_power = |after: &str| match after.trim_start().strip_prefix('^') {
        Some(power) => {
            let digits = power.trim_start_matches(['(', '-']);
            digits.starts_with(|c: char| c.is_ascii_digit())
                && starts_argument(digits.trim_start_matches(|c: char| c.is_ascii_digit() || c == ')'))
        }
        None => starts_argument(after) && !after.starts_with(|c: char| c.is_ascii_alphabetic() && c != 'x'),
    };
    starts_with_function(text, COSEC, true) && after_power(&text[COSEC.len()..])
}

/// `log_2 x` and `log_b(x)`, where `log_b` alone is a name.
fn is_logarithm_with_base(name: &str, after: &str) -> bool {
    name.split_once('_').is_some_and(|(word, base)| {
        let is_simple = base.len() == 1 || base.bytes().all(|byte| byte.is_ascii_digit());
        word.eq_ignore_ascii_case("log") && (after.starts_with('(') || is_simple && starts_argument(after))
    })
}

/// The first word or letter of a run of letters, with its length.
pub(super) fn first_piece<'a>(text: &'a str, starts_run: bool, declared: &[&str]) -> (usize, Piece<'a>) {
    let letter = text.chars().next().map_or(0, char::len_utf8);
    let taken = longest_declared(text, declared);
    let mut stem = letter.max(taken);
    if text[letter..].starts_with(char::is_alphabetic) {
        if COSEC.len() > taken && starts_with_cosec(text) {
            return (COSEC.len(), Piece::function(COSEC, Some(Function::Csc)));
        }
        let is_function = |name: &str| name.len() > taken && starts_with_function(text, name, starts_run);
        // Beside a declared `sec`, `asec` is a product.
        let holds_declared = |name: &str| declared.iter().any(|word| word.len() > 1 && name.contains(word));
        let is_read = |(name, function): &(&str, Option<Function>)| {
            is_function(name) && (*function < Some(Function::Asinh) || !holds_declared(name))
        };
        if let Some((name, function)) = function_names().find(is_read) {
            return (name.len(), Piece::function(name, function));
        }
        let starts = |word: &str| word.len() > taken && text.starts_with(word);
        if let Some((name, kind)) = CONSTANTS.iter().find(|(name, _)| starts(name)) {
            return (name.len(), Piece::Token(*kind));
        }
        stem = GREEK.iter().find(|(name, _)| starts(name)).map_or(stem, |(name, _)| name.len());
    }
    let length = stem + subscript(&text[stem..]).map_or(0, |(_, subscript)| subscript.len());
    (length, Piece::name(&text[..length], declared))
}

/// A run of letters with its subscript, which may have several parts, as in `flow_rate_in`.
pub(super) fn run_length(text: &str) -> usize {
    let after = text.trim_start_matches(char::is_alphabetic);
    let parts: IResult<&str, &str> =
        recognize((opt(digit1), opt(many1_count((char('_'), alt((digit1, alphanumeric1))))), opt(braced))).parse(after);
    text.len() - parts.map_or(after, |(after, _)| after).len()
}

/// A run of letters as one name, unless all of it is a known word.
fn run<'a>(text: &'a str, start: usize, declared: &[&str]) -> Result<(&'a str, Kind<'a>)> {
    let (name, after) = text.split_at(run_length(text).max(longest_declared(text, declared)));
    if declared.contains(&name) {
        return Ok((after, Kind::Name(name)));
    }
    // Digits after a known word are no subscript: `sqrt2`, `log10`.
    let word = name.trim_end_matches(|c: char| c.is_ascii_digit());
    // The rarer functions are names where no argument follows.
    let is_applied = starts_argument(&text[word.len()..]) || after.starts_with('^');
    if let Some((known, function)) = function_names().find(|(known, _)| known.eq_ignore_ascii_case(word))
        && (is_applied || function < Some(Function::Asinh))
    {
        return Ok((&text[word.len()..], Piece::function(known, function).kind(start)?));
    }
    if name.eq_ignore_ascii_case(COSEC) && after.starts_with('(') {
        return Ok((&text[word.len()..], Kind::Function(Function::Csc)));
    }
    if is_logarithm_with_base(name, after) {
        return Ok((&text["log".len()..], Kind::Function(Function::Log)));
    }
    if let Some((_, kind)) = CONSTANTS.iter().find(|(known, _)| *known == name) {
        return Ok((after, *kind));
    }
    let split = |known: &str| {
        name.split_at_checked(name.len().checked_sub(known.len())?).filter(|(_, end)| end.eq_ignore_ascii_case(known))
    };
    // `Vmax(x)` is no maximum, which would have two arguments.
    let mut endings =
        function_names().filter(|(_, function)| function.is_some_and(|function| *function.arity().end() <= 2));
    if after.starts_with('(')
        && name.len() < 40
        && let Some((factor, function)) = endings.find_map(|(known, _)| split(known))
    {
        return Err(Error::ambiguity(format!("\"{name}(...)\" may be {name}*(...) or {factor}*{function}(...)"))
            .at(&(start..start + name.len()))
            .with_help("write the one that you mean"));
    }
    Ok((after, Piece::name(name, declared).kind(start)?))
}

fn whole_word(text: &str) -> (&str, Kind<'_>) {
    let parsed: IResult<&str, &str> =
        recognize((satisfy(|_| true), take_while(|c: char| c.is_alphanumeric() || "_'".contains(c)))).parse(text);
    let length = parsed.map_or(text.len(), |(_, word)| word.len());
    let subscript = text.get(length - 1..).and_then(|end| braced(end).ok()).map_or(0, |(_, braces)| braces.len() - 1);
    let (word, after) = text.split_at(length + subscript);
    let function =
        function_names().find(|(name, _)| *name == word && after.starts_with('(')).and_then(|(_, function)| function);
    let kind = match (word, function) {
        (_, Some(function)) => Kind::Function(function),
        ("i", _) => Kind::I,
        ("pi", _) => Kind::Pi,
        _ if after.starts_with('(') => Kind::Applied(word),
        _ => Kind::Name(word),
    };
    (after, kind)
}
