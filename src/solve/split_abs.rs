//! A problem with absolute values as one without: on each piece, their insides keep their signs.

use super::real_line;
use crate::budget::{deeper, past_limit};
use crate::error::Result;
use crate::expr::{Atom, Elementary, Expr, Kind};
use crate::number::Context;
use crate::problem::{Constraint, Expression, Lhs, Problem, SideCondition};
use crate::syntax::{Logic, Relation};
use std::collections::HashMap;

const MAX_PIECES: usize = 1024;

/// The innermost one, with its inside.
fn first_abs(expr: &Expr) -> Option<(Atom, Expr)> {
    expr.all_atoms().into_iter().find_map(|atom| match atom.kind() {
        Kind::Call(Elementary::Abs, inside) => Some((atom.clone(), inside.clone())),
        _ => None,
    })
}

pub(super) fn without_abs(problem: &Problem, context: &Context) -> Result<Problem> {
    let unfolded = |constraint: &Constraint| {
        Pieces { problem, context, guards: Vec::new(), count: 0 }
            .of(constraint.clone())
            .map_err(|error| error.at(&constraint.span))
    };
    let formula = problem.logic.replaced(&mut |&index| unfolded(&problem.formula[index]))?;
    Ok(Problem {
        assumed: problem.assumed.replaced(&mut |constraint| unfolded(constraint))?,
        ..problem.restated(&formula)
    })
}

struct Pieces<'a> {
    problem: &'a Problem,
    context: &'a Context<'a>,
    /// The constraints that bound the current piece of the real line.
    guards: Vec<Constraint>,
    count: usize,
}

impl Pieces<'_> {
    fn of(&mut self, mut constraint: Constraint) -> Result<Logic<Constraint>> {
        let Lhs::General(whole) = &mut constraint.left else { return Ok(Logic::Leaf(constraint)) };
        let Some((atom, inside)) = whole.exprs().find_map(first_abs) else {
            self.count += 1;
            if self.count > MAX_PIECES {
                return Err(past_limit("the number of pieces that the absolute values make", MAX_PIECES, ""));
            }
            if !whole
                .exprs()
                .flat_map(Expr::all_atoms)
                .any(|atom| atom.traits().symbolic && matches!(atom.kind(), Kind::Root(..)))
            {
                whole
                    .conditions
                    .retain(|condition| !matches!(condition, SideCondition::Radicand { is_even: false, .. }));
            }
            return Ok(Logic::Leaf(constraint));
        };
        let whole = whole.clone();
        let conditions =
            whole.conditions.iter().filter(|condition| first_abs(condition.expr()).is_none()).cloned().collect();
        let guarded = Expression { expr: inside.clone(), factors: Vec::new(), conditions };
        let is_in_unknown = |atom: Atom| {
            matches!(atom.kind(), Kind::Root(..) | Kind::Group(..))
                || !atom.traits().symbolic
                || self.problem.unknowns == [atom]
        };
        let is_on_line = !guarded
            .conditions
            .iter()
            .any(|condition| matches!(condition, SideCondition::Positive(_) | SideCondition::NonNegative(_)))
            && guarded.exprs().flat_map(Expr::all_atoms).all(is_in_unknown);
        let mut pieces = Vec::new();
        for (value, relation) in [(inside.clone(), Relation::GreaterOrEqual), (-inside, Relation::Less)] {
            let guard = Constraint { left: Lhs::General(guarded.clone()), relation, span: constraint.span.clone() };
            let Logic::Leaf(guard) = self.of(guard)? else { continue };
            self.count -= 1;
            if is_on_line {
                self.guards.push(guard.clone());
            }
            if (!is_on_line || self.can_hold()?)
                && let Some(piece) =
                    whole.with_real_values(&HashMap::from([(atom.clone(), value)]), self.context.budget)?
            {
                let piece = deeper(|| self.of(Constraint { left: Lhs::General(piece), ..constraint.clone() }))?;
                pieces.push(Logic::all([Logic::Leaf(guard), piece]));
            }
            self.guards.pop_if(|_| is_on_line);
        }
        Ok(Logic::any(pieces))
    }

    fn can_hold(&self) -> Result<bool> {
        let guards = Logic::all(self.guards.iter().cloned().map(Logic::Leaf));
        Ok(self.guards.len() < 3 || real_line::has_solution(&self.problem.restated(&guards), self.context)?)
    }
}
