//! Sample points, and the exact sign of a polynomial at one.
//!
//! Each coordinate is rational, or a root of a squarefree polynomial in the earlier ones. That polynomial need not be
//! irreducible: a value is 0 just if the coordinate is a root of a gcd with it and not of the cofactor, which balls tell.

use super::bracket::{Bracket, brackets};
use crate::arith::Ball;
use crate::budget::{Budget, deeper};
use crate::error::{Error, Result};
use crate::factor::factor;
use crate::isolate::{Certified, Root, isolate_real};
use crate::multivariate::{MultiPoly, Ring};
use crate::univariate::Poly;
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

pub(super) const FIRST_BITS: u32 = 64;

#[derive(Clone)]
pub(super) enum Coordinate {
    Rational(Rational),
    Algebraic(Rc<Algebraic>),
    /// A root that has no real value here.
    Undefined,
}

pub(super) struct Algebraic {
    /// Lowest power first, in the earlier coordinates that are not rational. The last is not 0 there.
    coefficients: Vec<MultiPoly>,
    which: Which,
    ball: RefCell<Option<(u32, Ball)>>,
}

enum Which {
    /// The coefficients are integers, and the polynomial is irreducible.
    Isolated(Root),
    /// The real root of `a x^n + b` that has this sign.
    Binomial(Ordering),
    Between(RefCell<Bracket>),
}

/// Values for the first variables of a ring.
#[derive(Clone, Copy)]
pub(super) struct Point<'a> {
    pub ring: &'a Ring,
    pub coordinates: &'a [Coordinate],
    pub budget: &'a Budget,
}

/// The last variable that it holds.
pub(super) fn last_variable(f: &MultiPoly) -> Option<usize> {
    f.terms().iter().filter_map(|(monomial, _)| monomial.powers().next_back()).map(|(variable, _)| variable).max()
}

pub(super) fn constant(f: &MultiPoly) -> Option<&Integer> {
    match f.terms() {
        [] => Some(const { &Integer::ZERO }),
        [(monomial, c)] if monomial.is_one() => Some(c),
        _ => None,
    }
}

impl Coordinate {
    /// A root of an irreducible polynomial.
    pub fn of_root(root: &Root, ring: &Ring) -> Self {
        match root.as_rational() {
            Some(value) => Self::Rational(value.clone()),
            None => Self::algebraic(
                root.polynomial().iter().map(|c| ring.constant(c.clone())).collect(),
                Which::Isolated(root.clone()),
            ),
        }
    }

    fn algebraic(coefficients: Vec<MultiPoly>, which: Which) -> Self {
        Self::Algebraic(Rc::new(Algebraic { coefficients, which, ball: RefCell::default() }))
    }
}

