//! Which rule rewrites an expression.

use super::outer::{Composed, InvertibleFunction, Rewritten, calls, put};
use super::{angles, complement, exponential, logarithm, sum_to_product};
use crate::error::{Error, Result};
use crate::expr::{Atom, Elementary, Expr, Kind, Layout};
use crate::message::{Setting, message};
use crate::number::Context;

/// Rewrites an expression with a function of the unknown. It is refused, with the cause, if no rule fits.
pub(super) fn rewritten(expr: &Expr, x: &Atom, context: &Context) -> Result<Rewritten> {
    let budget = context.budget;
    let merged = expr.with_related_logarithms(budget)?.with_exponentials_merged(budget)?;
    if merged != *expr {
        return Ok(merged.into());
    }
    let (functions, is_bare) = calls(expr, x);
    if let ([atom], false) = (&functions[..], is_bare)
        && let Kind::Call(function, inner) = atom.kind()
    {
        let outer = put(expr, [(atom.clone(), x.clone().into())], budget)?;
        return Ok(Rewritten::Composed(Composed {
            outer,
            function: InvertibleFunction::Call(*function),
            inner: inner.clone(),
        }));
    }
    if let Some(product) = factors(expr, x, context)? {
        return Ok(product);
    }
    if let Some(found) = complement::rewritten(expr, &functions, budget)? {
        return Ok(found);
    }
    let has = |wanted: &[Elementary]| {
        functions.iter().filter(|atom| wanted.iter().any(|&function| atom.argument_of(function).is_some())).count()
    };
    let mut found = None;
    if has(&[Elementary::Exp]) > 0 {
        found = exponential::rewritten(expr, x, context)?;
    }
    if found.is_none() && has(&[Elementary::Ln]) > 0 {
        found = logarithm::rewritten(expr, x, context)?;
    }
    if has(&[Elementary::Cos, Elementary::Sin]) == functions.len() && !is_bare {
        found = sum_to_product::rewritten(expr, x)
            .map_or_else(|| angles::rewritten(expr, x, context), |rewriting| Ok(Some(rewriting)))?;
    }
    found.ok_or_else(|| unfit(expr, x))
}

/// Why no rule fits an expression with a function of the unknown.
fn unfit(expr: &Expr, x: &Atom) -> Error {
    let (functions, is_bare) = calls(expr, x);
    let shown = |index: usize| Layout::alone(&functions[index].clone().into()).to_string();
    let is_angle =
        |atom: &Atom| [Elementary::Cos, Elementary::Sin].iter().any(|&function| atom.argument_of(function).is_some());
    refusal(match functions.len() {
        1.. if is_bare => format!("{} stands both inside {} and outside it", x.name(), shown(0)),
        0 | 1 => "its function of the unknown cannot be isolated".to_owned(),
        2 if functions.iter().all(is_angle) => {
            format!("the angles of {} and {} have no common measure", shown(0), shown(1))
        }
        2 => format!("{} and {} are not powers of one thing", shown(0), shown(1)),
        _ => format!("{}, {} and the other functions are not all powers of one thing", shown(0), shown(1)),
    })
}

pub(super) fn refusal(cause: String) -> Error {
    let cause =
        if cause.len() > 200 { "its functions of the unknown have nothing in common".to_owned() } else { cause };
    Error::unsupported(format!("no substitution turns this into a polynomial problem: {cause}")).with_help(message![
        "it can be solved in digits once every parameter has a value: give them with ",
        Setting::Value,
        ", and write exp(1) for Euler's number"
    ])
}

/// Factors the expression, with each function as a variable of its own. Returns `None` if it does not split.
pub(super) fn factors(expr: &Expr, x: &Atom, context: &Context) -> Result<Option<Rewritten>> {
    let fraction = context.fraction(expr)?;
    let is_whole = matches!(fraction.factors(), [(only, 1)] if only.ratio_to(expr).is_some()) && expr.holds(x);
    let number = (Expr::from(fraction.number().clone()), 1);
    Ok((!is_whole).then(|| Rewritten::Product(fraction.factors().iter().cloned().chain([number]).collect())))
}
