//! From a triangular set, with the formulas for the roots of each equation, to points and families.

use crate::budget::past_limit;
use crate::closed_form::shortest;
use crate::error::{Result, attempt};
use crate::expr::{Atom, Expr, Kind, cost};
use crate::number::Context;
use crate::solve::set::{Family, ParametricRootOf, Solution, Tuples, Value};
use std::collections::HashMap;

const MAX_BRANCHES: usize = 1_000;
/// A value with more terms is not brought to one fraction.
const MAX_TIDIED_TERMS: usize = 400;

/// One equation of the set.
pub(super) struct Link {
    pub leader: Atom,
    pub polynomial: Expr,
    /// The roots, in terms of the later unknowns; `None` where no formula was found.
    pub roots: Option<Vec<Expr>>,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Formulas {
    pub points: Vec<Vec<Expr>>,
    pub multiplicities: Option<Vec<usize>>,
    pub families: Vec<Family>,
    pub open_roots: Vec<ParametricRootOf>,
}

pub(super) struct Explicit<'a> {
    pub unknowns: &'a [Atom],
    pub taken: &'a [String],
    /// Whether an equation between free unknowns stays one, where its solution would need a root.
    pub keeps_equations: bool,
    pub context: &'a Context<'a>,
}

impl Explicit<'_> {
    /// `links` begin with the last unknown's.
    pub fn add(&self, links: &[Link], nonzero: &[Expr], formulas: &mut Formulas) -> Result<()> {
        let mut branches = vec![Family::default()];
        for link in links {
            for branch in std::mem::take(&mut branches) {
                let Some(roots) = self.roots(link, &branch, formulas)? else {
                    let zero = [branch.zero.clone(), vec![self.substituted(&link.polynomial, &branch)?]].concat();
                    branches.push(Family { zero, ..branch });
                    continue;
                };
                for root in roots {
                    let mut longer = branch.clone();
                    longer.values.push((link.leader.clone(), root));
                    branches.push(longer);
                }
                if branches.len() > MAX_BRANCHES {
                    return Err(past_limit("the number of formulas", MAX_BRANCHES, ""));
                }
            }
        }
        for mut family in branches {
            family.values.sort_by_key(|(atom, _)| self.unknowns.iter().position(|unknown| unknown == atom));
            family.free = self.unknowns.iter().filter(|&atom| !has_value(&family, atom)).cloned().collect();
            if family.free.is_empty() {
                let point = family.values.into_iter().map(|(_, value)| value).collect();
                if !formulas.points.contains(&point) {
                    formulas.points.push(point);
                }
            } else {
                family.nonzero = self.conditions(nonzero, &family)?;
                if !formulas.families.contains(&family) {
                    formulas.families.push(family);
                }
            }
        }
        Ok(())
    }

    /// Formulas for the link's roots; `None` where the equation stays a condition on free unknowns.
    fn roots(&self, link: &Link, branch: &Family, formulas: &mut Formulas) -> Result<Option<Vec<Expr>>> {
        let is_root = |atom: &Atom| {
            matches!(atom.kind(), Kind::Root(..)) && self.unknowns.iter().any(|unknown| atom.holds(unknown))
        };
        let is_left = |roots: &[Expr]| {
            self.keeps_equations
                && branch.values.is_empty()
                && roots.iter().flat_map(Expr::all_atoms).any(|atom| is_root(&atom))
        };
        if let Some(roots) = link.roots.as_ref().filter(|roots| !is_left(roots)) {
            let value = |root: &Expr| match self.substituted(root, branch)? {
                same if same == *root => Ok(same),
                other => tidied(other, self.context),
            };
            return roots.iter().map(value).collect::<Result<_>>().map(Some);
        }
        let polynomial = self.substituted(&link.polynomial, branch)?;
        if self.unknowns.iter().any(|unknown| *unknown != link.leader && polynomial.holds(unknown)) {
            return Ok(None);
        }
        let coefficients = polynomial.coefficients_of(&link.leader)?;
        let mut roots = Vec::new();
        for index in 1..coefficients.len() {
            let is_taken = |name: &String| {
                self.taken.iter().any(|taken| taken.replace('_', "") == *name)
                    || formulas.open_roots.iter().any(|root| root.name.name() == name)
            };
            let mut number = 1;
            while is_taken(&format!("r{number}")) {
                number += 1;
            }
            let (name, unknown) = (Atom::symbol(format!("r{number}")), link.leader.clone());
            roots.push(name.clone().into());
            formulas.open_roots.push(ParametricRootOf { name, unknown, coefficients: coefficients.clone(), index });
        }
        Ok(Some(roots))
    }

    fn substituted(&self, expr: &Expr, family: &Family) -> Result<Expr> {
        substituted(expr, &family.values, self.context)
    }

    /// The factors in the free unknowns. No other is zero, as the family is not empty.
    fn conditions(&self, nonzero: &[Expr], family: &Family) -> Result<Vec<Expr>> {
        let mut open: Vec<Expr> = nonzero.iter().rev().map(|f| self.substituted(f, family)).collect::<Result<_>>()?;
        let mut factors = Vec::new();
        while let Some(expr) = open.pop() {
            if !family.free.iter().any(|unknown| expr.holds(unknown)) {
                continue;
            }
            for factor in self.context.fraction(&expr)?.above() {
                if let [term] = factor.terms()
                    && let [(atom, _)] = &term.factors[..]
                    && let Kind::Root(_, radicand) = atom.kind()
                {
                    open.push(radicand.clone());
                } else if family.free.iter().any(|unknown| factor.holds(unknown)) && !factors.contains(factor) {
                    factors.push(factor.clone());
                }
            }
        }
        factors.sort_by_key(|factor| factor.traits().depth);
        Ok(factors)
    }
}

