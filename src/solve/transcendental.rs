//! Polynomials with `pi` in their coefficients. It is factored as a letter, and balls decide every sign.

use super::Task;
use super::inexact::Inexact;
use crate::budget::Budget;
use crate::closed::{Solver, real_roots_of};
use crate::error::{Result, attempt};
use crate::explain::Piece;
use crate::isolate::{Certified, ordered_roots, try_sort};
use crate::radical::{Expr, ExprPoly, Kind, as_rational_polynomial};

/// A root, with its multiplicity in each of the polynomials.
pub(super) type Zero = (Inexact, Vec<usize>);
type Part = (ExprPoly, Vec<usize>);

/// All distinct roots of the polynomials, none of which is zero, in order; and the first one's factors. `typed` is
/// the first as a product.
pub(super) fn roots(polynomials: &[Vec<Expr>], typed: Option<&Expr>, task: &Task) -> Result<(Vec<Zero>, Vec<Piece>)> {
    let (x, budget) = (task.problem.scope.unknown_atom(), task.budget);
    let mut pending = Vec::new();
    for (place, f) in polynomials.iter().enumerate() {
        let whole = typed.filter(|_| place == 0).cloned().unwrap_or_else(|| Expr::from(x.clone()).put_into(f));
        for (written, power) in whole.written_factors() {
            for (factor, times) in written.factors(&x, budget)? {
                let orders = (0..polynomials.len()).map(|own| if own == place { times * power } else { 0 }).collect();
                pending.push((ExprPoly::of(&factor, &x)?.trimmed(|c| c.is_zero(budget))?, orders));
            }
        }
    }
    let (mut zeros, mut pieces) = (Vec::new(), Vec::new());
    for (f, orders) in coprime(pending, budget)? {
        let own = roots_of(&f, task)?;
        if orders[0] > 0 {
            let roots = own.iter().filter_map(Inexact::expr).collect();
            pieces.push(Piece {
                coefficients: f.into_coefficients(),
                multiplicity: orders[0],
                roots,
                account: Vec::new(),
            });
        }
        let wanted = own.into_iter().filter(|number| number.is_real() || !task.wants_only_real());
        zeros.extend(wanted.map(|number| (number, orders.clone())));
    }
    Ok((try_sort(zeros, &mut |a, b| a.0.compare(&b.0, budget))?, pieces))
}

/// Splits until all are squarefree, no two share a root, and only `x` has the root 0. Factors in letters may not be
/// so, as `sqrt(2)^2` is 2.
fn coprime(mut pending: Vec<Part>, budget: &Budget) -> Result<Vec<Part>> {
    let mut done: Vec<Part> = Vec::new();
    let divided = |f: &ExprPoly, g: &ExprPoly| f.pseudo_division(g, budget).map(|(quotient, _)| quotient);
    let only_pi = |f: &ExprPoly| f.iter().flat_map(Expr::atoms).all(|atom| *atom.kind() == Kind::Pi);
    'parts: while let Some((f, orders)) = pending.pop() {
        if f.degree() > 1 && !only_pi(&f) {
            let divisor = if f[0].is_zero(budget)? {
                ExprPoly::new(vec![Expr::ZERO, 1.into()])
            } else {
                f.gcd_of_numbers(&f.derivative(), budget)?
            };
            if divisor.degree() > 0 {
                pending.extend([(divided(&f, &divisor)?, orders.clone()), (divisor, orders)]);
                continue;
            }
        }
        for place in (0..done.len()).filter(|_| f.degree() > 0) {
            let other = &done[place].0;
            if *other != f && only_pi(&f) && only_pi(other) {
                continue;
            }
            let common = if *other == f { f.clone() } else { f.gcd_of_numbers(other, budget)? };
            if common.degree() > 0 {
                let (other, theirs) = done.swap_remove(place);
                let both = orders.iter().zip(&theirs).map(|(a, b)| a + b).collect();
                pending.extend([(divided(&f, &common)?, orders), (divided(&other, &common)?, theirs), (common, both)]);
                continue 'parts;
            }
        }
        done.extend((f.degree() > 0).then_some((f, orders)));
    }
    Ok(done)
}

fn roots_of(f: &ExprPoly, task: &Task) -> Result<Vec<Inexact>> {
    let (budget, solver) = (task.budget, Solver::new(task.options.form, task.unknown(), task.budget));
    if let Some(rational) = as_rational_polynomial(f) {
        let mut numbers = Vec::new();
        for (factor, _) in crate::factor::factor(rational.primitive(), budget)? {
            for (place, root) in ordered_roots(&factor, budget)?.into_iter().enumerate() {
                let form = solver.without_root_of(&Expr::root_of(&root, place + 1))?;
                numbers.push(Inexact::algebraic(root, form));
            }
        }
        return Ok(numbers);
    }
    if let [b, a] = &f[..] {
        return Ok(vec![Inexact::formula(-b * a.inverse(), budget)?]);
    }
    if task.wants_only_real()
        && f.power_step() > 4
        && let Some(numbers) = through_powers(f, task)?
    {
        return Ok(numbers);
    }
    let forms = match attempt(solver.by_shape(f))?.flatten() {
        Some(forms) => forms.roots,
        None => attempt(solver.by_powers(f))?.into_iter().flatten().collect(),
    };
    Inexact::isolated(f, forms, budget)
}

/// The real roots of a polynomial in a power of the unknown, if those of the outer one have formulas.
fn through_powers(f: &ExprPoly, task: &Task) -> Result<Option<Vec<Inexact>>> {
    let mut numbers = Vec::new();
    for power in roots_of(&f.deflated(f.power_step()), task)?.iter().filter(|power| power.is_real()) {
        let Some(form) = power.expr() else { return Ok(None) };
        for root in real_roots_of(&form, f.power_step(), task.budget)? {
            numbers.push(Inexact::formula(root, task.budget)?);
        }
    }
    Ok(Some(numbers))
}
