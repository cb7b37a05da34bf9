//! What all coefficients share: a number, a monomial, or a polynomial in the other variables.

use super::monomial::Monomial;
use super::ring::{MultiPoly, Ring};
use crate::budget::Budget;
use crate::error::{Result, attempt};
use rug::Integer;

impl Ring {
    /// The content, with the sign of the leading coefficient, and the rest. Both are 0 for 0.
    pub fn primitive(&self, mut f: MultiPoly) -> (Integer, MultiPoly) {
        let mut content = Integer::new();
        for (_, c) in &f.0 {
            content.gcd_mut(c);
            if content == 1 {
                break;
            }
        }
        if f.0.first().is_some_and(|(_, c)| c.is_negative()) {
            content = -content;
        }
        if content != 1 {
            for (_, c) in &mut f.0 {
                c.div_exact_mut(&content);
            }
        }
        (content, f)
    }

    /// The greatest monomial that divides every term.
    pub(super) fn monomial_content(&self, f: &MultiPoly) -> Monomial {
        let mut monomials = f.0.iter().rev().map(|(monomial, _)| monomial);
        let mut common = monomials.next().cloned().unwrap_or_default();
        while let Some(monomial) = monomials.next().filter(|_| !common.is_one()) {
            common = common.gcd(monomial);
        }
        common
    }

    /// Splits off the monomial that divides every term, and returns it and the rest.
    pub fn without_monomial(&self, mut f: MultiPoly) -> (Monomial, MultiPoly) {
        let common = self.monomial_content(&f);
        if !common.is_one() {
            for (monomial, _) in &mut f.0 {
                *monomial = monomial.over(&common);
            }
        }
        (common, f)
    }

    /// The gcd of the coefficients of the powers of `variable`.
    pub fn content_in(&self, f: &MultiPoly, variable: usize, budget: &Budget) -> Result<MultiPoly> {
        let mut lengths = vec![0usize; self.degree(f, variable) + 1];
        for (monomial, _) in &f.0 {
            lengths[monomial.exponent(variable)] += 1;
        }
        if lengths.contains(&1) {
            return Ok(self.monomial(self.monomial_content(f).without(variable)));
        }
        self.gcd_of_all(self.coefficients(f, variable), budget)
    }

    /// The shortest come first, and what they share usually divides the others.
    pub fn gcd_of_all(&self, mut all: Vec<MultiPoly>, budget: &Budget) -> Result<MultiPoly> {
        all.retain(|f| !f.is_zero());
        all.sort_by_key(MultiPoly::len);
        let mut all = all.into_iter();
        let mut common = self.primitive(all.next().unwrap_or_default()).1;
        for (round, f) in all.enumerate() {
            budget.check_round(round)?;
            if self.is_constant(&common) {
                break;
            }
            if round == 0 || attempt(self.divide(&f, &common, budget))?.flatten().is_none() {
                common = self.gcd(&common, &f, budget)?;
            }
        }
        Ok(common)
    }
}
