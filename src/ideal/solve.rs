//! All solutions of a system: guessed modulo primes, and then proved.

use super::basis::{Basis, Method};
use super::image::{image, separate};
use super::lift::lift;
use super::linear::linear_variety;
use super::primes::Primes;
use super::proof::{PROOF_TIME, is_bound, reduction_is_faithful, within};
use super::quotient::{Algebra, Quotient};
use super::substitute::solves;
use super::trace::Rows;
use super::variety::{Parametrisation, Variety};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::multivariate::{MultiPoly, Ring};
use crate::univariate::RationalPoly;

/// Each starts from a prime of its own, and fails only if that is unlucky.
const ATTEMPTS: usize = 20;
/// For more solutions the proof of completeness gets an eighth of the time.
const FEW_SOLUTIONS: usize = 100;

/// The common complex zeros. That there are none is always proved.
///
/// The parameter is the last variable that separates them, if one does. So auxiliary variables had better come first.
pub(crate) fn variety(ring: &Ring, equations: &[MultiPoly], budget: &Budget) -> Result<Variety> {
    variety_by(Primes::for_system(equations), ring, equations, budget)
}

pub(super) fn variety_by(mut primes: Primes, ring: &Ring, equations: &[MultiPoly], budget: &Budget) -> Result<Variety> {
    let is_linear = equations.iter().flat_map(MultiPoly::terms).all(|term| term.0.total_degree() <= 1);
    let mut seemed_infinite = false;
    for _ in 0..ATTEMPTS {
        let modulus = primes.draw_for(equations, budget)?;
        let found = if is_linear {
            linear_variety(ring.variables(), equations, modulus, budget)?
        } else {
            let basis = Basis::new(ring.variables(), equations, modulus, Method::Traced, budget)?;
            from_basis(basis, &mut primes, ring, equations, budget)?
        };
        match found {
            Some(Variety::SeemsInfinite) if !seemed_infinite => seemed_infinite = true,
            Some(variety) => return Ok(variety),
            None => {}
        }
    }
    Err(Error::internal("no prime led to the system's solutions"))
}

/// Solves the system from a Gröbner basis. `None` if the basis's prime is unlucky.
fn from_basis(
    mut basis: Basis,
    primes: &mut Primes,
    ring: &Ring,
    equations: &[MultiPoly],
    budget: &Budget,
) -> Result<Option<Variety>> {
    let Some(staircase) = basis.staircase(budget)? else { return Ok(Some(Variety::SeemsInfinite)) };
    if staircase.is_empty() {
        let is_proved = is_bound(ring, equations, &basis, 0, budget)?;
        return Ok(is_proved.then(|| Variety::Finite { parts: Vec::new(), is_proved_complete: true }));
    }
    // Later primes skip the rows that vanished, so a second one confirms that they do.
    if basis.trace.repeat(primes.draw()?, Rows::All, budget)?.is_none() {
        return Ok(None);
    }
    let quotient = &Quotient::new(&mut basis, &staircase, budget)?;
    let Some(parts) = points(&basis, quotient, primes, equations, budget)? else { return Ok(None) };
    let count: usize = parts.iter().map(|part| part.polynomial.degree()).sum();
    let time = if count <= FEW_SOLUTIONS { PROOF_TIME } else { PROOF_TIME / 8 };
    let verdict = within(time, budget, |budget| {
        if count == staircase.len() {
            is_bound(ring, equations, &basis, count, budget)
        } else {
            reduction_is_faithful(&basis, quotient, primes, budget)
        }
    })?;
    Ok((verdict != Some(false)).then(|| Variety::Finite { parts, is_proved_complete: verdict.is_some() }))
}

/// Proved solutions, one above each point modulo the basis's prime. `None` if that is unlucky.
///
/// The polynomials are squarefree and coprime because they are so modulo that prime.
fn points(
    basis: &Basis,
    quotient: &Quotient,
    primes: &mut Primes,
    equations: &[MultiPoly],
    budget: &Budget,
) -> Result<Option<Vec<Parametrisation>>> {
    let algebra = Algebra { quotient, coefficients: &basis.coefficients, modulus: basis.modulus, budget };
    let Some((form, first)) = separate(algebra)? else { return Ok(None) };
    let multiplicities = first.multiplicities.clone();
    let other_image = |modulus| match basis.trace.repeat(modulus, Rows::Useful, budget)? {
        Some(coefficients) => image(Algebra { coefficients: &coefficients, modulus, ..algebra }, &form),
        None => Ok(None),
    };
    let Some(polynomials) = lift((basis.modulus, first), other_image, primes, budget)? else { return Ok(None) };
    let mut parts = Vec::new();
    for (polynomials, multiplicity) in polynomials.chunks(form.coefficients.len() + 1).zip(multiplicities) {
        let polynomial = polynomials[0].primitive().clone();
        let scaled =
            |f: &RationalPoly| RationalPoly::new(f.content().clone() * polynomial.leading(), f.primitive().clone());
        let (numerators, denominator) = (polynomials[1..].iter().map(scaled).collect(), polynomial.derivative());
        let part = Parametrisation { polynomial, numerators, denominator, multiplicity };
        if !solves(&part, &form.coefficients, equations, budget)? {
            return Ok(None);
        }
        parts.push(part);
    }
    Ok(Some(parts))
}
