//! Sparse polynomials in several variables with integer coefficients, for equations with parameters.

mod discriminant;

use super::Poly;
use crate::budget::{Budget, MAX_TERMS, past_limit};
use crate::error::Result;
use rug::Integer;
use std::collections::BTreeMap;

/// By exponents, in lexicographic order. All have one length, and no coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct MultiPoly(BTreeMap<Vec<usize>, Integer>);

impl FromIterator<(Vec<usize>, Integer)> for MultiPoly {
    fn from_iter<I: IntoIterator<Item = (Vec<usize>, Integer)>>(terms: I) -> Self {
        let mut sum = Self::default();
        terms.into_iter().for_each(|(powers, c)| sum.add_term(powers, c));
        sum
    }
}

impl MultiPoly {
    fn add_term(&mut self, powers: Vec<usize>, coefficient: Integer) {
        let sum = self.0.remove(&powers).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.0.insert(powers, sum);
        }
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Vec<usize>, &Integer)> + ExactSizeIterator {
        self.0.iter()
    }

    /// In each variable; empty for zero.
    pub fn degrees(&self) -> Vec<usize> {
        let most = |a: Vec<usize>, b: Vec<usize>| a.into_iter().zip(b).map(|(a, b)| a.max(b)).collect();
        self.0.keys().cloned().reduce(most).unwrap_or_default()
    }

    pub fn is_constant(&self) -> bool {
        self.0.keys().flatten().all(|&power| power == 0)
    }

    /// Of `variable^power`.
    #[must_use]
    pub fn coefficient(&self, variable: usize, power: usize) -> Self {
        let without = |(powers, c): (&Vec<usize>, &Integer)| {
            ([&powers[..variable], &[0], &powers[variable + 1..]].concat(), c.clone())
        };
        self.terms().filter(|(powers, _)| powers[variable] == power).map(without).collect()
    }

    /// Without content, and with a positive leading coefficient.
    #[must_use]
    pub fn primitive(mut self) -> Self {
        let content = Poly::new(self.0.values().cloned().collect()).content();
        self.0.values_mut().for_each(|c| c.div_exact_mut(&content));
        self
    }

    #[must_use]
    pub fn times(&self, factor: i64) -> Self {
        self.terms().map(|(powers, c)| (powers.clone(), c.clone() * factor)).collect()
    }

    /// `self + a * b`.
    pub fn plus_product(mut self, a: &Self, b: &Self, budget: &Budget) -> Result<Self> {
        for (round, (powers, c)) in a.terms().enumerate() {
            budget.check_round(if b.0.len() > 64 { 63 } else { round })?;
            b.terms().for_each(|(others, d)| {
                self.add_term(powers.iter().zip(others).map(|(j, k)| j + k).collect(), Integer::from(c * d))
            });
            if self.0.len() > MAX_TERMS {
                return Err(past_limit("the expansion", MAX_TERMS, "terms"));
            }
        }
        Ok(self)
    }

    /// The quotient, if `divisor`, which is not zero, divides this polynomial.
    pub fn divide(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>> {
        let (mut rest, mut quotient, degrees) = (self.clone(), Self::default(), self.degrees());
        while let Some(((top, c), (lead, d))) = rest.0.last_key_value().zip(divisor.0.last_key_value()) {
            budget.check_round(quotient.0.len())?;
            let powers: Option<Vec<usize>> = top
                .iter()
                .zip(lead)
                .zip(&degrees)
                .map(|((j, k), most)| j.checked_sub(*k).filter(|_| j <= most))
                .collect();
            let Some(powers) = powers.filter(|_| c.is_divisible(d)) else { return Ok(None) };
            let term = Self::from_iter([(powers.clone(), Integer::from(c / d))]);
            quotient.add_term(powers, Integer::from(c / d));
            rest = rest.plus_product(&term.times(-1), divisor, budget)?;
        }
        Ok(Some(quotient))
    }

    /// With `variable + shift` in the place of the variable.
    pub fn shifted(&self, variable: usize, shift: i64, budget: &Budget) -> Result<Self> {
        let degrees = self.degrees();
        let unit = |power: usize| (0..degrees.len()).map(|own| if own == variable { power } else { 0 }).collect();
        let linear = Self::from_iter([(unit(1), 1.into()), (unit(0), shift.into())]);
        (0..=degrees[variable]).rev().try_fold(Self::default(), |value, power| {
            self.coefficient(variable, power).plus_product(&value, &linear, budget)
        })
    }
}
