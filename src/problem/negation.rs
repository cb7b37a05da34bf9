//! What holds where a statement does not.

use super::constraint::{Constraint, Expression, Lhs, Problem, SideCondition};
use crate::syntax::{Logic, Relation};

impl Problem {
    pub fn statement(&self) -> Logic<Constraint> {
        self.logic.map(|&index| self.formula[index].clone())
    }
}

/// The negation over the reals. A relation is false where a side has no value, so its negation holds there.
pub(crate) fn negation(statement: &Logic<Constraint>) -> Logic<Constraint> {
    match statement {
        Logic::All(parts) => Logic::any(parts.iter().map(negation)),
        Logic::Any(parts) => Logic::all(parts.iter().map(negation)),
        Logic::Leaf(constraint) => Logic::any([
            Logic::Leaf(Constraint { relation: constraint.relation.opposite(), ..constraint.clone() }),
            undefined(constraint),
        ]),
    }
}

/// The statement that the constraint has no value: some side condition is the first to fail.
pub(crate) fn undefined(constraint: &Constraint) -> Logic<Constraint> {
    Logic::any(compared(constraint.left.conditions(), |condition| Some(condition.demand()?.0.opposite())))
}

/// For each side condition that gets a `relation`, the statement that its expression compares so with 0.
pub(super) fn compared(
    conditions: &[SideCondition],
    relation: impl Fn(&SideCondition) -> Option<Relation>,
) -> impl Iterator<Item = Logic<Constraint>> {
    conditions.iter().enumerate().filter_map(move |(index, condition)| {
        let (expr, conditions) = (condition.expr().clone(), conditions[..index].to_vec());
        Some(Expression { expr, factors: Vec::new(), conditions }.compared(relation(condition)?))
    })
}

impl Expression {
    /// The statement that the expression has a value, which compares so with 0.
    pub fn compared(self, relation: Relation) -> Logic<Constraint> {
        Logic::Leaf(Constraint { left: Lhs::General(self), relation, span: 0..0 })
    }

    /// The statement that a point lies inside the domain, away from its boundary.
    pub fn interior(&self) -> Logic<Constraint> {
        Logic::all(compared(&self.conditions, |condition| match condition.demand()?.0 {
            Relation::GreaterOrEqual => Some(Relation::Greater),
            other => Some(other),
        }))
    }
}
