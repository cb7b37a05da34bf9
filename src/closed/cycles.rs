//! Proofs that there is no form in radicals, from the degrees of the factors modulo small primes.

use crate::arith::is_prime;
use crate::budget::Budget;
use crate::error::Result;
use crate::factor::{DegreeSplit, good_primes};
use crate::poly::Poly;
use crate::syntax::Prose;

const PRIMES: usize = 60;

/// A factor of prime degree `q` with `n/2 < q <= n - 2` gives a `q`-cycle, which makes the group 3-transitive.
pub(super) fn obstruction(f: &Poly, _variable: &str, budget: &Budget) -> Result<Option<Prose>> {
    let n = f.degree();
    for prime in good_primes(f).take(PRIMES) {
        let Some(split) = DegreeSplit::new(f, prime, budget)? else { continue };
        if let Some(q) = split.degrees().find(|&q| is_prime(q) && 2 * q > n && q + 2 <= n) {
            let p = prime.prime();
            return Ok(Some(Prose::new(&format!(
                "modulo ${p}$ it has an irreducible factor of the prime degree ${q}$, so its Galois group moves any three \
                 roots to any others, which no solvable group of degree ${n}$ does."
            ))));
        }
    }
    Ok(None)
}
