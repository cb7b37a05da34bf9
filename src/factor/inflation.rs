//! From the factors of `g(x)` to those of `g(x^k)`, one prime of `k` at a time.

use super::modular::good_primes;
use super::plain::factor_plainly;
use crate::arith::prime_factors;
use crate::budget::Budget;
use crate::error::Result;
use crate::parallel::map_all;
use crate::univariate::{ModRing, Poly};
use rug::Integer;

/// Residues that are tried as roots, over all primes, in the search for a proof of irreducibility.
const ROOT_TRIALS: usize = 3000;
/// Fewer for a low degree, where factoring would be cheaper than they are.
const TRIALS_PER_DEGREE: usize = 25;
/// A lower bound on the work for each degree, in word operations.
const WORK_PER_DEGREE: usize = 5000;

pub(super) fn inflate(mut factors: Vec<Poly>, step: usize, budget: &Budget) -> Result<Vec<Poly>> {
    for prime in prime_factors(step) {
        let inflated = |factor: &Poly| {
            budget.check()?;
            Ok(match factor.cyclotomic_order() {
                Some(order) if order % prime != 0 => vec![Poly::cyclotomic(order * prime), factor.clone()],
                None if may_be_power(factor, prime) => factor_plainly(&factor.inflated(prime), budget)?,
                _ => vec![factor.inflated(prime)],
            })
        };
        // The largest factor takes its time either way.
        let degrees = || factors.iter().map(Poly::degree);
        let shared = degrees().sum::<usize>() - degrees().max().unwrap_or(0);
        factors = map_all(&factors, WORK_PER_DEGREE * prime * shared, inflated)?.into_iter().flatten().collect();
    }
    Ok(factors)
}

/// By Capelli's lemma, `g(x^index)` is irreducible unless a root of `g` is an `index`-th power in its own field.
/// Then its norm is such a power too, and so is every simple root of `g` modulo a prime.
fn may_be_power(g: &Poly, index: usize) -> bool {
    let common = g[0].clone().gcd(g.leading());
    let is_power = |n: &Integer| (n.clone() / &common).abs().root_rem(Integer::new(), index as u32).1.is_zero();
    if !is_power(&g[0]) || !is_power(g.leading()) || index == 2 && g[0].is_negative() == g.degree().is_multiple_of(2) {
        return false;
    }
    let mut trials = 0;
    let primes = good_primes(g).filter(|modulus| modulus.prime() as usize % index == 1).take_while(|modulus| {
        trials += modulus.prime() as usize;
        trials <= ROOT_TRIALS.min(TRIALS_PER_DEGREE * index * g.degree())
    });
    !primes.map(ModRing).any(|ring| {
        let (image, prime) = (ring.image(g), ring.0.prime());
        let no_power = |residue: &u32| ring.0.pow(*residue, (prime as usize - 1) / index) != 1;
        (1..prime).filter(no_power).any(|a| ring.at(&image, a) == 0 && ring.at(&ring.derivative(&image), a) != 0)
    })
}
