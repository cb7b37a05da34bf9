//! Arithmetic on the numbers within terms, and on the value that ends a working.

use crate::steps::rewrite::{Moves, Rewrite, Statement};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Side, WrittenRelation, has, has_variables};
use crate::syntax::{Formula, Function, Node, Tree};

/// A formula in variables is rewritten only if that saves so many characters.
const WORTH_A_STEP: usize = 4;

/// The numbers and variables that are written, but for 1.
fn leaves(formula: &Formula) -> Vec<String> {
    let mut all = Vec::new();
    for side in formula.sides() {
        side.walk(&mut |tree| {
            all.extend(Some(tree).filter(|leaf| leaf.is_leaf()).map(Tree::to_string).filter(|text| text != "1"));
            true
        });
    }
    all.sort();
    all
}

pub(in crate::steps) fn tidy(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let (before, after) = (leaves(&claim.typed), leaves(&claim.formula()));
    // `2.50` and `x^-1` are only written in another way.
    let value = |text: &String| Side::of(&Tree::number(text)).as_number().ok_or(text.clone());
    let is_same = before.len() == after.len()
        && before
            .iter()
            .all(|leaf| after.iter().any(|other| leaf == other || leaf.contains('.') && value(leaf) == value(other)));
    (!is_same).then(|| Rewrite::new("Simplify each term", claim.clone()))?.alone()
}

pub(super) fn work_out(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let shorter = |tree: &Tree| {
        let side = Side::of(tree);
        let is_number =
            side.only().is_some_and(|term| term.factors.is_empty()) && side.tree().to_string() == tree.to_string();
        if is_number || has(tree, claim.x()) {
            return None;
        } else if let Some(k) = context.integer().filter(|k| has(tree, k)) {
            let (start, multiple) =
                (side.filter(|term| !has(&term.tree(), k)), side.filter(|term| has(&term.tree(), k)));
            let has_degrees = tree.contains(|node| matches!(node, Node::Call(Function::Degrees, _)));
            let start = if has_degrees { Side::of(&context.worked_out(&start.tree())?) } else { start };
            return Some(start.then(&multiple).collected().tree());
        }
        let has_root_below = side.iter().any(|term| {
            term.divides_by(|part| part.tree().contains(|node| matches!(node, Node::Call(Function::Sqrt, _))))
        });
        let other = context.worked_out(tree)?;
        let (old, new) = (tree.to_string().len(), other.to_string().len());
        let is_better = if has_variables(tree) {
            new + WORTH_A_STEP <= old || side.collected().len() < side.len()
        } else {
            new < old || has_root_below || Side::of(&other).as_number().is_some() || hides_square(tree, &other)
        };
        is_better.then_some(other)
    };
    let mut formula = claim.typed.clone();
    for side in formula.sides_mut() {
        if let Some(other) = shorter(side) {
            *side = other;
        }
    }
    let is_new = formula.to_string() != claim.typed.to_string();
    is_new.then(|| Rewrite::new("Simplify", Statement::Leaf(formula)).widening(false))?.alone()
}

/// `sqrt(12)` and `sqrt(2/3)` are not finished, though their other forms are longer.
fn hides_square(tree: &Tree, other: &Tree) -> bool {
    let text = other.to_string();
    tree.contains(|node| {
        matches!(node, Node::Call(Function::Sqrt, inside)
            if Side::of(&inside[0]).as_number().is_some() && !text.contains(&format!("sqrt({})", inside[0])))
    })
}
