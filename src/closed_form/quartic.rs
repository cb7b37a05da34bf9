//! The quartic `y^4 + alpha y^2 + beta y + gamma`: biquadratic if `beta` is 0, and otherwise by Ferrari's method.

use super::{Solver, binomial, cubic, depressed, quadratic};
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::{Expr, as_rational_polynomial, cost};
use crate::factor::factor;
use crate::isolate::Certified;
use crate::univariate::Poly;
use rug::Rational;

pub(super) fn roots(coefficients: &[Expr], solver: &Solver) -> Result<Vec<Expr>> {
    let (moved, shift) = depressed(coefficients);
    let (alpha, beta, gamma, budget) = (&moved[2], &moved[1], &moved[0], solver.budget);
    let shifted = |roots: Vec<Expr>| -> Vec<Expr> { roots.into_iter().map(|y| y + &shift).collect() };
    if beta.is_zero(budget)? {
        return solver.denested(shifted(biquadratic(alpha, gamma, solver)?));
    }
    // The quartic is (y^2 - 2 u y + ...)(y^2 + 2 u y + ...) where u^2 is a root of the resolvent.
    let resolvent = [-(beta * beta) / 64, (alpha * alpha - gamma * 4) / 16, alpha / 2, 1.into()];
    let mut candidates = Vec::new();
    for square in rational_roots(&resolvent, budget)? {
        candidates.push(solver.denested(shifted(ferrari(
            alpha,
            beta,
            &Expr::from(square).root(2, budget)?,
            solver,
        )?))?);
    }
    if let Some(shortest) = candidates.into_iter().min_by_key(|roots| cost(roots)) {
        return Ok(shortest);
    }
    let square = cubic::first_root(&resolvent, solver)?;
    // A real resolvent is negative at 0, so its largest real root is positive.
    let u = match moved.iter().all(Expr::is_real) {
        true if matches!(square.short_content().words(), Some((1, 1 | 2))) => square.plain_positive_root(2),
        true => square.positive_root(2),
        false => square.root(2, budget)?,
    };
    Ok(shifted(ferrari(alpha, beta, &kept_whole(&u), solver)?))
}

/// The value as a rational times a part whose square is not multiplied out.
fn kept_whole(value: &Expr) -> Expr {
    let content = value.short_content();
    value.clone().scaled(content.inverse()).grouped().scaled(content)
}

/// The distinct rational roots, ascending, if the coefficients are rational.
pub(crate) fn rational_roots(coefficients: &[Expr], budget: &Budget) -> Result<Vec<Rational>> {
    as_rational_polynomial(coefficients).map_or(Ok(Vec::new()), |f| roots_among_rationals(f.primitive(), budget))
}

/// The distinct rational roots, ascending.
pub(super) fn roots_among_rationals(f: &Poly, budget: &Budget) -> Result<Vec<Rational>> {
    let mut roots: Vec<Rational> = factor(f, budget)?.iter().filter_map(|(g, _)| g.rational_root()).collect();
    roots.sort();
    Ok(roots)
}

/// `y = ±u ± sqrt(-u^2 - alpha/2 ∓ beta/(4 u))`.
fn ferrari(alpha: &Expr, beta: &Expr, u: &Expr, solver: &Solver) -> Result<Vec<Expr>> {
    let (even, odd) = (-(u * u) - alpha / 2, beta * u.inverse() / 4);
    let (first, second) = ((&even - &odd).root(2, solver.budget)?, (even + odd).root(2, solver.budget)?);
    Ok(vec![u + &first, u - first, -u + &second, -u - second])
}

fn biquadratic(alpha: &Expr, gamma: &Expr, solver: &Solver) -> Result<Vec<Expr>> {
    let budget = solver.budget;
    if alpha.is_zero(budget)? {
        return binomial::roots(&-gamma, 4, solver);
    }
    // Two roots with the product sqrt(gamma) have the sum sqrt(2 sqrt(gamma) - alpha), and a like difference. That
    // form has no nested root for a square gamma, and parts the real from the imaginary where y^2 is not real.
    let product = gamma.root(2, budget)?;
    let real = alpha.is_real() && gamma.is_real();
    let (first, second) = if product.is_rational() || real && (alpha * alpha - gamma * 4).sign(budget)?.is_lt() {
        let (sum, difference) = ((&product * 2 - alpha).root(2, budget)?, (product * -2 - alpha).root(2, budget)?);
        ((&sum + &difference) / 2, (sum - difference) / 2)
    } else {
        let [first, second] = quadratic::roots(&1.into(), alpha, gamma, budget)?;
        (first.root(2, budget)?, second.root(2, budget)?)
    };
    Ok(vec![-&first, -&second, first, second])
}
