//! Conjugate points, whose coordinates are rational functions of the roots of one irreducible polynomial.

use super::context::Context;
use super::exact_number::Number;
use super::irreducible::{Irreducible, once};
use crate::arith::{Ball, ComplexBall};
use crate::budget::Budget;
use crate::closed_form::{Locator, Verdict};
use crate::error::{Error, Result};
use crate::ideal::{Eliminants, Parametrisation};
use crate::isolate::{Certified, Part, Quotients, Root, roots_in};
use crate::multivariate::MultiPoly;
use crate::parallel::map_all;
use crate::univariate::Poly;
use rug::{Integer, Rational};
use std::cell::{OnceCell, RefCell};
use std::cmp::Ordering;
use std::rc::Rc;

/// At this precision balls tell most numbers apart.
const FIRST_BITS: u32 = 96;
/// Above this degree, the coordinates that generate the orbit's field share the work on it.
const SMALL_DEGREE: usize = 12;

struct Orbit {
    parametrisation: Parametrisation,
    rationals: Vec<Option<Rational>>,
    generator: Rc<Irreducible>,
    /// The generator's real roots, and one of each other pair unless only real points are wanted.
    roots: Vec<Root>,
    /// The irrational coordinates that are not the parameter.
    eliminants: Eliminants,
    quotients: Quotients,
    /// For each root, the bits to which the quotients are known there, and their values.
    values: RefCell<Vec<(u32, Vec<ComplexBall>)>>,
    minimal: OnceCell<Vec<Rc<Irreducible>>>,
    least_terms: OnceCell<Vec<usize>>,
}

/// One point of an orbit.
#[derive(Clone)]
pub(crate) struct Conjugate {
    orbit: Rc<Orbit>,
    /// The place of its root, or of that root's conjugate.
    place: usize,
    is_conjugated: bool,
}

/// A coordinate of a system's solution. It has digits at once; its minimal polynomial is found only when that is asked
/// for.
#[derive(Clone)]
pub(crate) struct Coordinate {
    point: Conjugate,
    variable: usize,
}

/// The points of an orbit, or only the real ones.
pub(crate) fn conjugates(
    parametrisation: Parametrisation,
    eliminants: Eliminants,
    only_real: bool,
    budget: &Budget,
) -> Result<Vec<Conjugate>> {
    let generator = Rc::new(Irreducible::new(parametrisation.polynomial.clone()));
    // Other coordinates will need all roots. For a polynomial in a power, the real ones alone cost far less.
    let roots = if only_real && (eliminants.variables.is_empty() || generator.polynomial.power_step() > 1) {
        generator.real_roots_at_least(budget)?
    } else {
        generator.unordered_roots(budget)?
    };
    let is_kept = |root: &&Root| if only_real { root.is_real() } else { !root.is_below_axis() };
    let roots: Vec<Root> = roots.iter().filter(is_kept).cloned().collect();
    let numerators = eliminants.variables.iter().map(|&variable| &parametrisation.numerators[variable]);
    let orbit = Rc::new(Orbit {
        rationals: (0..parametrisation.numerators.len()).map(|variable| parametrisation.rational(variable)).collect(),
        quotients: Quotients::new(numerators, &parametrisation.denominator),
        values: vec![(0, Vec::new()); roots.len()].into(),
        minimal: OnceCell::new(),
        least_terms: OnceCell::new(),
        parametrisation,
        generator,
        roots,
        eliminants,
    });
    let point = |place, is_conjugated| Conjugate { orbit: Rc::clone(&orbit), place, is_conjugated };
    let pair = |(place, root): (usize, &Root)| {
        (!root.is_real()).then(|| point(place, true)).into_iter().chain([point(place, false)])
    };
    Ok(orbit.roots.iter().enumerate().flat_map(pair).collect())
}

impl Orbit {
    fn quotients_at(&self, roots: &[Root], bits: u32, budget: &Budget) -> Result<Vec<Vec<ComplexBall>>> {
        let (quotients, terms) = (&self.quotients, self.eliminants.variables.len() * self.generator.polynomial.len());
        map_all(roots, roots.len() * terms * (100 + bits as usize), |root| quotients.at(root, bits, budget))
    }

    /// The first request serves all points, since the others will be asked for the same.
    fn value(&self, place: usize, quotient: usize, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        let mut values = self.values.borrow_mut();
        let (known, wanted) = (values[place].0, bits.max(FIRST_BITS));
        if known < bits.max(1) {
            let places = if known == 0 { 0..values.len() } else { place..place + 1 };
            for (place, found) in places.clone().zip(self.quotients_at(&self.roots[places], wanted, budget)?) {
                values[place] = (wanted, found);
            }
        }
        Ok(values[place].1[quotient].with_precision(bits + 16))
    }

