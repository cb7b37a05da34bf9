//! An unknown that an equation gives outright is put into the others, which leaves a smaller decomposition.

use super::values::Substitution;
use crate::cad::{Assumed, Comparison, Signs};
use crate::error::Result;
use crate::expr::{Atom, Expr, numerator};
use crate::syntax::{Logic, Relation};

pub(super) struct Reduced {
    pub formula: Logic<Comparison>,
    /// The values of the eliminated unknowns, each in terms of those that are left and those of later entries.
    pub given: Vec<(Atom, Expr)>,
}

/// `hidden` are the unknowns that the answer leaves out; no other may be given in terms of those.
pub(super) fn reduced(
    formula: Logic<Comparison>,
    shown: &[Atom],
    hidden: &[Atom],
    assumed: &Assumed,
) -> Result<Reduced> {
    let (mut reduced, budget) = (Reduced { formula, given: Vec::new() }, assumed.context.budget);
    while let Some((unknown, value)) = outright(&reduced.formula, shown, hidden, assumed)? {
        let values = Substitution::from([(unknown.clone(), value.clone())]);
        reduced.formula = reduced.formula.replaced(&mut |comparison| {
            Ok::<_, crate::error::Error>(match comparison.expr.with_real_values(&values, budget)? {
                None => Logic::truth(false),
                Some(expr) if expr.is_empty() => Logic::truth(Signs::from(comparison.relation).meets(Signs::ZERO)),
                Some(expr) => Logic::Leaf(Comparison { expr, relation: comparison.relation }),
            })
        })?;
        reduced.given.push((unknown, value));
    }
    Ok(reduced)
}

fn outright(
    formula: &Logic<Comparison>,
    shown: &[Atom],
    hidden: &[Atom],
    assumed: &Assumed,
) -> Result<Option<(Atom, Expr)>> {
    let mut equations = Vec::new();
    for part in formula.conjuncts() {
        if let Logic::Leaf(Comparison { expr, relation: Relation::Equal }) = part {
            equations.push(numerator(expr, assumed.context.budget)?);
        }
    }
    for unknown in hidden.iter().chain(shown) {
        for equation in equations.iter().filter(|candidate| candidate.atoms().any(|atom| atom == unknown)) {
            let [rest, front] = &equation.coefficients_of(unknown)?[..] else { continue };
            let is_free = |expr: &Expr| {
                !expr.holds(unknown) && (hidden.contains(unknown) || !hidden.iter().any(|other| expr.holds(other)))
            };
            if is_free(rest) && is_free(front) && assumed.signs(front)?.is_strict() {
                return Ok(Some((unknown.clone(), -rest * front.inverse())));
            }
        }
    }
    Ok(None)
}
