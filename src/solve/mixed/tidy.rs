//! Rewriting single comparisons.

use super::found::Outcome;
use super::solver::Solver;
use super::system::{Statement, System, all_compared, compared, put_into, rewritten};
use crate::budget::deeper;
use crate::cad::Comparison;
use crate::error::Result;
use crate::expr::{Atom, Elementary, Expr, Kind};
use crate::syntax::{Logic, Relation};
use std::cmp::Ordering;

impl Solver<'_> {
    /// The statement with its numbers decided, and each monotone function undone that stands alone beside a constant.
    pub fn tidied(&self, system: &System) -> Result<Statement> {
        rewritten(&system.statement, &|Comparison { expr, relation }| {
            self.undone(expr.opened_if_short(), *relation, system)
        })
    }

    fn undone(&self, expr: Expr, relation: Relation, system: &System) -> Result<Statement> {
        let mut varying: Vec<&Atom> = expr.atoms().filter(|atom| system.varies(&Expr::from((*atom).clone()))).collect();
        varying.dedup();
        let unchanged = || compared(expr.clone(), relation, self.budget);
        let [atom] = varying[..] else { return unchanged() };
        let Kind::Call(function, inner) = atom.kind() else { return unchanged() };
        let Ok([rest, front]) = <[Expr; 2]>::try_from(expr.coefficients_of(atom).unwrap_or_default()) else {
            return unchanged();
        };
        let is_monotone = !function.is_periodic() && !matches!(function, Elementary::Abs | Elementary::Arg);
        if !is_monotone || front.traits().symbolic || rest.traits().symbolic && relation != Relation::Equal {
            return unchanged();
        }
        let (sign, value) = (front.sign(self.budget)?, (-rest * front.inverse()).opened_if_short());
        if sign == Ordering::Equal {
            return unchanged();
        }
        let value = self.shortest(value)?;
        let is_reached = all_compared(function.in_range(&value), self.budget)?;
        if is_reached.as_truth() == Some(false) {
            // All values of the function lie on one side of this one.
            let [least, _] = function.range();
            let is_below = crate::set::end_of(least)
                .map_or(Ok(false), |least| (&value - least).sign(self.budget).map(Ordering::is_le))?;
            return Ok(Logic::truth(relation.admits(if is_below { sign } else { sign.reverse() })));
        }
        let Some(argument) = function.inverse_of(&value, self.budget)? else { return unchanged() };
        let difference = (inner - argument) * if function.falls() { -(sign as i64) } else { sign as i64 };
        Ok(Logic::all([is_reached, deeper(|| self.undone(difference, relation, system))?]))
    }

    /// Replaces the angle of a point with unknowns by an arc tangent, in each case of the point's signs.
    pub fn by_signs_of_a_point(&self, system: &System) -> Outcome {
        let angle_in = |comparison: &Comparison| {
            let is_angle = |atom: &Atom| atom.argument_of(Elementary::Arg).is_some_and(|point| system.varies(point));
            comparison.expr.all_atoms().into_iter().find(is_angle)
        };
        if !system.statement.leaves().into_iter().any(|comparison| angle_in(comparison).is_some()) {
            return Ok(None);
        }
        let statement = rewritten(&system.statement, &|comparison| {
            let whole = Logic::Leaf(comparison.clone());
            let Some(angle) = angle_in(comparison) else { return Ok(whole) };
            let mut cases = Vec::new();
            for (signs, value) in angle.cases_of_angle(self.budget)? {
                let rest = put_into(&whole, &[(angle.clone(), value)].into(), self.budget)?;
                cases.push(Logic::all([all_compared(signs, self.budget)?, rest]));
            }
            Ok(Logic::any(cases))
        })?;
        self.solve(system.restated(statement)).map(Some)
    }
}
