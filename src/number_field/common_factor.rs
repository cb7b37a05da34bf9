//! The factor of a polynomial that belongs to one factor of its norm, from its images modulo primes. Euclid's algorithm
//! over a tower would swell the numbers at every layer, though the result is small.

use super::field::{Element, Field, FieldPoly, add, constant, trimmed};
use crate::arith::Modulus;
use crate::error::{Error, Result};
use crate::ideal::{Echelon, Fractions, combination};
use crate::univariate::Poly;
use rug::{Integer, Rational};

/// The images of the basis under multiplication by one element.
type Matrix = Vec<Element>;

impl Field<'_> {
    /// The last layer is a root of some `f`, and `g` is an irreducible factor of the squarefree characteristic
    /// polynomial of `shifted`. Gives the monic gcd of `f` and `g(shifted)`.
    pub(super) fn common_factor(&self, g: &Poly, shifted: &Element) -> Result<FieldPoly> {
        let top = &self.layers[self.layers.len() - 1];
        let matrix = |element: &Element| -> Result<Matrix> {
            let unit = |index: usize| [vec![Rational::new(); index], constant(1)].concat();
            (0..self.degree()).map(|index| self.budget.check().map(|()| self.mul(element, &unit(index)))).collect()
        };
        let mut matrices: Vec<Matrix> = self.generators().iter().map(matrix).collect::<Result<_>>()?;
        matrices.push(matrix(shifted)?);
        let (mut residues, mut modulus, mut tried_bits) = (vec![Integer::ZERO; g.degree()], Integer::from(1), 40);
        for prime in Modulus::large() {
            self.budget.check()?;
            let Some(image) = self.image_of_factor(g, &matrices, prime)? else { continue };
            let inverse = prime.inverse(prime.residue(&modulus));
            for (known, new) in residues.iter_mut().zip(image) {
                *known += &modulus * prime.mul(prime.sub(new, prime.residue(known)), inverse);
            }
            modulus *= prime.prime();
            if modulus.significant_bits() < tried_bits {
                continue;
            }
            tried_bits = modulus.significant_bits() * 4 / 3;
            let mut fractions = Fractions::new(&modulus);
            let Some(numerators) = fractions.numerators(residues.iter().cloned(), self.budget)? else { continue };
            let lower = numerators.into_iter().map(|numerator| Rational::from((numerator, &fractions.denominator)));
            let factor = top.split(&trimmed(lower.chain([1.into()]).collect()));
            if self.divide(top.minimal.clone(), &factor).1.is_empty() && self.divides_value(&factor, g, shifted)? {
                return Ok(factor);
            }
        }
        Err(Error::limit("the coefficients of a factor are past the limit of the modular method"))
    }

    /// The coordinates below the leading one. The multiples of `g(shifted)` are those of the factor, so it is the last
    /// row of their reduced echelon form. `None` for a prime that does not suit.
    fn image_of_factor(&self, g: &Poly, matrices: &[Matrix], prime: Modulus) -> Result<Option<Vec<u32>>> {
        let size = self.degree();
        let residue = |c: &Rational| if c.is_zero() { Some(0) } else { prime.rational_residue(c) };
        let row =
            |element: &Element| element.iter().map(residue).chain(std::iter::repeat(Some(0))).take(size).collect();
        let images: Option<Vec<Vec<Vec<u32>>>> =
            matrices.iter().map(|matrix| matrix.iter().map(row).collect()).collect();
        let Some((shifted, generators)) = images.as_ref().and_then(|all| all.split_last()) else { return Ok(None) };
        let mut value = vec![0; size];
        for c in g.iter().rev() {
            value = combination(&value, shifted, size, prime);
            value[0] = prime.add(value[0], prime.residue(c));
        }
        let mut multiples = vec![value];
        for (layer, generator) in self.layers.iter().zip(generators) {
            for earlier in 0..layer.stride * (layer.minimal.len() - 2) {
                multiples.push(combination(&multiples[earlier], generator, size, prime));
            }
        }
        let mut echelon = Echelon::new(prime);
        for multiple in multiples {
            echelon.insert(multiple.into_iter().rev().collect());
        }
        let pivots = echelon.reduced(self.budget)?;
        let fits = pivots.len() == size - g.degree() && pivots.iter().all(|pivot| pivot.lead < pivots.len());
        let last = pivots.into_iter().max_by_key(|pivot| pivot.lead).filter(|_| fits);
        Ok(last.map(|pivot| pivot.entries.into_iter().rev().take(g.degree()).collect()))
    }

    /// Whether the factor divides `g(shifted)`.
    fn divides_value(&self, factor: &FieldPoly, g: &Poly, shifted: &Element) -> Result<bool> {
        let (top, mut value) = (&self.layers[self.layers.len() - 1], Vec::new());
        let reduced = |element: &Element| top.join(self.divide(top.split(element), factor).1);
        let point = reduced(shifted);
        for c in g.iter().rev() {
            self.budget.check()?;
            value = reduced(&self.mul(&value, &point));
            add(&mut value, &constant(c));
        }
        Ok(value.is_empty())
    }
}
