//! The general formulas. Each is right whichever branch each of its roots takes, and asks before it divides.

use super::assumptions::{Assumptions, Branching};
use crate::closed_form::{Solver, de_moivre_product, from_cube_roots};
use crate::error::{Error, Result};
use crate::expr::{Expr, ExprPoly, exact_quotient, general_polynomial_tree, multiply};
use crate::message::{Setting, message};
use crate::number::{Wanted, zeros};

/// Removing the second term of a polynomial in variables is tried up to this degree.
const MAX_SHIFTED_DEGREE: usize = 24;

/// All roots, each as often as it counts, of a polynomial whose leading coefficient is not zero. The two of a `±`
/// stand side by side.
pub(crate) fn roots(f: &[Expr], assumed: &Assumptions) -> Branching<Vec<Expr>> {
    if f.len() <= 1 {
        return Ok(Vec::new());
    }
    let solver = &assumed.context.forms;

    let formulas = Formulas { assumed, solver };
    formulas.by_structure(f)?.ok_or_else(|| {
        let polynomial =
            Some(general_polynomial_tree(f, assumed.unknown.name()).to_string()).filter(|text| text.len() < 60);
        let subject = polynomial.unwrap_or_else(|| format!("a factor of degree {}", f.len() - 1));
        Error::unsupported(message![
            format!("no formula was found for the roots of {subject}; give its parameters values with "),
            Setting::Value
        ])
        .into()
    })
}

struct Formulas<'a> {
    assumed: &'a Assumptions<'a>,
    solver: &'a Solver<'a>,
}

