//! `z^n = a`, and de Moivre's equation, which is the same for `u + a/u`.

use super::{Forms, Solver};
use crate::error::{Result, attempt};
use crate::expr::{Expr, rational_polynomial_tree, rational_tree};
use crate::options::Form;
use crate::univariate::{Poly, RationalPoly};
use rug::Rational;
use std::f64::consts::TAU;

/// The orders of the roots of unity that a radicand is tested for.
const UNITY_ORDERS: [usize; 8] = [4, 6, 8, 12, 20, 24, 60, 840];

/// The exact test costs too much for a radicand of a higher degree, which is then no plain multiple of one anyway.
const UNITY_TEST_DEGREE: f64 = 200.0;

pub(super) fn roots(a: &Expr, n: usize, solver: &Solver) -> Result<Vec<Expr>> {
    let (modulus, turns, order) = polar_root(a, n, solver)?;
    (0..n).map(|k| Ok(solver.unity(turns + k * order, n * order)? * &modulus)).collect()
}

/// The `m` and `a` of `(x - m)^n = a`, known by the coefficients at any degree.
pub(super) fn as_shifted(f: &Poly) -> Option<(Rational, Rational)> {
    let n = f.degree();
    let mean = -Rational::from((&f[n - 1], f.leading().clone() * n));
    let mut expected = Rational::from(f.leading());
    for power in (0..n).rev() {
        expected = -expected * &mean * (power + 1) as u32 / (n - power) as u32;
        if power > 0 && expected != f[power] {
            return None;
        }
    }
    Some((mean, (expected - &f[0]) / f.leading()))
}

pub(super) fn shifted(f: &Poly, solver: &Solver) -> Result<Option<Forms>> {
    let (n, Some((mean, constant))) = (f.degree(), as_shifted(f)) else { return Ok(None) };
    let base = rational_polynomial_tree(&RationalPoly::from_coefficients(&[-mean.clone(), 1.into()]), solver.variable);
    let account = format!(
        "It says ${} = {}$: take one root of the right side, times each root of unity of order {n}.",
        base.power(n),
        rational_tree(&constant)
    );
    Ok(Some(Forms::new(roots(&constant.into(), n, solver)?.into_iter().map(|z| z + mean.clone()).collect(), account)))
}

/// Some `n`-th root of `a`, which is not zero, as `r * e^(2 pi i turns / (n * order))`. A root of unity in `a` is
/// taken out, so that it never hides under the root sign.
pub(super) fn polar_root(a: &Expr, n: usize, solver: &Solver) -> Result<(Expr, usize, usize)> {
    let budget = solver.budget;
    if a.has_real_value(budget)? {
        let is_turned = n.is_multiple_of(2) && a.sign(budget)?.is_lt();
        return Ok(if is_turned { ((-a).positive_root(n), 1, 2) } else { (a.root(n, budget)?, 0, 1) });
    }
    if !a.traits().symbolic && a.degree_bound() <= UNITY_TEST_DEGREE {
        let ball = a.enclose_closely(50, budget)?;
        let angle = rug::Float::with_val(53, ball.im.mid.atan2_ref(&ball.re.mid)).to_f64().rem_euclid(TAU) / TAU;
        if let Some(order) =
            UNITY_ORDERS.into_iter().find(|&order| (angle * order as f64 - (angle * order as f64).round()).abs() < 1e-9)
        {
            let turns = (angle * order as f64).round() as usize % order;
            let modulus = a.opened_if_short() * solver.unity(order - turns, order)?.opened_if_short();
            if attempt(modulus.has_real_value(budget))? == Some(true) {
                let square = a.opened_if_short() * a.opened_if_short().conjugate();
                let root = if square.traits().depth < modulus.traits().depth {
                    square.positive_root(2 * n)
                } else {
                    modulus.positive_root(n)
                };
                return Ok((root, turns, order));
            }
        }
    }
    Ok((a.complex_root(n), 0, 1))
}

/// The `a` for which a polynomial without a second term is, but for its constant, the one that takes `u + a/u` to
/// `u^n + (a/u)^n`. It is 0 for a binomial.
pub(crate) fn de_moivre_product(moved: &[Expr]) -> Option<Expr> {
    let n = moved.len() - 1;
    if moved[1..n].iter().all(Expr::is_empty) {
        return Some(Expr::ZERO);
    }
    let (product, mut power) = (-&moved[n - 2] / n as i64, Expr::from(1));
    if product.is_empty() || (1..n).rev().step_by(2).any(|odd| !moved[odd].is_empty()) {
        return None;
    }
    let dickson = Poly::dickson(n);
    let fits = (1..=n).rev().step_by(2).all(|k| {
        let expected = power.clone().scaled(Rational::from(&dickson[k]));
        power = &power * &product;
        moved[k] == expected
    });
    fits.then_some(product)
}

/// The roots of a polynomial whose [`de_moivre_product`] is not 0: `u^n` solves a quadratic.
pub(super) fn de_moivre(moved: &[Expr], product: &Expr, solver: &Solver) -> Result<Vec<Expr>> {
    let (n, budget) = (moved.len() - 1, solver.budget);
    let expected_constant = if n.is_multiple_of(2) { (-product).pow(n as i64 / 2) * 2 } else { Expr::ZERO };
    let half = (expected_constant - &moved[0]) / 2;
    let delta = &half * &half - product.pow(n as i64);
    let real = product.has_real_value(budget)? && half.has_real_value(budget)?;
    if real && solver.form == Form::Auto && product.sign(budget)?.is_gt() && delta.sign(budget)?.is_lt() {
        let r = product.positive_root(2);
        let theta = (half * r.pow(-(n as i64))).acos(budget)?;
        return Ok((0..n as i64).map(|k| ((Expr::pi() * (2 * k) + &theta) / n as i64).cos() * &r * 2).collect());
    }
    let root = delta.root(2, budget)?;
    let (u, turns, order) = polar_root(&(&half + &root), n, solver)?;
    let v = if real
        && n % 2 == 1
        && root.traits().complex == u.traits().complex
        && order == 1
        && (!u.traits().complex || product.sign(budget)?.is_gt())
    {
        (half - root).root(n, budget)?
    } else {
        product * u.inverse()
    };
    let whole = n * order;
    (0..n)
        .map(|k| turns + k * order)
        .map(|k| Ok(solver.unity(k, whole)? * &u + solver.unity(whole - k, whole)? * &v))
        .collect()
}
