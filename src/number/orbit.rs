//! Conjugate points, whose coordinates are rational functions of the roots of one irreducible polynomial.

use super::context::Context;
use super::eliminants::{Eliminants, minimal_polynomials};
use super::exact_number::Number;
use super::irreducible::Irreducible;
use crate::arith::{Ball, ComplexBall};
use crate::budget::Budget;
use crate::closed_form::Locator;
use crate::error::{Error, Result};
use crate::factor::factor_squarefree;
use crate::ideal::Parametrisation;
use crate::isolate::{Certified, Part, Root, too_close};
use crate::multivariate::MultiPoly;
use crate::univariate::{Poly, RationalPoly};
use rug::{Integer, Rational};
use std::cell::{Cell, OnceCell};
use std::cmp::Ordering;
use std::rc::Rc;

/// At this precision balls tell most numbers apart.
const FIRST_BITS: u32 = 96;

/// With a larger polynomial, solving the system again costs less than a resultant.
const SMALL_POLYNOMIAL_BITS: usize = 8_000;

struct Orbit {
    eliminants: Option<Rc<Eliminants>>,
    generator: Rc<Irreducible>,
    /// The coordinates' numerators. They and the denominator have a lower degree than the generator's polynomial.
    numerators: Vec<RationalPoly>,
    denominator: Poly,
    minimal: Vec<OnceCell<Rc<Irreducible>>>,
    /// What cancellation has cost an evaluation so far.
    lost_bits: Cell<u32>,
}

/// One point of an orbit.
#[derive(Clone)]
pub(crate) struct Conjugate {
    orbit: Rc<Orbit>,
    root: Root,
}

/// A coordinate of a system's solution. It has digits at once; its minimal polynomial is found only when that is asked
/// for.
#[derive(Clone)]
pub(crate) struct Coordinate {
    point: Conjugate,
    variable: usize,
}

/// The points of each orbit. With `only_real`, at least the real ones.
pub(crate) fn orbits(
    part: &Parametrisation,
    eliminants: Option<&Rc<Eliminants>>,
    only_real: bool,
    budget: &Budget,
) -> Result<Vec<Vec<Conjugate>>> {
    let mut orbits = Vec::new();
    for f in factor_squarefree(&part.polynomial.clone().primitive(), budget)? {
        let modulus = RationalPoly::from(f.clone());
        let below = RationalPoly::from(part.denominator.clone()).div_rem(&modulus, budget)?.1;
        if below.is_zero() {
            return Err(Error::internal("a parametrisation divides by 0"));
        }
        let reduced = |above: &RationalPoly| {
            let above = above.div_rem(&modulus, budget)?.1;
            Ok(RationalPoly::new(above.content().clone() / below.content(), above.primitive().clone()))
        };
        let orbit = Rc::new(Orbit {
            eliminants: eliminants
                .filter(|_| f.degree() > 4 && f.len() * f.bits() as usize > SMALL_POLYNOMIAL_BITS)
                .cloned(),
            generator: Rc::new(Irreducible::new(f)),
            numerators: part.numerators.iter().map(reduced).collect::<Result<_>>()?,
            denominator: below.primitive().clone(),
            minimal: vec![OnceCell::new(); part.numerators.len()],
            lost_bits: Cell::new(16),
        });
        let roots =
            if only_real { orbit.generator.real_roots_at_least(budget)? } else { orbit.generator.roots(budget)? };
        orbits.push(roots.iter().map(|root| Conjugate { orbit: Rc::clone(&orbit), root: root.clone() }).collect());
    }
    Ok(orbits)
}

impl Orbit {
    fn rational(&self, variable: usize) -> Option<Rational> {
        let above = &self.numerators[variable];
        (above.is_zero() || *above.primitive() == self.denominator).then(|| above.content().clone())
    }

    fn candidates(&self, variable: usize, budget: &Budget) -> Result<Option<&[Poly]>> {
        self.eliminants.as_ref().map_or(Ok(None), |eliminants| eliminants.of(variable, budget))
    }

    /// `value` is the variable's at one point. The variables that need a resultant get it together.
    fn minimal(&self, variable: usize, value: &dyn Certified, budget: &Budget) -> Result<&Rc<Irreducible>> {
        let known = |variable: usize, f: Poly| self.minimal[variable].get_or_init(|| Rc::new(Irreducible::new(f)));
        if let Some(minimal) = self.minimal[variable].get() {
            return Ok(minimal);
        } else if let Some(value) = self.rational(variable) {
            return Ok(known(variable, Poly::with_root(&value)));
        }
        if let Some(candidates) = self.candidates(variable, budget)? {
            return Ok(known(variable, the_one_with_root(candidates.to_vec(), value, budget)?));
        }
        let mut variables = Vec::new();
        for other in (0..self.numerators.len()).filter(|&other| other != variable && self.rational(other).is_none()) {
            if self.candidates(other, budget)?.is_none() {
                variables.push(other);
            }
        }
        variables.push(variable);
        let numerators: Vec<&RationalPoly> = variables.iter().map(|&variable| &self.numerators[variable]).collect();
        let generator = (&self.generator.polynomial, self.generator.roots(budget)?);
        let found = minimal_polynomials(
            generator,
            &numerators,
            &self.denominator,
            2 * FIRST_BITS + self.lost_bits.get(),
            budget,
        )?;
        let all: Vec<_> = variables.into_iter().zip(found).map(|(variable, f)| known(variable, f)).collect();
        Ok(all[all.len() - 1])
    }
}

