//! Which variables of a system are its unknowns, and in what order.

use super::expand_multivariate::alphabetical;
use crate::budget::{MAX_UNKNOWNS, past_limit};
use crate::error::{Error, Result, Span};
use crate::message::{Setting, message};
use crate::options::Options;
use crate::syntax::{Formula, Logic, Note, Relation, Statement, split_subscript};
use std::collections::HashSet;

const USUAL: [&str; 4] = ["x", "y", "z", "w"];

/// The unknowns that `--for` or else the input itself names.
pub(super) fn named<'a>(statement: &'a Statement, options: &'a Options) -> &'a [String] {
    if options.unknowns.is_empty() { &statement.unknowns } else { &options.unknowns }
}

pub(super) fn is_system(statement: &Statement, options: &Options) -> bool {
    !statement.others.is_empty() || named(statement, options).len() > 1 || !options.eliminated.is_empty()
}

/// Chooses the unknowns, of which there is at least one. An eliminated one that `--for` does not list comes last.
/// `free` are the variables without a value.
pub(super) fn choose(
    free: &[(String, Span)],
    statement: &Statement,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<Vec<String>> {
    let (named, variables) = (named(statement, options), free.iter().map(|(name, _)| name).collect::<HashSet<_>>());
    let mut distinct = HashSet::new();
    if let Some(twice) = named.iter().find(|name| !distinct.insert(*name)) {
        return Err(Error::unsupported(format!("the unknown \"{twice}\" is named twice")));
    }
    let missing = |names: &[String]| names.iter().find(|name| !variables.contains(name)).cloned();
    if let Some(name) = missing(&options.eliminated) {
        return Err(Error::unsupported(format!("\"{name}\" cannot be eliminated: it does not occur in the input")));
    }
    if let (Some(name), Some((first, span))) = (missing(named), free.first()) {
        if !named.iter().any(|name| variables.contains(name)) {
            return Err(Error::unsupported(format!("the unknown \"{name}\" does not occur in the input"))
                .at(span)
                .with_help(message![
                    Setting::Unknowns,
                    " names some of its letters, such as ",
                    Setting::Unknowns.with(first)
                ]));
        }
        notes.push(Note::new("absent-unknown", format!("the unknown {name} does not occur in the input")));
    }
    let mut unknowns = if named.is_empty() { by_default(free, statement, &options.eliminated) } else { named.to_vec() };
    if unknowns.is_empty() && options.eliminated.is_empty() {
        unknowns.push("x".to_owned());
    }
    if unknowns.iter().all(|name| options.eliminated.contains(name)) {
        return Err(Error::unsupported(message![Setting::Eliminate, " leaves no unknown"]));
    }
    for name in &options.eliminated {
        if !unknowns.contains(name) {
            unknowns.push(name.clone());
        }
    }
    if unknowns.len() > MAX_UNKNOWNS { Err(past_limit("the system", MAX_UNKNOWNS, "unknowns")) } else { Ok(unknowns) }
}

/// Whether the name is one that books use for unknowns.
pub(super) fn is_usual(name: &str) -> bool {
    USUAL.contains(&split_subscript(name).0)
}

fn by_default(free: &[(String, Span)], statement: &Statement, eliminated: &[String]) -> Vec<String> {
    let equations = |formula: &Formula| match formula.rest.as_slice() {
        [] => 1,
        links => links.iter().filter(|(relation, _)| *relation == Relation::Equal).count(),
    };
    let mut names: Vec<&String> = free.iter().map(|(name, _)| name).filter(|name| !eliminated.contains(name)).collect();
    let is_usual = |name: &&String| is_usual(name);
    let counts: Vec<usize> = statement.formulas().map(equations).collect();
    let count = statement.logic.as_ref().map_or(counts.iter().sum(), |logic| fewest(logic, &counts));
    if free.len() > count && names.iter().any(is_usual) {
        names.retain(is_usual);
    }
    names.sort_by_cached_key(|name| rank(name));
    names.into_iter().cloned().collect()
}

/// The key by which unknowns are ordered: `x`, `y`, `z`, `w`, and then the alphabet.
pub(super) fn rank(name: &str) -> impl Ord + use<> {
    (USUAL.iter().position(|usual| *usual == name).unwrap_or(USUAL.len()), alphabetical(name))
}

/// The equations of the alternative that has the fewest.
fn fewest(logic: &Logic<usize>, counts: &[usize]) -> usize {
    match logic {
        Logic::Leaf(index) => counts[*index],
        Logic::All(parts) => parts.iter().map(|part| fewest(part, counts)).sum(),
        Logic::Any(parts) => parts.iter().map(|part| fewest(part, counts)).min().unwrap_or(0),
    }
}
