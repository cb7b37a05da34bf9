//! When `e` is Euler's number.

use super::unknowns;
use crate::options::Options;
use crate::syntax::{Function, Node, Statement, Tree};
use std::collections::HashSet;

/// Reads `e` as Euler's number if it has the unknown in its exponent, or stands beside `ln` or `exp`, unless it is
/// given a meaning. Returns whether it did, since the flags are then read so too.
pub(super) fn read(statement: &mut Statement, options: &Options) -> bool {
    let trees = || statement.sides().chain(statement.definitions.iter().map(|(_, tree)| tree));
    let is_e = |node: &Node| matches!(node, Node::Name(name) if name == "e");
    let given = || {
        options
            .values
            .iter()
            .map(|(name, _)| name.trim())
            .chain(statement.definitions.iter().map(|(name, _)| name.as_str()))
    };
    let named = unknowns::named(statement, options);
    let may_matter = |node: &Node| is_e(node) || matches!(node, Node::Call(Function::Ln | Function::Exp, _));
    if !trees().any(|tree| tree.contains(may_matter))
        || given().chain(options.named_unknowns()).chain(named.iter().map(String::as_str)).any(|name| name == "e")
    {
        return false;
    }
    let mut variables: Vec<&str> = Vec::new();
    for tree in trees() {
        tree.free_names(&mut |name, _| {
            variables.extend((name != "e" && given().all(|other| other != name)).then_some(name))
        })
    }
    let is_unknown = |name: &str| match named {
        [] if options.has_no_parameters => true,
        _ if options.is_expression => false,
        _ if options.eliminated.iter().any(|other| other == name) => true,
        [] if !statement.others.is_empty() => {
            unknowns::is_usual(name) || variables.iter().collect::<HashSet<_>>().len() <= statement.others.len() + 1
        }
        [] => name == "x" || variables.iter().all(|other| *other == name),
        _ => named.iter().any(|other| other == name),
    };
    let has_unknown = |tree: &Tree| {
        tree.contains(|node| matches!(node, Node::Name(name) if variables.contains(&name.as_str()) && is_unknown(name)))
    };
    let shows_euler = |node: &Node| match node {
        Node::Power(pair) => is_e(&pair[0].node) && has_unknown(&pair[1]),
        Node::Call(function, _) => matches!(function, Function::Ln | Function::Exp),
        Node::Number(_) | Node::Name(_) | Node::I | Node::Pi | Node::Sum(_) | Node::Product(_) | Node::Apply(..) => {
            false
        }
    };
    // A statement such as `x < e` is not about all values of `e`, unless that is the fifth of its letters.
    let is_constant = options.has_no_parameters && !options.is_discrete() && !variables.contains(&"d");
    let is_euler = is_constant || trees().any(|tree| tree.contains(shows_euler));
    if is_euler {
        statement.with_euler();
    }
    is_euler
}
