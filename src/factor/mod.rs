//! Complete factoring over the rationals.

mod cyclotomic;
mod digitwise;
mod doubling;
mod hensel;
mod inflation;
mod knapsack;
mod modular;
mod multivariate;
mod plain;
mod small;
mod subsets;
#[cfg(test)]
mod tests;

pub(crate) use modular::factor_modulo;
pub(crate) use modular::{DegreeSplit, good_primes};
pub(crate) use multivariate::factor_multivariate;

use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::Poly;
use plain::{SUBSET_DEGREE, factor_plainly};

/// The distinct irreducible factors, primitive and sorted, with their multiplicities.
pub(crate) fn factor(polynomial: &Poly, budget: &Budget) -> Result<Vec<(Poly, usize)>> {
    if small::is_plainly_irreducible(polynomial) {
        return Ok(vec![(polynomial.clone().primitive(), 1)]);
    }
    let mut factors = Vec::new();
    for (part, multiplicity) in polynomial.squarefree_parts(budget)? {
        factors.extend(factor_squarefree(&part, budget)?.into_iter().map(|factor| (factor, multiplicity)));
    }
    factors.sort_by(|a, b| a.0.compare(&b.0));
    Ok(factors)
}

/// The irreducible factors of a primitive, squarefree polynomial.
pub(crate) fn factor_squarefree(f: &Poly, budget: &Budget) -> Result<Vec<Poly>> {
    if f.degree() > 1 && f[0].is_zero() {
        let mut factors = factor_squarefree(&f.without_zero_roots().1, budget)?;
        factors.push(Poly::small(&[0, 1]));
        return Ok(factors);
    }
    match f.power_step() {
        step if step > 1 && f.degree() > 2 => {
            inflation::inflate(factor_squarefree(&f.deflated(step), budget)?, step, budget)
        }
        _ if f.degree() <= SUBSET_DEGREE => factor_plainly(f, budget),
        _ => {
            let (mut factors, rest) = cyclotomic::take_out(f, budget)?;
            factors.extend(if rest.degree() > 0 { factor_plainly(&rest, budget)? } else { Vec::new() });
            Ok(factors)
        }
    }
}
