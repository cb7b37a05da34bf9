//! `a*sin(t) + b*cos(t)` is one shifted sine.

use super::outer::{self, Rewritten};
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::{Elementary, Expr};

/// Rewrites `a*sin(angle) + b*cos(angle) + c`, with numbers `a` and `b` that are not 0.
pub(super) fn rewritten([a, b, c]: [&Expr; 3], angle: &Expr, budget: &Budget) -> Result<Rewritten> {
    let amplitude = (a * a + b * b).root(2, budget)? * a.sign(budget)? as i64;
    let shift = outer::angle(Elementary::Atan, &(b * a.inverse()), budget)?;
    Ok((amplitude * (angle + shift).sin() + c).into())
}
