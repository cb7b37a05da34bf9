//! The variables of a decomposition, in the order in which they are lifted.

use super::sign_problem::SignProblem;
use super::signs::Signs;
use crate::budget::{Budget, past_limit};
use crate::error::Result;
use crate::expr::{Atom, AtomRing, Expr};
use crate::multivariate::{MultiPoly, Ring};
use std::cmp::Reverse;
use std::ops::Range;

/// The unknowns and the parameters together.
const MAX_VARIABLES: usize = 10;

/// Numbers such as `pi` come first, then the parameters and their roots, then the unknowns and theirs.
pub(crate) struct Space {
    pub atoms: Vec<Atom>,
    pub parameters: Range<usize>,
    pub unknowns: Range<usize>,
    variables: AtomRing,
    /// The defining binomial of each variable that stands for a root.
    pub(super) binomials: Vec<Option<MultiPoly>>,
    /// The signs that each variable has wherever the problem is posed.
    pub(super) signs: Vec<Signs>,
}

impl Space {
    /// `known` gives the signs that an expression in the problem's own variables may have.
    pub(super) fn new(model: &SignProblem, known: &dyn Fn(&Expr) -> Result<Signs>, budget: &Budget) -> Result<Self> {
        let mut atoms: Vec<Atom> =
            model.polynomials().flat_map(Expr::atoms).filter(|atom| !atom.traits().symbolic).cloned().collect();
        atoms.sort();
        atoms.dedup();
        let mut free = model.parameters();
        if free.len() + model.unknowns.len() > MAX_VARIABLES {
            return Err(past_limit("a real problem", MAX_VARIABLES, "independent letters"));
        }
        // The variable of the lowest degree, and then in the fewest terms, is projected first (Brown).
        free.sort_by_cached_key(|variable| {
            let terms = model.polynomials().flat_map(Expr::terms).filter(|term| term.exponent_of(variable) > 0);
            let with_unknowns =
                |term: &&crate::expr::Term| model.unknowns.iter().map(|x| term.exponent_of(x)).sum::<i64>();
            let terms: Vec<_> = terms.collect();
            Reverse((
                model.first.as_ref() == Some(variable),
                terms.iter().map(|term| term.exponent_of(variable)).max(),
                terms.iter().map(with_unknowns).max(),
                terms.len(),
            ))
        });
        let parameters = atoms.len()..atoms.len() + free.len();
        let roots = |of_unknowns: bool| {
            let selected = model.roots.iter().filter(move |root| model.holds_unknown(root) == of_unknowns);
            selected.map(|root| root.variable.clone())
        };
        atoms.extend(free.into_iter().chain(roots(false)));
        let unknowns = atoms.len()..atoms.len() + model.unknowns.len();
        atoms.extend(model.unknowns.iter().cloned().chain(roots(true)));
        let variables = AtomRing::of([], &atoms);
        let (mut binomials, mut signs) = (Vec::new(), Vec::new());
        for (index, atom) in atoms.iter().enumerate() {
            let root = model.roots.iter().find(|root| root.variable == *atom);
            binomials.push(root.map(|root| variables.polynomial(&root.binomial(budget)?)).transpose()?.map(|(_, f)| f));
            signs.push(match root {
                Some(root) if root.index.is_multiple_of(2) => Signs::NOT_NEGATIVE,
                None if index < parameters.end => known(&model.restored(&atom.clone().into()))?,
                Some(_) | None => Signs::ANY,
            });
        }
        Ok(Self { atoms, parameters, unknowns, variables, binomials, signs })
    }

    pub fn ring(&self) -> &Ring {
        &self.variables.ring
    }

    pub fn has(&self, expr: &Expr) -> bool {
        self.variables.has(expr)
    }

    /// A positive multiple.
    pub fn polynomial(&self, expr: &Expr) -> Result<MultiPoly> {
        Ok(self.variables.polynomial(expr)?.1)
    }

    pub fn expression(&self, f: &MultiPoly) -> Expr {
        self.variables.expression(f)
    }

    pub fn is_free(&self, variable: usize) -> bool {
        self.parameters.contains(&variable) || self.unknowns.contains(&variable)
    }

    /// The signs that `f` can have, judged term by term.
    pub(super) fn signs_of(&self, f: &MultiPoly) -> Signs {
        f.terms().iter().fold(Signs::ZERO, |sum, (monomial, c)| {
            let powers = monomial.powers().map(|(variable, exponent)| self.signs[variable].pow(exponent as i64));
            sum.plus(powers.fold(c.cmp0().into(), Signs::times))
        })
    }
}
