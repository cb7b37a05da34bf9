//! Powers over independent bases: those of one thing give a polynomial, and two terms give logarithms.

use super::outer::{Composed, InvertibleFunction, MAX_MULTIPLE, Rewritten, calls, common_measure, put, varying};
use crate::budget::past_limit;
use crate::error::Result;
use crate::expr::{Atom, Elementary, Expr, Term, integer_power};
use crate::number::Context;

pub(super) fn rewritten(expr: &Expr, x: &Atom, context: &Context) -> Result<Option<Rewritten>> {
    // Dividing by one of the terms' powers changes no sign, and makes a homogeneous equation one in a quotient.
    let exponents: Vec<Expr> = expr.terms().iter().map(|term| varying(&term.split_exponentials().0, x).0).collect();
    if !exponents.iter().any(Expr::is_empty) {
        return Ok(Some((expr * (-&exponents[0]).exp(context.budget)?).into()));
    }
    for rule in [in_one_power, by_generators, by_logarithms] {
        if let Some(found) = rule(expr, x, context)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// Each exponential of the unknown, with the part of its argument that varies and the constant that the rest gives.
fn powers(expr: &Expr, x: &Atom, context: &Context) -> Result<Vec<(Atom, Expr, Expr)>> {
    let mut all = Vec::new();
    for atom in calls(expr, x).0 {
        if let Some((exponent, constant)) = atom.argument_of(Elementary::Exp).map(|argument| varying(argument, x)) {
            all.push((atom, exponent, constant.exp(context.budget)?));
        }
    }
    Ok(all)
}

fn power(variable: &Atom, times: i64, context: &Context) -> Result<Expr> {
    if times.unsigned_abs() > MAX_MULTIPLE as u64 {
        return Err(past_limit("the degree in one power", MAX_MULTIPLE, ""));
    }
    let power = integer_power(&variable.clone().into(), times.abs(), context.budget)?;
    crate::expr::size_of(&power).check()?;
    Ok(if times < 0 { power.inverse() } else { power })
}

fn in_one_power(expr: &Expr, x: &Atom, context: &Context) -> Result<Option<Rewritten>> {
    let (powers, (functions, is_bare)) = (powers(expr, x, context)?, calls(expr, x));
    let exponents: Vec<Expr> = powers.iter().map(|(_, exponent, _)| exponent.clone()).collect();
    let Some((mut inner, mut multiples)) =
        common_measure(&exponents).filter(|_| !is_bare && functions.len() == powers.len())
    else {
        return Ok(None);
    };
    // A base above 1 gives the textbook's logarithms.
    let slope = inner.coefficients_of(x).ok().and_then(|mut all| all.pop()).filter(|lead| !lead.traits().symbolic);
    if slope.map(|value| value.sign(context.budget)).transpose()?.is_some_and(|sign| sign.is_lt()) {
        (inner, multiples) = (-inner, multiples.into_iter().map(|times| -times).collect());
    }
    let value =
        |((atom, _, constant), times): ((Atom, Expr, Expr), i64)| Ok((atom, constant * power(x, times, context)?));
    let values = powers.into_iter().zip(multiples).map(value).collect::<Result<Vec<_>>>()?;
    let outer = put(expr, values, context.budget)?;
    Ok(Some(Rewritten::Composed(Composed { outer, function: InvertibleFunction::Call(Elementary::Exp), inner })))
}

/// Factors the expression with a variable for each independent power, as for `6^x - 2^x - 3^x + 1`.
fn by_generators(expr: &Expr, x: &Atom, context: &Context) -> Result<Option<Rewritten>> {
    let powers = powers(expr, x, context)?;
    let mut values: Vec<(Atom, Expr)> =
        powers.iter().map(|(atom, _, constant)| (atom.clone(), constant.clone())).collect();
    let mut kinds: Vec<&Term> = powers.iter().flat_map(|(_, exponent, _)| exponent.terms()).collect();
    kinds.sort_by(|a, b| a.factors.cmp(&b.factors));
    kinds.dedup_by(|a, b| a.factors == b.factors);
    let mut generators = Vec::new();
    for kind in kinds {
        let part = |exponent: &Expr| {
            Expr::from_terms(exponent.terms().iter().filter(|term| term.factors == kind.factors).cloned().collect())
        };
        let Some((unit, multiples)) =
            common_measure(&powers.iter().map(|(_, exponent, _)| part(exponent)).collect::<Vec<_>>())
        else {
            return Ok(None);
        };
        // No input has a name with a space.
        let variable = Atom::symbol(format!("power {}", generators.len()));
        for ((_, value), times) in values.iter_mut().zip(multiples) {
            *value = &*value * power(&variable, times, context)?;
        }
        generators.push((variable, unit.exp(context.budget)?));
    }
    let fraction = context.fraction(&put(expr, values, context.budget)?)?;
    let mut factors = vec![(Expr::from(fraction.number().clone()), 1)];
    for (factor, times) in fraction.factors() {
        factors.push((put(factor, generators.clone(), context.budget)?, *times));
    }
    let is_proper = |(factor, _): &&(Expr, i64)| {
        factor.holds(x) && (factor.terms().len() > 1 || factor.terms()[0].split_exponentials().0.is_empty())
    };
    Ok((factors.iter().filter(is_proper).count() > 1).then_some(Rewritten::Product(factors)))
}

/// `a*exp(u) - b`, where `a` and `b` are products of numbers and of arguments of logarithms, which are positive.
fn by_logarithms(expr: &Expr, x: &Atom, context: &Context) -> Result<Option<Rewritten>> {
    let [(atom, ..)] = &powers(expr, x, context)?[..] else { return Ok(None) };
    let (Ok([rest, front]), Some(argument)) =
        (<[Expr; 2]>::try_from(expr.coefficients_of(atom).unwrap_or_default()), atom.argument_of(Elementary::Exp))
    else {
        return Ok(None);
    };
    let positive: Vec<Expr> =
        expr.all_atoms().iter().filter_map(|atom| atom.argument_of(Elementary::Ln).cloned()).collect();
    let (mut difference, mut signs) = (argument.clone(), Vec::new());
    for (side, weight) in [(front, 1), (rest, -1)] {
        let fraction = context.fraction(&side)?;
        let mut number = Expr::from(fraction.number().clone());
        for (factor, times) in fraction.factors() {
            match positive.iter().find_map(|base| Some((base, factor.ratio_to(base)?))) {
                _ if !factor.traits().symbolic => number = number * factor.pow(*times),
                Some((base, ratio)) => {
                    difference = difference + base.ln(context.budget)? * (weight * times);
                    number = number * Expr::from(ratio).pow(*times);
                }
                None => return Ok(None),
            }
        }
        let size = number.abs(context.budget)?;
        difference = difference + size.ln(context.budget)? * weight;
        signs.push(number.sign(context.budget)? as i64);
    }
    Ok(Some(if signs[0] == signs[1] { Expr::from(signs[0]) } else { difference * signs[0] }.into()))
}
