//! Between expressions and field elements. An atom that the field lacks becomes a new generator.

use super::FieldPoly;
use super::cosines::as_cosine;
use super::field::{Element, Field, add, constant, scaled};
use crate::arith::prime_factors;
use crate::budget::{deeper, past_limit};
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr, Kind, Term};
use rug::Rational;

impl Field<'_> {
    /// The element with the value of an algebraic expression.
    pub fn element(&mut self, expr: &Expr) -> Result<Element> {
        self.adjoin_common_cosine(expr)?;
        let mut sum = Vec::new();
        // Roots of a high index go first, since those of a lower one are often their powers.
        for term in expr.terms().iter().rev().filter(|term| term.surd().is_some_and(|surd| surd.index > 2)) {
            self.term(term)?;
        }
        for term in expr.terms() {
            add(&mut sum, &self.term(term)?);
        }
        Ok(sum)
    }

    pub fn expression(&self, element: &[Rational]) -> Expr {
        element
            .iter()
            .zip(&self.basis)
            .filter(|(c, _)| !c.is_zero())
            .map(|(c, product)| product.clone().scaled(c))
            .sum()
    }

    pub fn expressions(&self, polynomial: &FieldPoly) -> Vec<Expr> {
        polynomial.iter().map(|coefficient| self.expression(coefficient)).collect()
    }

    /// The generators, the first layer's first.
    pub fn generators(&self) -> Vec<Element> {
        self.layers.iter().map(super::field::Layer::generator).collect()
    }

    fn term(&mut self, term: &Term) -> Result<Element> {
        let mut product = constant(&*term.coefficient);
        for (atom, exponent) in &term.factors {
            let value = deeper(|| self.atom(atom))?;
            if value.is_empty() && *exponent < 0 {
                return Err(Error::unsupported("division by zero"));
            }
            let base = if *exponent < 0 { self.inverse(&value)? } else { value };
            product = self.mul(&product, &self.pow(&base, exponent.unsigned_abs())?);
        }
        Ok(product)
    }

    fn atom(&mut self, atom: &Atom) -> Result<Element> {
        if let Some(known) = self.known.get(atom) {
            return Ok(known.clone());
        }
        self.budget.check()?;
        let as_product = self.basis.iter().enumerate().find_map(|(place, product)| match product.terms() {
            [term] if matches!(&term.factors[..], [(only, 1)] if only == atom) => {
                Some((place, term.coefficient.to_rational().recip()))
            }
            _ => None,
        });
        let element = match as_product {
            Some((place, coefficient)) => [vec![Rational::new(); place], vec![coefficient]].concat(),
            None => self.by_known_cosine(atom)?.map_or_else(|| self.adjoin(atom), Ok)?,
        };
        self.known.insert(atom.clone(), element.clone());
        Ok(element)
    }

    fn adjoin(&mut self, atom: &Atom) -> Result<Element> {
        let mut defining: FieldPoly =
            atom.defining_polynomial(self.budget)?.iter().map(|c| self.element(c)).collect::<Result<_>>()?;
        defining.push(constant(1));
        let too_large = || past_limit("the degree of the field of these radicals", self.max_degree, "");
        if (defining.len() - 1) * self.degree() > 2 * self.max_degree && defining.len() > 2 {
            return Err(too_large());
        }
        let minimal = if self.is_plainly_irreducible(atom, &defining)? {
            defining
        } else {
            self.factor_with_root(&defining, atom)?
        };
        if let [constant, _] = &minimal[..] {
            return Ok(scaled(constant, Rational::NEG_ONE));
        }
        if (minimal.len() - 1) * self.degree() > self.max_degree {
            return Err(too_large());
        }
        let below = std::mem::take(&mut self.basis);
        self.basis = (0..minimal.len() as i64 - 1)
            .flat_map(|power| below.iter().map(move |product| product * atom.pow(power)))
            .collect();
        self.extend(minimal)?;
        Ok(self.layers[self.layers.len() - 1].generator())
    }

    /// By Capelli, `y^n - a` is irreducible unless `a` is a prime power for a prime of `n`, or `-4` times a fourth.
    fn is_plainly_irreducible(&self, atom: &Atom, defining: &FieldPoly) -> Result<bool> {
        let index = defining.len() - 1;
        if !matches!(atom.kind(), Kind::I | Kind::Surd(_) | Kind::Root(..)) {
            let is_minimal = matches!(atom.kind(), Kind::RootOf(_)) || as_cosine(atom).is_some();
            return Ok(index == 1 || self.degree() == 1 && is_minimal);
        }
        let radicand = scaled(&defining[0], Rational::NEG_ONE);
        let mut primes = prime_factors(index);
        primes.dedup();
        for prime in primes {
            if !self.is_no_power(&radicand, prime)? {
                return Ok(false);
            }
        }
        Ok(!index.is_multiple_of(4) || self.is_no_power(&defining[0], 2)?)
    }

    /// The irreducible factor that vanishes at the atom: the only one whose balls keep holding 0.
    fn factor_with_root(&self, f: &FieldPoly, atom: &Atom) -> Result<FieldPoly> {
        let mut factors: Vec<FieldPoly> = self.factor(f)?.into_iter().map(|(factor, _)| factor).collect();
        let point = Expr::from(atom.clone()).grouped();
        self.budget.refining(64, |precision| {
            if factors.len() > 1 {
                for factor in std::mem::take(&mut factors) {
                    if point.put_into(&self.expressions(&factor)).enclose(precision, self.budget)?.may_be_zero() {
                        factors.push(factor);
                    }
                }
            }
            Ok((factors.len() <= 1).then_some(()))
        })?;
        factors.pop().ok_or_else(|| Error::internal("a radical does not agree with its own polynomial"))
    }
}
