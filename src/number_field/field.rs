//! Arithmetic in a tower of extensions of the rationals.

use crate::budget::Budget;
use crate::error::Result;
use crate::expr::{Atom, Expr};
use crate::univariate::{Poly, RationalPoly, Scalars};
use rug::Rational;
use std::collections::HashMap;

/// Coordinates over the products of the generators' powers, the earliest generator varying fastest. The last is not
/// zero, so an element keeps its form when the tower grows.
pub(crate) type Element = Vec<Rational>;

/// Lowest power first. The last coefficient is not zero.
pub(crate) type FieldPoly = Vec<Element>;

#[derive(Clone)]
pub(crate) struct Field<'a> {
    pub(super) layers: Vec<Layer>,
    /// The trace of each product of generators.
    traces: Vec<Rational>,
    /// Each product of generators as an expression.
    pub(super) basis: Vec<Expr>,
    pub(super) known: HashMap<Atom, Element>,
    pub(super) max_degree: usize,
    pub(super) budget: &'a Budget,
}

#[derive(Clone)]
pub(super) struct Layer {
    /// The generator's monic minimal polynomial over the layers below.
    pub minimal: FieldPoly,
    /// The degree of the layers below.
    pub stride: usize,
}

pub(super) fn trimmed(mut element: Element) -> Element {
    element.truncate(element.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
    element
}

pub(super) fn constant(value: impl Into<Rational>) -> Element {
    trimmed(vec![value.into()])
}

pub(super) fn scaled(element: &[Rational], factor: &Rational) -> Element {
    trimmed(element.iter().map(|c| if c.is_zero() { Rational::new() } else { Rational::from(c * factor) }).collect())
}

pub(super) fn add(sum: &mut Element, element: &[Rational]) {
    sum.resize(sum.len().max(element.len()), Rational::new());
    for (entry, c) in sum.iter_mut().zip(element).filter(|(_, c)| !c.is_zero()) {
        *entry += c;
    }
    *sum = trimmed(std::mem::take(sum));
}

pub(super) fn subtract(sum: &mut Element, element: &[Rational]) {
    add(sum, &scaled(element, Rational::NEG_ONE));
}

impl Layer {
    /// An element of this layer as a polynomial in its generator.
    pub fn split(&self, element: &[Rational]) -> FieldPoly {
        element.chunks(self.stride).map(|chunk| trimmed(chunk.to_vec())).collect()
    }

    pub fn join(&self, polynomial: FieldPoly) -> Element {
        let padded =
            |coefficient: Element| coefficient.into_iter().chain(std::iter::repeat(Rational::new())).take(self.stride);
        trimmed(polynomial.into_iter().flat_map(padded).collect())
    }

    pub fn generator(&self) -> Element {
        self.join(vec![Vec::new(), constant(1)])
    }
}

impl<'a> Field<'a> {
    /// The rationals. The tower refuses to grow past `max_degree`.
    pub fn new(max_degree: usize, budget: &'a Budget) -> Self {
        Self {
            layers: Vec::new(),
            traces: constant(1),
            basis: vec![1.into()],
            known: HashMap::new(),
            max_degree,
            budget,
        }
    }

    pub fn degree(&self) -> usize {
        self.traces.len()
    }

    /// Adds a root of a monic polynomial of degree 2 or more. Unless that is irreducible, the result is only a ring.
    pub(super) fn extend(&mut self, minimal: FieldPoly) -> Result<()> {
        let (n, stride) = (minimal.len() - 1, self.degree());
        // Newton's identities give the traces of the root's powers down to the layer below.
        let sums = self.power_sums(&minimal, n - 1)?;
        let unit = |place: usize| [vec![Rational::new(); place], constant(1)].concat();
        let traces =
            sums.iter().flat_map(|sum| (0..stride).map(|place| self.trace(&self.mul(sum, &unit(place))))).collect();
        self.traces = traces;
        self.layers.push(Layer { minimal, stride });
        Ok(())
    }

    /// The lowest layer that holds an irrational element with so many coordinates.
    fn layer_of(&self, length: usize) -> &Layer {
        &self.layers[self.layers.partition_point(|layer| layer.stride < length) - 1]
    }

    pub fn mul(&self, a: &[Rational], b: &[Rational]) -> Element {
        match (a, b) {
            ([], _) | (_, []) => Vec::new(),
            ([factor], other) | (other, [factor]) => scaled(other, factor),
            _ => {
                let layer = self.layer_of(a.len().max(b.len()));
                layer.join(self.divide(self.product(&layer.split(a), &layer.split(b)), &layer.minimal).1)
            }
        }
    }

    pub fn pow(&self, base: &[Rational], exponent: u64) -> Result<Element> {
        if exponent <= 1 {
            return Ok(if exponent == 0 { constant(1) } else { base.to_vec() });
        }
        let half = self.pow(base, exponent / 2)?;
        self.budget.check()?;
        let square = self.mul(&half, &half);
        Ok(if exponent % 2 == 1 { self.mul(&square, base) } else { square })
    }

    /// The inverse of an element that is not zero, by Euclid's algorithm over the layer below.
    pub fn inverse(&self, element: &[Rational]) -> Result<Element> {
        if element.len() <= 1 {
            return Ok(element.iter().map(|value| value.clone().recip()).collect());
        }
        let layer = self.layer_of(element.len());
        if let ([constant, linear, _], [a, b]) = (&layer.minimal[..], &layer.split(element)[..]) {
            // In a quadratic layer the conjugate does it with one inverse.
            let mut shifted = a.clone();
            subtract(&mut shifted, &self.mul(b, linear));
            let mut norm = self.mul(a, &shifted);
            add(&mut norm, &self.mul(&self.mul(b, b), constant));
            return Ok(self.mul(&layer.join(vec![shifted, scaled(b, Rational::NEG_ONE)]), &self.inverse(&norm)?));
        }
        let (mut previous, mut current) =
            ((layer.minimal.clone(), Vec::new()), (layer.split(element), vec![constant(1)]));
        while let Some(leading) = current.0.last() {
            self.budget.check()?;
            let unit = [self.inverse(leading)?];
            let monic = (self.product(&current.0, &unit), self.product(&current.1, &unit));
            let (quotient, remainder) = self.divide(previous.0, &monic.0);
            current = (remainder, self.difference(previous.1, &self.product(&quotient, &monic.1)));
            previous = monic;
        }
        Ok(layer.join(previous.1))
    }

    fn trace(&self, element: &[Rational]) -> Rational {
        element
            .iter()
            .zip(&self.traces)
            .filter(|(_, trace)| !trace.is_zero())
            .map(|(c, trace)| Rational::from(c * trace))
            .sum()
    }

    /// The primitive polynomial whose roots are the element's images under all embeddings.
    pub fn characteristic_polynomial(&self, element: &[Rational]) -> Result<Poly> {
        let (mut power, mut sums) = (constant(1), Vec::new());
        for _ in 0..self.degree() {
            self.budget.check()?;
            power = self.mul(&power, element);
            sums.push(constant(self.trace(&power)));
        }
        // Each coefficient is rational: one coordinate, or none for 0.
        let coefficients: Vec<Rational> =
            self.with_power_sums(&sums)?.into_iter().rev().map(|c| c.into_iter().sum()).collect();
        Ok(RationalPoly::from_coefficients(&coefficients).primitive().clone())
    }

    pub fn minimal_polynomial(&self, element: &[Rational]) -> Result<Poly> {
        self.characteristic_polynomial(element)?.squarefree(self.budget)
    }
}

impl Scalars for Field<'_> {
    type Value = Element;

    fn integer(&self, n: usize) -> Element {
        constant(n)
    }

    fn minus_products(&self, pairs: &[(&Element, &Element)], divisor: usize) -> Result<Element> {
        self.budget.check()?;
        let mut sum = Vec::new();
        for (a, b) in pairs {
            add(&mut sum, &self.mul(a, b));
        }
        Ok(scaled(&sum, &-Rational::from((1, divisor))))
    }
}
