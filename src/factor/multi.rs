//! Factoring in several variables, by Kronecker's substitution. Where that would be too large, a factor is left whole.

use super::factor;
use crate::budget::Budget;
use crate::error::Result;
use crate::poly::{MultiPoly, Poly};
use rug::Integer;
use rug::ops::Pow;

const MAX_IMAGE_DEGREE: usize = 1500;
const MAX_SUBSETS: usize = 5000;

/// The primitive factors of a polynomial that is not zero, sorted, each as often as it divides.
pub(crate) fn factor_multi(f: &MultiPoly, budget: &Budget) -> Result<Vec<MultiPoly>> {
    let (mut rest, mut factors) = (f.clone().primitive(), Vec::new());
    while !rest.is_constant() {
        let mut found = some_factors(&rest, budget)?;
        if found.is_empty() {
            factors.push(rest);
            break;
        }
        while let Some(candidate) = found.pop() {
            while let Some(quotient) = rest.divide(&candidate, budget)? {
                factors.push(candidate.clone());
                rest = quotient;
            }
        }
    }
    factors.sort();
    Ok(factors)
}

/// Irreducible proper factors; none if there are none, or none are found.
fn some_factors(f: &MultiPoly, budget: &Budget) -> Result<Vec<MultiPoly>> {
    let degrees = f.degrees();
    let present = || (0..degrees.len()).filter(|&variable| degrees[variable] > 0);
    let alone = |variable: usize| {
        MultiPoly::from_iter([((0..degrees.len()).map(|own| usize::from(own == variable)).collect(), 1.into())])
    };
    let monomial: Vec<MultiPoly> =
        present().filter(|&variable| f.terms().all(|(powers, _)| powers[variable] > 0)).map(alone).collect();
    let Some(variable) = present().min_by_key(|&variable| degrees[variable]).filter(|_| monomial.is_empty()) else {
        return Ok(monomial);
    };
    // A factor without this variable divides each of its coefficients, so also the shortest.
    let mut powers: Vec<usize> = f.terms().map(|(powers, _)| powers[variable]).collect();
    powers.sort_unstable();
    let rarest = powers.chunk_by(|a, b| a == b).min_by_key(|run| run.len()).map_or(0, |run| run[0]);
    let mut content = Vec::new();
    for candidate in factor_multi(&f.coefficient(variable, rarest), budget)? {
        content.extend(f.divide(&candidate, budget)?.map(|_| candidate));
    }
    if !content.is_empty() || degrees[variable] == 1 || stays_irreducible(f, variable, budget)? {
        return Ok(content);
    }
    by_substitution(f, &degrees, budget)
}

fn stays_irreducible(f: &MultiPoly, variable: usize, budget: &Budget) -> Result<bool> {
    let mut image = vec![Integer::ZERO; f.degrees()[variable] + 1];
    for (powers, c) in f.terms() {
        let others = powers.iter().enumerate().filter(|(own, _)| *own != variable);
        image[powers[variable]] +=
            others.map(|(own, &power)| Integer::from(37 + 22 * own * own).pow(power as u32)).product::<Integer>() * c;
    }
    let length = image.len();
    Ok(matches!(&factor(&Poly::new(image), budget)?[..], [(only, 1)] if only.len() == length))
}

fn by_substitution(f: &MultiPoly, degrees: &[usize], budget: &Budget) -> Result<Vec<MultiPoly>> {
    let Some(size) = degrees
        .iter()
        .try_fold(1usize, |size, degree| Some(size * (degree + 1)).filter(|&size| size <= MAX_IMAGE_DEGREE))
    else {
        return Ok(Vec::new());
    };
    // Shifting the variables keeps the image from having many factors of its own.
    let shifted = |f: &MultiPoly, sign: i64| {
        (0..degrees.len()).try_fold(f.clone(), |f, variable| f.shifted(variable, sign * (2 + variable as i64), budget))
    };
    let moved = shifted(f, 1)?;
    let mut image = vec![Integer::ZERO; size];
    for (powers, c) in moved.terms() {
        image[powers.iter().zip(degrees).fold(0, |place, (power, degree)| place * (degree + 1) + power)] = c.clone();
    }
    let factors = factor(&Poly::new(image), budget)?;
    let pieces: Vec<&Poly> =
        factors.iter().flat_map(|(piece, times)| std::iter::repeat_n(piece, *times)).take(60).collect();
    let powers = |mut place: usize| {
        let mut powers = vec![0; degrees.len()];
        powers
            .iter_mut()
            .zip(degrees)
            .rev()
            .for_each(|(power, degree)| (*power, place) = (place % (degree + 1), place / (degree + 1)));
        powers
    };
    let mut subsets: std::collections::VecDeque<Vec<usize>> = (0..pieces.len()).map(|first| vec![first]).collect();
    for _ in 0..MAX_SUBSETS {
        let Some(subset) = subsets.pop_front().filter(|subset| subset.len() < pieces.len()) else { break };
        let product =
            Poly::product(&subset.iter().map(|&place| pieces[place]).collect::<Vec<_>>(), &|partial| partial, budget)?;
        let candidate: MultiPoly = product.terms().map(|(place, c)| (powers(place), c.clone())).collect();
        if moved.divide(&candidate, budget)?.is_some() {
            return Ok(vec![shifted(&candidate, -1)?.primitive()]);
        }
        subsets.extend((subset[subset.len() - 1] + 1..pieces.len()).map(|next| [&subset[..], &[next]].concat()));
    }
    Ok(Vec::new())
}
