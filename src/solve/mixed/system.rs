//! A system as the rules see it: comparisons joined by `and` and `or`.

use crate::budget::{Budget, deeper};
use crate::cad::Comparison;
use crate::error::Result;
use crate::expr::{Atom, Elementary, Expr, Kind, MAX_INDEX};
use crate::syntax::{Logic, Relation};
use std::collections::HashMap;

pub(super) type Statement = Logic<Comparison>;
pub(super) type Values = HashMap<Atom, Expr>;

#[derive(Clone)]
pub(super) struct System {
    pub unknowns: Vec<Atom>,
    /// The unknowns whose values are not wanted.
    pub hidden: Vec<Atom>,
    /// What an expression needs in order to have a value is asked before the expression is used.
    pub statement: Statement,
    /// Whether functions may still be replaced by new unknowns. Doing so twice could undo the first time.
    pub may_substitute: bool,
}

/// The comparison with 0, which is decided at once for a number.
pub(super) fn compared(expr: Expr, relation: Relation, budget: &Budget) -> Result<Statement> {
    if expr.traits().symbolic {
        return Ok(Logic::Leaf(Comparison { expr, relation }));
    }
    Ok(Logic::truth(relation.admits(expr.real_sign(budget)?)))
}

pub(super) fn equation(expr: Expr, budget: &Budget) -> Result<Statement> {
    compared(expr, Relation::Equal, budget)
}

pub(super) fn all_compared(comparisons: Vec<(Expr, Relation)>, budget: &Budget) -> Result<Statement> {
    comparisons
        .into_iter()
        .map(|(expr, relation)| compared(expr, relation, budget))
        .collect::<Result<Vec<_>>>()
        .map(Logic::all)
}

/// The statement that an angle is a whole number of turns.
pub(super) fn whole_turns(angle: Expr, budget: &Budget) -> Result<Statement> {
    equation((angle / 2).sin(), budget)
}

/// The angle, if the equation says that it is a multiple of `pi`.
pub(super) fn multiple_of_pi(equation: &Expr) -> Option<&Expr> {
    let [term] = equation.terms() else { return None };
    let [(atom, 1)] = &term.factors[..] else { return None };
    atom.argument_of(Elementary::Sin)
}

/// Replaces the comparisons from left to right, and stops at a part that must hold and is false.
pub(super) fn rewritten(
    statement: &Statement,
    rewrite: &impl Fn(&Comparison) -> Result<Statement>,
) -> Result<Statement> {
    deeper(|| match statement {
        Logic::Leaf(comparison) => rewrite(comparison),
        Logic::Any(parts) => {
            parts.iter().map(|part| rewritten(part, rewrite)).collect::<Result<Vec<_>>>().map(Logic::any)
        }
        Logic::All(parts) => {
            let mut all: Vec<Statement> = Vec::new();
            for part in parts {
                let part = rewritten(part, rewrite)?;
                if part.as_truth() == Some(false) {
                    return Ok(part);
                } else if !all.contains(&part) {
                    all.push(part);
                }
            }
            Ok(Logic::all(all))
        }
    })
}

/// `None` if the expression then has no value.
pub(super) fn put(expr: &Expr, values: &Values, budget: &Budget) -> Result<Option<Expr>> {
    let Some(value) = expr.with_real_values(values, budget)? else { return Ok(None) };
    if value == *expr {
        return Ok(Some(value));
    }
    Ok(Some(value.with_angles_reduced(budget)?.with_exponentials_merged(budget)?))
}

pub(super) fn put_into(statement: &Statement, values: &Values, budget: &Budget) -> Result<Statement> {
    rewritten(statement, &|Comparison { expr, relation }| {
        put(expr, values, budget)?.map_or(Ok(Logic::truth(false)), |value| compared(value, *relation, budget))
    })
}

/// Roots up to this index come from geometry, and higher ones from measured exponents.
const MAX_PLAIN_INDEX: usize = 3;

