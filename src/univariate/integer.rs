//! Dense polynomials with integer coefficients.

use crate::arith::ComplexBall;
use rug::ops::NegAssign;
use rug::{Integer, Rational};
use std::ops::{Add, Deref, Neg, Sub};

/// The coefficients, lowest power first. The last is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Poly(Vec<Integer>);

impl Poly {
    pub fn new(mut coefficients: Vec<Integer>) -> Self {
        while coefficients.last().is_some_and(Integer::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub fn small(coefficients: &[i64]) -> Self {
        coefficients.iter().map(|&c| Integer::from(c)).collect()
    }

    pub fn one() -> Self {
        Self::small(&[1])
    }

    /// The primitive linear polynomial with this root.
    pub fn with_root(root: &Rational) -> Self {
        Self(vec![-root.numer().clone(), root.denom().clone()])
    }

    pub fn into_coefficients(self) -> Vec<Integer> {
        self.0
    }

    /// 0 for the zero polynomial too.
    pub fn degree(&self) -> usize {
        self.len().saturating_sub(1)
    }

    pub fn is_zero(&self) -> bool {
        self.is_empty()
    }

    pub fn coefficient(&self, power: usize) -> &Integer {
        static ZERO: Integer = Integer::ZERO;
        self.get(power).unwrap_or(&ZERO)
    }

    pub fn leading(&self) -> &Integer {
        self.coefficient(self.degree())
    }

    /// The root of a linear polynomial.
    pub fn rational_root(&self) -> Option<Rational> {
        (self.degree() == 1).then(|| -Rational::from((&self[0], &self[1])))
    }

    /// The powers that occur, ascending, with their coefficients.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &Integer)> {
        self.iter().enumerate().filter(|(_, c)| !c.is_zero())
    }

    /// The size of the largest coefficient.
    pub fn bits(&self) -> u32 {
        self.iter().map(Integer::significant_bits).max().unwrap_or(0)
    }

    /// The coefficients' common divisor, with the sign of the leading one.
    pub fn content(&self) -> Integer {
        // Starting from the smallest makes every later gcd cheap.
        let smallest = self.terms().map(|(_, c)| c).min_by_key(|c| c.significant_bits());
        let mut content = smallest.map_or(Integer::ZERO, |c| c.clone().abs());
        for coefficient in self.iter() {
            if content == 1 {
                break;
            }
            content.gcd_mut(coefficient);
        }
        if self.leading().is_negative() { -content } else { content }
    }

    /// The primitive part: without content, and with a positive leading coefficient.
    #[must_use]
    pub fn primitive(self) -> Self {
        let content = self.content();
        self.divided_by(&content)
    }

    /// `divisor` divides every coefficient.
    #[must_use]
    pub fn divided_by(mut self, divisor: &Integer) -> Self {
        if *divisor != 1 {
            for c in self.0.iter_mut() {
                c.div_exact_mut(divisor);
            }
        }
        self
    }

    #[must_use]
    pub fn times(mut self, factor: &Integer) -> Self {
        for c in self.0.iter_mut() {
            *c *= factor;
        }
        Self::new(self.0)
    }

    /// Each coefficient replaced by its residue nearest to zero.
    #[must_use]
    pub fn centred(mut self, modulus: &Integer) -> Self {
        let half = Integer::from(modulus >> 1);
        for coefficient in &mut self.0 {
            coefficient.modulo_mut(modulus);
            if *coefficient > half {
                *coefficient -= modulus;
            }
        }
        Self::new(self.0)
    }

    /// The terms below `x^length`.
    #[must_use]
    pub fn truncated(mut self, length: usize) -> Self {
        self.0.truncate(length);
        Self::new(self.0)
    }

    #[must_use]
    pub fn derivative(&self) -> Self {
        self.iter().enumerate().skip(1).map(|(power, c)| Integer::from(c * power)).collect()
    }

    /// The power of `x` that divides the polynomial, and the quotient.
    pub fn without_zero_roots(&self) -> (usize, Self) {
        let zeros = self.terms().next().map_or(0, |(power, _)| power);
        (zeros, Self(self[zeros..].to_vec()))
    }

    pub fn at_ball(&self, point: &ComplexBall) -> ComplexBall {
        let precision = point.precision();
        let (mut value, mut power) = (ComplexBall::integer(&Integer::ZERO, precision), self.degree());
        for (next, coefficient) in self.terms().rev() {
            value = &(&value * &point.pow((power - next) as i64)) + &ComplexBall::integer(coefficient, precision);
            power = next;
        }
        &value * &point.pow(power as i64)
    }

    /// Sorts by degree, then by coefficients from the top.
    pub fn compare(&self, other: &Self) -> std::cmp::Ordering {
        self.len().cmp(&other.len()).then_with(|| self.iter().rev().cmp(other.iter().rev()))
    }
}

impl Deref for Poly {
    type Target = [Integer];

    fn deref(&self) -> &[Integer] {
        &self.0
    }
}

impl FromIterator<Integer> for Poly {
    fn from_iter<I: IntoIterator<Item = Integer>>(coefficients: I) -> Self {
        Self::new(coefficients.into_iter().collect())
    }
}

impl Add<&Poly> for Poly {
    type Output = Self;

    fn add(mut self, other: &Self) -> Self {
        self.0.resize(self.len().max(other.len()), Integer::ZERO);
        for (a, b) in self.0.iter_mut().zip(other.iter()) {
            *a += b;
        }
        Self::new(self.0)
    }
}

impl Sub<&Poly> for Poly {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        -(-self + other)
    }
}

impl Neg for Poly {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.0.iter_mut().for_each(NegAssign::neg_assign);
        self
    }
}
