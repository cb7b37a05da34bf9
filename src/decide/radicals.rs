//! A root of a product of variables that are at least 0 is a polynomial in their roots.

use super::conjunction::Conjunction;
use crate::arith::lcm;
use crate::cad::Signs;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr, Kind, Term};
use crate::number::Context;
use std::collections::{BTreeSet, HashMap};

/// Higher roots would give polynomials of too high a degree.
const MAX_INDEX: usize = 12;

/// The change of each of some variables to its `index`th power. The new variables keep the old names.
pub(super) struct Powers {
    pub index: usize,
    pub variables: BTreeSet<Atom>,
    /// Each root, with its index and its radicand.
    roots: Vec<(Atom, usize, Term)>,
}

impl Powers {
    /// `None` if neither the conjunction nor the `others` have such a root.
    pub fn of(conjunction: &Conjunction, others: &[Expr]) -> Option<Self> {
        let mut powers = Self { index: 1, variables: BTreeSet::new(), roots: Vec::new() };
        let is_fit = |(atom, _): &(Atom, i64)| conjunction.signs_of_variable(atom).is_within(Signs::NOT_NEGATIVE);
        for atom in
            conjunction.polynomials().chain(others).flat_map(Expr::all_atoms).filter(|atom| atom.traits().symbolic)
        {
            if let Kind::Root(index, radicand) = atom.kind()
                && let [term] = radicand.terms()
                && term.coefficient.is_positive()
                && term.factors.iter().all(is_fit)
            {
                powers.index = lcm(powers.index, *index);
                powers.variables.extend(term.factors.iter().map(|(variable, _)| variable.clone()));
                powers.roots.push((atom.clone(), *index, term.clone()));
            }
            if powers.index > MAX_INDEX {
                return None;
            }
        }
        (powers.index > 1).then_some(powers)
    }

    pub fn values(&self, context: &Context) -> Result<HashMap<Atom, Expr>> {
        let mut values: HashMap<Atom, Expr> =
            self.variables.iter().map(|variable| (variable.clone(), variable.pow(self.index as i64))).collect();
        for (root, index, Term { coefficient, factors }) in &self.roots {
            let number = Expr::from(coefficient.clone()).root(*index, context.budget)?;
            let powers =
                factors.iter().map(|(variable, exponent)| variable.pow(exponent * (self.index / index) as i64));
            values.insert(root.clone(), powers.fold(number, |product, power| product * power));
        }
        Ok(values)
    }

    /// The conditions on the new variables, which have the signs of the old ones.
    pub fn put_in(&self, conjunction: &Conjunction, context: &Context) -> Result<Option<Conjunction>> {
        let signs = &conjunction.of_variables();
        conjunction.at(&self.values(context)?, context)?.map_or(Ok(None), |changed| changed.and(signs, context))
    }

    /// An expression in the new variables, written in the old ones.
    pub fn restored(&self, expr: &Expr, context: &Context) -> Result<Expr> {
        let root = |variable: &Atom| Ok((variable.clone(), variable.pow(1).root(self.index, context.budget)?));
        let values = self.variables.iter().map(root).collect::<Result<_>>()?;
        expr.with_real_values(&values, context.budget)?
            .ok_or_else(|| Error::internal("a root of a variable has no value"))
    }
}
