//! A polynomial as seen from one of its variables: degrees, coefficients and derivatives.

use super::domain::Domain;
use super::limits::check_exponent;
use super::monomial::Monomial;
use super::ring::{Polynomial, Ring};
use crate::arith::gcd;
use crate::error::Result;
use crate::quick_hash::QuickMap;

/// How a variable occurs in a polynomial.
#[derive(Clone, Copy, Default)]
pub(crate) struct Occurrence {
    pub variable: usize,
    pub degree: usize,
    /// The number of terms that have the variable.
    pub terms: usize,
    /// The gcd of its exponents.
    pub step: usize,
}

impl Occurrence {
    fn count(&mut self, variable: usize, exponent: usize) {
        let step = if self.step == 1 { 1 } else { gcd(self.step, exponent) };
        *self = Self { variable, degree: self.degree.max(exponent), terms: self.terms + 1, step };
    }
}

impl<D: Domain> Ring<D> {
    /// Ascending by variable. The cost does not depend on the variables that `f` lacks.
    pub fn occurrences(&self, f: &Polynomial<D::Element>) -> Vec<Occurrence> {
        let powers = f.0.iter().flat_map(|(monomial, _)| monomial.powers());
        if self.variables() <= 32 + 4 * f.len() {
            let mut all = vec![Occurrence::default(); self.variables()];
            for (variable, exponent) in powers {
                all[variable].count(variable, exponent);
            }
            all.retain(|occurrence| occurrence.terms > 0);
            return all;
        }
        let mut found = QuickMap::<usize, Occurrence>::default();
        for (variable, exponent) in powers {
            found.entry(variable).or_default().count(variable, exponent);
        }
        let mut all: Vec<Occurrence> = found.into_values().collect();
        all.sort_unstable_by_key(|occurrence| occurrence.variable);
        all
    }

    /// Each variable to its degree.
    pub fn degrees(&self, f: &Polynomial<D::Element>) -> Monomial {
        if self.variables() > 32 + 4 * f.len() {
            return self.occurrences(f).iter().map(|occurrence| (occurrence.variable, occurrence.degree)).collect();
        }
        let mut degrees = vec![0; self.variables()];
        for (variable, exponent) in f.0.iter().flat_map(|(monomial, _)| monomial.powers()) {
            degrees[variable] = degrees[variable].max(exponent);
        }
        degrees.into_iter().enumerate().collect()
    }

    /// 0 for the zero polynomial too.
    pub fn degree(&self, f: &Polynomial<D::Element>, variable: usize) -> usize {
        f.0.iter().map(|(monomial, _)| monomial.exponent(variable)).max().unwrap_or(0)
    }

    /// Lowest power first; none for 0.
    pub fn coefficients(&self, f: &Polynomial<D::Element>, variable: usize) -> Vec<Polynomial<D::Element>> {
        let mut all = Vec::new();
        for (monomial, c) in &f.0 {
            let power = monomial.exponent(variable);
            if all.len() <= power {
                all.resize_with(power + 1, Polynomial::default);
            }
            all[power].0.push((monomial.without(variable), c.clone()));
        }
        all
    }

    #[expect(clippy::wrong_self_convention, reason = "the ring builds its polynomials")]
    pub fn from_coefficients(&self, all: &[Polynomial<D::Element>], variable: usize) -> Result<Polynomial<D::Element>> {
        let mut terms = Vec::new();
        for (power, coefficient) in all.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            check_exponent(power + self.degree(coefficient, variable))?;
            let power = Monomial::power(variable, power);
            terms.extend(coefficient.0.iter().map(|(monomial, c)| (monomial.times(&power), c.clone())));
        }
        Ok(self.collect(terms))
    }

    /// The coefficients, but for zeros, of `f` as a polynomial in all the variables that are not `kept`.
    pub(super) fn coefficients_in(
        &self,
        f: &Polynomial<D::Element>,
        kept: impl Fn(usize) -> bool,
    ) -> Vec<Polynomial<D::Element>> {
        let (mut indices, mut all) = (QuickMap::<Monomial, usize>::default(), Vec::new());
        for (monomial, c) in &f.0 {
            let index = *indices.entry(monomial.powers().filter(|power| !kept(power.0)).collect()).or_insert(all.len());
            if index == all.len() {
                all.push(Polynomial::default());
            }
            all[index].0.push((monomial.powers().filter(|power| kept(power.0)).collect(), c.clone()));
        }
        all
    }

    pub fn derivative(&self, f: &Polynomial<D::Element>, variable: usize) -> Polynomial<D::Element> {
        let once = Monomial::power(variable, 1);
        let term = |(monomial, c): &(Monomial, D::Element)| {
            let c = self.domain.product(c, &self.domain.element(monomial.exponent(variable).into()));
            (!self.domain.is_zero(&c)).then(|| (monomial.over(&once), c))
        };
        Polynomial(f.0.iter().filter_map(term).collect())
    }

    /// Divides each variable's exponents by its exponent in `steps`.
    pub fn deflated(&self, f: &Polynomial<D::Element>, steps: &Monomial) -> Polynomial<D::Element> {
        self.with_exponents(f, |variable, exponent| exponent / steps.exponent(variable))
    }

    /// The way back, for a divisor of what was deflated.
    pub fn inflated(&self, f: &Polynomial<D::Element>, steps: &Monomial) -> Polynomial<D::Element> {
        self.with_exponents(f, |variable, exponent| exponent * steps.exponent(variable))
    }

    fn with_exponents(
        &self,
        f: &Polynomial<D::Element>,
        new: impl Fn(usize, usize) -> usize,
    ) -> Polynomial<D::Element> {
        let changed =
            |monomial: &Monomial| monomial.powers().map(|(variable, old)| (variable, new(variable, old))).collect();
        self.collect(f.0.iter().map(|(monomial, c)| (changed(monomial), c.clone())).collect())
    }
}
