//! Taking the root of a power that stands alone.

use crate::steps::rewrite::{Moves, Rewrite, Statement, between, related, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, Term, WrittenRelation, root};
use crate::syntax::{Node, Prose, Relation, Tree};
use std::cmp::Ordering;

const ORDINALS: [&str; 9] = ["square", "cube", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];

/// `square`, `cube`, `fourth`, ...
pub(super) fn ordinal(index: usize) -> String {
    let ending = if (11..=13).contains(&(index % 100)) {
        "th"
    } else {
        ["th", "st", "nd", "rd"].get(index % 10).unwrap_or(&"th")
    };
    ORDINALS.get(index - 2).map_or_else(|| format!("{index}{ending}"), |word| (*word).to_owned())
}

/// What `|base| ⋈ size` says, for a size above 0.
pub(super) fn of_size(base: &Tree, relation: Relation, size: &Side) -> Statement {
    let (low, high) = (related(base, relation.mirrored(), &size.negated()), related(base, relation, size));
    match relation {
        Relation::Less | Relation::LessOrEqual => between(&size.negated(), relation, base, size),
        Relation::NotEqual => Statement::all([low, high]),
        Relation::Equal | Relation::About | Relation::Greater | Relation::GreaterOrEqual => Statement::any([low, high]),
    }
}

/// What `|base| ⋈ bound` says, for a bound of this sign that is not above 0.
pub(super) fn of_no_size(base: &Tree, relation: Relation, bound: Ordering) -> Statement {
    match (relation.admits(bound.reverse()), relation.admits(Ordering::Greater)) {
        (true, false) => related(base, Relation::Equal, &0),
        (false, true) => related(base, Relation::NotEqual, &0),
        (holds, _) => Statement::truth(holds),
    }
}

pub(super) fn take_root(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (left, relation, right) = claim.pair().filter(|(_, _, right)| !claim.side_varies(right))?;
    let (base, power) = left.only()?.as_power().filter(|(_, power)| *power > 1)?;
    let (base, index, sign) = (base.tree(), usize::try_from(power).ok()?, context.sign(&right.tree()));
    if sign.is_none() && (claim.is_ordered() && index % 2 == 0 || !right.has_variables()) {
        return None;
    }
    let is_negative = sign == Some(Ordering::Less);
    let size = if is_negative { right.negated() } else { right.clone() };
    // With variables, a root by the form may be the negative one, which serves where both signs are taken.
    let by_form = size
        .only()
        .filter(|term| !term.has_variables() || claim.is_equation() && !context.scope.is_positive && index == 2);
    let size = by_form
        .and_then(|term| term.root(u32::try_from(index).ok()?))
        .filter(|term| term.has_variables() || term.factors.is_empty());
    let size = size
        .unwrap_or_else(|| Term::of(&root(if is_negative { right.negated() } else { right.clone() }.tree(), index)));
    let title = |template: &str| Prose::default().words(template.replace("{}", &ordinal(index)));
    let step = |template, result| Rewrite::new("Take roots", result).titled(title(template));
    let mut step = match sign {
        _ if index % 2 == 1 => {
            let value = if right.is_empty() { 0.into() } else { size.scaled(if is_negative { -1 } else { 1 }) };
            step(
                if context.is_real { "Take {} roots" } else { "Take the real {} root" },
                related(base, relation, &value),
            )
        }
        Some(Ordering::Less) if !context.is_real && index == 2 => {
            let size = Term::from(Part::from(Tree::from(Node::I))).times(&size);
            step("Take square roots", of_size(base, relation, &size.into()))
                .titled(say!("Take square roots, with {}", Tree::from(Node::I).power(2).equals(Tree::number(-1))))
        }
        Some(Ordering::Less) if !context.is_real => return None,
        Some(bound @ (Ordering::Less | Ordering::Equal)) => {
            let name = if index == 2 { "A square is never negative" } else { "An even power is never negative" };
            Rewrite::new(name, of_no_size(base, relation, bound))
        }
        _ if context.sign(base) == Some(Ordering::Greater) => {
            step("Take the positive {} root", related(base, relation, &size))
        }
        _ => step(
            if context.is_real || index == 2 { "Take {} roots" } else { "Take the real {} roots" },
            of_size(base, relation, &size.into()),
        ),
    };
    step.drops_complex = !context.is_real && index > 2 && !right.is_empty();
    step.alone()
}
