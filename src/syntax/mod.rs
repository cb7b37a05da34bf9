//! The input language: text to trees with spans, and trees back to text. Knows no algebra.

mod file;
mod labels;
mod lexer;
mod names;
mod naming;
mod normalize;
mod parser;
mod print;
mod prose;
mod runs;
mod sheet;
mod statements;
mod token;
mod tree;

pub use file::Lookahead;
pub(crate) use names::{greek_name, is_name, is_word, lookalike, spells_a_word, split_subscript};
pub(crate) use naming::Naming;
pub(crate) use print::Binding;
pub(crate) use prose::{Piece, Prose};
pub(crate) use sheet::{is_heading, read_row};
pub use tree::Note;
pub(crate) use tree::{Formula, Function, Node, Operator, Relation, Sign, Statement, Tree};

use crate::budget::{MAX_INPUT_BYTES, MAX_UNKNOWNS, past_limit};
use crate::error::{Error, Result, Span};
use lexer::Words;

#[derive(Clone, Copy, PartialEq)]
enum Subject {
    Problem,
    /// A flag's value or a cell, where the guesses that rest on the letters of a whole problem have no place.
    Value,
}

/// Reads what a user typed. `is_counted` if it is one of a file's problems that are counted `(a)`, `(b)`, ...
pub(crate) fn read(input: &str, naming: Naming, is_counted: bool) -> Result<Statement> {
    check_length(input)?;
    let labelled = labels::split(input, is_counted);
    let mut statement =
        read_text(&labelled.problem, input, naming, Subject::Problem).map_err(|error| labelled.explain(error))?;
    statement.notes.splice(..0, labelled.notes);
    Ok(Statement { label: labelled.label.map(str::to_owned), ..statement })
}

/// Reads the value of a flag or of a cell.
pub(crate) fn read_value(input: &str, naming: Naming) -> Result<Statement> {
    check_length(input)?;
    read_text(input, input, naming, Subject::Value)
}

/// `problem` is `input`, with spaces in place of its labels.
fn read_text(problem: &str, input: &str, naming: Naming, subject: Subject) -> Result<Statement> {
    let normalized = normalize::normalize(problem)?;
    let (text, mut notes) = normalized.as_ref().map_or((problem, Vec::new()), |own| (&own.text, own.notes.clone()));
    let named: Vec<&str> = normalized.iter().flat_map(|own| own.unknowns.iter().map(String::as_str)).collect();
    let unknowns = if naming.unknowns.is_empty() { &named } else { naming.unknowns };
    if unknowns.len().max(named.len()) > MAX_UNKNOWNS {
        return Err(past_limit("the system", MAX_UNKNOWNS, "unknowns"));
    }
    let origin = |span: &Span| normalized.as_ref().map_or(span.clone(), |own| own.origin(span));
    let placed = |error: Error| match error.span() {
        Some(span) => error.unplaced().at(&origin(&span)),
        None => error,
    };
    let whole: Vec<&str> = (naming.declared.iter().copied())
        .chain(named.iter().copied().filter(|name| name.chars().count() > 1))
        .chain(lexer::defined_names(text))
        .chain(normalized.iter().flat_map(|own| own.words.iter().map(String::as_str)))
        .collect();
    let has_star = input.contains('*');
    let whole_runs = runs::are_names(text, naming, &whole, unknowns, has_star, &mut notes);
    let words = if whole_runs { Words::Runs(&whole) } else { Words::Letters(&whole) };
    let mut tokens = lexer::tokens(text, words).map_err(placed)?;
    for token in &mut tokens {
        token.span = origin(&token.span);
    }
    let is_value = subject == Subject::Value;
    let is_system = !is_value && statements::separate(&mut tokens, input)? || unknowns.len() > 1;
    let known =
        normalize::Known { whole: &whole, naming, named: named.first().copied(), whole_runs, is_value, is_system };
    let argument = normalize::guess(&mut tokens, known, &mut notes)?;
    let mut statement = parser::statement(&tokens, input)?;
    statement.notes.splice(..0, notes);
    let unknowns = if named.is_empty() { argument.as_slice() } else { &named };
    Ok(Statement { unknowns: unknowns.iter().map(|&name| name.to_owned()).collect(), whole_runs, ..statement })
}

/// Reads a formula of the program's own, where each word is one name and `±` and `f(x)` may stand.
pub(crate) fn read_verbatim(text: &str) -> Result<Formula> {
    let tokens = lexer::tokens(text, Words::Whole)?;
    Ok(parser::statement(&tokens, text)?.formula)
}

fn check_length(input: &str) -> Result<()> {
    if input.len() > MAX_INPUT_BYTES { Err(past_limit("the line", MAX_INPUT_BYTES >> 20, "MB")) } else { Ok(()) }
}
