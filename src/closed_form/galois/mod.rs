//! Any irreducible polynomial: radicals if its Galois group is solvable, and otherwise a proof that it is not.
//!
//! The group itself is never built. Factoring exact resolvents shows its orbits on pairs and triples of roots; those
//! give blocks of roots and an affine labelling of each; Lagrange's resolvents then lower the degree.
//! `docs/radicals.md` says why each verdict is a proof.

mod abelian;
mod affine;
mod blocks;
mod chains;
mod cycles;
mod descent;
mod labelling;
mod lagrange;
mod moments;
mod name;
mod resolvent;
mod table;
#[cfg(test)]
mod tests;
mod unramified;

pub(super) use abelian::sums_of_unity;
pub(super) use cycles::obstruction;

use super::{Solver, Verdict};
use crate::arith::prime_factors;
use crate::error::{Result, attempt};
use crate::isolate::Root;
use crate::syntax::Prose;
use crate::univariate::Poly;
use labelling::Labelling;
use resolvent::Conjugates;

/// The resolvent of the pairs has about half its square as its degree.
const MAX_DEGREE: usize = 64;
/// Up to this degree, several block systems and ways to write the resolvents are compared.
const COMPARED_DEGREE: usize = 16;
const COMPARED_SYSTEMS: usize = 4;

/// One verdict for each block system that is tried.
pub(super) fn verdicts(f: &Poly, roots: &[Root], solver: &Solver) -> Result<Vec<Verdict>> {
    let (n, unsolvable) = (f.degree(), |reason: String| Ok(vec![Verdict::Unsolvable(Prose::new(&reason))]));
    if n > MAX_DEGREE {
        let reason = format!(
            "no known structure fits it, its factors modulo small primes prove nothing, and the general search ends at degree {MAX_DEGREE}."
        );
        return Ok(vec![Verdict::Undecided(Prose::new(&reason))]);
    }
    let conjugates = Conjugates::new(f, roots, solver.budget);
    let pairs = conjugates.orbits(&resolvent::subsets(&(0..n).collect::<Vec<_>>(), 2), 1)?;
    let compares = n <= COMPARED_DEGREE && solver.is_outermost;
    let mut verdicts = Vec::new();
    for system in blocks::minimal_systems(n, &pairs).into_iter().take(if compares { COMPARED_SYSTEMS } else { 1 }) {
        let (m, primes) = (system[0].len(), prime_factors(system[0].len()));
        let primitive = match system.len() {
            1 => "factoring the polynomial of its roots' pair sums shows that its Galois group is primitive".to_owned(),
            count => format!(
                "factoring the polynomial of its roots' pair sums shows {count} blocks of {m} roots, on each of which its Galois group acts primitively"
            ),
        };
        if primes.iter().any(|&p| p != primes[0]) {
            return unsolvable(format!(
                "{primitive}; but a solvable primitive group acts on a prime power of points, which ${m}$ is not."
            ));
        }
        let mut labelling = labelling::find(&conjugates, &system, primes[0], &pairs)?;
        if matches!(labelling, Labelling::TooLarge) {
            if m == n
                && let Some(witness) = cycles::affine_obstruction(f, primes[0], solver)?
            {
                return unsolvable(format!("{primitive}. A solvable one would consist of affine maps, but {witness}"));
            }
            labelling = affine::find(&conjugates, &system, primes[0])?;
        }
        match labelling {
            Labelling::Found(blocks) => verdicts.extend(
                attempt(lagrange::verdicts(&conjugates, &blocks, primes[0], compares, solver))?.into_iter().flatten(),
            ),
            Labelling::Impossible(obstacle) => {
                return unsolvable(format!(
                    "{primitive}. A solvable one would keep an affine structure on the ${m}$ points, but {obstacle}."
                ));
            }
            Labelling::TooLarge => {
                let reason = format!("{primitive}; the search for an affine structure on ${m}$ points is too large.");
                verdicts.push(Verdict::Undecided(Prose::new(&reason)));
            }
        }
    }
    Ok(verdicts)
}
