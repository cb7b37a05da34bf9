//! Polynomials with `pi` or measured angles in their coefficients. Those are factored as variables, and balls decide
//! every sign.

use super::context::Context;
use super::exact_number::Number;
use super::found::{self, Wanted, Zero, Zeros};
use super::inexact::Inexact;
use crate::budget::Budget;
use crate::closed_form::{Solver, real_roots_of};
use crate::error::{Result, attempt};
use crate::expr::{Atom, Expr, ExprPoly, Kind, as_rational_polynomial};
use crate::isolate::{Certified, ordered_roots, try_sort};

/// A factor, with its multiplicity in each of the polynomials.
type Part = (ExprPoly, Vec<usize>);

pub(super) fn zeros(
    polynomials: &[ExprPoly],
    written: &[(ExprPoly, usize)],
    wanted: Wanted,
    context: &Context,
) -> Result<Zeros> {
    let (x, budget, mut pending) = (Atom::new(Kind::Symbol(String::new())), context.budget, Vec::new());
    for (index, f) in polynomials.iter().enumerate().filter(|(_, f)| f.degree() > 0) {
        let whole = [(f.clone(), 1)];
        for (g, power) in if index == 0 && !written.is_empty() { written } else { &whole } {
            for (factor, times) in context.factors(&g.in_variable(&x), std::slice::from_ref(&x))? {
                let orders =
                    (0..polynomials.len()).map(|other| if other == index { times * power } else { 0 }).collect();
                pending.push((ExprPoly::of(&factor, &x)?.trimmed(|c| c.is_zero(budget))?, orders));
            }
        }
    }
    let (mut all, mut parts) = (Vec::new(), Vec::new());
    for (f, orders) in coprime(pending, !context.left_unfactored.get(), budget)? {
        let found = roots_of(&f, wanted, &context.forms)?;
        if orders[0] > 0 {
            let roots = found.iter().cloned().map(Number::inexact).collect();
            parts.push(found::Part { polynomial: f, multiplicity: orders[0], roots });
        }
        all.extend(
            found
                .into_iter()
                .filter(|number| number.is_real() || wanted == Wanted::All)
                .map(|number| (number, orders.clone())),
        );
    }
    let sorted = try_sort(all, &mut |a, b| a.0.compare(&b.0, budget))?;
    let all = sorted.into_iter().map(|(number, orders)| Zero { number: Number::inexact(number), orders }).collect();
    Ok(Zeros { all, factors: Vec::new(), parts })
}

/// Splits until all are squarefree, no two share a root, and only `x` has the root 0. Factors in variables may not be
/// so, as `sqrt(2)^2` is 2.
fn coprime(mut pending: Vec<Part>, is_factored: bool, budget: &Budget) -> Result<Vec<Part>> {
    let mut done: Vec<Part> = Vec::new();
    let divided = |f: &ExprPoly, g: &ExprPoly| f.pseudo_division(g, budget).map(|(quotient, _)| quotient);
    // Those are irreducible as they come, and so squarefree and coprime.
    let only_pi = |f: &ExprPoly| is_factored && f.iter().flat_map(Expr::atoms).all(|atom| *atom.kind() == Kind::Pi);
    'parts: while let Some((f, orders)) = pending.pop() {
        if f.degree() > 1 && !only_pi(&f) {
            let divisor = if f[0].is_zero(budget)? {
                ExprPoly::new(vec![Expr::ZERO, 1.into()])
            } else {
                // Away from 0, `g(x^step)` has a multiple root just if `g` has one.
                let (step, g) = (f.power_step(), f.deflated(f.power_step()));
                g.gcd_of_numbers(&g.derivative(), budget)?.inflated(step)
            };
            if divisor.degree() > 0 {
                pending.extend([(divided(&f, &divisor)?, orders.clone()), (divisor, orders)]);
                continue;
            }
        }
        for index in (0..done.len()).filter(|_| f.degree() > 0) {
            let other = &done[index].0;
            if *other != f && only_pi(&f) && only_pi(other) {
                continue;
            }
            let common = if *other == f { f.clone() } else { f.gcd_of_numbers(other, budget)? };
            if common.degree() > 0 {
                let (other, theirs) = done.swap_remove(index);
                let both = orders.iter().zip(&theirs).map(|(a, b)| a + b).collect();
                pending.extend([(divided(&f, &common)?, orders), (divided(&other, &common)?, theirs), (common, both)]);
                continue 'parts;
            }
        }
        if f.degree() > 0 {
            done.push((f, orders));
        }
    }
    Ok(done)
}

fn roots_of(f: &ExprPoly, wanted: Wanted, solver: &Solver) -> Result<Vec<Inexact>> {
    let budget = solver.budget;
    if let Some(rational) = as_rational_polynomial(f) {
        let mut numbers = Vec::new();
        for (factor, _) in crate::factor::factor(rational.primitive(), budget)? {
            for (index, root) in ordered_roots(&factor, budget)?.into_iter().enumerate() {
                let form = solver.without_root_of(&Expr::root_of(&root, index + 1))?;
                numbers.push(Inexact::algebraic(root, form));
            }
        }
        return Ok(numbers);
    }
    if let [b, a] = &f[..] {
        return Ok(vec![Inexact::formula(-b * a.inverse(), budget)?]);
    }
    if wanted == Wanted::Real
        && f.power_step() > 4
        && let Some(numbers) = through_powers(f, solver)?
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
fn through_powers(f: &ExprPoly, solver: &Solver) -> Result<Option<Vec<Inexact>>> {
    let mut numbers = Vec::new();
    for power in roots_of(&f.deflated(f.power_step()), Wanted::Real, solver)?.iter().filter(|power| power.is_real()) {
        let Some(form) = power.expr() else { return Ok(None) };
        for root in real_roots_of(&form, f.power_step(), solver.budget)? {
            numbers.push(Inexact::formula(root, solver.budget)?);
        }
    }
    Ok(Some(numbers))
}
