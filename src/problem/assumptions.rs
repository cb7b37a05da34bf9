//! What `--assume` and `--positive` say of the variables.

use super::given::{self, declared_names};
use crate::error::{Error, Result};
use crate::message::{Setting, message};
use crate::options::Options;
use crate::syntax::{self, Formula, Logic, Note, Statement};

/// The parts of the assumptions that must all hold, read as `statement` was.
pub(super) fn read(
    statement: &Statement,
    options: &Options,
    is_euler: bool,
    notes: &mut Vec<Note>,
) -> Result<Vec<Logic<Formula>>> {
    let mut declared = declared_names(options)?;
    statement
        .sides()
        .for_each(|side| side.free_names(&mut |name, _| declared.extend((name.len() > 1).then_some(name))));
    let unknowns: Vec<&str> = options.named_unknowns().collect();
    let naming = given::naming_in_flags(&declared, &unknowns, statement, options);
    let mut parts = Vec::new();
    for text in &options.assumptions {
        let read = || {
            let mut read = syntax::read_condition(text, naming)?;
            if is_euler {
                read.with_euler();
            }
            if !read.definitions.is_empty() || read.formulas().any(|formula| formula.rest.is_empty()) {
                return Err(Error::syntax("an assumption is a relation")
                    .with_help(message!["as in: ", Setting::Assume.with("a > 0")]));
            }
            Ok((read.resolved()?, read.notes))
        };
        let (logic, read_notes) = read().map_err(|error| error.in_flag(Setting::Assume))?;
        notes.extend(read_notes.iter().map(|note| note.in_flag(Setting::Assume)));
        parts.extend(logic.into_conjuncts());
    }
    Ok(parts)
}

pub(super) fn names(part: &Logic<Formula>) -> Vec<String> {
    let mut names = Vec::new();
    for side in part.leaves().into_iter().flat_map(Formula::sides) {
        side.free_names(&mut |name, _| names.push(name.to_owned()));
    }
    names
}

/// Keeps the parts that bear on the `known` names, directly or through one another.
pub(super) fn keep_bearing(parts: &mut Vec<Logic<Formula>>, known: &[String], notes: &mut Vec<Note>) {
    let (mut known, mut bears) = (known.to_vec(), vec![false; parts.len()]);
    let is_met = |part: &Logic<Formula>, known: &[String]| {
        let part_names = names(part);
        part_names.is_empty() || part_names.iter().any(|name| known.contains(name))
    };
    while let Some(index) = (0..parts.len()).find(|&index| !bears[index] && is_met(&parts[index], &known)) {
        bears[index] = true;
        known.extend(names(&parts[index]));
    }
    for (part, bears) in std::mem::take(parts).into_iter().zip(bears) {
        if bears {
            parts.push(part)
        } else {
            notes.push(Note::new(
                "unused-assumption",
                message![Setting::Assume, format!(" says {part}, but the input has no such name")],
            ))
        }
    }
}
