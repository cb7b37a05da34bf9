//! An algebraic expression with the same sign, where what is known of the parameters gives one.

use super::outer::{Composed, InvertibleFunction, Rewritten, calls, linear};
use super::rules::rewritten;
use crate::budget::deeper;
use crate::cad::{Assumed, Signs};
use crate::error::{Result, attempt};
use crate::expr::{Atom, Elementary, Expr};

/// A longer chain of rewritings is given up.
const MAX_DEPTH: usize = 40;

/// An algebraic expression with the sign of `expr`, if one is found.
pub(super) fn sign_equivalent(expr: &Expr, x: &Atom, assumed: &Assumed) -> Result<Option<Expr>> {
    Ok(attempt(of(expr, x, assumed, MAX_DEPTH))?.flatten())
}

fn of(expr: &Expr, x: &Atom, assumed: &Assumed, depth: usize) -> Result<Option<Expr>> {
    if calls(expr, x).0.is_empty() || depth == 0 {
        return Ok((depth > 0).then(|| expr.clone()));
    }
    let factors = match rewritten(expr, x, assumed.context)? {
        Rewritten::Product(factors) => Some(factors),
        Rewritten::Composed(composed) => undone(&composed, x, assumed)?,
    };
    let Some(factors) = factors else { return Ok(None) };
    let mut product = Expr::from(1);
    for (factor, times) in factors {
        let Some(equivalent) = deeper(|| of(&factor, x, assumed, depth - 1))? else { return Ok(None) };
        product = product * equivalent.kept_whole().pow(times);
    }
    Ok(Some(product))
}

/// Where the outer expression is a product of factors of the first degree, and the function rises.
fn undone(
    Composed { outer, function, inner }: &Composed,
    x: &Atom,
    assumed: &Assumed,
) -> Result<Option<Vec<(Expr, i64)>>> {
    let (context, InvertibleFunction::Call(rising @ (Elementary::Exp | Elementary::Ln))) = (assumed.context, function)
    else {
        return Ok(None);
    };
    let fraction = context.fraction(outer)?;
    let mut factors = vec![(Expr::from(fraction.number().clone()), 1)];
    for (factor, times) in fraction.factors() {
        if !factor.holds(x) {
            factors.push((factor.clone(), *times));
            continue;
        }
        let Some((slope, rest)) = linear(factor, x, x) else { return Ok(None) };
        if assumed.signs(&slope)?.meets(Signs::ZERO) {
            return Ok(None);
        }
        let value = context.fraction(&(-rest * slope.inverse()))?.shortest(context.budget)?.opened_if_lone();
        let signs = if *rising == Elementary::Exp { assumed.signs(&value)? } else { Signs::POSITIVE };
        factors.push((slope, *times));
        match signs {
            Signs::POSITIVE => factors.push((inner - function.inverse(&value, context.budget)?, *times)),
            signs if signs.meets(Signs::POSITIVE) => return Ok(None),
            _ => {}
        }
    }
    Ok(Some(factors))
}
