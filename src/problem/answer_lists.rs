//! Lists in a working, whose commas mean `or` as often as `and`.

use crate::syntax::{Formula, Logic, Node, Relation, Tree};
use std::collections::BTreeSet;

pub(crate) fn names_in(formula: &Formula) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    formula.sides().for_each(|side| side.free_names(&mut |name, _| names.extend([name.to_owned()])));
    names
}

/// Whether its relations are all `=` or `≈`.
pub(crate) fn is_equation(formula: &Formula) -> bool {
    !formula.rest.is_empty()
        && formula.rest.iter().all(|(relation, _)| matches!(relation, Relation::Equal | Relation::About))
}

/// The letter that an equation has alone on one side, and nowhere else.
pub(crate) fn subject_of(formula: &Formula) -> Option<&str> {
    let count = |name: &str| {
        formula.sides().filter(|side| side.contains(|node| matches!(node, Node::Name(other) if other == name))).count()
    };
    fn name(side: &Tree) -> Option<&str> {
        if let Node::Name(name) = &side.node { Some(name) } else { None }
    }
    let ends = [Some(&formula.first), formula.rest.last().map(|(_, side)| side)];
    ends.into_iter().flatten().filter_map(name).find(|name| count(name) == 1).filter(|_| is_equation(formula))
}

/// Equations that cannot be meant to hold together, as alternatives: `x = 2, x = 3`, `x - 2 = 0, x - 3 = 0`, or
/// `x = 3, y = 4, x = -4, y = -3`. `None` for any other statement.
pub(super) fn as_alternatives(logic: &Logic<Formula>, variables: &[String]) -> Option<Logic<Formula>> {
    let formulas = logic.leaves();
    let unknowns = |formula: &Formula| -> Vec<String> {
        names_in(formula).into_iter().filter(|name| variables.contains(name)).collect()
    };
    let keys: Vec<Vec<String>> = formulas
        .iter()
        .map(|formula| subject_of(formula).map_or_else(|| unknowns(formula), |name| vec![name.to_owned()]))
        .collect();
    let distinct: BTreeSet<&Vec<String>> = keys.iter().collect();
    if !formulas.iter().all(|formula| is_equation(formula))
        || keys.iter().any(|key| key.len() != 1)
        || distinct.len() == keys.len()
        // `a = 0 or x = 1 or x = 2` says what it means.
        || distinct.len() > 1 && matches!(logic, Logic::Any(parts) if parts.len() == formulas.len())
    {
        return None;
    }
    let leaf = |formula: &&Formula| Logic::Leaf((*formula).clone());
    let is_by_points = keys.chunks(distinct.len()).all(|point| point.iter().collect::<BTreeSet<_>>() == distinct);
    let of_key = |key: &&Vec<String>| {
        Logic::any(formulas.iter().zip(&keys).filter(|(_, other)| other == key).map(|(formula, _)| leaf(formula)))
    };
    Some(match is_by_points {
        true => Logic::any(formulas.chunks(distinct.len()).map(|point| Logic::all(point.iter().map(leaf)))),
        false => Logic::all(distinct.iter().map(of_key)),
    })
}
