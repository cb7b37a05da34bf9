//! Lazard's projection: leading and trailing coefficients, discriminants and resultants, variable by variable.
//!
//! The trailing coefficient is left out where the polynomial cannot vanish throughout (Brown and McCallum, 2020).

use super::point::last_variable;
use super::signs::Signs;
use super::space::Space;
use crate::budget::{Budget, past_limit};
use crate::error::Result;
use crate::factor::factor_multivariate;
use crate::multivariate::MultiPoly;
use std::collections::HashMap;

const MAX_POLYNOMIALS: usize = 2_000;

/// A sign, times the powers of polynomials that are given by their places.
pub(super) type Product = (Signs, Vec<(usize, i64)>);

/// Irreducible polynomials, without those that are never 0.
pub(crate) struct Projection {
    pub polynomials: Vec<MultiPoly>,
    /// For each variable, the polynomials that have it as their main variable.
    pub levels: Vec<Vec<usize>>,
    /// How many of each level have been projected.
    projected: Vec<usize>,
    known: HashMap<MultiPoly, Product>,
    /// Whether only open cells will be lifted, above which no leading coefficient vanishes (Strzeboński, 2000).
    pub(super) is_generic: bool,
}

impl Projection {
    pub(super) fn new(space: &Space, budget: &Budget) -> Result<Self> {
        let count = space.atoms.len();
        let mut projection = Self {
            polynomials: Vec::new(),
            levels: vec![Vec::new(); count],
            projected: vec![0; count],
            known: HashMap::new(),
            is_generic: false,
        };
        // These cut off the values that a variable cannot have.
        for variable in space.parameters.clone().filter(|&variable| space.signs[variable] != Signs::ANY) {
            projection.insert(space.ring().variable(variable), variable);
        }
        for binomial in space.binomials.iter().flatten() {
            projection.add(binomial, space, budget)?;
        }
        Ok(projection)
    }

    fn insert(&mut self, f: MultiPoly, variable: usize) {
        self.levels[variable].push(self.polynomials.len());
        self.known.insert(f.clone(), (Signs::POSITIVE, vec![(self.polynomials.len(), 1)]));
        self.polynomials.push(f);
    }

    /// Adds its factors.
    pub(super) fn add(&mut self, f: &MultiPoly, space: &Space, budget: &Budget) -> Result<Product> {
        if let Some(known) = self.known.get(f) {
            return Ok(known.clone());
        }
        let sign = space.signs_of(f);
        if sign.is_strict() || f.is_zero() {
            return Ok((sign, Vec::new()));
        }
        let found = factor_multivariate(space.ring(), f, budget)?;
        if !found.is_complete {
            return Err(crate::error::Error::limit("a polynomial of the decomposition is past the limit on factoring"));
        }
        let (mut sign, mut factors) = (Signs::from(found.content.cmp0()), Vec::new());
        for (factor, times) in found.factors {
            let factor_signs = space.signs_of(&factor);
            match last_variable(&factor).filter(|_| !factor_signs.is_strict()) {
                Some(variable) => {
                    if !self.known.contains_key(&factor) {
                        self.insert(factor.clone(), variable);
                    }
                    factors.push((self.known[&factor].1[0].0, times as i64));
                }
                None => sign = sign.times(factor_signs.pow(times as i64)),
            }
        }
        if self.polynomials.len() > MAX_POLYNOMIALS {
            return Err(past_limit("the decomposition", MAX_POLYNOMIALS, "polynomials"));
        }
        self.known.insert(f.clone(), (sign, factors.clone()));
        Ok((sign, factors))
    }

    /// Whether an irreducible polynomial keeps its sign on each cell, for being one of these or never 0.
    pub fn covers(&self, f: &MultiPoly, space: &Space) -> bool {
        space.signs_of(f).is_strict() || self.known.contains_key(&space.ring().primitive(f.clone()).1)
    }

    /// Projects whatever was added since the last time.
    pub(super) fn close(&mut self, space: &Space, budget: &Budget) -> Result<()> {
        let ring = space.ring();
        for variable in (space.parameters.start..space.atoms.len()).rev().filter(|&variable| variable > 0) {
            while let Some(&index) = self.levels[variable].get(self.projected[variable]) {
                let f = self.polynomials[index].clone();
                let mut below = match self.is_generic {
                    true => Vec::from_iter(ring.coefficients(&f, variable).pop()),
                    false => coefficients(&f, variable, space),
                };
                if ring.degree(&f, variable) > 1 {
                    below.push(ring.discriminant(&f, variable, budget)?);
                }
                for &other in &self.levels[variable][..self.projected[variable]] {
                    below.push(ring.resultant(&f, &self.polynomials[other], variable, budget)?);
                }
                for g in below {
                    self.add(&g, space, budget)?;
                }
                self.projected[variable] += 1;
            }
        }
        Ok(())
    }
}

/// The coefficients that the projection needs. A formula for an unknown depends on the degree, so there every one that
/// may lead is taken, unless the degree can only fall at single points.
fn coefficients(f: &MultiPoly, variable: usize, space: &Space) -> Vec<MultiPoly> {
    let mut all = space.ring().coefficients(f, variable);
    all.retain(|c| !c.is_zero());
    let never_zero = all.iter().rposition(|c| space.signs_of(c).is_strict());
    if space.unknowns.contains(&variable) && (0..variable).filter(|&lower| space.is_free(lower)).count() > 1 {
        return all.split_off(never_zero.unwrap_or(0));
    }
    let may_vanish = never_zero.is_none() && space.ring().occurrences(f).len() > 2;
    let trailing = may_vanish.then(|| all[0].clone());
    all.pop().into_iter().chain(trailing).collect()
}
