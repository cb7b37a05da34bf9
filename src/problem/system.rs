//! The statements of a system in several unknowns, as constraints.

use super::branches::take_as_positive;
use super::constraint::{Expression, Lhs};
use super::evaluate::Evaluation;
use super::expand_multivariate::{Expander, variables};
use super::scope::Scope;
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::{AtomRing, Expr};
use crate::multivariate::Ring;
use crate::syntax::{Sign, Tree};
use std::cell::OnceCell;

pub(super) struct SystemReader<'a> {
    scope: &'a Scope,
    expander: Expander<'a>,
    /// Needed only off the quick way.
    variables: OnceCell<AtomRing>,
    names: &'a [String],
    is_real: bool,
    budget: &'a Budget,
}

impl<'a> SystemReader<'a> {
    /// The ring's variables are the unknowns, and then the parameters.
    pub fn new(scope: &'a Scope, ring: &'a Ring, is_real: bool, budget: &'a Budget) -> Self {
        let names = &scope.names[..ring.variables()];
        Self { scope, expander: Expander::new(ring, names, budget), variables: OnceCell::new(), names, is_real, budget }
    }

    /// The signed sum of the sides.
    ///
    /// The bases of unknown exponents, which are taken as positive, are added to `positive_bases`.
    pub fn left(&self, sides: &[(Sign, &Tree)], positive_bases: &mut Vec<Expr>) -> Result<Lhs> {
        let is_in_parts = !self.scope.parts.is_empty();
        if !is_in_parts && let Some(f) = self.expander.difference(sides)? {
            return Ok(Lhs::Multivariate(f));
        }
        let mut evaluation = Evaluation::new(self.scope, self.budget).for_real_problem(self.is_real);
        let (expr, conditions) = (evaluation.difference(sides)?, evaluation.conditions);
        take_as_positive(&evaluation.bases.met, positive_bases);
        if !is_in_parts && conditions.is_empty() && expr.atoms().all(|atom| !atom.name().is_empty()) {
            return Ok(Lhs::Multivariate(self.variables.get_or_init(|| variables(self.names)).polynomial(&expr)?.1));
        }
        Ok(Lhs::General(Expression { expr, factors: Vec::new(), conditions }))
    }
}
