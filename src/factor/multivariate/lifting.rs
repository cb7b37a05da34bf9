//! The general method: factor an image in one variable, lift its factors, and divide.
//!
//! The polynomial has no content in that variable, and the image keeps its degree. So each factor has an image that is
//! no constant, and as many factors as the image has are all irreducible. By Hilbert's irreducibility theorem the
//! image splits no further than the polynomial at almost every point; at any other, lifting fails.

use super::image::{image, random_point};
use crate::budget::Budget;
use crate::error::Result;
use crate::factor::factor;
use crate::multivariate::{Field, Monomial, MultiPoly, Occurrence, Random, Recovery, Ring, Splitting};

/// How many points are tried. Their coordinates grow up to `LAST_BITS`.
const POINTS: u32 = 200;
const LAST_BITS: u32 = 60;

/// The irreducible factors of `f`, which has no content in `main`; `None` if no point was good.
pub(super) fn factor_by_lifting(
    ring: &Ring,
    f: &MultiPoly,
    main: Occurrence,
    variables: &[Occurrence],
    budget: &Budget,
) -> Result<Option<Vec<(MultiPoly, usize)>>> {
    let (mut fields, mut random) = (Field::all(), Random::default());
    // Small points make a cheap image, but with several variables to lift they often hide a term of a factor.
    let first_bits = if variables.len() == 2 { 2 } else { 6 };
    for round in 0..POINTS {
        budget.check()?;
        let point = random_point(variables, main.variable, LAST_BITS.min(first_bits + 3 * round), &mut random);
        let image = image(f, main, &point, budget)?;
        if image.degree() < main.degree || image[0].is_zero() {
            continue;
        }
        let mut parts = factor(&image, budget)?;
        if let [(_, 1)] = parts[..] {
            return Ok(Some(vec![(f.clone(), 1)]));
        }
        // The largest simple factor is not interpolated: it is what the division leaves.
        let left_out = parts.iter().rposition(|&(_, times)| times == 1).map(|index| parts.remove(index));
        let fewest = parts.iter().fold(main.degree, |fewest, &(_, times)| fewest.min(times));
        let bounds: Monomial =
            variables.iter().map(|occurrence| (occurrence.variable, occurrence.degree / fewest)).collect();
        let mut recovery = Recovery::new(ring, f, f.terms()[0].1.clone());
        for field in &mut fields {
            budget.check()?;
            let splitting = Splitting::of_integers(f, main.variable, &bounds, field, &point, &parts);
            let Some(splitting) = splitting.filter(|_| field.residue(image.leading()) != 0) else { continue };
            let Some(images) = splitting.lift(ring, &mut random, budget)? else { break };
            if let Some(found) = recovery.add(field, images) {
                let found = found.into_iter().zip(parts.iter().map(|&(_, times)| times)).collect();
                if let Some(all) = completed(ring, f, main.variable, found, left_out.is_some(), budget)? {
                    return Ok(Some(all));
                }
            }
            if recovery.is_exhausted() {
                break;
            }
        }
    }
    Ok(None)
}

/// The guessed factors, with their cofactor if one was left out; `None` unless all have the variable and make up `f`.
fn completed(
    ring: &Ring,
    f: &MultiPoly,
    main: usize,
    mut factors: Vec<(MultiPoly, usize)>,
    has_cofactor: bool,
    budget: &Budget,
) -> Result<Option<Vec<(MultiPoly, usize)>>> {
    let degrees: Vec<Monomial> = factors.iter().map(|(factor, _)| ring.degrees(factor)).collect();
    let taken = |variable| {
        degrees.iter().zip(&factors).map(|(degree, factor)| degree.exponent(variable) * factor.1).sum::<usize>()
    };
    if degrees.iter().any(|degree| degree.exponent(main) == 0)
        || ring.degrees(f).powers().any(|(variable, degree)| taken(variable) > degree)
    {
        return Ok(None);
    }
    let powers = factors.iter().map(|(factor, times)| ring.pow(factor, *times, budget)).collect::<Result<_>>()?;
    let product = ring.product(powers, budget)?;
    if !has_cofactor {
        return Ok((product == *f).then_some(factors));
    }
    let Some(cofactor) = ring.divide(f, &product, budget)?.filter(|cofactor| ring.degree(cofactor, main) > 0) else {
        return Ok(None);
    };
    factors.push((cofactor, 1));
    Ok(Some(factors))
}
