//! `a*sin(t) + b*cos(t)` is one shifted sine.

use super::outer::Rewritten;
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::{Elementary, Expr, principal_angle};

/// Rewrites `a*sin(angle) + b*cos(angle) + c`, where neither `a` nor `b` is the number 0.
pub(super) fn rewritten([a, b, c]: [&Expr; 3], angle: &Expr, budget: &Budget) -> Result<Rewritten> {
    if a.traits().symbolic || b.traits().symbolic {
        // Where both are 0, so is the amplitude, and the shift does not matter.
        let shift = (b + a * Expr::i()).arg(budget)?;
        return Ok(((a * a + b * b).root(2, budget)? * (angle - shift).cos() + c).into());
    }
    let amplitude = (a * a + b * b).root(2, budget)? * a.sign(budget)? as i64;
    let shift = principal_angle(Elementary::Atan, &(b * a.inverse()), budget)?;
    Ok((amplitude * (angle + shift).sin() + c).into())
}
