//! Clearing denominators, and getting rid of the roots that hold the unknown.

use super::evaluate::{multiply, whole_power};
use crate::budget::Budget;
use crate::error::Result;
use crate::radical::{Atom, Expr, Kind};

/// The expression times all that it divides by, multiplied out.
pub(crate) fn numerator(expr: &Expr, budget: &Budget) -> Result<Expr> {
    let mut expr = expr.clone();
    loop {
        let least = |atom: &Atom| expr.terms().iter().map(|term| term.exponent_of(atom)).min().unwrap_or(0);
        let must_open = |atom: &Atom| {
            matches!(atom.kind(), Kind::Group(..)) && (atom.traits().symbolic || atom.traits().transcendental)
        };
        // Outer atoms go first, since what is inside them may divide by the inner ones.
        let Some(atom) = expr
            .all_atoms()
            .into_iter()
            .rev()
            .find(|atom| least(atom) < 0 || must_open(atom) && expr.atoms().any(|own| own == atom))
        else {
            return Ok(expr);
        };
        expr = match (least(&atom), atom.kind()) {
            (least @ ..0, Kind::Root(..)) => {
                (least..0).try_fold(expr, |product, _| multiply(&product, &atom.pow(1), budget))?
            }
            (least @ ..0, _) => multiply(&expr, &atom.pow(-least), budget)?,
            (_, kind) => {
                let inner = kind.inner().cloned().unwrap_or_default();
                expr.coefficients_of(&atom)
                    .iter()
                    .rev()
                    .try_fold(Expr::ZERO, |value, c| Ok(multiply(&value, &inner, budget)? + c))?
            }
        };
    }
}

/// The coefficients, lowest first and without leading zeros, of a polynomial whose roots include every isolated zero
/// of `expr`. It is empty only if `expr` has no root of the unknown in it, and is zero throughout.
pub(crate) fn polynomial_with_zeros_of(expr: &Expr, unknown: &Atom, budget: &Budget) -> Result<Vec<Expr>> {
    let cleared = numerator(expr, budget)?;
    let f = without_leading_zeros(norm(&cleared, budget)?.coefficients_of(unknown), budget)?;
    if !f.is_empty() || outermost_root(&cleared).is_none() {
        return Ok(f);
    }
    // Some choice of branches vanishes throughout. Moving all by a small amount leaves the product of the others as
    // the coefficient of its lowest power.
    let amount = Atom::new(Kind::Symbol(String::new()));
    for coefficient in norm(&(cleared - Expr::from(amount.clone())), budget)?.coefficients_of(&amount) {
        let f = without_leading_zeros(coefficient.coefficients_of(unknown), budget)?;
        if !f.is_empty() {
            return Ok(f);
        }
    }
    Ok(vec![1.into()])
}

fn without_leading_zeros(mut f: Vec<Expr>, budget: &Budget) -> Result<Vec<Expr>> {
    while f.last().map_or(Ok(false), |c| c.is_zero(budget))? {
        f.pop();
    }
    Ok(f)
}

fn outermost_root(expr: &Expr) -> Option<(Atom, usize, Expr)> {
    expr.all_atoms().into_iter().rev().find_map(|atom| match atom.kind() {
        Kind::Root(index, radicand) if atom.traits().symbolic => Some((atom.clone(), *index, radicand.clone())),
        _ => None,
    })
}

/// The product over all branches of the roots with a symbol.
fn norm(expr: &Expr, budget: &Budget) -> Result<Expr> {
    let mut expr = expr.clone();
    while let Some((atom, index, radicand)) = outermost_root(&expr) {
        let product = match &expr.coefficients_of(&atom)[..] {
            [a, b] => {
                whole_power(a, index as i64, budget)?
                    - multiply(&whole_power(&-b, index as i64, budget)?, &radicand, budget)?
            }
            _ => {
                // Summed over the branches, a power keeps only its terms without the root; Newton's identities do the rest.
                let (mut power, mut sums, mut symmetric) = (Expr::from(1), vec![Expr::ZERO], vec![Expr::from(1)]);
                for k in 1..=index {
                    power = multiply(&power, &expr, budget)?;
                    sums.push(power.coefficients_of(&atom).first().cloned().unwrap_or_default() * index as i64);
                    let sum: Expr =
                        (1..=k).map(|j| multiply(&symmetric[k - j], &sums[j], budget)).sum::<Result<_>>()?;
                    symmetric.push(-sum / k as i64);
                }
                symmetric.swap_remove(index)
            }
        };
        expr = numerator(&product, budget)?;
    }
    Ok(expr)
}
