//! Complex balls: a real ball for each part, so that a part that is exactly zero stays so.

use super::{Ball, Magnitude};
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

#[derive(Clone, Debug)]
pub(crate) struct ComplexBall {
    pub re: Ball,
    pub im: Ball,
}

impl From<Ball> for ComplexBall {
    fn from(re: Ball) -> Self {
        Self { im: Ball::zero(re.precision()), re }
    }
}

impl ComplexBall {
    pub fn integer(value: &Integer, precision: u32) -> Self {
        Ball::exact(value, precision).into()
    }

    pub fn one(precision: u32) -> Self {
        Ball::exact(1, precision).into()
    }

    fn from_angle(angle: &Ball) -> Self {
        Self { re: angle.cos(), im: angle.sin() }
    }

    /// `e^(2 pi i numerator / denominator)`.
    pub fn unity(numerator: usize, denominator: usize, precision: u32) -> Self {
        match (numerator % denominator, denominator) {
            (0, _) => Self::one(precision),
            (k, n) if 2 * k == n => -Self::one(precision),
            (k, n) => Self::from_angle(&Ball::pi(precision).scaled(&Rational::from((2 * k, n)))),
        }
    }

    pub fn precision(&self) -> u32 {
        self.re.precision()
    }

    #[must_use]
    pub fn with_precision(&self, precision: u32) -> Self {
        Self { re: self.re.with_precision(precision), im: self.im.with_precision(precision) }
    }

    pub fn is_real(&self) -> bool {
        self.im.is_exact_zero()
    }

    pub fn radius(&self) -> Magnitude {
        self.re.radius + self.im.radius
    }

    pub fn upper(&self) -> Magnitude {
        self.re.upper().hypot(self.im.upper())
    }

    pub fn lower(&self) -> Magnitude {
        self.re.lower().hypot_down(self.im.lower())
    }

    pub fn may_be_zero(&self) -> bool {
        self.lower().is_zero()
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.re.gap(&other.re).is_zero() && self.im.gap(&other.im).is_zero()
    }

    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -self.im.clone() }
    }

    #[must_use]
    pub fn times_i(self) -> Self {
        Self { re: -self.im, im: self.re }
    }

    #[must_use]
    pub fn scaled(&self, factor: &Rational) -> Self {
        Self { re: self.re.scaled(factor), im: self.im.scaled(factor) }
    }

    fn times_real(&self, factor: &Ball) -> Self {
        Self { re: &self.re * factor, im: if self.is_real() { self.im.clone() } else { &self.im * factor } }
    }

    fn norm(&self) -> Ball {
        &(&self.re * &self.re) + &(&self.im * &self.im)
    }

    #[must_use]
    pub fn inverse(&self) -> Self {
        if self.is_real() { self.re.inverse().into() } else { self.conjugate().times_real(&self.norm().inverse()) }
    }

    #[must_use]
    pub fn pow(&self, exponent: i64) -> Self {
        match exponent {
            ..0 => self.inverse().pow(-exponent),
            0 => Self::one(self.precision()),
            1 => self.clone(),
            _ if exponent % 2 == 1 => self * &self.pow(exponent - 1),
            _ => (self * self).pow(exponent / 2),
        }
    }

    /// Horner's rule, for coefficients from the lowest power up.
    #[must_use]
    pub fn put_into(&self, coefficients: &[Self]) -> Self {
        coefficients
            .iter()
            .rev()
            .fold(Ball::zero(self.precision()).into(), |value, coefficient| &(&value * self) + coefficient)
    }

    /// Whether the ball keeps clear of zero and of the negative reals, where roots jump.
    pub fn avoids_cut(&self) -> bool {
        self.re.sign() == Some(Ordering::Greater) || !self.im.may_be_zero()
    }

    /// The principal root; unknown unless the ball [avoids the cut](Self::avoids_cut).
    #[must_use]
    pub fn root(&self, index: u32) -> Self {
        if !self.avoids_cut() {
            return Self { re: Ball::unknown(self.precision()), im: Ball::unknown(self.precision()) };
        }
        if self.is_real() {
            return self.re.root(index).into();
        }
        let modulus = self.norm().root(2);
        if index == 2 {
            return self.square_root(&modulus);
        }
        let angle = self.re.angle_with(&self.im, self.radius() / self.lower());
        Self::from_angle(&angle.scaled(&Rational::from((1, index)))).times_real(&modulus.root(index))
    }

    /// Finds the larger part first, where nothing cancels.
    fn square_root(&self, modulus: &Ball) -> Self {
        let half = Rational::from((1, 2));
        let left = self.re.mid.is_sign_negative() && !self.im.may_be_zero();
        let large = if left { modulus - &self.re } else { modulus + &self.re }.scaled(&half).root(2);
        let small = (&self.im * &large.inverse()).scaled(&half);
        match (left, self.im.mid.is_sign_negative()) {
            (false, _) => Self { re: large, im: small },
            (true, false) => Self { re: small, im: large },
            (true, true) => Self { re: -small, im: -large },
        }
    }
}

impl Add for &ComplexBall {
    type Output = ComplexBall;

    fn add(self, other: Self) -> ComplexBall {
        ComplexBall { re: &self.re + &other.re, im: &self.im + &other.im }
    }
}

impl Sub for &ComplexBall {
    type Output = ComplexBall;

    fn sub(self, other: Self) -> ComplexBall {
        ComplexBall { re: &self.re - &other.re, im: &self.im - &other.im }
    }
}

impl Mul for &ComplexBall {
    type Output = ComplexBall;

    fn mul(self, other: Self) -> ComplexBall {
        if other.is_real() {
            return self.times_real(&other.re);
        }
        if self.is_real() {
            return other.times_real(&self.re);
        }
        ComplexBall {
            re: &(&self.re * &other.re) - &(&self.im * &other.im),
            im: &(&self.re * &other.im) + &(&self.im * &other.re),
        }
    }
}

impl Neg for ComplexBall {
    type Output = Self;

    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im }
    }
}
