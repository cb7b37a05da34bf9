//! Logarithms: a sum with rational weights becomes one, and those of the powers of one thing become its multiples.

use super::outer::{MAX_MULTIPLE, Rewritten, calls, common_measure, put};
use crate::error::Result;
use crate::expr::{Atom, Elementary, Expr, Kind, integer_power, multiply};
use crate::number::Context;
use rug::Rational;

pub(super) fn rewritten(expr: &Expr, x: &Atom, context: &Context) -> Result<Option<Rewritten>> {
    let functions = calls(expr, x).0.into_iter();
    let logarithms: Vec<(Atom, Expr)> =
        functions.filter_map(|atom| Some((atom.clone(), atom.argument_of(Elementary::Ln)?.clone()))).collect();
    match combined(expr, &logarithms, x, context)? {
        None if logarithms.len() > 1 => of_one_base(expr, &logarithms, x, context),
        found => Ok(found),
    }
}

/// `k*Σ n*ln(p) + c` has the sign of `k*(Π p^n - exp(-c/k))`.
fn combined(expr: &Expr, logarithms: &[(Atom, Expr)], x: &Atom, context: &Context) -> Result<Option<Rewritten>> {
    let (mut rest, mut weights, budget) = (expr.clone(), Vec::new(), context.budget);
    for (atom, _) in logarithms {
        match <[Expr; 2]>::try_from(rest.coefficients_of(atom).unwrap_or_default()) {
            Ok([others, weight]) if !weight.holds(x) => {
                rest = others;
                weights.push(weight);
            }
            _ => return Ok(None),
        }
    }
    let is_left = calls(&rest, x).0.iter().any(|function| logarithms.iter().any(|(atom, _)| atom == function));
    // A weight with parameters may be 0.
    let Some((unit, multiples)) = common_measure(&weights).filter(|(unit, _)| !is_left && !unit.traits().symbolic)
    else {
        return Ok(None);
    };
    if multiples.iter().any(|times| times.unsigned_abs() > MAX_MULTIPLE as u64) {
        return Ok(None);
    }
    let exponent = context.fraction(&(-rest * unit.inverse()))?.shortest(budget)?.opened();
    let (mut left, mut right) = (Expr::from(1), exponent.exp(budget)?);
    for ((_, argument), times) in logarithms.iter().zip(multiples) {
        let side = if times < 0 { &mut right } else { &mut left };
        *side = multiply(side, &integer_power(argument, times.abs(), budget)?, budget)?;
    }
    Ok(Some(Rewritten::Product(vec![(unit, 1), (left - right, 1)])))
}

/// A positive value, as `number*|base|^exponent`.
struct Power {
    number: Expr,
    base: Expr,
    exponent: Rational,
    /// The sign that the base must have, if the value tells it.
    sign: Option<i64>,
}

fn as_power(argument: &Expr, x: &Atom, context: &Context) -> Result<Option<Power>> {
    let (fraction, budget) = (context.fraction(argument)?, context.budget);
    let (varying, constant): (Vec<_>, Vec<_>) = fraction.factors().iter().partition(|(factor, _)| factor.holds(x));
    let number = constant
        .into_iter()
        .fold(Expr::from(fraction.number().clone()), |all, (factor, times)| all * factor.pow(*times));
    let ([(base, times)], false) = (&varying[..], number.traits().symbolic) else { return Ok(None) };
    if let [term] = base.terms()
        && let [(atom, 1)] = &term.factors[..]
        && let Kind::Root(index, radicand) = atom.kind()
    {
        let Some(inner) = as_power(radicand, x, context)? else { return Ok(None) };
        return Ok(Some(Power {
            number: number.abs(budget)? * inner.number.root(*index, budget)?.pow(*times),
            exponent: inner.exponent * Rational::from((*times, *index)),
            sign: inner.sign.filter(|_| index.is_multiple_of(2)),
            base: inner.base,
        }));
    }
    let sign = (times % 2 != 0).then_some(number.sign(budget)? as i64);
    Ok(Some(Power { number: number.abs(budget)?, base: base.clone(), exponent: (*times).into(), sign }))
}

fn of_one_base(expr: &Expr, logarithms: &[(Atom, Expr)], x: &Atom, context: &Context) -> Result<Option<Rewritten>> {
    let powers =
        logarithms.iter().map(|(_, argument)| as_power(argument, x, context)).collect::<Result<Option<Vec<_>>>>()?;
    let Some(powers) = powers.filter(|all| all.iter().all(|power| power.base == all[0].base)) else { return Ok(None) };
    let (base, budget) = (&powers[0].base, context.budget);
    let size = powers
        .iter()
        .find_map(|power| power.sign)
        .map_or_else(|| base.abs(budget), |sign| Ok(base * sign))?
        .ln(budget)?;
    let mut values = Vec::new();
    for ((atom, _), power) in logarithms.iter().zip(&powers) {
        values.push((atom.clone(), power.number.ln(budget)? + size.clone().scaled(&power.exponent)));
    }
    Ok(Some(put(expr, values, budget)?.into()))
}
