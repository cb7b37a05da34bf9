//! The input language: text to trees with spans, and trees back to text. Knows no algebra.

mod angles;
mod arguments;
mod arithmetic;
mod bars;
mod between;
mod choices;
mod equation_numbers;
mod euler;
mod functions;
mod handwriting;
pub(crate) mod labels;
mod lexer;
mod lists;
mod logic;
mod name_index;
mod names;
mod naming;
mod normalize;
mod operators;
mod own_functions;
mod parser;
mod print;
mod print_logic;
mod prose;
mod quantifier;
mod runs;
mod simplicity;
mod spellings;
mod statements;
#[cfg(test)]
mod tests;
mod token;
mod tree;
mod unknown_notation;

pub(crate) use choices::two_values;
pub(crate) use functions::Function;
pub(crate) use handwriting::{Handwritten, parted, without_numbering};
pub(crate) use logic::Logic;
pub(crate) use name_index::NameIndex;
pub use names::split_names;
pub(crate) use names::{greek_name, is_function_name, is_name, is_word, lookalike, spells_a_word, split_subscript};
pub(crate) use naming::Naming;
pub(crate) use print::Binding;
pub(crate) use print_logic::Written;
pub(crate) use prose::{Piece, Prose};
pub(crate) use runs::shortened;
pub(crate) use simplicity::Complexity;
pub use tree::Note;
pub(crate) use tree::{Formula, Node, Operator, Relation, Sign, Statement, Tree};
pub(crate) use tree::{Quantifier, Quantity};
pub(crate) use unknown_notation::looks_like_a_function;

use crate::budget::{MAX_INPUT_BYTES, MAX_UNKNOWNS, past_limit};
use crate::error::{Error, Result, Span};
use between::Between;
use lexer::Words;

#[derive(Clone, Copy, PartialEq)]
enum Subject {
    Problem,
    /// A flag's value or a cell, where the guesses that rest on the letters of a whole problem have no place.
    Value,
    /// A flag's value that may be several statements.
    Condition,
}

/// Reads what a user typed. `is_counted` if it is one of a file's problems that are counted `(a)`, `(b)`, ...
pub(crate) fn read(input: &str, naming: Naming, is_counted: bool) -> Result<Statement> {
    check_length(input)?;
    let numbered = equation_numbers::split(input);
    let labelled = labels::split(&numbered.problem, is_counted);
    let mut statement = read_problem(&labelled.problem, input, naming).map_err(|error| labelled.explain(error))?;
    statement.notes.splice(..0, numbered.notes.into_iter().chain(labelled.notes));
    Ok(Statement { label: labelled.label.or(numbered.label).map(str::to_owned), ..statement })
}

fn read_problem(problem: &str, input: &str, naming: Naming) -> Result<Statement> {
    let Some(range) = Between::find(problem, naming)? else {
        return read_text(problem, input, naming, Subject::Problem);
    };
    let statement = read_text(&range.problem(), input, naming, Subject::Problem)?;
    range.added_to(statement, naming, |end| read_text(end, input, naming, Subject::Value))
}

/// Reads the value of a flag or of a cell.
pub(crate) fn read_value(input: &str, naming: Naming) -> Result<Statement> {
    check_length(input)?;
    // `10:30` is a time sooner than a quotient, and `$5%` is neither money nor a percentage.
    if let Some(place) = input.find(':').or(input.find('%').filter(|_| input.contains('$') && !input.contains('\\'))) {
        return Err(
            Error::syntax(format!("\"{}\" has no meaning in a value", &input[place..=place])).at(&(place..place + 1))
        );
    }
    let value = read_text(input, input, naming, Subject::Value)?;
    if let Some(span) = value.first_plus_minus() {
        return Err(two_values(&span));
    }
    match value.others.first() {
        Some(second) if value.has_choice() => {
            Err(Error::unsupported("one value is needed, not several joined by \"or\"").at(&second.first.span))
        }
        Some(second) => Err(Error::syntax("one value is needed, not a list of several").at(&second.first.span)),
        None => Ok(value),
    }
}

/// Reads the statements that a flag gives.
pub(crate) fn read_condition(input: &str, naming: Naming) -> Result<Statement> {
    check_length(input)?;
    read_text(input, input, naming, Subject::Condition)
}

