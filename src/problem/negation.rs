//! What holds where a statement does not, and what a step that widens it may let in.

use super::posed::{Constraint, Expression, Left, Problem};
use crate::budget::Budget;
use crate::error::Result;
use crate::radical::{Atom, Elementary, Expr, Kind};
use crate::syntax::{Logic, Relation};

/// Each choice of signs for so many roots and absolute values is tried.
const MAX_SIGNED: usize = 3;

impl Problem {
    pub fn statement(&self) -> Logic<Constraint> {
        self.logic.map(|&place| self.formula[place].clone())
    }

    /// The statement with either sign for each even root and absolute value, or with no value at all.
    pub fn widened(&self, statement: &Logic<Constraint>, budget: &Budget) -> Result<Logic<Constraint>> {
        statement.replaced(&mut |own| {
            let expression = self.expression(&own.left);
            let mut signed: Vec<Atom> = expression.expr.all_atoms().into_iter().filter(has_two_signs).collect();
            signed.truncate(if own.relation == Relation::Equal { MAX_SIGNED } else { 0 });
            let mut all = vec![Logic::Leaf(own.clone()), undefined(own)];
            for choice in 1..1usize << signed.len() {
                let flipped = signed.iter().enumerate().filter(|(place, _)| choice >> place & 1 == 1);
                let values = flipped.map(|(_, atom)| (atom.clone(), -Expr::from(atom.clone()))).collect();
                let conjugate = expression.with_real_values(&values, budget)?;
                all.extend(conjugate.map(|left| Logic::Leaf(Constraint { left: Left::General(left), ..own.clone() })));
            }
            Ok(Logic::any(all))
        })
    }
}

fn has_two_signs(atom: &Atom) -> bool {
    atom.traits().symbolic
        && match atom.kind() {
            Kind::Root(index, _) => index.is_multiple_of(2),
            kind => matches!(kind, Kind::Call(Elementary::Abs, _)),
        }
}

/// Over the reals. A relation is false where a side has no value, so its negation holds there.
pub(crate) fn negation(statement: &Logic<Constraint>) -> Logic<Constraint> {
    match statement {
        Logic::All(parts) => Logic::any(parts.iter().map(negation)),
        Logic::Any(parts) => Logic::all(parts.iter().map(negation)),
        Logic::Leaf(own) => {
            Logic::any([Logic::Leaf(Constraint { relation: opposite(own.relation), ..own.clone() }), undefined(own)])
        }
    }
}

/// Some side condition is the first to fail.
fn undefined(constraint: &Constraint) -> Logic<Constraint> {
    let conditions = constraint.left.conditions();
    Logic::any(conditions.iter().enumerate().filter_map(|(place, condition)| {
        let (expr, conditions) = (condition.expr().clone(), conditions[..place].to_vec());
        let left = Left::General(Expression { expr, factors: Vec::new(), conditions });
        Some(Logic::Leaf(Constraint { left, relation: opposite(condition.demand()?.0), span: constraint.span.clone() }))
    }))
}

fn opposite(relation: Relation) -> Relation {
    match relation {
        Relation::Equal | Relation::About => Relation::NotEqual,
        Relation::NotEqual => Relation::Equal,
        Relation::Less => Relation::GreaterOrEqual,
        Relation::LessOrEqual => Relation::Greater,
        Relation::Greater => Relation::LessOrEqual,
        Relation::GreaterOrEqual => Relation::Less,
    }
}