impl Point<'_> {
    pub fn first(self, count: usize) -> Self {
        Self { coordinates: &self.coordinates[..count], ..self }
    }

    pub fn is_defined(self, f: &MultiPoly) -> bool {
        let is_undefined = |variable: usize| matches!(self.coordinates.get(variable), Some(Coordinate::Undefined));
        !(0..self.coordinates.len()).any(|variable| is_undefined(variable) && self.ring.degree(f, variable) > 0)
    }

    /// A positive multiple of `f`, with the rational coordinates put in.
    fn specialised(self, f: &MultiPoly) -> MultiPoly {
        let rational = |variable: usize| match self.coordinates.get(variable) {
            Some(Coordinate::Rational(value)) => Some(value),
            Some(Coordinate::Algebraic(_) | Coordinate::Undefined) | None => None,
        };
        let degrees = self.ring.degrees(f);
        let term = |(monomial, c): &(crate::multivariate::Monomial, Integer)| {
            let mut c = c.clone();
            for (variable, degree) in degrees.powers() {
                let Some(value) = rational(variable) else { continue };
                let exponent = monomial.exponent(variable);
                // The ring's limit keeps exponents small.
                for (base, power) in [(value.numer(), exponent), (value.denom(), degree - exponent)] {
                    if power > 0 && *base != 1 {
                        c *= Integer::from(base.pow(power as u32));
                    }
                }
            }
            (monomial.powers().filter(|(variable, _)| rational(*variable).is_none()).collect(), c)
        };
        self.ring.collect(f.terms().iter().map(term).filter(|(_, c)| !c.is_zero()).collect())
    }

    /// Around a value for the next variable. It shrinks to the value as `bits` grow.
    pub fn ball(self, next: &Coordinate, bits: u32) -> Result<Ball> {
        let algebraic = match next {
            Coordinate::Rational(value) => return Ok(Ball::exact(value, bits)),
            Coordinate::Undefined => return Err(Error::internal("a root without a value is asked for")),
            Coordinate::Algebraic(algebraic) => algebraic,
        };
        if let Some((_, ball)) = algebraic.ball.borrow().as_ref().filter(|(known, _)| *known >= bits) {
            return Ok(if ball.precision() > 2 * bits { ball.with_precision(bits) } else { ball.clone() });
        }
        let ball = match &algebraic.which {
            Which::Isolated(root) => root.ball(bits - 24, self.budget)?.re.with_precision(bits),
            Which::Binomial(sign) => {
                let index = algebraic.coefficients.len() - 1;
                let power = -(&self.enclose(&algebraic.coefficients[0], bits)?
                    * &self.enclose(&algebraic.coefficients[index], bits)?.inverse());
                match sign {
                    _ if index == 1 => power,
                    Ordering::Less => -if index.is_multiple_of(2) { power } else { -power }.root(index as u32),
                    Ordering::Equal | Ordering::Greater => power.root(index as u32),
                }
            }
            Which::Between(bracket) => {
                bracket.borrow_mut().narrowed(&self.balls(&algebraic.coefficients, bits)?, self.budget)?
            }
        };
        algebraic.ball.replace(Some((bits, ball.clone())));
        Ok(ball)
    }

    fn balls(self, coefficients: &[MultiPoly], bits: u32) -> Result<Vec<Ball>> {
        coefficients.iter().map(|c| self.enclose(c, bits)).collect()
    }

    fn enclose(self, f: &MultiPoly, bits: u32) -> Result<Ball> {
        let mut powers: Vec<Vec<Ball>> = vec![Vec::new(); self.coordinates.len()];
        let mut sum = Ball::zero(bits);
        for (monomial, c) in f.terms() {
            let mut term = Ball::exact(c, bits);
            for (variable, exponent) in monomial.powers() {
                let cached = &mut powers[variable];
                if cached.is_empty() {
                    cached.push(deeper(|| self.first(variable).ball(&self.coordinates[variable], bits))?);
                }
                while cached.len() < exponent {
                    cached.push(&cached[cached.len() - 1] * &cached[0]);
                }
                term = &term * &cached[exponent - 1];
            }
            sum = &sum + &term;
        }
        Ok(sum)
    }

    pub fn sign(self, f: &MultiPoly) -> Result<Ordering> {
        let f = self.specialised(f);
        if let Some(value) = constant(&f) {
            return Ok(value.cmp0());
        }
        self.budget.refining(FIRST_BITS, |bits| match self.enclose(&f, bits)?.sign() {
            None if bits == FIRST_BITS && self.is_zero(&f)? => Ok(Some(Ordering::Equal)),
            sign => Ok(sign),
        })
    }

    /// `f` is specialised, and no constant.
    fn is_zero(self, f: &MultiPoly) -> Result<bool> {
        let last = last_variable(f).map(|variable| (variable, &self.coordinates[variable]));
        let Some((variable, Coordinate::Algebraic(algebraic))) = last else {
            return Err(Error::internal("a sample point has no value for a letter"));
        };
        let (below, ring) = (self.first(variable), self.ring);
        let rest = below.trimmed(ring.pseudo_remainder(
            ring.coefficients(f, variable),
            &algebraic.coefficients,
            self.budget,
        )?)?;
        let is_minimal = matches!(algebraic.which, Which::Isolated(_)) && rest.iter().all(|c| constant(c).is_some());
        if rest.len() <= 1 || is_minimal {
            return Ok(rest.is_empty());
        }
        let common = below.gcd(&algebraic.coefficients, &rest)?;
        if common.len() == 1 {
            return Ok(false);
        }
        let cofactor = ring.from_coefficients(&below.pseudo_quotient(&algebraic.coefficients, &common)?, variable)?;
        let common = ring.from_coefficients(&common, variable)?;
        self.budget.refining(FIRST_BITS, |bits| {
            let is_ruled_out = |f| Ok::<_, Error>(!self.enclose(f, bits)?.may_be_zero());
            Ok(if is_ruled_out(&cofactor)? { Some(true) } else { is_ruled_out(&common)?.then_some(false) })
        })
    }

    /// Drops the leading coefficients that are 0 at this point.
    fn trimmed(self, mut coefficients: Vec<MultiPoly>) -> Result<Vec<MultiPoly>> {
        while coefficients.last().map(|c| self.sign(c)).transpose()?.is_some_and(Ordering::is_eq) {
            coefficients.pop();
        }
        Ok(coefficients)
    }

    /// The coefficients here of a positive multiple of a polynomial in the next variable; none if it vanishes.
    pub fn in_next_variable(self, f: &MultiPoly) -> Result<Vec<MultiPoly>> {
        self.trimmed(self.ring.coefficients(&self.specialised(f), self.coordinates.len()))
    }

    /// Both are trimmed, and `b` has the lower degree.
    fn gcd(self, a: &[MultiPoly], b: &[MultiPoly]) -> Result<Vec<MultiPoly>> {
        let (ring, variable) = (self.ring, self.coordinates.len());
        let (f, g) = (ring.from_coefficients(a, variable)?, ring.from_coefficients(b, variable)?);
        for candidate in ring.subresultants(&f, &g, variable, self.budget)? {
            let coefficients = ring.coefficients(&ring.primitive(candidate).1, variable);
            if self.sign(&coefficients[coefficients.len() - 1])?.is_ne() {
                return Ok(coefficients);
            }
        }
        Err(Error::internal("every subresultant vanishes"))
    }

    /// A multiple of the quotient, by a power of the leading coefficient of `b`.
    fn pseudo_quotient(self, a: &[MultiPoly], b: &[MultiPoly]) -> Result<Vec<MultiPoly>> {
        let (ring, mut rest, mut quotient) = (self.ring, a.to_vec(), Vec::new());
        let (leading, lower) = (&b[b.len() - 1], &b[..b.len() - 1]);
        while let Some(top) = (rest.len() > lower.len()).then(|| rest.pop()).flatten() {
            for c in rest.iter_mut().chain(&mut quotient) {
                *c = ring.mul(c, leading, self.budget)?;
            }
            for (c, d) in rest.iter_mut().rev().zip(lower.iter().rev()) {
                *c = ring.sub(c, &ring.mul(&top, d, self.budget)?);
            }
            quotient.push(top);
        }
        quotient.reverse();
        Ok(quotient)
    }

    /// The distinct real roots, in no order, of what [`Self::in_next_variable`] gave.
    pub fn real_roots(self, f: &[MultiPoly]) -> Result<Vec<Coordinate>> {
        if f.len() <= 1 {
            return Ok(Vec::new());
        }
        if let Some(whole) = f.iter().map(|c| constant(c).cloned()).collect::<Option<Poly>>() {
            if let Some(root) = whole.rational_root() {
                return Ok(vec![Coordinate::Rational(root)]);
            }
            let mut roots = Vec::new();
            for (g, _) in factor(&whole.primitive(), self.budget)? {
                roots.extend(isolate_real(&g, self.budget)?.iter().map(|root| Coordinate::of_root(root, self.ring)));
            }
            return Ok(roots);
        }
        let degree = f.len() - 1;
        if self.sign(&f[0])?.is_eq() {
            let mut roots = deeper(|| self.real_roots(&f[1..]))?;
            roots.retain(|root| !matches!(root, Coordinate::Rational(value) if value.is_zero()));
            roots.push(Coordinate::Rational(Rational::new()));
            return Ok(roots);
        }
        if f[1..degree].iter().all(MultiPoly::is_zero) {
            let is_positive = self.sign(&f[0])? != self.sign(&f[degree])?;
            let signs: &[Ordering] = match (degree.is_multiple_of(2), is_positive) {
                (true, true) => &[Ordering::Less, Ordering::Greater],
                (true, false) => &[],
                (false, true) => &[Ordering::Greater],
                (false, false) => &[Ordering::Less],
            };
            return Ok(signs.iter().map(|&sign| Coordinate::algebraic(f.to_vec(), Which::Binomial(sign))).collect());
        }
        let slope: Vec<MultiPoly> = (1..f.len()).map(|power| self.ring.scale(&f[power], &power.into())).collect();
        let common = self.gcd(f, &slope)?;
        if common.len() > 1 {
            return self.simple_roots(self.pseudo_quotient(f, &common)?);
        }
        self.simple_roots(f.to_vec())
    }

    fn simple_roots(self, f: Vec<MultiPoly>) -> Result<Vec<Coordinate>> {
        let found = self.budget.refining(FIRST_BITS, |bits| brackets(&self.balls(&f, bits)?, self.budget))?;
        Ok(found.into_iter().map(|bracket| Coordinate::algebraic(f.clone(), Which::Between(bracket.into()))).collect())
    }

    /// The real root of a binomial in the next variable, and of two the positive one.
    pub fn radical(self, binomial: &MultiPoly) -> Result<Coordinate> {
        let variable = self.coordinates.len();
        let (index, f) = (self.ring.degree(binomial, variable), self.in_next_variable(binomial)?);
        if f.len() <= index {
            return Ok(Coordinate::Undefined);
        }
        let sign = match self.sign(&f[0])? {
            Ordering::Equal => return Ok(Coordinate::Rational(Rational::new())),
            sign if sign != self.sign(&f[index])? => Ordering::Greater,
            _ if index.is_multiple_of(2) => return Ok(Coordinate::Undefined),
            _ => Ordering::Less,
        };
        if let Some((above, below)) = constant(&f[0]).zip(constant(&f[index])) {
            let parts = <[Integer; 2]>::from((-Rational::from((above, below))).into_numer_denom());
            let [(above, first), (below, second)] = parts.map(|part| part.root_rem(Integer::new(), index as u32));
            if first.is_zero() && second.is_zero() {
                return Ok(Coordinate::Rational((above, below).into()));
            }
        }
        Ok(Coordinate::algebraic(f, Which::Binomial(sign)))
    }
}
