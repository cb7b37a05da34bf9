//! What is left of a problem at one step of the search.

use crate::cad::{Comparison, Signs};
use crate::error::Result;
use crate::expr::{Atom, Expr, Kind, multiply};
use crate::number::Context;
use crate::syntax::Relation;
use rug::{Integer, Rational};
use std::collections::HashMap;

#[derive(Clone)]
pub(super) struct System {
    /// Once it is [tidied](Self::tidied), each polynomial has coprime integer coefficients, and is `= 0`, `≠ 0` or `≥ 0`.
    pub parts: Vec<Comparison>,
    /// The integer variables. They start as the unknowns, and keep those names when they come to stand for others.
    pub free: Vec<Atom>,
    /// Each unknown of the problem, as an integer polynomial in the free variables.
    pub values: Vec<Expr>,
}

/// Whether it is a polynomial in letters, with rational coefficients.
pub(super) fn is_polynomial(expr: &Expr) -> bool {
    expr.terms()
        .iter()
        .flat_map(|term| &term.factors)
        .all(|(atom, power)| *power > 0 && matches!(atom.kind(), Kind::Symbol(_)))
}

pub(super) fn constant_term(expr: &Expr) -> Rational {
    expr.terms()
        .iter()
        .find(|term| term.factors.is_empty())
        .map_or_else(Rational::new, |term| term.coefficient.to_rational())
}

impl System {
    pub fn new(parts: Vec<Comparison>, unknowns: &[Atom]) -> Self {
        Self { parts, free: unknowns.to_vec(), values: unknowns.iter().map(|unknown| unknown.pow(1)).collect() }
    }

    /// The free variables that the expression has.
    pub fn variables_of(&self, expr: &Expr) -> Vec<Atom> {
        self.free.iter().filter(|x| expr.holds(x)).cloned().collect()
    }

    /// The free variables that any condition has.
    pub fn active(&self) -> Vec<Atom> {
        self.free.iter().filter(|x| self.parts.iter().any(|part| part.expr.holds(x))).cloned().collect()
    }

    /// The polynomials that must be 0.
    pub fn equations(&self) -> impl Iterator<Item = &Expr> {
        self.parts
            .iter()
            .filter(|part| part.relation == Relation::Equal && is_polynomial(&part.expr))
            .map(|part| &part.expr)
    }

    /// With other equations in place of this one.
    pub fn replacing(&self, equation: &Expr, others: &[Expr], context: &Context) -> Result<Option<Self>> {
        let kept = self.parts.iter().filter(|part| part.relation != Relation::Equal || part.expr != *equation);
        Self { parts: kept.cloned().chain(crate::decide::equations(others)).collect(), ..self.clone() }.tidied(context)
    }

    pub fn at_point(&self, variables: &[&Atom], point: &[Integer], context: &Context) -> Result<Option<Self>> {
        self.at(&variables.iter().map(|&x| x.clone()).zip(point.iter().map(Expr::from)).collect(), context)
    }

    /// With all these values put in at once. A variable stays free if a value holds it.
    pub fn at(&self, values: &HashMap<Atom, Expr>, context: &Context) -> Result<Option<Self>> {
        let put = |expr: &Expr| expr.with_real_values(values, context.budget);
        let mut parts = Vec::new();
        // A part's domain stands before it, and is tested first.
        for Comparison { expr, relation } in &self.parts {
            match put(expr)? {
                Some(expr)
                    if add_tidied(Comparison { expr: expr.clone(), relation: *relation }, &mut parts, context)? => {}
                _ => return Ok(None),
            }
        }
        let is_free = |x: &&Atom| !values.contains_key(*x) || values.values().any(|value| value.holds(x));
        let changed = self.values.iter().map(put).collect::<Result<Option<_>>>()?;
        Ok(changed.map(|values| Self { parts, free: self.free.iter().filter(is_free).cloned().collect(), values }))
    }

    /// `None` if a part plainly has no integer solution.
    pub fn tidied(&self, context: &Context) -> Result<Option<Self>> {
        self.at(&HashMap::new(), context)
    }
}

/// Adds the part in its normal form, unless it always holds. False if it never does.
fn add_tidied(part: Comparison, parts: &mut Vec<Comparison>, context: &Context) -> Result<bool> {
    let Comparison { mut expr, mut relation } = part;
    let is_quotient =
        |expr: &Expr| expr.all_atoms().iter().all(|atom| matches!(atom.kind(), Kind::Symbol(_) | Kind::Group(..)));
    if !is_polynomial(&expr) && is_quotient(&expr) {
        // That the denominator is not 0 is a part of its own.
        let [above, below] = context.fraction(&expr)?.sides(context.budget)?.map(|side| side.opened());
        expr = if relation.is_order() { multiply(&above, &below, context.budget)? } else { above };
    }
    if !expr.traits().symbolic {
        return Ok(relation.admits(expr.real_sign(context.budget)?));
    }
    if is_polynomial(&expr) {
        let allowed = Signs::from(relation);
        let constant = constant_term(&expr);
        let varying = expr - constant.clone();
        let is_turned = if relation.is_order() {
            allowed.meets(Signs::NEGATIVE)
        } else {
            varying.terms()[0].coefficient.is_negative()
        };
        let scale = varying.content().recip() * if is_turned { -1i32 } else { 1 };
        let mut constant = constant * &scale;
        if relation.is_order() {
            constant = if allowed.meets(Signs::ZERO) { constant.floor() } else { constant.ceil() - 1 };
            relation = Relation::GreaterOrEqual;
        } else if !constant.is_integer() {
            return Ok(relation == Relation::NotEqual);
        }
        expr = varying.scaled(&scale) + constant;
    }
    let part = Comparison { expr, relation };
    if !parts.contains(&part) {
        parts.push(part);
    }
    Ok(true)
}
