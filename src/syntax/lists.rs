//! Lists that share one relation: `x ≠ -4, 7` and `x, y > 0`. The parser reads each item as a statement.

use super::tree::{Formula, Node, Note, Relation, Statement, Tree};
use crate::error::{Error, Result};
use crate::message::{Setting, message};

fn names_of(tree: &Tree) -> Vec<&str> {
    let mut names = Vec::new();
    tree.free_names(&mut |name, _| names.push(name));
    names
}

fn is_name(tree: &Tree) -> bool {
    matches!(tree.node, Node::Name(_))
}

fn is_signed_name(tree: &Tree) -> bool {
    is_name(tree) || matches!(&tree.node, Node::Sum(terms) if matches!(&terms[..], [(_, only)] if is_name(only)))
}

/// `x > 0` for `x` before `y > 0`.
fn with_bound(item: &Tree, next: &Formula) -> Option<Formula> {
    let are_bounds = !next.rest.is_empty() && next.rest.iter().all(|(relation, _)| *relation != Relation::Equal);
    (is_name(item) && is_name(&next.first) && are_bounds)
        .then(|| Formula { first: item.clone(), rest: next.rest.clone() })
}

/// `x ≠ 7` for `7` after `x ≠ -4`. What has letters of its own is an equation, as `y^2 - 1` is there.
fn excluded(item: &Tree, previous: &Formula) -> Option<Formula> {
    let [(Relation::NotEqual, value)] = &previous.rest[..] else { return None };
    let (subject, known, names) = (names_of(&previous.first), names_of(value), names_of(item));
    let is_value = names.iter().all(|name| !subject.contains(name) && (is_signed_name(item) || known.contains(name)));
    is_value.then(|| Formula::from(previous.first.clone()).then(Relation::NotEqual, item.clone()))
}

impl Statement {
    pub(super) fn share_relations(&mut self) {
        let has_pair = self.share_both_bounds();
        if has_pair {
            let message = "a < x, y < b was read with both bounds for each letter; for one each, write x > a";
            self.notes.push(Note::new("list-of-letters", message));
        }
        let mut all: Vec<&mut Formula> = self.formulas_mut().collect();
        for position in (0..all.len() - 1).rev() {
            if all[position].rest.is_empty()
                && let Some(formula) = with_bound(&all[position].first, all[position + 1])
            {
                *all[position] = formula;
            }
        }
        for position in 1..all.len() {
            if all[position].rest.is_empty()
                && let Some(formula) = excluded(&all[position].first, all[position - 1])
            {
                *all[position] = formula;
            }
        }
    }

    /// Gives `0 < x, y, z < 1` both bounds for each letter. Tells whether there is such a list of only two, which
    /// may be meant otherwise.
    fn share_both_bounds(&mut self) -> bool {
        let (mut all, mut has_pair): (Vec<&mut Formula>, _) = (self.formulas_mut().collect(), false);
        for first in 0..all.len() {
            let [(lower, letter)] = &all[first].rest.clone()[..] else { continue };
            let bare = all[first + 1..].iter().take_while(|item| item.rest.is_empty() && is_name(&item.first)).count();
            let Some(last) = all.get(first + bare + 1).filter(|last| is_name(&last.first) && is_name(letter)) else {
                continue;
            };
            let [(upper, high)] = &last.rest.clone()[..] else { continue };
            let is_rising = |relation: &Relation| matches!(relation, Relation::Less | Relation::LessOrEqual);
            if !is_rising(lower)
                || !is_rising(upper)
                || bare == 0 && !(names_of(&all[first].first).is_empty() && names_of(high).is_empty())
                || last.first.to_string() == letter.to_string()
            {
                continue;
            }
            has_pair |= bare == 0;
            let low = all[first].first.clone();
            for (offset, item) in all[first..=first + bare + 1].iter_mut().enumerate() {
                let letter = if offset == 0 { letter.clone() } else { item.first.clone() };
                // Each statement keeps its own place in the input.
                let low = Tree { span: item.first.span.clone(), ..low.clone() };
                **item = Formula::from(low).then(*lower, letter).then(*upper, high.clone());
            }
        }
        has_pair
    }

    /// Beside a relation, nobody means `= 0` by a number or a name.
    pub fn refuse_bare_values(&self) -> Result<()> {
        if self.formulas().all(|formula| formula.rest.is_empty()) {
            return Ok(());
        }
        let mut bare = self.formulas().filter(|formula| formula.rest.is_empty()).map(|formula| &formula.first);
        let Some(value) = bare.find(|tree| is_signed_name(tree) || names_of(tree).is_empty()) else { return Ok(()) };
        let help = if is_name(value) {
            message![format!("write {value} = 0 if that is meant; "), Setting::Unknowns, " names the unknowns"]
        } else {
            "write each statement out, as in x = 1 or x = 2".into()
        };
        Err(Error::syntax("this is no equation or inequality").at(&value.span).with_help(help))
    }
}
