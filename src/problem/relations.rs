//! The relations of an input as constraints, with the side conditions under which they have a value.

use super::branches::Branch;
use super::branches::take_as_positive;
use super::constraint::{Expression, Lhs};
use super::evaluate::Evaluation;
use super::expand;
use super::scope::Scope;
use crate::budget::{Budget, past_limit};
use crate::error::{ErrorCode, Result};
use crate::expr::{Expr, as_rational_polynomial};
use crate::syntax::Relation;
use crate::syntax::{Node, Sign, Tree};

/// Each power with the unknown in its base and in its exponent has four branches.
const MAX_BRANCHES: usize = 256;

/// Evaluates the relations of a problem in one unknown.
pub(super) struct RelationReader<'a> {
    scope: &'a Scope,
    budget: &'a Budget,
    is_real: bool,
    /// The bases of unknown exponents that were taken as positive.
    pub positive_bases: Vec<Expr>,
}

impl<'a> RelationReader<'a> {
    pub fn new(scope: &'a Scope, is_real: bool, budget: &'a Budget) -> Self {
        Self { scope, budget, is_real, positive_bases: Vec::new() }
    }

    fn evaluation(&self) -> Evaluation<'a> {
        Evaluation::new(self.scope, self.budget).for_real_problem(self.is_real)
    }

    /// The signed sum of the sides, where the base of each unknown exponent is positive.
    pub fn left(&mut self, sides: &[(Sign, &Tree)]) -> Result<Lhs> {
        if let Some(f) = expand::expand(sides, self.scope, false, self.budget)? {
            return Ok(Lhs::Polynomial(f));
        }
        let mut evaluation = self.evaluation();
        let expr = evaluation.difference(sides)?;
        take_as_positive(&evaluation.bases.met, &mut self.positive_bases);
        self.finished(sides, expr, evaluation)
    }

    /// The left side of a relation without parameters, once for each choice of the [branches](Branch) of its powers.
    pub fn on_all_branches(&mut self, sides: &[(Sign, &Tree)], relation: Relation) -> Result<Vec<Lhs>> {
        let is_inequality = relation != Relation::Equal;
        if let Some(f) = expand::expand(sides, self.scope, self.is_real || is_inequality, self.budget)? {
            return Ok(vec![Lhs::Polynomial(f)]);
        }
        let (mut all, mut pending) = (Vec::new(), vec![Vec::<Branch>::new()]);
        while let Some(chosen) = pending.pop() {
            let mut evaluation = self.evaluation();
            (evaluation.bases.chosen, evaluation.bases.are_positive) = (Some(chosen.clone()), is_inequality);
            let value = evaluation.difference(sides);
            if is_inequality {
                take_as_positive(&evaluation.bases.met, &mut self.positive_bases);
            }
            let mut taken = chosen.clone();
            for power in evaluation.bases.met.iter().skip(chosen.len()) {
                pending.extend(power.branches[1..].iter().map(|branch| [&taken[..], &[*branch]].concat()));
                taken.push(power.branches[0]);
            }
            if all.len() + pending.len() > MAX_BRANCHES {
                return Err(past_limit("the choice of signs for the bases of the powers", MAX_BRANCHES, "cases"));
            }
            match value {
                Ok(expr) => all.push(self.finished(sides, expr, evaluation)?),
                // The first branch had a value, so this one divides by a power that is 0, or takes its logarithm.
                Err(error) if !chosen.is_empty() && error.code() == ErrorCode::Unsupported => {}
                Err(error) => return Err(error),
            }
        }
        Ok(all)
    }

    fn finished(&self, sides: &[(Sign, &Tree)], expr: Expr, evaluation: Evaluation) -> Result<Lhs> {
        let (conditions, mut factors) = (evaluation.conditions, Vec::new());
        if conditions.is_empty() {
            if let Some(f) = self.scope.coefficients(&expr).as_deref().and_then(as_rational_polynomial) {
                return Ok(Lhs::Polynomial(f));
            }
            if matches!(sides[0].1.node, Node::Product(_) | Node::Power(_)) && !expr.is_empty() {
                factors = self.evaluation().keeping_products(true).difference(sides)?.written_factors();
            }
        }
        Ok(Lhs::General(Expression { expr, factors, conditions }))
    }
}
