//! All solutions of a system: guessed modulo primes, and then proved.

use super::basis::{Basis, Method};
use super::exact::Allowance;
use super::homotopy::check_size;
use super::image::{image, separate};
use super::lift::Images;
use super::limits::MAX_SOLUTIONS;
use super::linear::linear_variety;
use super::primes::Primes;
use super::proof::{is_bound, reduction_is_faithful};
use super::quotient::{Algebra, Quotient};
use super::split::orbits;
use super::trace::Rows;
use super::variety::{Parametrisation, Variety};
use crate::budget::Budget;
use crate::error::{Error, Result, attempt};
use crate::multivariate::{MultiPoly, Ring};

/// Each starts from a prime of its own, and fails only if that is unlucky.
const ATTEMPTS: usize = 20;

/// The common complex zeros. That there are none is always proved.
///
/// The parameter is the last variable that separates them, if one does. So auxiliary variables had better come first.
pub(crate) fn variety(ring: &Ring, equations: &[MultiPoly], budget: &Budget) -> Result<Variety> {
    check_size(ring, equations, MAX_SOLUTIONS, budget)?;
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
        let is_proved = is_bound(ring, equations, &basis, 0, &Allowance::unlimited(budget))?;
        return Ok(is_proved.then(|| Variety::Finite { parts: Vec::new(), is_proved_complete: true }));
    }
    // Later primes skip the rows that vanished, so a second one confirms that they do.
    if basis.trace.repeat(primes.draw()?, Rows::All, budget)?.is_none() {
        return Ok(None);
    }
    let quotient = &Quotient::new(&mut basis, &staircase, budget)?;
    let Some(parts) = points(&basis, quotient, primes, equations, budget)? else { return Ok(None) };
    let count: usize = parts.iter().map(|part| part.polynomial.degree()).sum();
    let allowance = &Allowance::for_solutions(count, budget);
    let verdict = attempt(if count == staircase.len() {
        is_bound(ring, equations, &basis, count, allowance)
    } else {
        reduction_is_faithful(&basis, quotient, primes, allowance)
    })?;
    Ok((verdict != Some(false)).then(|| Variety::Finite { parts, is_proved_complete: verdict.is_some() }))
}

/// Proved solutions, one above each point modulo the basis's prime. `None` if that is unlucky.
fn points(
    basis: &Basis,
    quotient: &Quotient,
    primes: &mut Primes,
    equations: &[MultiPoly],
    budget: &Budget,
) -> Result<Option<Vec<Parametrisation>>> {
    let algebra = Algebra { quotient, coefficients: &basis.coefficients, modulus: basis.modulus, budget };
    let Some((form, first)) = separate(algebra)? else { return Ok(None) };

    let other_image = |modulus| match basis.trace.repeat(modulus, Rows::Useful, budget)? {
        Some(coefficients) => image(Algebra { coefficients: &coefficients, modulus, ..algebra }, &form),
        None => Ok(None),
    };
    let images = Images::new((basis.modulus, first), &other_image, primes);
    let Some(parts) = orbits(images, form.coefficients.len(), budget)? else { return Ok(None) };
    for part in &parts {
        if !part.solves(equations, &form.coefficients, budget)? {
            return Ok(None);
        }
    }
    Ok(Some(parts))
}
