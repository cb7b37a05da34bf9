//! The zeros of a polynomial with rational coefficients.

use super::context::Context;
use super::exact_number::Number;
use super::found::{Part, Wanted, Zero, Zeros};
use super::irreducible::Irreducible;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::isolate::{Certified, isolate, isolate_real, try_sort};
use crate::univariate::Poly;
use std::rc::Rc;

/// The zeros, from the distinct irreducible factors with their multiplicities.
pub(crate) fn of_factors(factors: Vec<(Poly, usize)>, wanted: Wanted, context: &Context) -> Result<Zeros> {
    let mut zeros = Zeros::default();
    for (f, multiplicity) in factors {
        let minimal = context.irreducible(&f);
        let roots = numbers(&minimal, wanted, context.budget)?;
        zeros.all.extend(roots.iter().map(|number| Zero { number: number.clone(), orders: vec![multiplicity] }));
        zeros.parts.push(Part { polynomial: f.iter().map(Expr::from).collect(), multiplicity, roots });
        zeros.factors.push((minimal, multiplicity));
    }
    if zeros.factors.len() > 1 {
        zeros.all = in_order(zeros.all, context.budget)?;
    }
    Ok(zeros)
}

pub(super) fn numbers(minimal: &Rc<Irreducible>, wanted: Wanted, budget: &Budget) -> Result<Vec<Number>> {
    let roots = if wanted == Wanted::Real { minimal.real_roots_at_least(budget)? } else { minimal.roots(budget)? };
    Ok(roots.iter().enumerate().map(|(index, root)| Number::algebraic(root, minimal, index)).collect())
}

/// Sorts distinct roots of integer polynomials.
pub(super) fn in_order(zeros: Vec<Zero>, budget: &Budget) -> Result<Vec<Zero>> {
    try_sort(zeros, &mut |a, b| {
        a.number.order(&b.number, budget)?.ok_or_else(|| Error::internal("a zero is not algebraic"))
    })
}

/// The zeros without factoring, and so without closed forms: the real ones ascending, then the others in no order.
pub(crate) fn unfactored(f: &Poly, wanted: Wanted, budget: &Budget) -> Result<Vec<Zero>> {
    let mut zeros = Vec::new();
    for (part, multiplicity) in f.squarefree_parts(budget)? {
        let roots = if wanted == Wanted::Real { isolate_real(&part, budget)? } else { isolate(&part, budget)? };
        zeros.extend(
            roots.into_iter().map(|root| Zero { number: Number::unfactored(root), orders: vec![multiplicity] }),
        );
    }
    let (real, others): (Vec<Zero>, Vec<Zero>) = zeros.into_iter().partition(|zero| zero.number.is_real());
    Ok(in_order(real, budget)?.into_iter().chain(others).collect())
}
