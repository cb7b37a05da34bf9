//! Factoring with no structure to help.

use super::hensel::Lifting;
use super::{knapsack, modular, subsets};
use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::Poly;

/// Up to these sizes, trying subsets is faster than lattice reduction, though it needs a longer lift.
const SUBSET_FACTORS: usize = 8;
pub(super) const SUBSET_DEGREE: usize = 40;

/// Factors modulo a prime, lifts and recombines. `f(0)` is not zero.
pub(super) fn factor_plainly(f: &Poly, budget: &Budget) -> Result<Vec<Poly>> {
    if f.degree() == 2 {
        return Ok(factor_quadratic(f));
    }
    if f.degree() <= 1 || f.cyclotomic_order().is_some() {
        return Ok(vec![f.clone()]);
    }
    let Some(split) = modular::best_split(f, budget)? else {
        return Ok(vec![f.clone()]);
    };
    let lifting = Lifting::new(f, split.ring(), split.factors(budget)?, budget)?;
    if split.count() <= SUBSET_FACTORS && f.degree() <= SUBSET_DEGREE {
        subsets::recombine(f, lifting, budget)
    } else {
        knapsack::recombine(f, lifting, budget)
    }
}

fn factor_quadratic(f: &Poly) -> Vec<Poly> {
    let discriminant = f[1].clone().square() - f[2].clone() * &f[0] * 4u32;
    if !discriminant.is_perfect_square() {
        return vec![f.clone()];
    }
    let root = discriminant.sqrt();
    [-root.clone(), root].map(|root| Poly::new(vec![root + &f[1], f[2].clone() * 2u32]).primitive()).into()
}
