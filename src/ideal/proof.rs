//! Proofs that what holds modulo a prime holds over the complex numbers.

use super::basis::{Basis, Method};
use super::exact::ExactBasis;
use super::lift::{Image, lift};
use super::primes::Primes;
use super::projection::Projection;
use super::quotient::{Algebra, Quotient};
use super::trace::Rows;
use crate::budget::Budget;
use crate::error::{Result, attempt, in_time};
use crate::multi::{MultiPoly, Ring};
use crate::poly::ModRing;
use std::time::Duration;

/// How long a proof of completeness is tried.
pub(super) const PROOF_TIME: Duration = Duration::from_secs(2);

/// True only if it is proved that there are at most `found` solutions, even when counted with multiplicity.
pub(crate) fn proved_bound(ring: &Ring, equations: &[MultiPoly], found: usize, budget: &Budget) -> Result<bool> {
    let prove = |budget: &Budget| {
        let mut primes = Primes::for_system(equations);
        for _ in 0..2 {
            let mut basis = Basis::new(ring.letters(), equations, primes.draw_for(equations)?, Method::Traced, budget)?;
            if basis.staircase(budget)?.is_some_and(|staircase| staircase.len() <= found)
                && staircase_is_bound(ring, equations, &basis, budget)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    };
    Ok(within(PROOF_TIME, budget, prove)? == Some(true))
}

/// `None` if the proof takes too long or needs too much memory.
pub(super) fn within(
    time: Duration,
    budget: &Budget,
    prove: impl FnOnce(&Budget) -> Result<bool>,
) -> Result<Option<bool>> {
    let verdict = in_time(attempt(prove(&budget.at_most(time))))?.flatten();
    if verdict.is_none() {
        budget.check()?;
    }
    Ok(verdict)
}

/// Whether the finite staircase bounds the number of solutions with multiplicity. False only for an unlucky prime.
pub(super) fn staircase_is_bound(ring: &Ring, equations: &[MultiPoly], basis: &Basis, budget: &Budget) -> Result<bool> {
    Ok(has_no_zero_at_infinity(ring, equations, basis, budget)?
        || ExactBasis::new(&basis.trace, basis.modulus, Rows::Useful, budget)?.is_some())
}

/// Whether the leading forms are seen to have no common zero but 0 modulo the prime.
///
/// The quotient is then a finitely generated module over the integers localised at the prime, by Nakayama's lemma.
/// So its rank is at most its dimension modulo the prime.
fn has_no_zero_at_infinity(ring: &Ring, equations: &[MultiPoly], basis: &Basis, budget: &Budget) -> Result<bool> {
    // Without a fall, the basis's leading forms are in the ideal of the equations' leading forms.
    // With as many equations as letters, the converse holds too.
    if !basis.has_degree_fall || basis.trace.equations() <= ring.letters() {
        return Ok(!basis.has_degree_fall);
    }
    let leading_form = |equation: &MultiPoly| {
        let degree = equation.terms().iter().map(|term| term.0.total_degree()).max();
        ring.collect(equation.terms().iter().filter(|term| Some(term.0.total_degree()) == degree).cloned().collect())
    };
    let forms: Vec<_> = equations.iter().map(leading_form).collect();
    Ok(Basis::new(ring.letters(), &forms, basis.modulus, Method::Quick, budget)?.is_finite())
}

/// Whether the solutions correspond one to one with those modulo the prime, multiplicities included.
/// False only for an unlucky prime.
///
/// Each letter is a root of a polynomial in the ideal, whose roots stay finite and distinct modulo the prime.
/// So no solutions escape or merge. And the multiplicity of a point modulo the prime is the sum of those above it,
/// since the quotient is flat: it is a complete intersection, or else it has the same basis over the rationals.
pub(super) fn reduction_is_faithful(
    basis: &Basis,
    quotient: &Quotient,
    primes: &mut Primes,
    budget: &Budget,
) -> Result<bool> {
    let letters = quotient.shifts.len();
    let which = if basis.trace.equations() == letters { Rows::Useful } else { Rows::All };
    let Some(exact) = ExactBasis::new(&basis.trace, basis.modulus, which, budget)? else { return Ok(false) };
    let minimal_polynomials = |coefficients: &[Vec<u32>], modulus| {
        let algebra = Algebra { quotient, coefficients, modulus, budget };
        let minimal = |letter| Ok(Projection::random(algebra, &algebra.letter_operator(letter)?)?.polynomial);
        Ok(Image { multiplicities: Vec::new(), polynomials: (0..letters).map(minimal).collect::<Result<_>>()? })
    };
    let image = |modulus| {
        let coefficients = basis.trace.repeat(modulus, Rows::Useful, budget)?;
        coefficients.map(|coefficients| minimal_polynomials(&coefficients, modulus)).transpose()
    };
    let first = (basis.modulus, minimal_polynomials(&basis.coefficients, basis.modulus)?);
    let Some(polynomials) = lift(first, image, primes, budget)? else { return Ok(false) };
    let ring = ModRing(basis.modulus);
    for (polynomial, shift) in polynomials.iter().zip(&quotient.shifts) {
        let roots = polynomial.primitive().squarefree(budget)?;
        let image = ring.image(&roots);
        let stay_apart = image.len() == roots.len() && ring.gcd(ring.derivative(&image), image, budget)?.len() == 1;
        if !stay_apart || !exact.holds(polynomial.primitive(), shift, budget)? {
            return Ok(false);
        }
    }
    Ok(true)
}