/// `problem` is `input`, with spaces in place of its labels.
fn read_text(problem: &str, input: &str, naming: Naming, subject: Subject) -> Result<Statement> {
    let normalized = normalize::normalize(problem, naming.declared)?;
    let (text, mut notes) =
        normalized.as_ref().map_or((problem, Vec::new()), |rewritten| (&rewritten.text, rewritten.notes.clone()));
    let named: Vec<&str> =
        normalized.iter().flat_map(|rewritten| rewritten.unknowns.iter().map(String::as_str)).collect();
    let unknowns = if naming.unknowns.is_empty() { &named } else { naming.unknowns };
    if unknowns.len().max(named.len()) > MAX_UNKNOWNS {
        return Err(past_limit("the system", MAX_UNKNOWNS, "unknowns"));
    }
    let origin = |span: &Span| normalized.as_ref().map_or(span.clone(), |rewritten| rewritten.origin(span));
    let placed = |error: Error| match error.span() {
        Some(span) => error.unplaced().at(&origin(&span)),
        None => error,
    };
    let mut functions = own_functions::defined(text);
    functions.retain(|name| !naming.declared.contains(name) && !naming.is_verbatim);
    let whole: Vec<&str> = (naming.declared.iter().chain(&functions).copied())
        .chain(text.contains("iecewise").then_some("True"))
        .chain(named.iter().copied().filter(|name| name.chars().count() > 1))
        .chain(lexer::defined_names(text))
        .chain(normalized.iter().flat_map(|rewritten| rewritten.words.iter().map(String::as_str)))
        .collect();
    if !naming.is_verbatim {
        let is_square = |position: usize| input.get(origin(&(position..position + 1))) == Some("[");
        unknown_notation::refuse_calls(text, &whole, &functions, is_square).map_err(placed)?;
    }
    let has_star = input.contains('*');
    let words_of = |text: &str, notes: &mut Vec<Note>| {
        if runs::are_names(text, naming, &whole, unknowns, has_star, notes) {
            Words::Runs(&whole)
        } else {
            Words::Letters(&whole)
        }
    };

    let has_degrees = !naming.is_verbatim
        && angles::may_spell_degrees(text)
        && lexer::tokens(text, words_of(text, &mut Vec::new()))
            .is_ok_and(|tokens| angles::has_angle(&tokens, unknowns, &whole));
    let with_signs = has_degrees.then(|| angles::with_degree_signs(text, &whole));
    let text = with_signs.as_deref().unwrap_or(text);
    let words = words_of(text, &mut notes);
    let whole_runs = matches!(words, Words::Runs(_));
    let mut tokens = lexer::tokens(text, words).map_err(placed)?;
    if normalized.is_some() {
        for token in &mut tokens {
            token.span = origin(&token.span);
        }
    }
    let mut are_several = false;
    if input.contains('\n') || tokens.iter().any(|token| token.kind.gives_structure()) {
        own_functions::mark(&mut tokens, &functions)?;
        bars::pair(&mut tokens, input, &mut notes)?;
        are_several = subject != Subject::Value && statements::separate(&mut tokens, input, &mut notes)?;
    }
    let is_value = subject != Subject::Problem;
    let is_system = are_several && !is_value || unknowns.len() > 1;
    let known =
        normalize::Known { whole: &whole, naming, named: named.first().copied(), whole_runs, is_value, is_system };
    let argument = if naming.is_verbatim { None } else { normalize::guess(&mut tokens, known, &mut notes)? };
    let mut statement = parser::statement(&tokens, input)?;
    notes.append(&mut statement.notes);
    statement.notes = notes;
    let unknowns = if named.is_empty() { argument.as_slice() } else { &named };
    statement.unknowns = unknowns.iter().map(|&name| name.to_owned()).collect();
    let quantifier = normalized.as_ref().and_then(|rewritten| rewritten.quantifier.as_ref());
    if naming.is_verbatim {
        statement.notes.clear();
    } else {
        statement.read_other_eulers(input, naming);
        // In `x subject to y > 0`, the objective is not the first of a list.
        let objective = matches!(quantifier, Some((Quantity::SubjectTo, _))).then(|| statement.formula.clone());
        statement.share_relations();
        statement.formula = objective.unwrap_or(statement.formula);
    }
    if let Some((quantity, words)) = quantifier {
        if subject != Subject::Problem {
            return Err(
                Error::unsupported("only a problem takes \"for all\", \"for some\" and \"subject to\"").at(words)
            );
        }
        statement = statement.quantified(*quantity, words)?;
    }
    Ok(Statement { whole_runs, is_real: normalized.as_ref().is_some_and(|rewritten| rewritten.is_real), ..statement })
}

/// Reads a formula of the program's own, where each word is one name and `±` and `f(x)` may stand.
pub(crate) fn read_verbatim(text: &str) -> Result<Formula> {
    let tokens = lexer::tokens(text, Words::Whole)?;
    Ok(parser::statement(&tokens, text)?.formula)
}

pub(crate) fn check_length(input: &str) -> Result<()> {
    if input.len() > MAX_INPUT_BYTES { Err(past_limit("the line", MAX_INPUT_BYTES >> 20, "MB")) } else { Ok(()) }
}
