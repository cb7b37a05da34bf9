//! Rational polynomials from their images modulo many primes.

use super::chinese::Chinese;
use super::denominator::{FRACTIONS, common_denominator};
use super::limits::check_memory;
use super::primes::Primes;
use crate::arith::Modulus;
use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::RationalPoly;
use rayon::prelude::*;
use rug::Integer;

/// A batch of primes with fewer residues in all is done sooner than another thread wakes.
const PARALLEL_RESIDUES: usize = 400;
/// Larger images take too much memory to be found side by side.
const MAX_PARALLEL_RESIDUES: usize = 20_000;
/// For a lower degree, primes cost less than a lattice that spares some.
const LATTICE_DEGREE: usize = 40;

/// Polynomials modulo a prime. Lucky primes agree in the multiplicities and in all lengths.
#[derive(Clone, Default)]
pub(super) struct Image {
    pub multiplicities: Vec<usize>,
    pub polynomials: Vec<Vec<u32>>,
}

impl Image {
    fn is_like(&self, other: &Self) -> bool {
        self.multiplicities == other.multiplicities
            && self.polynomials.iter().map(Vec::len).eq(other.polynomials.iter().map(Vec::len))
    }
}

/// Images that are like the first, and the means to find more.
pub(super) struct Images<'a> {
    pub all: Vec<(Modulus, Image)>,
    find: &'a (dyn Fn(Modulus) -> Result<Option<Image>> + Sync),
    primes: &'a mut Primes,
    unlucky: usize,
}

impl<'a> Images<'a> {
    pub fn new(
        first: (Modulus, Image),
        find: &'a (dyn Fn(Modulus) -> Result<Option<Image>> + Sync),
        primes: &'a mut Primes,
    ) -> Self {
        Self { all: vec![first], find, primes, unlucky: 0 }
    }

    /// Tries some more primes. False if most primes disagree with the first.
    pub fn grow(&mut self) -> Result<bool> {
        let (known, residues) = (self.all.len(), self.all[0].1.polynomials.iter().map(Vec::len).sum::<usize>());
        // Beside small images, it is the tries at a reconstruction that cost time.
        let count = if residues < PARALLEL_RESIDUES { known.div_ceil(3) } else { 2 * known.div_ceil(20) };
        check_memory((known + count) * residues)?;
        let batch = (0..count).map(|_| self.primes.draw()).collect::<Result<Vec<_>>>()?;
        let find = self.find;
        let found: Result<Vec<_>> =
            if count > 1 && count * residues > PARALLEL_RESIDUES && residues <= MAX_PARALLEL_RESIDUES {
                batch.par_iter().map(|&modulus| find(modulus)).collect()
            } else {
                batch.iter().map(|&modulus| find(modulus)).collect()
            };
        for (modulus, found) in batch.into_iter().zip(found?) {
            match found.filter(|found| found.is_like(&self.all[0].1)) {
                Some(found) => self.all.push((modulus, found)),
                None => self.unlucky += 1,
            }
        }
        Ok(self.unlucky <= self.all.len() + 1)
    }

    /// A guess at the monic polynomial in this place, which is sure to have all its images so far. `None` if most primes
    /// disagree with the first.
    pub fn lift(&mut self, place: usize, budget: &Budget) -> Result<Option<RationalPoly>> {
        loop {
            if let Some(polynomial) = self.reconstruct(place, budget)? {
                return Ok(Some(polynomial));
            } else if !self.grow()? {
                return Ok(None);
            }
        }
    }

    fn reconstruct(&self, place: usize, budget: &Budget) -> Result<Option<RationalPoly>> {
        let chinese = Chinese::new(&self.all.iter().map(|(modulus, _)| modulus.prime().into()).collect::<Vec<_>>());
        let residues = |power: usize| self.all.iter().map(move |(_, image)| image.polynomials[place][power].into());
        let first = &self.all[0].1.polynomials[place];
        let plain = chinese.polynomial(first.len(), residues, &1.into(), budget)?;
        if plain.is_some() || first.len() <= LATTICE_DEGREE {
            return Ok(plain);
        }
        let powers = (0..first.len() - 1).rev().filter(|&power| first[power] != 0).take(FRACTIONS);
        let some: Vec<Integer> = powers.map(|power| chinese.integer(residues(power))).collect();
        let Some(denominator) = common_denominator(&some, &chinese.product, budget)? else { return Ok(None) };
        chinese.polynomial(first.len(), residues, &denominator, budget)
    }
}
