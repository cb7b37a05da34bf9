//! Rational numbers from their residues modulo many primes.

use super::fractions::Fractions;
use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::{Poly, RationalPoly};
use rug::ops::RemRounding;
use rug::{Integer, Rational};

const LEAF_PRIMES: usize = 32;

/// Products of distinct primes, for the Chinese remainder theorem. A prime's cofactor is the product of the others.
pub(super) struct Chinese {
    pub product: Integer,
    below: Below,
}

enum Below {
    /// Each prime's cofactor within the leaf, times the inverse of its whole cofactor.
    Weights(Vec<Integer>),
    Halves(Box<[Chinese; 2]>),
}

impl Chinese {
    pub fn new(primes: &[u64]) -> Self {
        let mut tree = Self::products(primes);
        tree.weigh(primes, Integer::from(1));
        tree
    }

    fn products(primes: &[u64]) -> Self {
        if primes.len() <= LEAF_PRIMES {
            let product = primes.iter().fold(Integer::from(1), |product, &prime| product * prime);
            return Self { product, below: Below::Weights(Vec::new()) };
        }
        let (left, right) = primes.split_at(primes.len() / 2);
        let halves = [Self::products(left), Self::products(right)];
        Self { product: Integer::from(&halves[0].product * &halves[1].product), below: Below::Halves(halves.into()) }
    }

    /// `outside` is the product of all other primes.
    fn weigh(&mut self, primes: &[u64], outside: Integer) {
        let outside = outside % &self.product;
        match &mut self.below {
            Below::Weights(weights) => weights.extend(primes.iter().map(|&prime| {
                let cofactor = Integer::from(&self.product / prime);
                let inverse = Integer::from(&cofactor * &outside).invert(&prime.into());
                cofactor * inverse.unwrap_or_default()
            })),
            Below::Halves(halves) => {
                let ([first, second], (left, right)) = (&mut **halves, primes.split_at(primes.len() / 2));
                first.weigh(left, Integer::from(&outside * &second.product));
                second.weigh(right, outside * &first.product);
            }
        }
    }

    fn sum(&self, residues: &mut impl Iterator<Item = i64>) -> Integer {
        match &self.below {
            Below::Weights(weights) => {
                weights.iter().zip(residues).fold(Integer::ZERO, |sum, (weight, residue)| sum + weight * residue)
            }
            Below::Halves(halves) => {
                halves[0].sum(residues) * &halves[1].product + halves[1].sum(residues) * &halves[0].product
            }
        }
    }

    /// The least integer from 0 up that has these residues.
    pub fn integer(&self, mut residues: impl Iterator<Item = i64>) -> Integer {
        self.sum(&mut residues).rem_euc(&self.product)
    }

    /// A guess at the polynomial that has, for each of `length` powers, the given residues. `None` if the primes seem
    /// too few. It takes fewer if most of the common `denominator` is known.
    pub fn polynomial<I: Iterator<Item = i64>>(
        &self,
        length: usize,
        residues: impl Fn(usize) -> I,
        denominator: &Integer,
        budget: &Budget,
    ) -> Result<Option<RationalPoly>> {
        let Some(mut fractions) = Fractions::over(denominator, &self.product) else { return Ok(None) };
        // The high powers of a monic polynomial have the shortest numerators, so they show the denominator first.
        let numerators = fractions.numerators((0..length).rev().map(|power| self.integer(residues(power))), budget)?;
        let polynomial = numerators.map(|numerators| numerators.into_iter().rev().collect::<Poly>());
        Ok(polynomial.map(|polynomial| RationalPoly::new(Rational::from((1, fractions.denominator)), polynomial)))
    }
}
