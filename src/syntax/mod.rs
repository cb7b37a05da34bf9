//! The input language: text to trees with spans, and trees back to text. Knows no algebra.

mod lexer;
mod names;
mod parser;
mod print;
mod prose;
mod token;
mod tree;

pub(crate) use names::{greek_name, is_name, lookalike, spells_a_word, split_subscript};
pub(crate) use print::Binding;
pub(crate) use prose::{Piece, Prose};
pub use tree::Note;
pub(crate) use tree::{Formula, Function, Node, Operator, Relation, Sign, Statement, Tree};

use crate::budget::{MAX_INPUT_BYTES, past_limit};
use crate::error::Result;
use lexer::Words;

/// Reads what a user typed. `declared` are the names that stay whole.
pub(crate) fn read(input: &str, declared: &[&str]) -> Result<Statement> {
    if input.len() > MAX_INPUT_BYTES {
        return Err(past_limit("the line", MAX_INPUT_BYTES >> 20, "MB"));
    }
    let tokens = lexer::tokens(input, Words::Letters(declared))?;
    parser::statement(&tokens, input)
}

/// Reads a formula of the program's own, where each word is one name and `±` and `f(x)` may stand.
pub(crate) fn read_verbatim(text: &str) -> Result<Formula> {
    let tokens = lexer::tokens(text, Words::Whole)?;
    Ok(parser::statement(&tokens, text)?.formula)
}
