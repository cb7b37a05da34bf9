//! What all coefficients share: a number, a monomial, or a polynomial in the other variables.

use super::monomial::Monomial;
use super::ring::{MultiPoly, Ring};
use crate::budget::Budget;
use crate::error::{Result, attempt};
use rug::Integer;
use std::borrow::Cow;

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

    /// The gcd of the coefficients of the powers of `variable`, and its cofactor.
    pub fn content_in<'a>(
        &self,
        f: &'a MultiPoly,
        variable: usize,
        budget: &Budget,
    ) -> Result<(MultiPoly, Cow<'a, MultiPoly>)> {
        let mut lengths = vec![0usize; self.degree(f, variable) + 1];
        for (monomial, _) in &f.0 {
            lengths[monomial.exponent(variable)] += 1;
        }
        if lengths.contains(&1) {
            let content = self.monomial(self.monomial_content(f).without(variable));
            let rest = if self.is_constant(&content) { None } else { Some(self.cofactor(f, &content, budget)?) };
            return Ok((content, rest.map_or(Cow::Borrowed(f), Cow::Owned)));
        }
        let coefficients = self.coefficients(f, variable);
        let (content, known) = self.gcd_with_quotients(&coefficients, budget)?;
        if self.is_constant(&content) {
            return Ok((content, Cow::Borrowed(f)));
        }
        let quotient =
            |(known, c): (Option<MultiPoly>, _)| known.map_or_else(|| self.cofactor(c, &content, budget), Ok);
        let quotients: Vec<_> = known.into_iter().zip(&coefficients).map(quotient).collect::<Result<_>>()?;
        let rest = self.from_coefficients(&quotients, variable)?;
        Ok((content, Cow::Owned(rest)))
    }

    pub fn gcd_of_all(&self, all: &[MultiPoly], budget: &Budget) -> Result<MultiPoly> {
        Ok(self.gcd_with_quotients(all, budget)?.0)
    }

    /// The gcd, and the quotients by it that were found on the way. The shortest come first, and what they share
    /// usually divides the others.
    fn gcd_with_quotients(&self, all: &[MultiPoly], budget: &Budget) -> Result<(MultiPoly, Vec<Option<MultiPoly>>)> {
        let mut order: Vec<usize> = (0..all.len()).filter(|&index| !all[index].is_zero()).collect();
        order.sort_by_key(|&index| all[index].len());
        let mut quotients = vec![None; all.len()];
        let Some((&first, others)) = order.split_first() else { return Ok((MultiPoly::default(), quotients)) };
        let (own, rest) = self.without_monomial(self.primitive(all[first].clone()).1);
        let shared = others.iter().fold(own, |shared, &index| {
            if shared.is_one() { shared } else { shared.gcd(&self.monomial_content(&all[index])) }
        });
        let mut common = if shared.is_one() { rest } else { self.mul(&rest, &self.monomial(shared), budget)? };
        for (round, &index) in others.iter().enumerate() {
            budget.check_round(round)?;
            if self.is_constant(&common) {
                break;
            }
            if let Some(quotient) = attempt(self.divide(&all[index], &common, budget))?.flatten() {
                quotients[index] = Some(quotient);
            } else {
                common = self.gcd(&common, &all[index], budget)?;
                quotients.fill(None);
            }
        }
        Ok((common, quotients))
    }
}
