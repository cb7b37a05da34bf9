//! `sign` and `Piecewise`, which name their own pieces.

use super::find::{is_closed, jumps};
use crate::budget::past_limit;
use crate::error::Result;
use crate::problem::Scope;
use crate::syntax::{Formula, Function, Logic, Node, Relation, Tree};

const MAX_CASES: usize = 256;

fn compared(left: &Tree, relation: Relation, right: &Tree) -> Logic<Formula> {
    Logic::Leaf(Formula::from(left.clone()).then(relation, right.clone()))
}

/// Each value, with the condition for it.
fn cases(function: Function, arguments: &[Tree]) -> Vec<(Logic<Formula>, Tree)> {
    if function == Function::Sign {
        let case = |(relation, sign)| (compared(&arguments[0], relation, &Tree::number(0)), Tree::number(sign));
        return [(Relation::Less, -1), (Relation::Equal, 0), (Relation::Greater, 1)].map(case).into();
    }
    let mut earlier_fail = Vec::new();
    let case = |case: &[Tree]| {
        let comparisons = case[1].as_condition();
        let holds = comparisons.iter().map(|(left, relation, right)| compared(left, *relation, right));
        let condition = Logic::all(earlier_fail.iter().cloned().chain(holds));
        earlier_fail.push(Logic::any(
            comparisons.iter().map(|(left, relation, right)| compared(left, relation.opposite(), right)),
        ));
        (condition, case[0].clone())
    };
    arguments.chunks(2).map(case).collect()
}

fn replace(tree: &mut Tree, call: &Tree, value: &Tree) {
    if tree.is_same(call) {
        tree.node = value.node.clone();
    } else if !is_closed(tree) {
        tree.change_parts(|part| replace(part, call, value));
    }
}

/// The formula as alternatives without those functions. `count` is that of the cases so far.
pub(super) fn by_cases(formula: &Formula, scope: &Scope, count: &mut usize) -> Result<Logic<Formula>> {
    let mut first = None;
    for side in formula.sides() {
        side.walk(&mut |tree| {
            if let Node::Call(function @ (Function::Sign | Function::Piecewise), arguments) = &tree.node
                && first.is_none()
                && jumps(tree, scope)
            {
                first = Some((tree, cases(*function, arguments)));
            }
            !is_closed(tree)
        });
    }
    let Some((call, cases)) = first else { return Ok(Logic::Leaf(formula.clone())) };
    *count += cases.len();
    if *count > MAX_CASES {
        return Err(past_limit("the input", MAX_CASES, "cases").at(&call.span));
    }
    let mut alternatives = Vec::new();
    for (condition, value) in cases {
        let mut there = formula.clone();
        there.sides_mut().for_each(|side| replace(side, call, &value));
        alternatives
            .push(Logic::all([condition, Logic::Leaf(there)]).replaced(&mut |part| by_cases(part, scope, count))?);
    }
    Ok(Logic::any(alternatives))
}
