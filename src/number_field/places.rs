//! Maps from a field's integers onto the residues modulo a prime. A power stays a power under each, so they show
//! cheaply what is not one.

use super::field::{Element, Field};
use crate::arith::{Modulus, is_prime};
use crate::error::Result;
use crate::factor::DegreeSplit;
use crate::univariate::ModRing;
use rug::Rational;

/// Primes that are tried; about one in the field's degree has any such map.
const PRIMES: usize = 3000;
const PLACES_PER_PRIME: usize = 16;

/// The image of each product of generators.
struct Place {
    modulus: Modulus,
    basis: Vec<u32>,
}

impl Place {
    fn image(&self, element: &[Rational]) -> Option<u32> {
        let term =
            |(c, &product): (&Rational, &u32)| Some(self.modulus.mul(self.modulus.rational_residue(c)?, product));
        element
            .iter()
            .zip(&self.basis)
            .filter(|(c, _)| !c.is_zero())
            .map(term)
            .try_fold(0, |sum, term| Some(self.modulus.add(sum, term?)))
    }
}

impl Field<'_> {
    /// Each generator goes to a simple root of its minimal polynomial.
    fn places(&self, modulus: Modulus) -> Result<Vec<Place>> {
        let mut places = vec![Place { modulus, basis: vec![1] }];
        for layer in &self.layers {
            for place in std::mem::take(&mut places) {
                let Some(image) = layer.minimal.iter().map(|c| place.image(c)).collect::<Option<Vec<u32>>>() else {
                    continue;
                };
                let split = DegreeSplit::new(&ModRing(modulus).lift(&image), modulus, self.budget)?;
                let Some(split) = split.filter(|split| split.degrees().next() == Some(1)) else { continue };
                for factor in split.factors(self.budget)?.iter().filter(|factor| factor.len() == 2) {
                    let power = |k: usize| modulus.pow(modulus.sub(0, factor[0]), k);
                    let basis =
                        (0..image.len() - 1).flat_map(|k| place.basis.iter().map(move |&b| modulus.mul(b, power(k))));
                    places.push(Place { modulus, basis: basis.collect() });
                }
            }
            let step = places.len().div_ceil(PLACES_PER_PRIME).max(1) | 1;
            places = places.into_iter().step_by(step).collect();
        }
        Ok(places)
    }

    /// For each place, one prime after another, the elements' logarithms modulo `index`, which is prime. The
    /// logarithm of an `index`-th power is 0, and that of a product is the sum.
    pub fn logarithms(&self, elements: &[Element], index: usize) -> impl Iterator<Item = Result<Vec<Vec<usize>>>> {
        let primes = (50 / index + 1..).map(move |k| 2 * k * index + 1).filter(|&p| is_prime(p));
        primes
            .take(PRIMES)
            .take_while(|&p| p < Modulus::LIMIT)
            .map(move |prime| {
                self.budget.check()?;
                let modulus = Modulus::new(prime);
                let turned = |residue: u32| modulus.pow(residue, (prime - 1) / index);
                let unity = (2..).map(turned).find(|&unity| unity != 1).unwrap_or(1);
                let logarithm = |residue: u32| {
                    std::iter::successors(Some(1), |&power| Some(modulus.mul(power, unity)))
                        .take(index)
                        .position(|power| power == residue)
                };
                let row =
                    |place: &Place| elements.iter().map(|element| logarithm(turned(place.image(element)?))).collect();
                Ok(self.places(modulus)?.iter().filter_map(row).collect())
            })
            .filter(|rows: &Result<Vec<_>>| !rows.as_ref().is_ok_and(Vec::is_empty))
    }

    /// True only with a proof.
    pub(super) fn is_no_power(&self, element: &Element, index: usize) -> Result<bool> {
        for rows in self.logarithms(std::slice::from_ref(element), index).take(12) {
            if rows?.iter().any(|row| row[0] != 0) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
