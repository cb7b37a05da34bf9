//! Derivatives of real expressions.

use super::bounded::{check_terms, multiply};
use super::form::{Atom, Expr, Kind};
use crate::budget::{Budget, deeper};
use crate::error::Result;
use std::collections::HashMap;

impl Expr {
    /// The derivative by a real variable. It is right wherever no divisor, radicand or argument is at an end of its
    /// domain, and no absolute value at its corner.
    pub fn derivative(&self, x: &Atom, budget: &Budget) -> Result<Self> {
        self.derivative_with(&mut HashMap::from([(x.clone(), 1.into())]), budget)
    }

    fn derivative_with(&self, known: &mut HashMap<Atom, Self>, budget: &Budget) -> Result<Self> {
        let mut terms = Vec::new();
        for term in self.terms() {
            for (atom, exponent) in term.factors.iter().filter(|(atom, _)| atom.traits().symbolic) {
                if !known.contains_key(atom) {
                    let slope = deeper(|| atom.derivative(known, budget))?;
                    known.insert(atom.clone(), slope);
                }
                let mut lowered = term.clone();
                lowered.insert(atom.clone(), exponent - 1);
                terms.extend(multiply(&(Self::from(lowered) * *exponent), &known[atom], budget)?.0);
                check_terms(terms.len())?;
            }
        }
        Ok(Self::from_terms(terms))
    }
}

impl Atom {
    fn derivative(&self, known: &mut HashMap<Self, Expr>, budget: &Budget) -> Result<Expr> {
        let Some(inner) = self.kind().inner() else { return Ok(Expr::ZERO) };
        let outer = match self.kind() {
            Kind::Root(index, _) => self.pow(1 - *index as i64) / *index as i64,
            Kind::Call(function, _) => function.slope(inner, &self.clone().into(), budget)?,
            _ => 1.into(),
        };
        multiply(&outer, &inner.derivative_with(known, budget)?, budget)
    }
}