/// The one candidate of which the value is a root.
fn the_one_with_root(mut candidates: Vec<Poly>, value: &dyn Certified, budget: &Budget) -> Result<Poly> {
    if candidates.len() > 1 {
        budget.refining(FIRST_BITS, |bits| {
            let ball = value.ball(bits, budget)?;
            candidates.retain(|f| f.at_ball(&ball).may_be_zero());
            Ok((candidates.len() <= 1).then_some(()))
        })?;
    }
    candidates.pop().ok_or_else(|| Error::internal("a coordinate is no root of its eliminant"))
}

impl Conjugate {
    pub fn coordinate(&self, variable: usize) -> Coordinate {
        Coordinate { point: self.clone(), variable }
    }

    fn enclose(&self, f: &MultiPoly, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        let mut balls: Vec<Option<ComplexBall>> = vec![None; self.orbit.numerators.len()];
        let mut sum = ComplexBall::integer(&Integer::ZERO, bits);
        for (monomial, c) in f.terms() {
            let mut term = ComplexBall::integer(c, bits);
            for (variable, power) in monomial.powers() {
                let ball = balls[variable].take().map_or_else(|| self.coordinate(variable).ball(bits, budget), Ok)?;
                term = &term * &balls[variable].insert(ball).pow(power as i64);
            }
            sum = &sum + &term;
        }
        Ok(sum)
    }

    /// Decided exactly, and so for the whole orbit.
    pub fn is_zero_of(&self, f: &MultiPoly, budget: &Budget) -> Result<bool> {
        if !self.enclose(f, FIRST_BITS, budget)?.may_be_zero() {
            return Ok(false);
        }
        let Orbit { generator, numerators, denominator, .. } = &*self.orbit;
        let degree = f.terms().iter().map(|(monomial, _)| monomial.total_degree()).fold(0, usize::max);
        let (modulus, below) = (generator.polynomial.clone().into(), RationalPoly::from(denominator.clone()));
        let mut sum = vec![Rational::new(); generator.polynomial.degree()];
        for (monomial, c) in f.terms() {
            let above =
                monomial.powers().flat_map(|(variable, power)| std::iter::repeat_n(&numerators[variable], power));
            let mut term = RationalPoly::new(c.into(), Poly::one());
            for factor in above.chain(std::iter::repeat(&below)).take(degree) {
                let product = term.primitive() * factor.primitive();
                term =
                    RationalPoly::new(term.content().clone() * factor.content(), product).div_rem(&modulus, budget)?.1;
            }
            for (sum, c) in sum.iter_mut().zip(term.coefficients()) {
                *sum += c;
            }
        }
        Ok(sum.iter().all(Rational::is_zero))
    }

    /// The sign of a polynomial whose value here is real.
    pub fn sign_of(&self, f: &MultiPoly, budget: &Budget) -> Result<Ordering> {
        if self.is_zero_of(f, budget)? {
            return Ok(Ordering::Equal);
        }
        budget.refining(FIRST_BITS, |bits| Ok(self.enclose(f, bits, budget)?.re.sign()))
    }
}

impl Coordinate {
    /// True only for the real part of one coordinate of two conjugate points.
    pub fn shares(&self, part: Part, other: &Self) -> bool {
        part == Part::Real
            && self.variable == other.variable
            && Rc::ptr_eq(&self.point.orbit, &other.point.orbit)
            && self.point.root.shares_disc(&other.point.root)
    }

    pub fn exact(&self, context: &Context) -> Result<Number> {
        self.among(&context.shared(self.minimal(context.budget)?), context.budget)
    }

    fn minimal(&self, budget: &Budget) -> Result<&Rc<Irreducible>> {
        self.point.orbit.minimal(self.variable, self, budget)
    }

    fn among(&self, minimal: &Rc<Irreducible>, budget: &Budget) -> Result<Number> {
        let roots = minimal.roots(budget)?;
        let index =
            if roots.len() == 1 { 0 } else { Locator::new(roots).index_of(|bits| self.ball(bits, budget), budget)? };
        Ok(Number::algebraic(&roots[index], minimal, index))
    }
}

impl Certified for Coordinate {
    fn ball(&self, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        let (orbit, above) = (&self.point.orbit, &self.point.orbit.numerators[self.variable]);
        if let Some(value) = orbit.rational(self.variable) {
            return Root::rational(value).ball(bits, budget);
        }
        loop {
            budget.check()?;
            let precision = bits.checked_add(orbit.lost_bits.get()).ok_or_else(too_close)?;
            let t = self.point.root.ball(precision, budget)?.with_precision(precision);
            let ball =
                (&above.primitive().at_ball(&t) * &orbit.denominator.at_ball(&t).inverse()).scaled(above.content());
            if ball.radius() < ball.lower().shifted(-i64::from(bits)) {
                return Ok(ball.with_precision(bits + 16));
            }
            orbit.lost_bits.set(orbit.lost_bits.get().checked_mul(2).ok_or_else(too_close)?);
        }
    }

    fn is_real(&self) -> bool {
        self.point.root.is_real() || self.point.orbit.rational(self.variable).is_some()
    }

    fn part_equals(&self, part: Part, value: &Rational, budget: &Budget) -> Result<bool> {
        if self.is_real() {
            let coordinate =
                if part == Part::Real { self.point.orbit.rational(self.variable) } else { Some(Rational::new()) };
            return Ok(coordinate.as_ref() == Some(value));
        }
        let ball = self.ball(4 * FIRST_BITS, budget)?;
        Ok(part.of(&ball).gap(&Ball::exact(value, ball.precision())).is_zero()
            && self.among(self.minimal(budget)?, budget)?.part_equals(part, value, budget)?)
    }
}
