//! A condition on real letters, as a person reads it.

use super::both_signs::{in_pairs, joined};
use crate::answer::Condition;
use crate::syntax::{Formula, Logic, Node, Prose, Relation, Tree};

/// The condition in words, with `k = ±6` for `k = -6 or k = 6`, and `k ≠ ±6` for its opposite.
pub(super) fn said(logic: &Logic<Formula>) -> Prose {
    Prose::from(&merged(logic))
}

fn merged(logic: &Logic<Formula>) -> Logic<Formula> {
    let paired = |parts: &[Logic<Formula>], relation: Relation| {
        in_pairs(&parts.iter().map(merged).collect::<Vec<_>>(), |a, b| {
            let (Logic::Leaf(a), Logic::Leaf(b)) = (a, b) else { return None };
            let ([(ours, our_end)], [(theirs, other)]) = (&a.rest[..], &b.rest[..]) else { return None };
            let fit = [*ours, *theirs] == [relation; 2] && a.first.to_string() == b.first.to_string();
            let both = fit.then(|| joined(our_end, other))??;
            Some(Logic::Leaf(Formula::from(a.first.clone()).then(relation, both)))
        })
    };
    match logic {
        Logic::Leaf(_) => logic.clone(),
        Logic::All(parts) => Logic::all(paired(parts, Relation::NotEqual)),
        Logic::Any(parts) => Logic::any(paired(parts, Relation::Equal)),
    }
}

/// The condition, followed by its digits if it has any.
pub(super) fn with_digits(condition: &Condition) -> Prose {
    let Some(digits) = &condition.digits else { return said(&condition.exact) };
    said(&condition.exact).words(" (in digits: ").then(&said(digits)).words(")")
}

/// Each irrational number in it, with its digits.
pub(super) fn numbers(condition: &Condition) -> Vec<(Tree, Tree)> {
    let sides = |logic: &Logic<Formula>| -> Vec<Tree> {
        logic.leaves().into_iter().flat_map(Formula::sides).cloned().collect()
    };
    let pairs = sides(&condition.exact).into_iter().zip(condition.digits.iter().flat_map(sides));
    let is_rounded = |(exact, digits): &(Tree, Tree)| {
        !digits.contains(|node| matches!(node, Node::Name(_))) && exact.to_string() != digits.to_string()
    };
    pairs.filter(is_rounded).collect()
}

pub(super) fn stability(condition: &Condition) -> Prose {
    match condition.exact.as_truth() {
        Some(true) => "Every root has a negative real part.".into(),
        Some(false) => "The roots do not all have a negative real part.".into(),
        None => Prose::from("Every root has a negative real part just if ").then(&with_digits(condition)).words("."),
    }
}
