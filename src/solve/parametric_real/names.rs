//! What the roots in a stack can be called: by a formula, or by their place among a polynomial's real roots.

use super::formulas::Formulas;
use crate::cad::{Decomposition, Signs};
use crate::error::{Error, Result};
use crate::expr::{Expr, ExprPoly, cost};
use crate::multivariate::MultiPoly;
use crate::number::Context;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// A formula for a root, in the variables of the decomposition.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Name {
    Formula(Expr),
    /// A polynomial's place in the projection, and the root's among its distinct real ones.
    RootOf(usize, usize),
}

/// A name, and for each need the factors whose product must have its signs.
type Candidate = (Name, Vec<(Vec<(MultiPoly, i64)>, Signs)>);

type Memo<K, V> = RefCell<HashMap<K, Rc<[V]>>>;

pub(super) struct Names<'a> {
    pub cells: &'a Decomposition<'a>,
    /// A section that is one of these numbers has no other name.
    rigid: &'a [Expr],
    context: &'a Context<'a>,
    /// The candidates, keyed by the polynomial and the degree that it has.
    candidates: Memo<(usize, usize), Candidate>,
    found: Memo<usize, Name>,
}

impl<'a> Names<'a> {
    pub fn new(cells: &'a Decomposition<'a>, rigid: &'a [Expr], context: &'a Context<'a>) -> Self {
        Self { cells, rigid, context, candidates: RefCell::default(), found: RefCell::default() }
    }

    /// The formulas that hold on all of a section, the shortest first.
    pub fn of(&self, section: usize) -> Result<Rc<[Name]>> {
        if let Some(known) = self.found.borrow().get(&section) {
            return Ok(Rc::clone(known));
        }
        let (cell, mut names) = (&self.cells.cells[section], Vec::new());
        for &(f, index) in &cell.roots {
            let degree = self.cells.degree(cell.parent, &self.cells.projection.polynomials[f])?;
            let candidates = self.candidates(f, degree, cell.depth() - 1)?;
            if candidates.is_empty() {
                names.push(Name::RootOf(f, index));
            }
            for (name, needs) in candidates.iter() {
                if !names.contains(name) && self.are_met(needs, section)? {
                    names.push(name.clone());
                }
            }
        }
        if let Some(name) = self.rigid.iter().cloned().map(Name::Formula).find(|name| names.contains(name)) {
            names = vec![name];
        }
        names.sort_by_cached_key(|name| match name {
            Name::Formula(value) => (0, cost([value]).length),
            Name::RootOf(f, _) => (1, self.cells.projection.polynomials[*f].len()),
        });
        Ok(Rc::clone(self.found.borrow_mut().entry(section).or_insert(names.into())))
    }

    pub fn shortest(&self, section: usize) -> Result<Name> {
        self.of(section)?
            .first()
            .cloned()
            .ok_or_else(|| Error::internal("an end of the solutions is no polynomial's root"))
    }

    fn are_met(&self, needs: &[(Vec<(MultiPoly, i64)>, Signs)], section: usize) -> Result<bool> {
        for (factors, allowed) in needs {
            let mut product = Signs::POSITIVE;
            for (f, power) in factors {
                product = product.times(Signs::from(self.cells.sign(section, f)?).pow(*power));
            }
            if !product.meets(*allowed) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn candidates(&self, f: usize, degree: usize, variable: usize) -> Result<Rc<[Candidate]>> {
        if let Some(known) = self.candidates.borrow().get(&(f, degree)) {
            return Ok(Rc::clone(known));
        }
        let (space, projection) = (&self.cells.space, &self.cells.projection);
        let mut coefficients = space.expression(&projection.polynomials[f]).coefficients_of(&space.atoms[variable])?;
        coefficients.truncate(degree + 1);
        let is_invariant =
            |factor: &Expr| Ok(space.has(factor) && projection.covers(&space.polynomial(factor)?, space));
        let formulas = Formulas { context: self.context, is_invariant: &is_invariant };
        let mut candidates = Vec::new();
        // A polynomial in the unknown alone has closed forms of its own.
        if degree == 1 || coefficients.iter().any(|c| c.traits().symbolic || c.traits().transcendental) {
            for branch in formulas.branches(&ExprPoly::new(coefficients), &space.atoms[variable].clone().into())? {
                let needs =
                    branch.needs.iter().map(|(expr, signs)| self.factored(expr, *signs)).collect::<Result<_>>()?;
                candidates.push((Name::Formula(branch.value), needs));
            }
        }
        Ok(Rc::clone(self.candidates.borrow_mut().entry((f, degree)).or_insert(candidates.into())))
    }

    fn factored(&self, expr: &Expr, signs: Signs) -> Result<(Vec<(MultiPoly, i64)>, Signs)> {
        let (space, opened) = (&self.cells.space, expr.opened());
        if opened.terms().iter().flat_map(|term| &term.factors).all(|(_, exponent)| *exponent > 0) {
            return Ok((vec![(space.polynomial(&opened)?, 1)], signs));
        }
        let fraction = self.context.fraction(expr)?;
        let (mut factors, mut signs) = (Vec::new(), signs.times(fraction.number().cmp0().into()));
        for (factor, power) in fraction.factors() {
            if factor.traits().symbolic {
                factors.push((space.polynomial(&factor.opened())?, *power));
            } else {
                signs = signs.times(Signs::from(factor.sign(self.context.budget)?).pow(*power));
            }
        }
        Ok((factors, signs))
    }
}
