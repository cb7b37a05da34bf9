//! The input language: text to trees with spans, and trees back to text. Knows no algebra.

mod lexer;
mod names;
mod normalize;
mod parser;
mod print;
mod prose;
mod row;
mod token;
mod tree;

pub(crate) use names::{greek_name, is_name, lookalike, spells_a_word, split_subscript};
pub(crate) use print::Binding;
pub(crate) use prose::{Piece, Prose};
pub(crate) use row::{is_heading, read_row};
pub use tree::Note;
pub(crate) use tree::{Formula, Function, Node, Operator, Relation, Sign, Statement, Tree};

use crate::budget::{MAX_INPUT_BYTES, past_limit};
use crate::error::{Result, Span};
use lexer::Words;

/// Reads what a user typed. `declared` are the names that flags give, which stay whole.
pub(crate) fn read(input: &str, declared: &[&str]) -> Result<Statement> {
    check_length(input)?;
    let normalized = normalize::normalize(input)?;
    let (text, mut notes, named) = normalized
        .as_ref()
        .map_or((input, Vec::new(), None), |own| (&own.text, own.notes.clone(), own.unknown.as_deref()));
    let origin = |span: &Span| normalized.as_ref().map_or(span.clone(), |own| own.origin(span));
    let whole: Vec<&str> = declared
        .iter()
        .copied()
        .chain(named.filter(|name| name.chars().count() > 1))
        .chain(lexer::defined_names(text))
        .collect();
    let mut tokens = lexer::tokens(text, Words::Letters(&whole)).map_err(|error| match error.span() {
        Some(span) => error.unplaced().at(&origin(&span)),
        None => error,
    })?;
    tokens.iter_mut().for_each(|token| token.span = origin(&token.span));
    let argument = normalize::guess(&mut tokens, &whole, named, !declared.is_empty(), &mut notes)?;
    let mut statement = parser::statement(&tokens, input)?;
    statement.notes.splice(..0, notes);
    Ok(Statement { unknown: named.or(argument).map(str::to_owned), ..statement })
}

/// Reads a formula of the program's own, where each word is one name and `±` and `f(x)` may stand.
pub(crate) fn read_verbatim(text: &str) -> Result<Formula> {
    let tokens = lexer::tokens(text, Words::Whole)?;
    Ok(parser::statement(&tokens, text)?.formula)
}

fn check_length(input: &str) -> Result<()> {
    if input.len() > MAX_INPUT_BYTES { Err(past_limit("the line", MAX_INPUT_BYTES >> 20, "MB")) } else { Ok(()) }
}
