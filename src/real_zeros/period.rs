//! The period of a function that is built from sines and cosines.

use crate::arith::rational_content;
use crate::budget::Budget;
use crate::error::{Result, attempt};
use crate::expr::{Atom, Expr, Kind};

/// A period in which an angle makes more turns is of no use.
const MAX_TURNS: u32 = 200;

/// A positive period, if `x` stands only in angles of the first degree whose slopes have a common measure.
pub(crate) fn period(expr: &Expr, x: &Atom, budget: &Budget) -> Result<Option<Expr>> {
    let mut waves = Vec::new();
    if !collect_waves(expr, x, &mut waves) {
        return Ok(None);
    }
    let Some((_, first)) = waves.first().cloned() else { return Ok(None) };
    let Some(ratios) = waves.iter().map(|(_, slope)| slope.ratio_to(&first)).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let unit = rational_content(ratios.iter());
    if first.is_zero(budget)? || ratios.iter().any(|ratio| *ratio.as_abs() > unit.clone() * MAX_TURNS) {
        return Ok(None);
    }
    // Half of that period turns the sign of each odd multiple, which may leave the expression as it is.
    let is_odd = |ratio: &rug::Rational| (ratio.clone() / &unit).numer().is_odd();
    let turned = waves
        .into_iter()
        .zip(&ratios)
        .filter(|(_, ratio)| is_odd(ratio))
        .map(|((wave, _), _)| (wave.clone(), -Expr::from(wave)));
    let is_symmetric = attempt(expr.with_real_values(&turned.collect(), budget))?.flatten().as_ref() == Some(expr);
    Ok(Some(Expr::pi() * if is_symmetric { 1 } else { 2 } * first.abs(budget)?.scaled(&unit).inverse()))
}

/// Collects the sines and cosines of such angles, each with its slope. Tells whether `x` stands nowhere else.
fn collect_waves(expr: &Expr, x: &Atom, waves: &mut Vec<(Atom, Expr)>) -> bool {
    expr.atoms().filter(|atom| atom.holds(x)).all(|atom| {
        let Some(inner) = atom.kind().inner() else { return false };
        if matches!(atom.kind(), Kind::Call(function, _) if function.is_periodic())
            && let Ok([shift, slope]) = <[Expr; 2]>::try_from(inner.coefficients_of(x).unwrap_or_default())
            && !shift.holds(x)
            && !slope.traits().symbolic
        {
            waves.push((atom.clone(), slope));
            return true;
        }
        crate::budget::deeper(|| collect_waves(inner, x, waves))
    })
}
