//! Two inputs of one command, read in one set of variables.

use super::input::Input;
use crate::error::Result;
use crate::options::Options;
use crate::syntax::{Statement, split_subscript};

/// Reads both inputs. Also returns the options with the unknown named, which only the second input may show.
pub(crate) fn read_pair(texts: [&str; 2], options: &Options) -> Result<([Input; 2], Options)> {
    let read = |text, options: &Options| Input::statement_of(text, options).map_err(|error| error.in_input(text));
    let mut statements = [read(texts[0], options)?, read(texts[1], options)?];
    for (current, other) in [(0, 1), (1, 0)] {
        // Beside `x1 - x2`, `x2` has lost no caret.
        let has_subscript = statements[other].names().iter().any(|name| !split_subscript(name).1.is_empty());
        if has_subscript && statements[current].notes.iter().any(|note| note.code() == "lost-caret") {
            statements[current] = read(texts[current], &options.clone().names(true))?;
        }
    }
    let [first, mut second] = statements;
    if !options.verbatim {
        second.respell(&first.names());
    }
    let input = |index: usize, statement: &Statement, options: &Options| {
        Input::new(texts[index].to_owned(), statement.clone(), options).map_err(|error| error.in_input(texts[index]))
    };
    let variable = |index, statement| input(index, statement, options).ok()?.scope.unknown_if_seen().map(str::to_owned);
    let options = match (variable(0, &first), variable(1, &second)) {
        _ if options.unknowns.len() > 1 => options.clone(),
        (Some(ours), Some(theirs)) if ours != theirs && options.is_expression => options.clone(),
        (ours, theirs) => ours.or(theirs).into_iter().fold(options.clone(), Options::unknown),
    };
    Ok(([input(0, &first, &options)?, input(1, &second, &options)?], options))
}
