//! Functions that the input defines itself: `f(x) = x^2 + 1, f(2x) = 5`.

use super::lexer::MAX_DECLARED;
use super::names::{bracketed_function, is_function_name, is_name};
use super::token::{Kind, Token};
use crate::error::{Error, Result};

/// The head of a definition is no longer.
const MAX_HEAD_BYTES: usize = 100;

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The `NAME` of `NAME(VARIABLES)`, if that is all of the statement which the text ends with.
fn head(before: &str) -> Option<&str> {
    let near = &before[before.floor_char_boundary(before.len().saturating_sub(MAX_HEAD_BYTES))..];
    let (start, variables) = near.trim_end().strip_suffix(')')?.rsplit_once('(')?;
    let start = start.trim_end_matches(' ');
    let (earlier, name) = start.split_at(start.trim_end_matches(is_in_name).len());
    let earlier = earlier.trim_end_matches([' ', '(']);
    let starts_statement =
        earlier.is_empty() || [",", ";", "\n", "∧", " and", " where"].iter().any(|joint| earlier.ends_with(joint));
    let is_taken = is_function_name(name) || bracketed_function(name).is_some() || name == "i";
    (starts_statement && is_name(name) && !is_taken && variables.split(',').all(|variable| is_name(variable.trim())))
        .then_some(name)
}

/// The names that a statement `NAME(VARIABLES) = ...` defines, that stand somewhere else too, and never as a factor.
pub(super) fn defined(text: &str) -> Vec<&str> {
    let mut names: Vec<&str> =
        text.match_indices('=').filter_map(|(position, _)| head(&text[..position])).take(MAX_DECLARED).collect();
    names.sort_unstable();
    names.dedup();
    names.retain(|name| {
        let mut uses = text.match_indices(name).filter_map(|(position, _)| {
            let after = &text[position + name.len()..];
            let is_apart = !text[..position].ends_with(char::is_alphabetic) && !after.starts_with(is_in_name);
            is_apart.then(|| {
                // `f^2(x)` and `f^(-1)(x)` are refused later.
                let after_power = after.strip_prefix('^').map(|power| {
                    power
                        .strip_prefix("(-1)")
                        .unwrap_or(power.trim_start_matches(|c: char| c.is_ascii_digit() || c == '-'))
                });
                let after_power = after_power.filter(|rest| rest.len() + 1 < after.len());
                after_power.unwrap_or(after.trim_start_matches([' ', '\''])).starts_with('(')
            })
        });
        uses.clone().nth(1).is_some() && uses.all(|is_applied| is_applied)
    });
    names
}

/// Marks where those functions are applied. Any other prime is refused.
pub(super) fn mark(tokens: &mut [Token], functions: &[&str]) -> Result<()> {
    for position in 0..tokens.len() {
        let previous = position.checked_sub(1).map(|before| tokens[before].kind);
        match tokens[position].kind {
            Kind::Name(name)
                if functions.contains(&name) && matches!(tokens[position + 1].kind, Kind::Open | Kind::Prime) =>
            {
                tokens[position].kind = Kind::Applied(name);
                if previous == Some(Kind::Where) {
                    tokens[position - 1].kind = Kind::Separator;
                }
            }
            Kind::Name(name) if functions.contains(&name) && tokens[position + 1].kind == Kind::Caret => {
                return Err(Error::unsupported(format!(
                    "a power on {name} may be its inverse, its power or its repetition"
                ))
                .at(&tokens[position].span)
                .with_help(format!(
                    "write {name}(x)^2 or {name}({name}(x)); for the inverse at 3, solve {name}(x) = 3"
                )));
            }
            Kind::Prime if !matches!(previous, Some(Kind::Applied(_) | Kind::Prime)) => {
                return Err(Error::unsupported("a prime is read only on a function that the input defines")
                    .at(&tokens[position].span)
                    .with_help(
                        "write f(x) = x^3, f'(x) = 3, or use a subscript; differential equations are not solved",
                    ));
            }
            _ => {}
        }
    }
    Ok(())
}
