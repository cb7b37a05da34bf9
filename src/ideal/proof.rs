//! Proofs that what holds modulo a prime holds over the complex numbers.

use super::basis::{Basis, Method};
use super::exact::{Allowance, ExactBasis};
use super::height::total_degree;
use super::lift::{Image, Images};
use super::primes::Primes;
use super::projection::Projection;
use super::quotient::{Algebra, Quotient};
use super::trace::Rows;
use crate::budget::Budget;
use crate::error::{Result, attempt};
use crate::multivariate::{Monomial, MultiPoly, Ring};
use crate::univariate::ModRing;

/// True only if it is proved that there are at most `found` solutions, even when counted with multiplicity.
pub(crate) fn proved_bound(ring: &Ring, equations: &[MultiPoly], found: usize, budget: &Budget) -> Result<bool> {
    let allowance = &Allowance::for_solutions(found, budget);
    let prove = || {
        let mut primes = Primes::for_system(equations);
        for _ in 0..2 {
            let mut basis =
                Basis::new(ring.variables(), equations, primes.draw_for(equations, budget)?, Method::Traced, budget)?;
            if basis.staircase(budget)?.is_some_and(|staircase| staircase.len() <= found)
                && is_bound(ring, equations, &basis, found, allowance)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    };
    Ok(attempt(prove())? == Some(true))
}

/// Whether at most `count` solutions exist, with multiplicity, given that the staircase is no larger.
/// False only for an unlucky prime.
///
/// Let the leading forms of some members of the ideal have no common zero but 0 modulo the prime. By Nakayama's lemma
/// the quotient is then a finitely generated module over the integers localised at the prime, so its rank is at most
/// its dimension modulo the prime. A polynomial whose degree did not fall adds nothing to the ideal of leading forms,
/// so the members up to the last fall are enough.
pub(super) fn is_bound(
    ring: &Ring,
    equations: &[MultiPoly],
    basis: &Basis,
    count: usize,
    allowance: &Allowance,
) -> Result<bool> {
    let budget = allowance.budget;
    if basis.last_fall.is_none() {
        return Ok(true);
    }
    // With as many equations as variables, a fall shows that their own leading forms are not enough.
    if basis.trace.equations() > ring.variables() {
        let forms: Vec<_> = equations.iter().map(|equation| leading_form(ring, equation)).collect();
        if Basis::new(ring.variables(), &forms, basis.modulus, Method::Quick, budget)?.is_finite() {
            return Ok(true);
        }
    }
    if let Some(looser) = without_side_conditions(ring, equations) {
        let mut looser = Basis::new(ring.variables(), &looser, basis.modulus, Method::Quick, budget)?;
        if looser.last_fall.is_none()
            && attempt(looser.staircase(budget))?.flatten().is_some_and(|staircase| staircase.len() <= count)
        {
            return Ok(true);
        }
    }
    Ok(ExactBasis::new(&basis.trace, basis.modulus, Rows::Useful, basis.last_fall, allowance)?.is_some())
}

fn leading_form(ring: &Ring, f: &MultiPoly) -> MultiPoly {
    let degree = total_degree(f);
    ring.collect(f.terms().iter().filter(|term| term.0.total_degree() == degree).cloned().collect())
}

/// A simpler system with at least as many solutions, if there is one.
///
/// Let a variable `t` occur in one equation only, to degree `d`, with a constant as its first or last coefficient.
/// Then that equation multiplies the number of the others' solutions by at most `d`, and `t^d` by just `d`.
fn without_side_conditions(ring: &Ring, equations: &[MultiPoly]) -> Option<Vec<MultiPoly>> {
    let simplified = |equations: &[MultiPoly], variable: usize| {
        let mut holders = equations.iter().enumerate().filter(|(_, f)| ring.degree(f, variable) > 0);
        let (Some((index, f)), None) = (holders.next(), holders.next()) else { return None };
        let has_constant_at = |power| {
            let terms = f.terms().iter().filter(|term| term.0.exponent(variable) == power);
            terms.map(|term| term.0.total_degree()).eq([power])
        };
        let degree = ring.degree(f, variable);
        (f.len() > 1 && (has_constant_at(0) || has_constant_at(degree)))
            .then(|| (index, ring.monomial(Monomial::power(variable, degree))))
    };
    let mut looser = equations.to_vec();
    while let Some((index, power)) = (0..ring.variables()).find_map(|variable| simplified(&looser, variable)) {
        looser[index] = power;
    }
    (looser != equations).then_some(looser)
}

/// Whether the solutions correspond one to one with those modulo the prime, multiplicities included.
/// False only for an unlucky prime.
///
/// Each variable is a root of a polynomial in the ideal, whose roots stay finite and distinct modulo the prime.
/// So no solutions escape or merge. And the multiplicity of a point modulo the prime is the sum of those above it,
/// since the quotient is flat: it is a complete intersection, or else it has the same basis over the rationals.
pub(super) fn reduction_is_faithful(
    basis: &Basis,
    quotient: &Quotient,
    primes: &mut Primes,
    allowance: &Allowance,
) -> Result<bool> {
    let (variables, budget) = (quotient.shifts.len(), allowance.budget);
    let which = if basis.trace.equations() == variables { Rows::Useful } else { Rows::All };
    let Some(exact) = ExactBasis::new(&basis.trace, basis.modulus, which, None, allowance)? else { return Ok(false) };
    let minimal_polynomials = |coefficients: &[Vec<u32>], modulus| {
        let algebra = Algebra { quotient, coefficients, modulus, budget };
        let minimal = |variable| Ok(Projection::random(algebra, &algebra.variable_operator(variable)?)?.polynomial);
        Ok(Image { multiplicities: Vec::new(), polynomials: (0..variables).map(minimal).collect::<Result<_>>()? })
    };
    let image = |modulus| {
        let coefficients = basis.trace.repeat(modulus, Rows::Useful, budget)?;
        coefficients.map(|coefficients| minimal_polynomials(&coefficients, modulus)).transpose()
    };
    let first = (basis.modulus, minimal_polynomials(&basis.coefficients, basis.modulus)?);
    let (ring, mut images) = (ModRing(basis.modulus), Images::new(first, &image, primes));
    for (variable, shift) in quotient.shifts.iter().enumerate() {
        let Some(polynomial) = images.lift(variable, budget)? else { return Ok(false) };
        let roots = polynomial.primitive().squarefree(budget)?;
        let image = ring.image(&roots);
        let stay_apart = image.len() == roots.len() && ring.gcd(ring.derivative(&image), image, budget)?.len() == 1;
        if !stay_apart || !exact.holds(polynomial.primitive(), shift, allowance)? {
            return Ok(false);
        }
    }
    Ok(true)
}