impl Formulas<'_> {
    fn by_structure(&self, f: &[Expr]) -> Branching<Option<Vec<Expr>>> {
        if !f.iter().any(|c| c.traits().symbolic) {
            return Ok(self.of_numbers(f)?);
        }
        let n = f.len() - 1;
        let step = f
            .iter()
            .enumerate()
            .filter(|(_, c)| !c.is_empty())
            .fold(0, |step, (power, _)| crate::arith::gcd(power, step));
        if step > 1 {
            let outer: Vec<Expr> = f.iter().step_by(step).cloned().collect();
            return self.substituted(&outer, |y| self.all_roots(y, step));
        }
        Ok(Some(match f {
            [b, a] => vec![self.quotient(&-b, a)?],
            [c, b, a] => self.quadratic(a, b, c)?,
            _ if n.is_multiple_of(2) && f.iter().eq(f.iter().rev()) => return self.palindromic(f),
            [d, c, b, a] => self.cubic([a, b, c, d])?,
            [e, d, c, b, a] => self.quartic([a, b, c, d, e])?,
            _ if n <= MAX_SHIFTED_DEGREE && !f[n - 1].is_empty() => return self.shifted(f),
            _ => return self.de_moivre(f),
        }))
    }

    /// The roots of a polynomial with numbers as coefficients, in the same forms as without parameters.
    fn of_numbers(&self, f: &[Expr]) -> Result<Option<Vec<Expr>>> {
        let (context, mut roots) = (self.assumed.context, Vec::new());
        for zero in zeros(&[ExprPoly::new(f.to_vec())], &[], Wanted::All, context)?.all {
            let Some(form) = zero.number.form(context)? else { return Ok(None) };
            roots.extend(vec![form; zero.multiplicity()]);
        }
        Ok(Some(roots))
    }

    fn substituted(
        &self,
        outer: &[Expr],
        inner: impl Fn(&Expr) -> Branching<Vec<Expr>>,
    ) -> Branching<Option<Vec<Expr>>> {
        let Some(values) = self.by_structure(outer)? else { return Ok(None) };
        Ok(Some(values.iter().map(inner).collect::<Branching<Vec<_>>>()?.concat()))
    }

    /// All roots of `value`, with opposite or conjugate multiples of one of them side by side.
    fn all_roots(&self, value: &Expr, index: usize) -> Branching<Vec<Expr>> {
        let root = self.any_root(value, index)?;
        let mut turns: Vec<usize> = (0..index).collect();
        turns.sort_by_key(|&k| (2 * k % index != 0, k.min(index - k)));
        turns.into_iter().map(|k| Ok(self.solver.unity(k, index)? * &root)).collect()
    }

    /// One root of `value`, no matter which, so that integer powers can come out.
    fn any_root(&self, value: &Expr, index: usize) -> Branching<Expr> {
        let budget = self.solver.budget;
        if !value.traits().symbolic {
            return Ok(value.root(index, budget)?);
        }
        let (mut outside, mut inside) = (Expr::from(1), value.clone());
        if value.traits().depth == 0 {
            (outside, inside) = self.assumed.context.fraction(value)?.with_powers_out(index, budget)?;
        }
        let keeps_half = inside.traits().symbolic && inside.content() * 2u32 == 1;
        Ok(outside * if keeps_half { inside.plain_root(index, budget)? } else { inside.root(index, budget)? })
    }

    /// The quotient in lowest terms where no radical stands above; otherwise over the factored denominator.
    fn quotient(&self, above: &Expr, below: &Expr) -> Branching<Expr> {
        let (context, is_plain) = (self.assumed.context, above.traits().depth == 0 || !above.traits().symbolic);
        Ok(if is_plain && (above.traits().symbolic || below.traits().symbolic) && below.as_rational().is_none() {
            context.fraction(&(above * below.inverse()))?.shortest(context.budget)?
        } else if below.terms().len() > 1 && below.traits().symbolic {
            above * context.fraction(&below.inverse())?.shortest(context.budget)?
        } else {
            above * below.inverse()
        })
    }

    fn quadratic(&self, a: &Expr, b: &Expr, c: &Expr) -> Branching<Vec<Expr>> {
        let budget = self.solver.budget;
        let discriminant = multiply(b, b, budget)? - multiply(a, c, budget)? * 4;
        // If `p^2` divides `a` and `p` divides `b`, then `p x` solves a simpler equation.
        if a.terms().len() > 1
            && a.traits().symbolic
            && !b.is_empty()
            && [a, b, c].iter().all(|c| c.traits().depth == 0)
        {
            for (factor, _) in
                self.assumed.context.factors(a, &[])?.iter().filter(|(f, times)| *times > 1 && f.terms().len() > 1)
            {
                let square = multiply(factor, factor, budget)?;
                if let (Some(a), Some(b)) = (exact_quotient(a, &square, budget)?, exact_quotient(b, factor, budget)?) {
                    return self.quadratic(&a, &b, c)?.iter().map(|root| self.quotient(root, factor)).collect();
                }
            }
        }
        let root = self.any_root(&discriminant, 2)?;
        [&root - b, -root - b].iter().map(|above| self.quotient(above, &(a * 2))).collect()
    }

    /// `C + delta0/C` for a cube root `C` of a root of `t^2 - delta1 t + delta0^3`: as `C` and `delta0/C`.
    fn cube_roots(&self, delta0: Expr, delta1: Expr) -> Branching<(Expr, Expr)> {
        if self.assumed.is_zero(&delta0)? {
            return Ok((self.any_root(&delta1, 3)?, Expr::ZERO));
        }
        let (delta0, delta1) = (Expr::kept_whole(delta0), Expr::kept_whole(delta1));
        let budget = self.solver.budget;
        let root = ((&delta1 * &delta1 - delta0.pow(3) * 4).root(2, budget)? + delta1) / 2;
        let cube_root = root.root(3, budget)?;
        Ok((cube_root.clone(), delta0 * cube_root.inverse()))
    }

    fn cubic(&self, [a, b, c, d]: [&Expr; 4]) -> Branching<Vec<Expr>> {
        if b.is_empty() && *a == Expr::from(1) && !self.assumed.is_zero(c)? {
            // Cardano's formula as every textbook has it.
            let (p, q) = (Expr::kept_whole(c.clone()), Expr::kept_whole(d.clone()));
            let budget = self.solver.budget;
            let u = (-&q / 2 + (&q * &q / 4 + p.pow(3) / 27).plain_root(2, budget)?).plain_root(3, budget)?;
            return Ok(from_cube_roots(&u, &(-p / 3 * u.inverse())));
        }
        let delta1 = b.pow(3) * 2 - a * b * c * 9 + a * a * d * 27;
        let (u, v) = self.cube_roots(b * b - a * c * 3, delta1)?;
        from_cube_roots(&u, &v).iter().map(|sum| self.quotient(&(-b - sum), &(a * 3))).collect()
    }

    /// `y = 4 a x + b` solves `y^4 + 2 alpha y^2 + 8 beta y + gamma`.
    fn quartic(&self, [a, b, c, d, e]: [&Expr; 5]) -> Branching<Vec<Expr>> {
        let (alpha, beta) = (a * c * 8 - b * b * 3, b.pow(3) - a * b * c * 4 + a * a * d * 8);
        let scaled = if self.assumed.is_zero(&beta)? {
            let gamma = a.pow(3) * e * 256 - a * a * b * d * 64 + a * b * b * c * 16 - b.pow(4) * 3;
            let squares = self.quadratic(&1.into(), &(alpha * 2), &gamma)?;
            squares.iter().map(|square| self.all_roots(square, 2)).collect::<Branching<Vec<_>>>()?.concat()
        } else {
            let delta1 = c.pow(3) * 2 - b * c * d * 9 + b * b * e * 27 + a * d * d * 27 - a * c * e * 72;
            let (first, second) = self.cube_roots(c * c - b * d * 3 + a * e * 12, delta1)?;
            let (alpha, beta) = (Expr::kept_whole(alpha), Expr::kept_whole(beta));
            let square = (Expr::kept_whole(a * 4) * (first + second) - &alpha) / 3;
            let scale = if b.is_empty() && a.is_rational() { a * 4 } else { 1.into() };
            let budget = self.solver.budget;
            let u = (square * scale.pow(-2)).plain_root(2, budget)?.grouped() * scale;
            let (even, odd) = (-(&u * &u) - alpha, beta * 2 * u.inverse());
            let (first, second) = ((&even - &odd).root(2, budget)?, (even + odd).root(2, budget)?);
            vec![&u + &first, &u - first, &second - &u, -second - u]
        };
        scaled.iter().map(|y| self.quotient(&(y - b), &(a * 4))).collect()
    }

    /// Solves a palindromic equation. With equal coefficients from both ends, `x + 1/x` solves an equation of half the
    /// degree.
    fn palindromic(&self, f: &[Expr]) -> Branching<Option<Vec<Expr>>> {
        let half = f.len() / 2;
        let mut outer = vec![Expr::ZERO; half + 1];
        outer[0] = f[half].clone();
        for k in 1..=half {
            crate::univariate::Poly::dickson(k)
                .terms()
                .for_each(|(power, c)| outer[power] = &outer[power] + Expr::from(c) * &f[half + k]);
        }
        self.substituted(&outer, |y| self.quadratic(&1.into(), &-Expr::kept_whole(y.clone()), &1.into()))
    }

    /// `y = n a x + b` has no second term, which may bring a structure to light.
    fn shifted(&self, f: &[Expr]) -> Branching<Option<Vec<Expr>>> {
        let (n, x, budget) = (f.len() - 1, self.assumed.unknown, self.solver.budget);
        let (scale, shift) = (&f[n] * n as i64, &f[n - 1]);
        let (mut moved, mut power, y) = (Expr::ZERO, Expr::from(1), Expr::from(x.clone()) - shift);
        for c in f.iter().rev() {
            moved = multiply(&moved, &y, budget)? + multiply(c, &power, budget)?;
            power = multiply(&power, &scale, budget)?;
        }
        let Some(roots) = self.by_structure(&moved.coefficients_of(x)?)? else { return Ok(None) };
        roots.iter().map(|y| self.quotient(&(y - shift), &scale)).collect::<Branching<_>>().map(Some)
    }

    /// `x = u + a/u`, where `u^n` solves a quadratic.
    fn de_moivre(&self, f: &[Expr]) -> Branching<Option<Vec<Expr>>> {
        let n = f.len() - 1;
        let Some(leading) = f[n].as_rational() else { return Ok(None) };
        let monic: Vec<Expr> = f.iter().map(|c| c.clone().scaled(leading.clone().recip())).collect();
        let Some(product) = de_moivre_product(&monic) else { return Ok(None) };
        if self.assumed.is_zero(&product)? {
            return self.all_roots(&-&monic[0], n).map(Some);
        }
        let (product, half) = (Expr::kept_whole(product), Expr::kept_whole(-&monic[0] / 2));
        let budget = self.solver.budget;
        let u = ((&half * &half - product.pow(n as i64)).root(2, budget)? + half).plain_root(n, budget)?;
        let root = |k: usize| Ok(self.solver.unity(k, n)? * &u + self.solver.unity(n - k, n)? * &product * u.inverse());
        (0..n).map(root).collect::<Branching<_>>().map(Some)
    }
}
