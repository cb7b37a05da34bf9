//! Factoring over a number field through the norm, which is factored over the rationals (Trager, 1976).

use super::FieldPoly;
use super::field::{Element, Field, add, constant, scaled};
use crate::budget::past_limit;
use crate::error::Result;
use crate::factor::factor_squarefree;
use crate::univariate::Poly;
use rug::Rational;

/// The degree of a polynomial times that of the field.
const MAX_NORM_DEGREE: usize = 1024;
/// Up to this degree, and beyond a quadratic field, linear algebra modulo primes beats Euclid's algorithm.
const MAX_MATRIX_DEGREE: usize = 256;

impl Field<'_> {
    /// The monic irreducible factors of a monic polynomial, with their multiplicities.
    pub fn factor(&self, f: &FieldPoly) -> Result<Vec<(FieldPoly, usize)>> {
        self.check_norm_degree(f)?;
        let mut factors = Vec::new();
        for (part, multiplicity) in self.squarefree_parts(f)? {
            factors.extend(self.factor_squarefree(&part)?.into_iter().map(|factor| (factor, multiplicity)));
        }
        Ok(factors)
    }

    fn check_norm_degree(&self, f: &FieldPoly) -> Result<()> {
        if (f.len() - 1) * self.degree() > MAX_NORM_DEGREE {
            return Err(past_limit("the degree, times that of the coefficients' field,", MAX_NORM_DEGREE, ""));
        }
        Ok(())
    }

    /// The ring with a root of `f` added, and that root.
    fn with_root(&self, f: &FieldPoly) -> Result<(Self, Element)> {
        let mut ring = self.clone();
        ring.extend(f.clone())?;
        let root = ring.layers[self.layers.len()].generator();
        Ok((ring, root))
    }

    /// The minimal polynomial over the rationals of the roots of a monic irreducible `f`.
    pub fn rational_multiple(&self, f: &FieldPoly) -> Result<Poly> {
        if let [constant, _] = &f[..] {
            return self.minimal_polynomial(&scaled(constant, Rational::NEG_ONE));
        }
        let (ring, root) = self.with_root(f)?;
        ring.minimal_polynomial(&root)
    }

    pub(super) fn factor_squarefree(&self, f: &FieldPoly) -> Result<Vec<FieldPoly>> {
        if f.len() <= 2 {
            return Ok(vec![f.clone()]);
        }
        self.check_norm_degree(f)?;
        let (ring, root) = self.with_root(f)?;
        // Only finitely many shifts by the generators give a norm with a repeated root.
        let mut step = 0u32;
        let (shifted, norm) = loop {
            let (mut shifted, mut weight) = (root.clone(), Rational::from(step));
            for layer in &self.layers {
                add(&mut shifted, &scaled(&layer.generator(), &weight));
                weight *= step;
            }
            let norm = ring.characteristic_polynomial(&shifted)?;
            if norm.is_squarefree(self.budget)? {
                break (shifted, norm);
            }
            step += 1;
        };
        let mut rational_factors = factor_squarefree(&norm, self.budget)?;
        rational_factors.sort_by(Poly::compare);
        rational_factors.pop();
        let (mut rest, mut factors) = (f.clone(), Vec::new());
        for g in rational_factors {
            let factor = if ring.degree() <= MAX_MATRIX_DEGREE && self.degree() > 2 {
                ring.common_factor(&g, &shifted)?
            } else {
                let mut value = Vec::new();
                for coefficient in g.iter().rev() {
                    self.budget.check()?;
                    value = ring.mul(&value, &shifted);
                    add(&mut value, &constant(coefficient));
                }
                self.gcd(rest.clone(), ring.layers[self.layers.len()].split(&value))?
            };
            rest = self.divide(rest, &factor).0;
            factors.push(factor);
        }
        factors.push(rest);
        Ok(factors)
    }

    /// An element whose `index`-th power is `power`, which is not zero, if the field has one.
    pub fn root(&self, power: &Element, index: usize) -> Result<Option<Element>> {
        let mut binomial = vec![Vec::new(); index + 1];
        (binomial[0], binomial[index]) = (scaled(power, Rational::NEG_ONE), constant(1));
        Ok(self
            .factor_squarefree(&binomial)?
            .iter()
            .find(|factor| factor.len() == 2)
            .map(|factor| scaled(&factor[0], Rational::NEG_ONE)))
    }
}