/// Whether polynomials of a useful degree describe how the expression depends on the unknowns.
pub(super) fn is_algebraic(expr: &Expr, unknowns: &[Atom]) -> bool {
    let degree = |atom: Atom| match atom.kind() {
        Kind::Call(Elementary::Abs, _) => 1,
        Kind::Call(..) if unknowns.iter().any(|unknown| atom.holds(unknown)) => usize::MAX,
        Kind::Root(index, _) if *index > MAX_PLAIN_INDEX && unknowns.iter().any(|unknown| atom.holds(unknown)) => {
            *index
        }
        _ => 1,
    };
    expr.all_atoms().into_iter().map(degree).fold(1, usize::saturating_mul) <= MAX_INDEX
}

impl System {
    pub fn parts(&self) -> &[Statement] {
        self.statement.conjuncts()
    }

    /// The equations that must hold, each with its place among the parts.
    pub fn equations(&self) -> Vec<(usize, &Expr)> {
        let equations = self.parts().iter().enumerate().filter_map(|(place, part)| match part {
            Logic::Leaf(Comparison { expr, relation: Relation::Equal }) if self.varies(expr) => Some((place, expr)),
            _ => None,
        });
        equations.collect()
    }

    /// The parts but those at these places.
    pub fn without(&self, places: &[usize]) -> Statement {
        Logic::all(
            self.parts().iter().enumerate().filter(|(place, _)| !places.contains(place)).map(|(_, part)| part.clone()),
        )
    }

    #[must_use]
    pub fn restated(&self, statement: Statement) -> Self {
        Self {
            unknowns: self.unknowns.clone(),
            hidden: self.hidden.clone(),
            statement,
            may_substitute: self.may_substitute,
        }
    }

    /// The system with another statement in the place of some parts.
    #[must_use]
    pub fn replacing(&self, places: &[usize], statement: Statement) -> Self {
        self.restated(Logic::all([self.without(places), statement]))
    }

    /// The system without the unknowns that get these values.
    pub fn given(&self, values: &Values, budget: &Budget) -> Result<Self> {
        let mut system = self.restated(put_into(&self.statement, values, budget)?);
        system.unknowns.retain(|unknown| !values.contains_key(unknown));
        Ok(system)
    }

    pub fn varies(&self, expr: &Expr) -> bool {
        expr.traits().symbolic && expr.all_atoms().iter().any(|atom| self.unknowns.contains(atom))
    }

    /// The unknowns that stand in the expressions, in their order.
    pub fn unknowns_in<'a>(&self, exprs: impl IntoIterator<Item = &'a Expr>) -> Vec<Atom> {
        let atoms: Vec<Atom> = exprs.into_iter().flat_map(Expr::all_atoms).collect();
        self.unknowns.iter().filter(|unknown| atoms.contains(unknown)).cloned().collect()
    }

    pub fn unknowns_of(&self, statement: &Statement) -> Vec<Atom> {
        self.unknowns_in(statement.leaves().into_iter().map(|comparison| &comparison.expr))
    }

    pub fn is_algebraic(&self, expr: &Expr) -> bool {
        is_algebraic(expr, &self.unknowns)
    }

    pub fn is_algebraic_part(&self, statement: &Statement) -> bool {
        statement.leaves().iter().all(|comparison| self.is_algebraic(&comparison.expr))
    }

    /// The slope and the rest, if the expression is of the first degree in `x` with a slope that has no unknown.
    pub fn linear_in(&self, expr: &Expr, x: &Atom) -> Option<(Expr, Expr)> {
        let [rest, slope] = <[Expr; 2]>::try_from(expr.coefficients_of(x).ok()?).ok()?;
        (!rest.holds(x) && !self.varies(&slope)).then_some((slope, rest))
    }

    /// Whether the expression is of the first degree at most, in all unknowns together.
    pub fn is_affine(&self, expr: &Expr) -> bool {
        self.unknowns_in([expr]).iter().all(|unknown| self.linear_in(expr, unknown).is_some())
    }
}
