//! From the images of all solutions to one parametrisation for each orbit of conjugates.
//!
//! Only the polynomial of the parameter is lifted whole. The numerators are lifted for each of its factors, which makes
//! them as short as that is.

use super::chinese::Chinese;
use super::lift::{Image, Images};
use super::variety::Parametrisation;
use crate::arith::Modulus;
use crate::budget::Budget;
use crate::error::Result;
use crate::factor::factor_squarefree;
use crate::parallel::map_all;
use crate::univariate::{ModPoly, ModRing, Poly, RationalPoly};

/// A guess at the orbits, which is sure to have the first image. `None` if that seems unlucky.
///
/// The polynomials are irreducible. They are distinct, because their product is squarefree modulo the first prime.
pub(super) fn orbits(mut images: Images, variables: usize, budget: &Budget) -> Result<Option<Vec<Parametrisation>>> {
    let mut orbits = Vec::new();
    for (part, multiplicity) in images.all[0].1.multiplicities.clone().into_iter().enumerate() {
        let places = part * (variables + 1)..(part + 1) * (variables + 1);
        let Some(whole) = images.lift(places.start, budget)? else { return Ok(None) };
        for polynomial in factor_squarefree(whole.primitive(), budget)? {
            let Some(numerators) = numerators(&polynomial, &places, &mut images, budget)? else { return Ok(None) };
            orbits.push(Parametrisation { denominator: polynomial.derivative(), polynomial, numerators, multiplicity });
        }
    }
    Ok(Some(orbits))
}

/// The numerators over the derivative of a factor. `places` are those of the whole polynomial and its numerators.
fn numerators(
    factor: &Poly,
    places: &std::ops::Range<usize>,
    images: &mut Images,
    budget: &Budget,
) -> Result<Option<Vec<RationalPoly>>> {
    let (variables, whole_length) = (places.len() - 1, images.all[0].1.polynomials[places.start].len());
    let (mut count, mut shares) = (factor.bits() as usize / 25 + 3, Vec::<Vec<ModPoly>>::new());
    let mut found: Vec<Option<RationalPoly>> = vec![None; variables];
    loop {
        count = count.min(images.all.len());
        let new = &images.all[shares.len()..count];
        let share =
            |(modulus, image): &(Modulus, Image)| share(factor, &image.polynomials[places.clone()], *modulus, budget);
        for share in map_all(new, new.len() * variables * whole_length * (factor.len() + 20), share)? {
            let Some(share) = share else { return Ok(None) };
            shares.push(share);
        }
        let primes: Vec<u64> = images.all[..count].iter().map(|(modulus, _)| modulus.prime().into()).collect();
        let (chinese, shares) = (Chinese::new(&primes), &shares);
        let lifted = |&variable: &usize| {
            let residues = |power: usize| shares.iter().map(move |share| share[variable][power].into());
            chinese.polynomial(factor.degree(), residues, factor.leading(), budget)
        };
        let missing: Vec<usize> = (0..variables).filter(|&variable| found[variable].is_none()).collect();
        let work = missing.len() * factor.len() * count * (count + 20);
        for (numerator, variable) in map_all(&missing, work, lifted)?.into_iter().zip(missing) {
            found[variable] = numerator;
        }
        if found.iter().all(Option::is_some) {
            return Ok(Some(found.into_iter().flatten().map(|numerator| numerator.times(factor.leading())).collect()));
        } else if count == images.all.len() && !images.grow()? {
            return Ok(None);
        }
        count += 2 + count / 4;
    }
}

/// The numerators that belong to a factor, in the partial fractions of each numerator over the `whole` polynomial.
/// `None` if it is no factor modulo this prime.
fn share(factor: &Poly, whole: &[ModPoly], modulus: Modulus, budget: &Budget) -> Result<Option<Vec<ModPoly>>> {
    budget.check()?;
    let ring = ModRing(modulus);
    let divisor = ring.monic(ring.image(factor));
    if divisor == whole[0] {
        return Ok(Some(whole[1..].to_vec()));
    } else if divisor.len() < factor.len() {
        return Ok(None);
    }
    let (cofactor, remainder) = ring.div_rem(&whole[0], &divisor);
    if !remainder.is_empty() {
        return Ok(None);
    }
    let reduced = |f: &[u32]| ring.div_rem(f, &divisor).1;
    let scale = ring.inverse(&reduced(&cofactor), &divisor, budget)?;
    let share = |numerator: &ModPoly| {
        let mut share = reduced(&ring.mul(&reduced(numerator), &scale));
        share.resize(factor.degree(), 0);
        share
    };
    Ok(Some(whole[1..].iter().map(share).collect()))
}
