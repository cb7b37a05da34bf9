//! The cubic `z^3 + p z + q`: Cardano's formula, and Viète's cosines where it has three real roots.

use super::{Solver, binomial, depressed};
use crate::arith::Coefficient;
use crate::error::Result;
use crate::expr::Expr;
use crate::options::Form;
use crate::univariate::Poly;
use rug::Integer;

/// The roots of a cubic. With real coefficients, the first is the largest real root.
pub(super) fn roots(coefficients: &[Expr], solver: &Solver) -> Result<Vec<Expr>> {
    let (formula, shift) = Formula::of(coefficients, solver)?;
    let roots = match formula {
        Formula::Binomial(roots) => roots,
        Formula::Cardano { u, v } => from_cube_roots(&u, &v),
        Formula::Viete { r, theta } => [0, -2, 2].map(|turns| cosine(&r, &theta, turns)).into(),
    };
    Ok(roots.into_iter().map(|z| z + &shift).collect())
}

/// The first of [`roots`].
pub(super) fn first_root(coefficients: &[Expr], solver: &Solver) -> Result<Expr> {
    let (formula, shift) = Formula::of(coefficients, solver)?;
    Ok(match formula {
        Formula::Binomial(mut roots) => roots.swap_remove(0),
        Formula::Cardano { u, v } => u + v,
        Formula::Viete { r, theta } => cosine(&r, &theta, 0),
    } + shift)
}

/// What the roots `z` are made of.
enum Formula {
    Binomial(Vec<Expr>),
    /// `z = u + v`, where `u^3` and `v^3` are `-q/2 ± sqrt(delta)` and `u v = -p/3`.
    Cardano {
        u: Expr,
        v: Expr,
    },
    /// `z = 2 r cos(theta/3)` with `r^2 = -p/3` turns the equation into `cos(theta) = -q / (2 r^3)`.
    Viete {
        r: Expr,
        theta: Expr,
    },
}

impl Formula {
    /// The formula, and the shift from `z` to the unknown.
    fn of(coefficients: &[Expr], solver: &Solver) -> Result<(Self, Expr)> {
        let (moved, shift) = depressed(coefficients);
        let (p, q, budget) = (&moved[1], &moved[0], solver.budget);
        if p.is_zero(budget)? {
            return Ok((Self::Binomial(binomial::roots(&-q, 3, solver)?), shift));
        }
        let delta = q * q / 4 + p.pow(3) / 27;
        let real = p.has_real_value(budget)? && q.has_real_value(budget)?;
        if real && solver.form == Form::Auto && delta.sign(budget)?.is_lt() {
            let r = (p / -3).positive_root(2);
            let theta = (q * p.inverse() * r.inverse()).scaled(Coefficient::ratio(3, 2)).acos(budget)?;
            return Ok((Self::Viete { r, theta }, shift));
        }
        let root = delta.root(2, budget)?;
        let u = (q / -2 + &root).root(3, budget)?;
        // Real cube roots, or conjugate ones, have a real product, so the second can be written like the first.
        let v = if real { (q / -2 - root).root(3, budget)? } else { p / -3 * u.inverse() };
        Ok((Self::Cardano { u, v }, shift))
    }
}

/// `u + v`, `w u + w^2 v` and `w^2 u + w v`, for the cube root of unity `w`.
pub(crate) fn from_cube_roots(u: &Expr, v: &Expr) -> Vec<Expr> {
    thread_local!(static IMAGINARY_PART_OF_W: Expr = Expr::from(3).positive_root(2) * Expr::i() / 2);
    let (sum, turned) = (u + v, IMAGINARY_PART_OF_W.with(|part| (u - v) * part));
    let mean = &sum / -2;
    vec![sum, &mean + &turned, mean - turned]
}

fn cosine(r: &Expr, theta: &Expr, half_turns: i64) -> Expr {
    ((Expr::pi() * half_turns + theta) / 3).cos() * r * 2
}

/// Whether the discriminant is a square. Only then can the roots lie in a cyclotomic field.
pub(super) fn has_square_discriminant(f: &Poly) -> bool {
    if let [Some(d), Some(c), Some(b), Some(a)] =
        [0, 1, 2, 3].map(|power| f[power].to_i32().filter(|c| c.unsigned_abs() < 1 << 30).map(i128::from))
    {
        let discriminant =
            18 * a * b * c * d - 4 * b * b * b * d + b * b * c * c - 4 * a * c * c * c - 27 * a * a * d * d;
        return Integer::from(discriminant).is_perfect_square();
    }
    let [d, c, b, a] = [0, 1, 2, 3].map(|power| &f[power]);
    // A multiple of the discriminant by a square.
    let first = b.clone().square() - a.clone() * c * 3u32;
    let second = (b.clone().square() * 2u32 - a.clone() * c * 9u32) * b + a.clone().square() * d * 27u32;
    ((first.clone().square() * first * 4u32 - second.square()) * 3u32).is_perfect_square()
}
