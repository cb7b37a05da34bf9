//! The greatest common divisor. Images only guess a common factor: division proves it, and bounds on the degrees
//! prove that there is no more.

use super::degree_bounds::Point;
use super::dense::trimmed;
use super::field::Field;
use super::interpolate::Splitting;
use super::monomial::Monomial;
use super::random::Random;
use super::recover::Recovery;
use super::ring::{MultiPoly, Ring};
use super::variables::Occurrence;
use crate::arith::gcd;
use crate::budget::{Budget, deeper};
use crate::error::{Error, Result};
use crate::univariate::Poly;
use rug::Integer;

impl Ring {
    /// Primitive, with a positive leading coefficient; zero only for two zeros.
    pub fn gcd(&self, a: &MultiPoly, b: &MultiPoly, budget: &Budget) -> Result<MultiPoly> {
        if a.is_zero() || b.is_zero() || a == b {
            return Ok(self.primitive(if a.is_zero() { b } else { a }.clone()).1);
        }
        if a.len() == 1 || b.len() == 1 {
            return Ok(self.monomial(self.monomial_content(a).gcd(&self.monomial_content(b))));
        }
        let [(m, a), (n, b)] = [a, b].map(|f| self.without_monomial(self.primitive(f.clone()).1));
        let common = if a == b { a } else { deeper(|| self.gcd_of_sums(&a, &b, budget))? };
        let monomial = m.gcd(&n);
        if monomial.is_one() { Ok(common) } else { self.mul(&common, &self.monomial(monomial), budget) }
    }

    /// The gcd for primitive polynomials that no variable divides.
    fn gcd_of_sums(&self, a: &MultiPoly, b: &MultiPoly, budget: &Budget) -> Result<MultiPoly> {
        let (ours, theirs) = (self.occurrences(a), self.occurrences(b));
        if !ours.iter().map(|occurrence| occurrence.variable).eq(theirs.iter().map(|occurrence| occurrence.variable)) {
            return self.gcd_within([a, b], &self.degrees(a).gcd(&self.degrees(b)), budget);
        }
        let steps: Monomial = ours.iter().zip(&theirs).map(|(a, b)| (a.variable, gcd(a.step, b.step))).collect();
        if steps.powers().any(|(_, step)| step > 1) {
            let common = self.gcd(&self.deflated(a, &steps), &self.deflated(b, &steps), budget)?;
            return Ok(self.primitive(self.inflated(&common, &steps)).1);
        }
        if let [only] = ours[..] {
            let [a, b] = [a, b].map(|f| self.in_one_variable(f, only.variable));
            return Ok(self.of_one_variable(&a.gcd(&b, budget)?, only.variable));
        }
        let (mut fields, mut random) = (Field::all(), Random::default());
        while let Some(field) = fields.next() {
            budget.check()?;
            let point = random_point(&ours, field, &mut random);
            let Some(bounds) = self.degree_bounds([a, b], field, &point, budget)? else { continue };
            if bounds.powers().len() < ours.len() {
                return self.gcd_within([a, b], &bounds, budget);
            }
            // A cofactor that lacks a variable is part of the content in that variable.
            let sides = [(a, b, &ours), (b, a, &theirs)].into_iter();
            let full = sides.flat_map(|(f, other, all)| all.iter().map(move |occurrence| (f, other, occurrence)));
            let full = full.filter(|(_, _, occurrence)| occurrence.degree == bounds.exponent(occurrence.variable));
            let found = if let Some((f, other, occurrence)) = full.min_by_key(|(_, _, occurrence)| occurrence.terms) {
                let (content, part) = self.content_in(f, occurrence.variable, budget)?;
                self.divide(other, &part, budget)?.map(|rest| (part.into_owned(), [content, rest]))
            } else {
                let mut fields = std::iter::once(field).chain(&mut fields);
                self.lifted_divisor([a, b], &ours, &bounds, &mut fields, &mut random, budget)?
            };
            let Some((part, [a, b])) = found else { continue };
            if self.degrees(&part) == bounds {
                return Ok(part);
            }
            return self.mul(&part, &self.gcd(&a, &b, budget)?, budget);
        }
        Err(Error::limit("no prime within the limit of the modular method suits these polynomials"))
    }

