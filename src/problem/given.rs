//! The names and values that `--for` and `--let` give.

use crate::error::{Error, Result};
use crate::message::Setting;
use crate::options::Options;
use crate::syntax::{self, Naming, Node, Note, Statement, Tree};
use std::collections::{BTreeSet, HashMap, HashSet};

/// The names that flags give, which stay whole in the input.
pub(super) fn declared_names(options: &Options) -> Result<Vec<&str>> {
    let names: Vec<&str> = options.named_unknowns().chain(options.values.iter().map(|(name, _)| name.trim())).collect();
    match names.iter().find(|name| !syntax::is_name(name)) {
        Some(name) => Err(Error::syntax(format!("\"{}\" cannot be a name", name.escape_debug()))
            .with_help("a name starts with a letter: x, t_1, speed")),
        None => Ok(names),
    }
}

/// A flag's runs of variables are read as those of the `statement` were.
pub(super) fn naming_in_flags<'a>(
    declared: &'a [&'a str],
    unknowns: &'a [&'a str],
    statement: &Statement,
    options: &Options,
) -> Naming<'a> {
    Naming { declared, unknowns, whole_runs: options.names || statement.whole_runs, ..Naming::default() }
}

/// The values of `--let`, read as `statement` was.
pub(super) fn values(statement: &Statement, options: &Options, notes: &mut Vec<Note>) -> Result<Vec<Definition>> {
    let declared = declared_names(options)?;
    let unknowns: Vec<&str> = options.named_unknowns().collect();
    let naming = naming_in_flags(&declared, &unknowns, statement, options);
    let mut definitions = Vec::new();
    for (name, text) in &options.values {
        let flag = || Setting::Value.with(name.trim());
        let read = syntax::read_value(text, naming).map_err(|error| error.in_flag(flag()))?;
        if !read.formula.rest.is_empty() || !read.definitions.is_empty() {
            return Err(Error::syntax("a value is an expression without \"=\"").in_flag(flag()));
        }
        notes.extend(read.notes.iter().map(|note| note.in_flag(flag())));
        let mut has_name = false;
        read.formula.first.free_names(&mut |_, _| has_name = true);
        if has_name && looks_like_a_quantity(text) {
            let message = format!(
                "{} was read as the product {}; units and prefixes are not known, so write 4700 for 4k7",
                text.trim(),
                read.formula.first
            );
            notes.push(Note::new("unit", message).in_flag(flag()));
        }
        definitions.push(Definition {
            name: name.trim().to_owned(),
            tree: read.formula.first,
            from_flag: true,
            is_decimal: false,
        });
    }
    Ok(definitions)
}

/// The definitions, each after those that it uses. Otherwise they keep their order.
pub(super) fn in_order_of_use(definitions: Vec<Definition>) -> Result<Vec<Definition>> {
    let places: HashMap<&str, usize> = definitions.iter().map(|definition| &definition.name[..]).zip(0..).collect();
    let (mut users, mut waiting) = (vec![Vec::new(); definitions.len()], vec![0; definitions.len()]);
    for (place, definition) in definitions.iter().enumerate() {
        definition.tree.walk(&mut |tree| {
            if let Node::Name(name) = &tree.node
                && let Some(&used) = places.get(&name[..])
            {
                users[used].push(place);
                waiting[place] += 1;
            }
            !matches!(tree.node, Node::Call(function, _) if function.binds_variable())
        });
    }
    let mut ready: BTreeSet<usize> = (0..definitions.len()).filter(|&place| waiting[place] == 0).collect();
    let (mut left, mut ordered) = (Vec::from_iter(definitions.into_iter().map(Some)), Vec::new());
    while let Some(place) = ready.pop_first() {
        ordered.extend(left[place].take());
        for &user in &users[place] {
            waiting[user] -= 1;
            ready.extend((waiting[user] == 0).then_some(user));
        }
    }
    match left.into_iter().flatten().next() {
        Some(stuck) => {
            Err(Error::unsupported(format!("the value of \"{}\" needs a definition that refers to itself", stuck.name)))
        }
        None => Ok(ordered),
    }
}

/// A number with variables right after it: `4k7`, `10 mA`, `9.81 m/s^2`.
fn looks_like_a_quantity(text: &str) -> bool {
    let unsigned = text.trim().trim_start_matches(['-', '+', '−']);
    let after = unsigned.trim_start_matches(|c: char| c.is_ascii_digit() || ".,/".contains(c));
    text.len() < 100 && after.len() < unsigned.len() && after.trim_start().starts_with(char::is_alphabetic)
}

/// The name that would be the unknown if nothing gave it a value.
pub(super) fn expected_unknown(statement: &Statement) -> &str {
    let mut variables = HashSet::new();
    for side in statement.sides() {
        side.free_names(&mut |name, _| variables.extend([name]));
    }
    let is_named_part = |name: &str| statement.definitions.iter().any(|(part, _)| part == name);
    match (statement.unknowns.first(), variables.iter().next()) {
        (Some(named), _) => named,
        (None, Some(only)) if variables.len() == 1 && !statement.formula.rest.is_empty() && !is_named_part(only) => {
            only
        }
        _ => "x",
    }
}

pub(crate) struct Definition {
    pub name: String,
    pub tree: Tree,
    pub from_flag: bool,
    /// Whether a decimal is written in its value, or in that of a name which it uses.
    pub is_decimal: bool,
}
