//! The cubic `z^3 + p z + q`: Cardano's formula, and Viète's cosines where it has three real roots.

use super::{Solver, binomial, depressed};
use crate::error::Result;
use crate::expr::Expr;
use crate::options::Form;
use crate::univariate::Poly;
use rug::Rational;

/// The roots of a cubic. With real coefficients, the first is the largest real root.
pub(super) fn roots(coefficients: &[Expr], solver: &Solver) -> Result<Vec<Expr>> {
    let (moved, shift) = depressed(coefficients);
    let (p, q, budget) = (&moved[1], &moved[0], solver.budget);
    let roots = if p.is_zero(budget)? {
        binomial::roots(&-q, 3, solver)?
    } else {
        let delta = q * q / 4 + p.pow(3) / 27;
        let real = p.has_real_value(budget)? && q.has_real_value(budget)?;
        if real && solver.form == Form::Auto && delta.sign(budget)?.is_lt() {
            by_cosines(p, q, solver)?
        } else {
            by_cardano(p, q, &delta, real, solver)?
        }
    };
    Ok(roots.into_iter().map(|z| z + &shift).collect())
}

/// `z = u + v`, where `u^3` and `v^3` are `-q/2 ± sqrt(delta)` and `u v = -p/3`.
fn by_cardano(p: &Expr, q: &Expr, delta: &Expr, real: bool, solver: &Solver) -> Result<Vec<Expr>> {
    let root = delta.root(2, solver.budget)?;
    let u = (-q / 2 + &root).root(3, solver.budget)?;
    // Real cube roots, or conjugate ones, have a real product, so the second can be written like the first.
    let v = if real { (-q / 2 - root).root(3, solver.budget)? } else { -p / 3 * u.inverse() };
    Ok(from_cube_roots(&u, &v))
}

/// `u + v`, `w u + w^2 v` and `w^2 u + w v`, for the cube root of unity `w`.
pub(crate) fn from_cube_roots(u: &Expr, v: &Expr) -> Vec<Expr> {
    let (sum, turned) = (u + v, (u - v) * (Expr::from(3).positive_root(2) * Expr::i() / 2));
    let mean = -&sum / 2;
    vec![sum, &mean + &turned, mean - turned]
}

/// `z = 2 r cos(t)` with `r^2 = -p/3` turns the equation into `cos(3 t) = -q / (2 r^3)`.
fn by_cosines(p: &Expr, q: &Expr, solver: &Solver) -> Result<Vec<Expr>> {
    let r = (-p / 3).positive_root(2);
    let theta = (q * p.inverse() * r.inverse()).scaled(&Rational::from((3, 2))).acos(solver.budget)?;
    Ok([0, -2, 2].map(|turns| ((Expr::pi() * turns + &theta) / 3).cos() * &r * 2).into())
}

/// Whether the discriminant is a square. Only then can the roots lie in a cyclotomic field.
pub(super) fn has_square_discriminant(f: &Poly) -> bool {
    let [d, c, b, a] = [0, 1, 2, 3].map(|power| f[power].clone());
    let first = b.clone().square() - a.clone() * &c * 3u32;
    let second = (b.clone().square() * 2u32 - a.clone() * c * 9u32) * b + a.square() * d * 27u32;
    ((first.clone().square() * first * 4u32 - second.square()) * 3u32).is_perfect_square()
}