    /// A gcd that has only the variables of `kept` divides the coefficients of all the others.
    fn gcd_within(&self, pair: [&MultiPoly; 2], kept: &Monomial, budget: &Budget) -> Result<MultiPoly> {
        if kept.is_one() {
            return Ok(self.one());
        }
        let all = pair.into_iter().flat_map(|f| self.coefficients_in(f, |variable| kept.exponent(variable) > 0));
        self.gcd_of_all(&all.collect::<Vec<_>>(), budget)
    }

    /// A common factor that is no constant, and its two cofactors; `None` after bad luck. It is lifted as a factor
    /// of `a + weight * b`, in which it is coprime to its cofactor for almost any weight.
    fn lifted_divisor(
        &self,
        [a, b]: [&MultiPoly; 2],
        variables: &[Occurrence],
        bounds: &Monomial,
        fields: &mut impl Iterator<Item = Field>,
        random: &mut Random,
        budget: &Budget,
    ) -> Result<Option<(MultiPoly, [MultiPoly; 2])>> {
        // The variable of the highest degree splits the terms into the shortest coefficients.
        let Some((main, degree)) = bounds.powers().max_by_key(|&(_, degree)| degree) else { return Ok(None) };
        let leading = Integer::from(a.0[0].1.gcd_ref(&b.0[0].1));
        let mut recovery = Recovery::new(self, a, leading);
        let sum = self.add(a, &self.scale(b, &(random.word() >> 32).into()));
        for field in fields {
            if field.residue(&a.0[0].1) == 0 {
                continue;
            }
            let point = random_point(variables, field, random);
            let [ours, theirs] = [a, b].map(|f| {
                let mut image = vec![0; self.degree(f, main) + 1];
                for ((monomial, _), value) in f.terms().iter().zip(point.terms(field, f)) {
                    let sum = &mut image[monomial.exponent(main)];
                    *sum = field.add(*sum, value);
                }
                trimmed(image)
            });
            let common = field.gcd(ours, theirs, budget)?;
            if common.len() != degree + 1 {
                break;
            }
            let splitting = Splitting { f: &sum, main, bounds, field, point, parts: vec![(common, 1)] };
            let Some(images) = splitting.lift(self, random, budget)? else { break };
            if let Some(part) = recovery.add(field, images).and_then(|mut parts| parts.pop())
                && !self.is_constant(&part)
                && let Some(ours) = self.divide(a, &part, budget)?
                && let Some(theirs) = self.divide(b, &part, budget)?
            {
                return Ok(Some((part, [ours, theirs])));
            }
            if recovery.is_exhausted() {
                break;
            }
        }
        Ok(None)
    }
}

fn random_point(variables: &[Occurrence], field: Field, random: &mut Random) -> Point {
    let values = variables.iter().map(|_| random.unit(field)).collect();
    Point { variables: variables.iter().map(|occurrence| occurrence.variable).collect(), values }
}

impl Ring {
    /// Converts a polynomial without other variables to a univariate one.
    fn in_one_variable(&self, f: &MultiPoly, variable: usize) -> Poly {
        let mut coefficients = vec![Integer::ZERO; self.degree(f, variable) + 1];
        for (monomial, c) in f.terms() {
            coefficients[monomial.exponent(variable)].clone_from(c);
        }
        Poly::new(coefficients)
    }

    fn of_one_variable(&self, f: &Poly, variable: usize) -> MultiPoly {
        self.collect(f.terms().rev().map(|(power, c)| (Monomial::power(variable, power), c.clone())).collect())
    }
}
