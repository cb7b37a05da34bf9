//! Complete factorisations of integers, and their divisors.

use super::limits::{MAX_SOLUTIONS, too_many};
use crate::arith::{factor_integer, factor_patiently, is_prime_integer};
use crate::budget::{Budget, past_limit};
use crate::error::{Error, Result};
use rug::Integer;
use rug::ops::Pow;
use std::cell::Cell;
use std::collections::BTreeMap;

/// A longer integer is not factored.
const MAX_DIGITS: usize = 1_000;

/// Primes, ascending, with their exponents.
pub(crate) type Factors = Vec<(Integer, u32)>;

pub(crate) struct Primes<'a> {
    pub budget: &'a Budget,
    /// Whether a factor above 2^64 was taken as prime, for having passed the test of Baillie and others.
    pub has_probable: Cell<bool>,
}

impl<'a> Primes<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self { budget, has_probable: Cell::new(false) }
    }

    /// The factors of a positive integer, as far as they are found. A large one may not be prime.
    pub fn as_far_as_found(&self, n: &Integer) -> Result<Factors> {
        if f64::from(n.significant_bits()) * std::f64::consts::LOG10_2 > MAX_DIGITS as f64 {
            return Err(past_limit("an integer to be factored", MAX_DIGITS, "digits"));
        }
        let mut all = BTreeMap::new();
        for (base, power) in if *n > 1 { factor_integer(n, 1) } else { Vec::new() } {
            for (prime, times) in factor_patiently(&base, self.budget)? {
                *all.entry(prime).or_insert(0) += power * times;
            }
        }
        Ok(all.into_iter().collect())
    }

    /// The primes of an integer that is not 0.
    pub fn of(&self, n: &Integer) -> Result<Factors> {
        let factors = self.as_far_as_found(&n.as_abs())?;
        if !factors.iter().all(|(base, _)| is_prime_integer(base)) {
            return Err(Error::limit(
                "the method needs the prime factors of an integer, and a limit stopped the search for them",
            ));
        }
        self.has_probable
            .set(self.has_probable.get() || factors.iter().any(|(prime, _)| prime.significant_bits() > 64));
        Ok(factors)
    }

    /// The divisors of both signs.
    pub fn divisors(&self, n: &Integer) -> Result<Vec<Integer>> {
        Ok(positive_divisors(&self.of(n)?)?.into_iter().flat_map(|divisor| [-divisor.clone(), divisor]).collect())
    }
}

pub(super) fn positive_divisors(factors: &[(Integer, u32)]) -> Result<Vec<Integer>> {
    let mut all = vec![Integer::from(1)];
    for (prime, times) in factors {
        if all.len().saturating_mul(*times as usize + 1) > MAX_SOLUTIONS {
            return Err(too_many());
        }
        all =
            all.iter().flat_map(|divisor| (0..=*times).map(move |power| prime.clone().pow(power) * divisor)).collect();
    }
    Ok(all)
}