    /// The minimal polynomial of each quotient.
    fn minimal(&self, budget: &Budget) -> Result<&[Rc<Irreducible>]> {
        if let Some(known) = self.minimal.get() {
            return Ok(known);
        }
        let (polynomials, degree) =
            (self.eliminants.find(&self.parametrisation, budget)?, self.generator.polynomial.degree());
        let shares_work = |f: &Poly| degree > SMALL_DEGREE && f.degree() == degree;
        let mut isolated = vec![None; polynomials.len()];
        if polynomials.iter().any(shares_work) {
            // Where a coordinate tells the points apart, its values at them are its polynomial's roots.
            self.value(0, 0, FIRST_BITS, budget)?;
            let mut values: Vec<Vec<ComplexBall>> = self.values.borrow().iter().map(|(_, all)| all.clone()).collect();
            if self.roots.iter().all(Root::is_real) {
                let others = self
                    .generator
                    .unordered_roots(budget)?
                    .iter()
                    .filter(|root| !root.is_real() && !root.is_below_axis());
                values.extend(self.quotients_at(&others.cloned().collect::<Vec<_>>(), FIRST_BITS, budget)?);
            }
            let numbered: Vec<(usize, &Poly)> = polynomials.iter().enumerate().collect();
            isolated = map_all(&numbered, 20 * numbered.len() * degree * degree, |&(quotient, f)| {
                let balls: Vec<&ComplexBall> = values.iter().map(|all| &all[quotient]).collect();
                if shares_work(f) { roots_in(f, &balls, budget) } else { Ok(None) }
            })?;
        }
        let irreducible = |(f, roots): (Poly, Option<Vec<Root>>)| {
            let field = shares_work(&f).then(|| self.generator.field());
            Rc::new(Irreducible::new(f).with(roots, field))
        };
        let all = polynomials.into_iter().zip(isolated).map(irreducible).collect();
        Ok(self.minimal.get_or_init(|| all))
    }
}

impl Conjugate {
    pub fn coordinate(&self, variable: usize) -> Coordinate {
        Coordinate { point: self.clone(), variable }
    }

    fn enclose(&self, f: &MultiPoly, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        let mut balls: Vec<Option<ComplexBall>> = vec![None; self.orbit.rationals.len()];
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
        Ok(self.enclose(f, FIRST_BITS, budget)?.may_be_zero() && self.orbit.parametrisation.is_zero_of(f, budget)?)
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
            && self.point.place == other.point.place
    }

    /// The polynomial of its field, if that has no solution in radicals, and both that and its own polynomial have more
    /// than so many `terms`. Its own is not found for this.
    pub fn unsolvable_field(&self, terms: usize, context: &Context) -> Result<Option<Rc<Irreducible>>> {
        let (orbit, budget) = (&self.point.orbit, context.budget);
        if self.rational().is_some() || orbit.generator.polynomial.terms().count() <= terms {
            return Ok(None);
        }
        if let Some(quotient) = self.quotient()
            && once(&orbit.least_terms, || orbit.eliminants.least_terms(&orbit.parametrisation, budget))?[quotient]
                <= terms
        {
            return Ok(None);
        }
        let is_unsolvable = matches!(orbit.generator.solve_real(&context.forms)?, Some(Verdict::Unsolvable(_)));
        Ok(is_unsolvable.then(|| Rc::clone(&orbit.generator)))
    }

    pub fn exact(&self, context: &Context) -> Result<Number> {
        self.among(&context.shared(&self.minimal(context.budget)?), context.budget)
    }

    fn rational(&self) -> Option<&Rational> {
        self.point.orbit.rationals[self.variable].as_ref()
    }

    /// Its place among the orbit's quotients. Without one, it is rational or the parameter.
    fn quotient(&self) -> Option<usize> {
        self.point.orbit.eliminants.variables.binary_search(&self.variable).ok()
    }

    fn minimal(&self, budget: &Budget) -> Result<Rc<Irreducible>> {
        Ok(match (self.rational(), self.quotient()) {
            (Some(value), _) => Rc::new(Irreducible::new(Poly::with_root(value))),
            (None, Some(quotient)) => Rc::clone(&self.point.orbit.minimal(budget)?[quotient]),
            (None, None) => Rc::clone(&self.point.orbit.generator),
        })
    }

    fn among(&self, minimal: &Rc<Irreducible>, budget: &Budget) -> Result<Number> {
        let is_real = self.is_real() && minimal.polynomial.degree() > SMALL_DEGREE;
        let roots = if is_real { minimal.real_roots(budget)? } else { minimal.roots(budget)? };
        let index = match roots {
            [] => return Err(Error::internal("a coordinate is no root of its polynomial")),
            [_] => 0,
            _ => Locator::new(roots).index_of(|bits| self.ball(bits, budget), budget)?,
        };
        Ok(Number::algebraic(&roots[index], minimal, index))
    }
}

impl Certified for Coordinate {
    fn ball(&self, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        let Conjugate { orbit, place, is_conjugated } = &self.point;
        let ball = match (self.rational(), self.quotient()) {
            (Some(value), _) => Ball::exact(value, bits + 16).into(),
            (None, Some(quotient)) => orbit.value(*place, quotient, bits, budget)?,
            (None, None) => orbit.roots[*place].ball(bits, budget)?,
        };
        Ok(if *is_conjugated { ball.conjugate() } else { ball })
    }

    fn is_real(&self) -> bool {
        self.point.orbit.roots[self.point.place].is_real() || self.rational().is_some()
    }

    fn part_equals(&self, part: Part, value: &Rational, budget: &Budget) -> Result<bool> {
        if self.is_real() {
            return Ok(if part == Part::Real { self.rational() == Some(value) } else { value.is_zero() });
        }
        let ball = self.ball(2 * FIRST_BITS, budget)?;
        Ok(part.of(&ball).gap(&Ball::exact(value, ball.precision())).is_zero()
            && self.among(&self.minimal(budget)?, budget)?.part_equals(part, value, budget)?)
    }
}
