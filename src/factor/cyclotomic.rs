//! Taking out cyclotomic factors, which split into many pieces modulo every prime and so are slow to recombine.

use crate::arith::{Modulus, is_prime, prime_factors, totient};
use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::{ModRing, Poly};

/// Some cyclotomic factors of a squarefree `f`, and what is left. Any that are missed are found in the usual way.
pub(super) fn take_out(f: &Poly, budget: &Budget) -> Result<(Vec<Poly>, Poly)> {
    let (mut found, mut rest) = (Vec::new(), f.clone());
    // A root of unity's inverse is a root too, so the gcd with the reversed polynomial has room for them all.
    let Some(ring) = Modulus::large().map(ModRing).next() else { return Ok((found, rest)) };
    let mut room = ring.gcd(ring.image(f), ring.image(&f.reversed(f.len())), budget)?.len().saturating_sub(1);
    let mut order = 0;
    while order < 5 * room {
        order += 1;
        budget.check()?;
        if totient(order) <= room && vanishes_at_unity(&rest, order) {
            let factor = Poly::cyclotomic(order);
            if let Some(quotient) = rest.divide(&factor, budget)? {
                (room, rest) = (room - factor.degree(), quotient);
                found.push(factor);
            }
        }
    }
    Ok((found, rest))
}

/// Whether `f` vanishes at a residue of this order, modulo a prime that has one.
fn vanishes_at_unity(f: &Poly, order: usize) -> bool {
    let Some(prime) =
        (1000 / order + 1..).map(|k| k * order + 1).take_while(|&p| p < Modulus::LIMIT).find(|&p| is_prime(p))
    else {
        return false;
    };
    let (modulus, primes) = (Modulus::new(prime), prime_factors(order));
    let has_order = |unity: &u32| primes.iter().all(|p| modulus.pow(*unity, order / p) != 1);
    let unity = (2..).map(|base| modulus.pow(base, (prime - 1) / order)).find(has_order).unwrap_or(1);
    ModRing(modulus).at(&ModRing(modulus).image(f), unity) == 0
}
