//! From the values that a function must have to the conditions on its argument.

use super::outer::{Composed, InvertibleFunction, linear};
use crate::budget::{Budget, past_limit};
use crate::cad::Comparison;
use crate::error::{Error, Result};
use crate::expr::{Atom, Elementary, Expr};
use crate::message::{Setting, message};
use crate::problem::Range;
use crate::set::Interval;
use crate::syntax::{Logic, Relation};
use std::ops::Bound;

/// With parameters, a range may hold so many half turns.
const MAX_HALF_TURNS: usize = 24;

pub(super) type Piece = Interval<Expr>;

pub(super) fn compared(expr: Expr, relation: Relation) -> Logic<Comparison> {
    Logic::Leaf(Comparison { expr, relation })
}

/// The condition that `value` lies in the piece.
pub(super) fn within(value: &Expr, (from, to): &Piece) -> Logic<Comparison> {
    let side = |end: &Bound<Expr>, sign: i64| match end {
        Bound::Included(end) => compared((value - end) * sign, Relation::GreaterOrEqual),
        Bound::Excluded(end) => compared((value - end) * sign, Relation::Greater),
        Bound::Unbounded => Logic::truth(true),
    };
    match (from, to) {
        (Bound::Included(from), Bound::Included(to)) if from == to => compared(value - from, Relation::Equal),
        _ => Logic::all([side(from, 1), side(to, -1)]),
    }
}

/// The piece under the principal inverse.
pub(super) fn inverted((from, to): &Piece, function: &InvertibleFunction, budget: &Budget) -> Result<Piece> {
    let (all, is_tan) = (function.values(), matches!(function, InvertibleFunction::Tan { .. }));
    let end = |end: &Bound<Expr>, last: &Bound<Expr>, sign: i64| match end {
        Bound::Unbounded if is_tan => Ok(Bound::Excluded(Expr::pi() * sign / 2)),
        Bound::Excluded(_) if end == last => Ok(Bound::Unbounded),
        Bound::Unbounded => Ok::<_, Error>(Bound::Unbounded),
        Bound::Included(value) => function.inverse(value, budget).map(Bound::Included),
        Bound::Excluded(value) => function.inverse(value, budget).map(Bound::Excluded),
    };
    let ends = (end(from, &all.0, -1)?, end(to, &all.1, 1)?);
    Ok(if function.falls() { (ends.1, ends.0) } else { ends })
}

/// On half turn `turn` of a periodic function, the principal angle is `sign*(angle - offset)`.
pub(super) fn branch(function: &InvertibleFunction, turn: i64) -> (i64, Expr) {
    match (function, turn % 2 == 0) {
        (InvertibleFunction::Tan { .. }, _) | (_, true) => (1, Expr::pi() * turn),
        (InvertibleFunction::Call(Elementary::Cos), false) => (-1, Expr::pi() * (turn + 1)),
        (InvertibleFunction::Call(_), false) => (-1, Expr::pi() * turn),
    }
}

/// What the principal inverse of the function's value is, in terms of the unknown, on each branch that meets the range.
pub(super) fn branches(
    Composed { function, inner, .. }: &Composed,
    x: &Atom,
    range: &Range,
    budget: &Budget,
) -> Result<Vec<Expr>> {
    if !function.is_periodic() {
        return Ok(vec![inner.clone()]);
    }
    let line = linear(inner, x, x).filter(|(slope, shift)| !slope.traits().symbolic && !shift.traits().symbolic);
    let Some((((slope, shift), from), to)) = line.zip(range.from.as_ref()).zip(range.to.as_ref()) else {
        return Err(Error::unsupported("with parameters, a range needs both ends, and an angle without parameters")
            .with_help(message!["give them values with ", Setting::Value]));
    };
    let mut turns = Vec::new();
    for end in [from, to] {
        turns.extend(
            super::sweep::near(&((end * &slope + &shift) * Expr::pi().inverse()), budget)?.to_i32().map(i64::from),
        );
    }
    turns.sort_unstable();
    let [first, last] = turns[..] else { return Err(past_limit("the range", MAX_HALF_TURNS, "half turns")) };
    if last - first > MAX_HALF_TURNS as i64 {
        return Err(past_limit("the range", MAX_HALF_TURNS, "half turns"));
    }
    Ok((first - 2..=last + 1)
        .map(|turn| branch(function, turn))
        .map(|(sign, offset)| (inner - offset) * sign)
        .collect())
}
