//! `sin(a) + sin(b) = 2*sin((a + b)/2)*cos((a - b)/2)`, and its kin.

use super::outer::Rewritten;
use crate::expr::{Atom, Elementary, Expr, Term};

pub(super) fn rewritten(expr: &Expr, x: &Atom) -> Option<Rewritten> {
    // Each term as its size times a sine.
    let angle = |term: &Term| {
        let [(atom, 1)] = &term.factors[..] else { return None };
        let angle = atom
            .argument_of(Elementary::Sin)
            .cloned()
            .or_else(|| Some(Expr::pi() / 2 - atom.argument_of(Elementary::Cos)?))?;
        atom.holds(x).then(|| if term.coefficient.is_negative() { -angle } else { angle })
    };
    let [first, second] = expr.terms() else { return None };
    let (a, b) =
        angle(first).zip(angle(second)).filter(|_| *first.coefficient.as_abs() == *second.coefficient.as_abs())?;
    Some(Rewritten::Product(vec![(((&a + &b) / 2).sin(), 1), (((a - b) / 2).cos(), 1)]))
}
