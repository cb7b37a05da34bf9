//! Real statements taken over the complex numbers, with each root or absolute value as an unknown of its own.

use super::constraint::{Constraint, Expression, Problem, SideCondition};
use super::negation::negation;
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::{Atom, Elementary, Expr, Kind, integer_power};
use crate::syntax::{Logic, Relation};
use std::collections::HashMap;

impl Problem {
    /// The roots and functions of variables in the statement, each once.
    pub fn functions_in(&self, statement: &Logic<Constraint>) -> Vec<Atom> {
        let mut all = Vec::new();
        for atom in
            statement.leaves().into_iter().flat_map(|constraint| self.expression(&constraint.left).expr.all_atoms())
        {
            if atom.traits().symbolic && matches!(atom.kind(), Kind::Root(..) | Kind::Call(..)) && !all.contains(&atom)
            {
                all.push(atom);
            }
        }
        all
    }

    /// The complex system of where `holds` does and `fails` does not. `None` if one of them has an inequality, or if
    /// they have two transcendental functions, between which an identity may hold.
    pub fn over_complex_numbers(
        &self,
        holds: &Logic<Constraint>,
        fails: &Logic<Constraint>,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let both = Logic::All(vec![holds.clone(), fails.clone()]);
        let is_transcendental =
            |atom: &&Atom| matches!(atom.kind(), Kind::Call(function, _) if *function != Elementary::Abs);
        if both.leaves().iter().any(|constraint| !matches!(constraint.relation, Relation::Equal | Relation::NotEqual))
            || self.functions_in(&both).iter().filter(is_transcendental).count() > 1
        {
            return Ok(None);
        }
        // With one unknown, `≠` would make the problem a real one. So there is always a second, which is 0.
        let spare = Atom::symbol("#".to_owned());
        let mut system = System {
            unknowns: [&self.unknowns[..], std::slice::from_ref(&spare)].concat(),
            definitions: vec![polynomial(spare.into(), Relation::Equal)],
            done: HashMap::new(),
            budget,
        };
        let mut rewritten = |statement: &Logic<Constraint>| {
            statement
                .replaced(&mut |constraint| system.relation(&self.expression(&constraint.left), constraint.relation))
        };
        let parts = [rewritten(holds)?, negation(&rewritten(fails)?)];
        let statement = Logic::all(system.definitions.into_iter().chain(parts));
        Ok(Some(Self::in_variables(system.unknowns, Vec::new()).restated(&statement)))
    }
}

struct System<'a> {
    unknowns: Vec<Atom>,
    /// What the new unknowns stand for.
    definitions: Vec<Logic<Constraint>>,
    done: HashMap<Atom, Expr>,
    budget: &'a Budget,
}

impl System<'_> {
    /// Of the side conditions, only those on divisors hold for complex numbers too.
    fn relation(&mut self, expression: &Expression, relation: Relation) -> Result<Logic<Constraint>> {
        let divisors = expression.conditions.iter().filter(|condition| matches!(condition, SideCondition::Divisor(_)));
        let conditions = divisors.map(|divisor| self.in_unknowns(divisor.expr()).map(SideCondition::Divisor));
        let conditions = conditions.collect::<Result<_>>()?;
        Ok(Expression { expr: self.in_unknowns(&expression.expr)?, factors: Vec::new(), conditions }.compared(relation))
    }

    fn in_unknowns(&mut self, expr: &Expr) -> Result<Expr> {
        expr.rewritten(&mut self.done, &mut |atom, inner| {
            let Some(inner) = inner.filter(|_| atom.traits().symbolic) else { return Ok(atom.clone().into()) };
            let unknown = Atom::symbol(format!("#{}", self.unknowns.len()));
            self.definitions.extend(match atom.kind() {
                Kind::Root(index, _) => Some(polynomial(unknown.pow(*index as i64) - inner, Relation::Equal)),
                Kind::Call(Elementary::Abs, _) => {
                    Some(polynomial(unknown.pow(2) - integer_power(&inner, 2, self.budget)?, Relation::Equal))
                }
                Kind::Call(Elementary::Exp, _) => Some(polynomial(unknown.pow(1), Relation::NotEqual)),
                Kind::Call(..) => None,
                _ => return Ok(inner),
            });
            self.unknowns.push(unknown.clone());
            Ok(unknown.into())
        })
    }
}

fn polynomial(expr: Expr, relation: Relation) -> Logic<Constraint> {
    let conditions = expr.divisors().map(SideCondition::Divisor).collect();
    Expression { expr, factors: Vec::new(), conditions }.compared(relation)
}
