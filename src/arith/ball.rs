//! Real balls: a midpoint, and a radius that bounds every error so far.

use super::Magnitude;
use rug::float::{Constant, Round};
use rug::ops::AssignRound;
use rug::{Float, Integer, Rational};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// Every operation gives a ball that holds the exact result for all points of its operands. Where that is not
/// defined, as for a divisor around zero, the radius is infinite.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub mid: Float,
    pub radius: Magnitude,
}

impl Ball {
    /// Holds `value`, and all within `error` of it.
    fn rounded<T>(precision: u32, value: T, error: Magnitude) -> Self
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        let (mid, direction) = Float::with_val_round(precision, value, Round::Nearest);
        if !mid.is_finite() || mid.is_zero() && direction != Ordering::Equal {
            return Self::unknown(precision);
        }
        let radius = if direction == Ordering::Equal { error } else { error + Magnitude::ulp(&mid) };
        Self { mid, radius }
    }

    pub fn unknown(precision: u32) -> Self {
        Self { mid: Float::new(precision), radius: Magnitude::INFINITE }
    }

    pub fn zero(precision: u32) -> Self {
        Self { mid: Float::new(precision), radius: Magnitude::ZERO }
    }

    pub fn exact<T>(value: T, precision: u32) -> Self
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        Self::rounded(precision, value, Magnitude::ZERO)
    }

    pub fn pi(precision: u32) -> Self {
        Self::exact(Constant::Pi, precision)
    }

    pub fn precision(&self) -> u32 {
        self.mid.prec()
    }

    #[must_use]
    pub fn with_precision(&self, precision: u32) -> Self {
        Self::rounded(precision, &self.mid, self.radius)
    }

    #[must_use]
    pub fn widened(mut self, error: Magnitude) -> Self {
        self.radius = self.radius + error;
        self
    }

    pub fn is_exact_zero(&self) -> bool {
        self.mid.is_zero() && self.radius.is_zero()
    }

    /// An upper bound on the absolute values in the ball.
    pub fn upper(&self) -> Magnitude {
        Magnitude::above(&self.mid) + self.radius
    }

    /// A lower bound on the absolute values in the ball.
    pub fn lower(&self) -> Magnitude {
        Magnitude::below(&self.mid).sub_down(self.radius)
    }

    /// The sign that all points share.
    pub fn sign(&self) -> Option<Ordering> {
        if self.is_exact_zero() || !self.lower().is_zero() { self.mid.cmp0() } else { None }
    }

    pub fn may_be_zero(&self) -> bool {
        self.lower().is_zero()
    }

    /// A lower bound on the distance between the balls.
    pub fn gap(&self, other: &Self) -> Magnitude {
        let difference = Float::with_val_round(53, &self.mid - &other.mid, Round::Zero).0;
        Magnitude::below(&difference).sub_down(self.radius + other.radius)
    }

    /// The order of the two values, if the balls show it.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        let apart = !self.gap(other).is_zero() || (self.radius + other.radius).is_zero();
        self.mid.partial_cmp(&other.mid).filter(|_| apart)
    }

    /// The only integer that the ball can hold, if it is narrow enough to tell and holds one.
    pub fn unique_integer(&self) -> Option<Integer> {
        let nearest = self.mid.to_integer().filter(|_| self.radius < Magnitude::two_to(-2))?;
        self.gap(&Self::exact(&nearest, self.precision())).is_zero().then_some(nearest)
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        let size = Magnitude::above_integer(factor.numer()).shifted(1 - i64::from(factor.denom().significant_bits()));
        match (factor.numer().to_i32(), factor.denom().to_u32()) {
            (Some(whole), Some(1)) => Self::rounded(self.precision(), &self.mid * whole, self.radius * size),
            (Some(1), Some(divisor)) => Self::rounded(self.precision(), &self.mid / divisor, self.radius * size),
            _ if self.is_exact_zero() => self.clone(),
            _ => Self::rounded(self.precision(), &self.mid * factor, self.radius * size),
        }
    }

    #[must_use]
    pub fn inverse(&self) -> Self {
        let error = self.radius / self.lower().mul_down(Magnitude::below(&self.mid));
        Self::rounded(self.precision(), self.mid.recip_ref(), error)
    }

    /// The root of a value that is known not to be negative.
    #[must_use]
    pub fn root(&self, index: u32) -> Self {
        if self.sign() != Some(Ordering::Greater) {
            let top = self.upper();
            let bound = Magnitude::two_to((top.exponent() + 1).div_euclid(index.into()) + 1);
            return Self::zero(self.precision()).widened(if top.is_zero() || !top.is_finite() { top } else { bound });
        }
        let root = match index {
            2 => Self::exact(self.mid.sqrt_ref(), self.precision()),
            3 => Self::exact(self.mid.cbrt_ref(), self.precision()),
            _ => Self::exact(self.mid.root_ref(index), self.precision()),
        };
        // The slope root(t)/(index * t) is largest at the ball's lower end.
        let error = root.upper() * self.radius / self.lower().mul_down(Magnitude::from(index as usize));
        root.widened(error)
    }

    #[must_use]
    pub fn cos(&self) -> Self {
        Self::rounded(self.precision(), self.mid.cos_ref(), self.radius)
    }

    #[must_use]
    pub fn sin(&self) -> Self {
        Self::rounded(self.precision(), self.mid.sin_ref(), self.radius)
    }

    #[must_use]
    pub fn exp(&self) -> Self {
        if self.radius > Magnitude::two_to(-1) {
            return Self::unknown(self.precision());
        }
        // Within a half of the middle, the slope is less than twice that there.
        let middle = Self::exact(self.mid.exp_ref(), self.precision());
        let error = (middle.upper() * self.radius).shifted(1);
        if middle.radius.is_finite() { middle.widened(error) } else { middle }
    }

    #[must_use]
    pub fn ln(&self) -> Self {
        if self.sign() != Some(Ordering::Greater) {
            return Self::unknown(self.precision());
        }
        Self::rounded(self.precision(), self.mid.ln_ref(), self.radius / self.lower())
    }

    #[must_use]
    pub fn asin(&self) -> Self {
        (self * &(&Self::exact(1, self.precision()) - &(self * self)).root(2).inverse()).atan()
    }

    #[must_use]
    pub fn atan(&self) -> Self {
        Self::rounded(self.precision(), self.mid.atan_ref(), self.radius)
    }

    #[must_use]
    pub fn acos(&self) -> Self {
        let one = Self::exact(1, self.precision());
        let room = &one - &(self * self);
        if room.sign() != Some(Ordering::Greater) {
            return Self::unknown(self.precision());
        }
        let least = Self::exact(room.lower().shifted(-1).to_float(), 53).root(2).lower();
        Self::rounded(self.precision(), self.mid.acos_ref(), self.radius / least)
    }

    /// The angle of `mid + i * y.mid`, within `error`.
    pub(super) fn angle_with(&self, y: &Self, error: Magnitude) -> Self {
        Self::rounded(self.precision().max(y.precision()), y.mid.atan2_ref(&self.mid), error)
    }
}

impl Add for &Ball {
    type Output = Ball;

    fn add(self, other: Self) -> Ball {
        Ball::rounded(self.precision().max(other.precision()), &self.mid + &other.mid, self.radius + other.radius)
    }
}

impl Sub for &Ball {
    type Output = Ball;

    fn sub(self, other: Self) -> Ball {
        Ball::rounded(self.precision().max(other.precision()), &self.mid - &other.mid, self.radius + other.radius)
    }
}

impl Mul for &Ball {
    type Output = Ball;

    fn mul(self, other: Self) -> Ball {
        let precision = self.precision().max(other.precision());
        if !self.radius.is_finite() || !other.radius.is_finite() {
            return Ball::unknown(precision);
        }
        let error = self.upper() * other.radius + Magnitude::above(&other.mid) * self.radius;
        Ball::rounded(precision, &self.mid * &other.mid, error)
    }
}

impl Neg for Ball {
    type Output = Self;

    fn neg(self) -> Self {
        Self { mid: -self.mid, radius: self.radius }
    }
}
