//! Text to tokens.

use super::names::{FUNCTIONS, GREEK, OTHER_FUNCTIONS, is_name};
use super::token::{Kind, Token};
use super::tree::{Function, Relation, Sign};
use crate::error::{Error, Result};
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while};
use nom::character::complete::{alphanumeric1, char, digit1, one_of, satisfy};
use nom::combinator::{opt, recognize, value};
use nom::{IResult, Parser};

/// Each letter is compared with every declared name; further ones are read by the usual rules.
const MAX_DECLARED: usize = 2000;

/// How a run of letters is read.
#[derive(Clone, Copy)]
pub(super) enum Words<'a> {
    /// As a product of one-letter names, but for known words and these names.
    Letters(&'a [&'a str]),
    /// As one name.
    Whole,
}

pub(super) fn tokens<'a>(text: &'a str, words: Words) -> Result<Vec<Token<'a>>> {
    let mut tokens = Vec::with_capacity(text.len().min(64));
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        let (after, kind) = match words {
            Words::Letters(declared) if first.is_alphabetic() => word(rest, start, declared)?,
            Words::Whole if first.is_alphabetic() || first == '∞' => whole_word(rest),
            _ => alt((number, symbol)).parse(rest).map_err(|_| stray(first, start))?,
        };
        let span = start..text.len() - after.len();
        if kind == Kind::Sign(Sign::PlusMinus) && matches!(words, Words::Letters(_)) {
            return Err(Error::unsupported("\"±\" stands for two inputs")
                .at(&span)
                .with_help("write it once with + and once with -"));
        }
        tokens.push(Token { kind, span });
        rest = after.trim_start();
    }
    let end = text.trim_end().len();
    tokens.push(Token { kind: Kind::End, span: end..end });
    Ok(tokens)
}

/// The names that a `where` clause defines, which stay whole before it too.
pub(super) fn defined_names(text: &str) -> impl Iterator<Item = &str> {
    let clause = text.split_once("where").map_or("", |(_, clause)| clause);
    let last_word = |before: &'_ str| {
        before.trim_end().rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default().len()
    };
    let names = clause
        .split_inclusive('=')
        .filter_map(|part| part.strip_suffix('='))
        .map(move |before| &before.trim_end()[before.trim_end().len() - last_word(before)..]);
    names.filter(|name| is_name(name)).take(MAX_DECLARED)
}

fn stray(character: char, start: usize) -> Error {
    let help = match character {
        '|' => "an absolute value can be written as sqrt((...)^2)",
        '%' => "write a percentage as a fraction: 5/100",
        '!' => "factorials are not read: write the number out",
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

fn number(text: &str) -> IResult<&str, Kind<'_>> {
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
        value(Kind::Sign(Sign::Plus), char('+')),
        value(Kind::Sign(Sign::Minus), char('-')),
        value(Kind::Caret, alt((tag("^"), tag("**")))),
        value(Kind::Star, char('*')),
        value(Kind::Slash, char('/')),
        value(Kind::Open, char('(')),
        value(Kind::Close, char(')')),
        value(Kind::Comma, char(',')),
        value(Kind::Sign(Sign::PlusMinus), char('±')),
        relation.map(Kind::Relation),
    ))
    .parse(text)
}

fn subscript(text: &str) -> IResult<&str, &str> {
    recognize(opt(alt((digit1, recognize((char('_'), alt((digit1, alphanumeric1)))))))).parse(text)
}

/// The first word or letter of a run of letters.
fn word<'a>(text: &'a str, start: usize, declared: &[&str]) -> Result<(&'a str, Kind<'a>)> {
    let letter = text.chars().next().map_or(0, char::len_utf8);
    let declared = declared.iter().filter(|name| text.starts_with(**name)).map(|name| name.len()).max().unwrap_or(0);
    let mut stem = letter.max(declared);
    if text[letter..].starts_with(char::is_alphabetic) {
        let starts = |word: &str| word.len() > declared && text.starts_with(word);
        if let Some(name) = OTHER_FUNCTIONS.iter().find(|name| starts(name)) {
            return Err(Error::unsupported(format!(
                "\"{name}\" is a function that has no place in a polynomial equation"
            ))
            .at(&(start..start + name.len()))
            .with_help("the functions are sqrt, cbrt and root, and for numbers cos, sin, tan, acos and atan"));
        }
        let constants = [("where", Kind::Where), ("pi", Kind::Pi), ("Pi", Kind::Pi)];
        let functions = FUNCTIONS.iter().map(|&(name, function)| (name, Kind::Function(function)));
        if let Some((name, kind)) = functions.chain(constants).find(|(name, _)| starts(name)) {
            return Ok((&text[name.len()..], kind));
        }
        stem = GREEK.iter().find(|(name, _)| starts(name)).map_or(stem, |(name, _)| name.len());
    }
    let after = subscript(&text[stem..]).map_or(&text[stem..], |(after, _)| after);
    let name = &text[..text.len() - after.len()];
    Ok((after, if name == "i" { Kind::I } else { Kind::Name(name) }))
}

fn whole_word(text: &str) -> (&str, Kind<'_>) {
    let parsed: IResult<&str, &str> =
        recognize((satisfy(|_| true), take_while(|c: char| c.is_alphanumeric() || "_'".contains(c)))).parse(text);
    let (after, word) = parsed.unwrap_or(("", text));
    let function: Option<Function> = FUNCTIONS.iter().find(|(name, _)| *name == word).map(|(_, function)| *function);
    let kind = match (word, function) {
        (_, Some(function)) => Kind::Function(function),
        ("i", _) => Kind::I,
        ("pi", _) => Kind::Pi,
        _ if after.starts_with('(') => Kind::Applied(word),
        _ => Kind::Name(word),
    };
    (after, kind)
}
