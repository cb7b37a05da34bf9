//! Polynomials whose coefficients are algebraic numbers: factor over their field, and keep those roots of each
//! factor's rational multiple that belong to it.

use super::context::Context;
use super::exact_number::Number;
use super::field_factor::FieldFactor;
use super::found::{Part, Wanted, Zero, Zeros};
use super::rational::{in_order, numbers};
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::{Expr, ExprPoly, as_rational_polynomial, cost};
use crate::factor::factor;
use crate::isolate::Certified;
use crate::number_field::{Field, FieldPoly};
use crate::univariate::Poly;
use std::rc::Rc;

pub(crate) const MAX_FIELD_DEGREE: usize = 256;

struct Factor {
    coefficients: ExprPoly,
    /// The minimal polynomial of its roots over the rationals.
    multiple: Poly,
    /// The factor's multiplicity in each of the polynomials.
    orders: Vec<usize>,
}

/// The coefficients are algebraic, and each zero has its minimal polynomial.
pub(crate) fn zeros(polynomials: &[ExprPoly], wanted: Wanted, context: &Context) -> Result<Zeros> {
    let mut zeros = Zeros::default();
    for Factor { coefficients, multiple, orders } in factors(polynomials, context.budget)? {
        let minimal = context.irreducible(&multiple);
        let roots = if coefficients.len() == multiple.len() {
            numbers(&minimal, wanted, context.budget)?
        } else {
            belonging(numbers(&minimal, Wanted::All, context.budget)?, &coefficients, context.budget)?
        };
        zeros.all.extend(roots.iter().map(|number| Zero { number: number.clone(), orders: orders.clone() }));
        zeros.factors.extend(orders.iter().find(|&&order| order > 0).map(|&order| (minimal, order)));
        if orders[0] > 0 {
            zeros.parts.push(Part { polynomial: coefficients, multiplicity: orders[0], roots });
        }
    }
    zeros.factors.sort_by(|a, b| a.0.polynomial.compare(&b.0.polynomial).then(b.1.cmp(&a.1)));
    zeros.factors.dedup_by(|next, kept| Rc::ptr_eq(&next.0, &kept.0));
    zeros.all = in_order(zeros.all, context.budget)?;
    Ok(zeros)
}

/// The distinct irreducible factors of all the polynomials.
fn factors(polynomials: &[ExprPoly], budget: &Budget) -> Result<Vec<Factor>> {
    let mut field = Field::new(MAX_FIELD_DEGREE, budget);
    let mut embedded: Vec<(usize, FieldPoly)> = Vec::new();
    for (index, f) in polynomials.iter().enumerate().filter(|(_, f)| f.degree() > 0) {
        embedded.push((index, f.iter().map(|c| field.element(c)).collect::<Result<_>>()?));
    }
    let mut factors: Vec<Factor> = Vec::new();
    for (index, f) in embedded {
        let mut found: Vec<(ExprPoly, Poly, usize)> = Vec::new();
        if let Some(rational) = as_rational_polynomial(&polynomials[index]).filter(|_| field.degree() == 1) {
            for (g, times) in factor(rational.primitive(), budget)? {
                found.push((g.iter().map(Expr::from).collect(), g, times));
            }
        } else {
            for (g, times) in field.factor(&field.monic(f)?)? {
                found.push((ExprPoly::new(field.expressions(&g)), field.rational_multiple(&g)?, times));
            }
        }
        for (coefficients, multiple, times) in found {
            // Two factors with one rational multiple are the same if that leaves no room for another.
            let is_same = |known: &&mut Factor| {
                known.coefficients == coefficients || known.multiple == multiple && coefficients.len() == multiple.len()
            };
            if let Some(known) = factors.iter_mut().find(is_same) {
                known.orders[index] = times;
            } else {
                let orders = (0..polynomials.len()).map(|other| if other == index { times } else { 0 }).collect();
                factors.push(Factor { coefficients, multiple, orders });
            }
        }
    }
    // The coefficients as they were typed often give a shorter formula than the monic ones.
    let typed = &polynomials[0];
    for factor in factors.iter_mut().filter(|factor| factor.orders[0] > 0 && factor.coefficients.len() == typed.len()) {
        if cost(typed.iter()) <= cost(factor.coefficients.iter()) {
            factor.coefficients.clone_from(typed);
        }
    }
    Ok(factors)
}

/// The roots of `g` among those of its rational multiple: balls rule out the others, until its degree are left.
fn belonging(all: Vec<Number>, g: &ExprPoly, budget: &Budget) -> Result<Vec<Number>> {
    let mut indices: Vec<usize> = (0..all.len()).collect();
    budget.refining(64, |precision| {
        if indices.len() <= g.degree() {
            return Ok(Some(()));
        }
        let balls = g.enclose(precision, budget)?;
        for index in std::mem::take(&mut indices) {
            budget.check()?;
            if all[index].ball(precision, budget)?.put_into(&balls).may_be_zero() {
                indices.push(index);
            }
        }
        Ok(None)
    })?;
    let factor = Rc::new(FieldFactor::new(g.clone(), indices.clone()));
    Ok(indices.into_iter().map(|index| all[index].clone().over(&factor)).collect())
}
