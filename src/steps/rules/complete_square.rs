//! Completing the square, where that is asked for.

use super::brackets::{collect, multiply_out};
use super::scale::divide;
use super::shift::subtract;
use crate::options::Method;
use crate::steps::rewrite::{Moves, Rewrite, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Side, Term, WrittenRelation};
use crate::syntax::Tree;

pub(super) fn complete(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (left, _, right) = claim.pair().filter(|_| context.method == Some(Method::Square) && claim.is_equation())?;
    let is_quadratic = context.polynomial(&left.less(right).tree(), claim.x()).is_some_and(|f| f.len() == 3);
    if !is_quadratic || claim.divides() || claim.kernel().is_some() {
        return None;
    } else if let Some(moves) = multiply_out(claim, context).or_else(|| collect(claim, context)) {
        return Some(moves);
    }
    let in_order = |side: Side| side.descending(|part| claim.counts(part));
    let moved = right.filter(|term| claim.varies(term)).then(&left.filter(|term| !claim.varies(term)));
    if !claim.side_varies(left) {
        return Rewrite::new("Swap the sides", claim.swapped()).alone();
    } else if !moved.is_empty() {
        return subtract("Move the other terms across", claim, &moved, in_order).alone();
    }
    let [a, b] = [2, 1].map(|degree| claim.coefficient(degree));
    let (a, b) = (a.only().filter(|_| claim.is_polynomial())?, b.only()?);
    if !a.is_one() {
        let result = claim.map(|side| in_order(side.times(&a.pow(-1))));
        return divide(claim, a, context.sign(&a.tree()), result).alone();
    }
    let half = b.over(&2.into());
    let square = Side::from(half.pow(2).with_roots_raised());
    let shown = Tree::fraction(vec![b.abs().tree()], vec![Tree::number(2)]).power(2).equals(square.tree());
    let sum = right.then(&square).collected();
    let base = Side::from(Term::of(&Tree::name(claim.x()))).then(&half.into());
    Some(vec![
        Rewrite::new("Complete the square", claim.with_sides([in_order(left.clone()).then(&square), sum.clone()]))
            .titled(say!("Complete the square: add {} to both sides", shown)),
        Rewrite::new("Write the left side as a square", claim.with_sides([base.as_term().pow(2).into(), sum])),
    ])
}
