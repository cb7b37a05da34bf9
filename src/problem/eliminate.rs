//! Getting rid of the denominators and the roots that hold the unknown.

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr, ExprPoly, Kind, norm, numerator};
use std::collections::HashMap;

/// Almost any amounts make the moved radicands independent, so the first such try hardly ever fails.
const TRIES: u32 = 4;

/// A polynomial whose roots include every isolated zero
/// of `expr` at which no radicand or divisor is 0. It is empty only if `expr` is zero throughout.
pub(crate) fn polynomial_with_zeros_of(expr: &Expr, unknown: &Atom, budget: &Budget) -> Result<ExprPoly> {
    let holds_unknown = |atom: &Atom| atom.holds(unknown);
    let polynomial = |expr: &Expr| {
        ExprPoly::of(expr, unknown)?
            .trimmed(|c| if c.traits().symbolic { c.vanishes_identically(budget) } else { c.is_zero(budget) })
    };
    let cleared = expr.over_common_denominator(budget)?;
    let f = polynomial(&norm(&cleared, holds_unknown, budget)?)?;
    if !f.is_empty() || cleared.vanishes_identically(budget)? {
        return Ok(f);
    }
    // Some choice of branches vanishes throughout, as in sqrt(x^2) - x. With the value moved by a small amount, or
    // failing that the radicands too, none does. The zeros then move by little (Hurwitz), so the coefficient of the
    // amount's lowest power keeps them.
    let amount = Atom::new(Kind::Symbol(String::new()));
    for power in 0..=TRIES {
        let moved = if power == 0 { cleared.clone() } else { with_radicands_moved(&cleared, &amount, power)? };
        let moved = numerator(&(moved - Expr::from(amount.clone())), budget)?;
        for coefficient in norm(&moved, holds_unknown, budget)?.coefficients_of(&amount)? {
            let f = polynomial(&coefficient)?;
            if !f.is_empty() {
                return Ok(f);
            }
        }
    }
    Err(Error::internal("the roots of the unknown could not be eliminated"))
}

/// The `k`-th radicand with a symbol grows by `k^power` times the amount.
fn with_radicands_moved(expr: &Expr, amount: &Atom, power: u32) -> Result<Expr> {
    let mut count = 0i64;
    expr.rewritten(&mut HashMap::new(), &mut |atom, inner| {
        let Some(inner) = inner.filter(|_| atom.traits().symbolic) else { return Ok(atom.clone().into()) };
        if !matches!(atom.kind(), Kind::Root(..)) {
            return Ok(atom.around(inner).into());
        }
        count += 1;
        Ok(atom.around(inner + Expr::from(amount.clone()) * count.pow(power)).into())
    })
}
