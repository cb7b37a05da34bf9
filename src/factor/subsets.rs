//! Zassenhaus's recombination: try the subsets of the lifted factors, smallest first.

use super::hensel::Lifting;
use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::Poly;
use rug::Integer;

pub(super) fn recombine(f: &Poly, mut lifting: Lifting, budget: &Budget) -> Result<Vec<Poly>> {
    // Mignotte's bound on a factor, scaled to the leading coefficient of f, and a bit for the sign.
    let (modulus, lifted) = lifting.lift(f.bits() as usize + f.len() + f.len().ilog2() as usize + 2, budget)?;
    let mut unused: Vec<&Poly> = lifted.iter().collect();
    let (mut rest, mut factors, mut size) = (f.clone(), Vec::new(), 1);
    'sizes: while 2 * size <= unused.len() {
        for subset in (0u32..1 << unused.len()).filter(|subset| subset.count_ones() as usize == size) {
            let pick =
                |bit: u32| (0..unused.len()).filter(|j| subset >> j & 1 == bit).map(|j| unused[j]).collect::<Vec<_>>();
            if let Some((factor, quotient)) = true_factor(&rest, &pick(1), &modulus, budget)? {
                factors.push(factor);
                (rest, unused) = (quotient, pick(0));
                continue 'sizes;
            }
        }
        size += 1;
    }
    factors.push(rest);
    Ok(factors)
}

/// The factor of `f` that the product of `lifted` stands for, with the quotient, if there is one within the modulus.
pub(super) fn true_factor(
    f: &Poly,
    lifted: &[&Poly],
    modulus: &Integer,
    budget: &Budget,
) -> Result<Option<(Poly, Poly)>> {
    let constant = lifted.iter().fold(f.leading().clone(), |product, g| product * &g[0] % modulus);
    if !Integer::from(f.leading() * &f[0]).is_divisible(Poly::new(vec![constant]).centred(modulus).coefficient(0)) {
        return Ok(None);
    }
    let product = Poly::product(lifted, &|partial| partial.centred(modulus), budget)?;
    let candidate = product.times(f.leading()).centred(modulus).primitive();
    Ok(f.divide(&candidate, budget)?.map(|quotient| (candidate, quotient)))
}
