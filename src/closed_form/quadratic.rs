//! The quadratic formula.

use crate::budget::Budget;
use crate::error::Result;
use crate::expr::Expr;

pub(super) fn roots(a: &Expr, b: &Expr, c: &Expr, budget: &Budget) -> Result<[Expr; 2]> {
    let root = (b * b - a * c * 4).root(2, budget)?;
    let half = a.inverse() / 2;
    Ok([(-b + &root) * &half, (-b - root) * half])
}
