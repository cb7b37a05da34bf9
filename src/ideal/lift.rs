//! Rational polynomials from their images modulo many primes.

use super::fractions::Fractions;
use super::limits::check_memory;
use super::primes::Primes;
use crate::arith::Modulus;
use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::{Poly, RationalPoly};
use rayon::prelude::*;
use rug::{Integer, Rational};

/// A batch of primes with fewer residues in all is done sooner than another thread wakes.
const PARALLEL_RESIDUES: usize = 400;
/// Larger images take too much memory to be found side by side.
const MAX_PARALLEL_RESIDUES: usize = 10_000;
const LEAF_PRIMES: usize = 32;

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

/// A guess at the polynomials, which are sure to have the first image. `None` if most primes disagree with it.
pub(super) fn lift(
    first: (Modulus, Image),
    image: impl Fn(Modulus) -> Result<Option<Image>> + Sync,
    primes: &mut Primes,
    budget: &Budget,
) -> Result<Option<Vec<RationalPoly>>> {
    let residues: usize = first.1.polynomials.iter().map(Vec::len).sum();
    let (mut moduli, mut images, mut unlucky) = (vec![first.0], vec![first.1], 0);
    while unlucky <= moduli.len() + 1 {
        let count = if moduli.len() < 4 { 1 } else { 2 * moduli.len().div_ceil(10) };
        check_memory((moduli.len() + count) * residues)?;
        let batch = (0..count).map(|_| primes.draw()).collect::<Result<Vec<_>>>()?;
        let found: Result<Vec<_>> =
            if count > 1 && count * residues > PARALLEL_RESIDUES && residues <= MAX_PARALLEL_RESIDUES {
                batch.par_iter().map(|&modulus| image(modulus)).collect()
            } else {
                batch.iter().map(|&modulus| image(modulus)).collect()
            };
        for (modulus, found) in batch.into_iter().zip(found?) {
            if let Some(found) = found.filter(|found| found.is_like(&images[0])) {
                moduli.push(modulus);
                images.push(found);
            } else {
                unlucky += 1;
            }
        }
        if let Some(polynomials) = reconstruct(&moduli, &images, budget)? {
            return Ok(Some(polynomials));
        }
    }
    Ok(None)
}

fn reconstruct(moduli: &[Modulus], images: &[Image], budget: &Budget) -> Result<Option<Vec<RationalPoly>>> {
    let tree = Tree::new(moduli);
    let mut inverses = Vec::with_capacity(moduli.len());
    tree.invert_cofactors(moduli, Integer::from(1), &mut inverses);
    let (mut fractions, mut polynomials) = (Fractions::new(&tree.product), Vec::new());
    for (index, first) in images[0].polynomials.iter().enumerate() {
        let residue = |power: usize| {
            let each = moduli.iter().zip(images).zip(&inverses);
            tree.sum(
                &mut each.map(|((modulus, image), &inverse)| modulus.mul(image.polynomials[index][power], inverse)),
            )
        };
        let Some(numerators) = fractions.numerators((0..first.len()).map(residue), budget)? else { return Ok(None) };
        polynomials.push((fractions.denominator.clone(), numerators));
    }
    let rational =
        |(denominator, numerators)| RationalPoly::new(Rational::from((1, denominator)), Poly::new(numerators));
    Ok(Some(polynomials.into_iter().map(rational).collect()))
}

/// Products of primes, for the Chinese remainder theorem. A prime's cofactor is the product of the others.
struct Tree {
    product: Integer,
    below: Below,
}

enum Below {
    Cofactors(Vec<Integer>),
    Halves(Box<[Tree; 2]>),
}

impl Tree {
    fn new(moduli: &[Modulus]) -> Self {
        if moduli.len() <= LEAF_PRIMES {
            let product = moduli.iter().fold(Integer::from(1), |product, modulus| product * modulus.prime());
            let cofactors = moduli.iter().map(|modulus| product.div_exact_u_ref(modulus.prime()).into()).collect();
            return Self { product, below: Below::Cofactors(cofactors) };
        }
        let (left, right) = moduli.split_at(moduli.len() / 2);
        let halves = [Self::new(left), Self::new(right)];
        Self { product: Integer::from(&halves[0].product * &halves[1].product), below: Below::Halves(halves.into()) }
    }

    /// Appends the inverse, modulo each prime, of its cofactor times `outside`.
    fn invert_cofactors(&self, moduli: &[Modulus], outside: Integer, inverses: &mut Vec<u32>) {
        let outside = outside % &self.product;
        match &self.below {
            Below::Cofactors(cofactors) => inverses.extend(moduli.iter().zip(cofactors).map(|(modulus, cofactor)| {
                modulus.inverse(modulus.mul(modulus.residue(cofactor), modulus.residue(&outside)))
            })),
            Below::Halves(halves) => {
                let (left, right) = moduli.split_at(moduli.len() / 2);
                halves[0].invert_cofactors(left, Integer::from(&outside * &halves[1].product), inverses);
                halves[1].invert_cofactors(right, outside * &halves[0].product, inverses);
            }
        }
    }

    /// The sum of the cofactors, each times the next of `factors`.
    fn sum(&self, factors: &mut impl Iterator<Item = u32>) -> Integer {
        match &self.below {
            Below::Cofactors(cofactors) => {
                cofactors.iter().zip(factors).fold(Integer::ZERO, |sum, (cofactor, factor)| sum + cofactor * factor)
            }
            Below::Halves(halves) => {
                halves[0].sum(factors) * &halves[1].product + halves[1].sum(factors) * &halves[0].product
            }
        }
    }
}
