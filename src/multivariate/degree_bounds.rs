//! Upper bounds on the degrees of a gcd, from the images in each variable at one point.

use super::dense::{Dense, trimmed};
use super::field::Field;
use super::monomial::Monomial;
use super::ring::{MultiPoly, Ring};
use crate::budget::Budget;
use crate::error::Result;

/// A residue that is not 0 for each of some variables, ascending.
pub(super) struct Point {
    pub variables: Vec<usize>,
    pub values: Vec<u64>,
}

impl Point {
    /// The index of one of the point's variables.
    pub fn index(&self, variable: usize) -> usize {
        if self.variables.get(variable) == Some(&variable) {
            variable
        } else {
            self.variables.partition_point(|&other| other < variable)
        }
    }

    /// `factor` times the monomial's value.
    pub fn times(&self, field: Field, factor: u64, monomial: &Monomial) -> u64 {
        let times = |value, (variable, exponent)| field.times_power(value, self.values[self.index(variable)], exponent);
        monomial.powers().fold(factor, times)
    }

    /// The value of each term.
    pub fn terms(&self, field: Field, f: &MultiPoly) -> Vec<u64> {
        f.terms().iter().map(|(monomial, c)| self.times(field, field.residue(c), monomial)).collect()
    }
}

/// The images of a polynomial in all its variables. In each, the variable is scaled by its value at the point.
struct Images {
    /// The value of the whole.
    total: u64,
    /// For each variable, the terms that have it, as exponents and values.
    terms: Vec<Vec<(usize, u64)>>,
}

impl Images {
    fn new(field: Field, f: &MultiPoly, point: &Point) -> Self {
        let mut images = Self { total: 0, terms: vec![Vec::new(); point.variables.len()] };
        for ((monomial, _), value) in f.terms().iter().zip(point.terms(field, f)) {
            images.total = field.add(images.total, value);
            for (variable, exponent) in monomial.powers() {
                images.terms[point.index(variable)].push((exponent, value));
            }
        }
        images
    }

    /// The univariate image; `None` if it has lost its leading coefficient.
    fn image(&self, field: Field, index: usize) -> Option<Dense> {
        let mut image = vec![self.total];
        for &(exponent, value) in &self.terms[index] {
            image.resize(image.len().max(exponent + 1), 0);
            image[exponent] = field.add(image[exponent], value);
            image[0] = field.sub(image[0], value);
        }
        let length = image.len();
        Some(trimmed(image)).filter(|image| image.len() == length)
    }
}

impl Ring {
    /// Each variable to a degree that the gcd does not pass; `None` at an unlucky point. An image that keeps its
    /// degree keeps that of every factor, which proves the bound.
    pub(super) fn degree_bounds(
        &self,
        pair: [&MultiPoly; 2],
        field: Field,
        point: &Point,
        budget: &Budget,
    ) -> Result<Option<Monomial>> {
        let [a, b] = pair.map(|f| Images::new(field, f, point));
        let mut bounds = Vec::new();
        for (index, &variable) in point.variables.iter().enumerate() {
            budget.check_round(index)?;
            let (Some(a), Some(b)) = (a.image(field, index), b.image(field, index)) else { return Ok(None) };
            bounds.push((variable, field.gcd(a, b, budget)?.len() - 1));
        }
        Ok(Some(bounds.into_iter().collect()))
    }
}