/// Any branch will do for a root whose radicand changes, since the formulas are right for each.
pub(super) fn substituted(expr: &Expr, values: &[(Atom, Expr)], context: &Context) -> Result<Expr> {
    let mut done: HashMap<Atom, Expr> = values.iter().cloned().collect();
    expr.rewritten(&mut done, &mut |atom, inner| {
        context.budget.check()?;
        match (atom.kind(), inner.filter(|inner| Some(inner) != atom.kind().inner())) {
            (_, None) => Ok(atom.clone().into()),
            (Kind::Root(index, _), Some(inner)) => tidied(inner, context)?.root(*index, context.budget),
            (Kind::Call(function, _), Some(inner)) => function.of(&inner, context.budget),
            (_, Some(inner)) => Ok(inner.kept_whole()),
        }
    })
}

fn tidied(value: Expr, context: &Context) -> Result<Expr> {
    let traits = value.traits();
    let other = if value.is_rational() {
        None
    } else if !traits.symbolic {
        return shortest(&value.opened(), &value, &context.forms);
    } else if traits.depth <= 1 && size(&value) <= MAX_TIDIED_TERMS {
        attempt(context.fraction(&value).and_then(|fraction| fraction.shortest(context.budget)))?
    } else {
        None
    };
    Ok(other.filter(|other| cost([other]).length <= cost([&value]).length).unwrap_or(value))
}

fn has_value(family: &Family, unknown: &Atom) -> bool {
    family.values.iter().any(|(atom, _)| atom == unknown)
}

/// The number of terms, at every depth.
fn size(expr: &Expr) -> usize {
    let inside = expr.all_atoms().iter().filter_map(|atom| Some(atom.kind().inner()?.terms().len())).sum::<usize>();
    expr.terms().len() + inside
}

impl From<Formulas> for Tuples {
    fn from(Formulas { points, multiplicities, families, open_roots }: Formulas) -> Self {
        let point = |(index, values): (usize, Vec<Expr>)| Solution {
            values: values.into_iter().map(Value::Formula).collect(),
            multiplicity: multiplicities.as_ref().map(|all| all[index]),
            periods: Vec::new(),
        };
        Self {
            points: points.into_iter().enumerate().map(point).collect(),
            families,
            open_roots,
            is_proved_complete: true,
            ..Self::default()
        }
    }
}
