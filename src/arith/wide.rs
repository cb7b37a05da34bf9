//! Complex doubles with a wide exponent, for guesses whose size leaves the range of a double.

use super::Magnitude;
use super::magnitude::{exponent_of, power_of_two};
use rug::Float;
use std::ops::{Add, Mul, Neg, Sub};

/// `(re + i * im) * 2^exponent`, with the larger part in `[1, 2)`. Each operation errs by a few `2^-53` of the modulus.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide {
    re: f64,
    im: f64,
    exponent: i64,
}

impl Wide {
    pub const ZERO: Self = Self { re: 0.0, im: 0.0, exponent: -(1 << 50) };
    pub const ONE: Self = Self { re: 1.0, im: 0.0, exponent: 0 };

    pub fn new(re: f64, im: f64, exponent: i64) -> Self {
        let larger = re.abs().max(im.abs());
        if !larger.is_normal() {
            return Self::ZERO;
        }
        let shift = exponent_of(larger).min(1022);
        let scale = power_of_two(-shift);
        Self { re: re * scale, im: im * scale, exponent: exponent + shift }
    }

    pub fn from_floats(re: &Float, im: &Float) -> Self {
        let ((re, re_exponent), (im, im_exponent)) = (re.to_f64_exp(), im.to_f64_exp());
        Self::new(re, 0.0, re_exponent.into()) + Self::new(0.0, im, im_exponent.into())
    }

    /// `2^log2_modulus * e^(i * angle)`.
    pub fn polar(log2_modulus: f64, angle: f64) -> Self {
        let modulus = (log2_modulus - log2_modulus.floor()).exp2();
        Self::new(modulus * angle.cos(), modulus * angle.sin(), log2_modulus.floor() as i64)
    }

    pub fn to_floats(self) -> (Float, Float) {
        let shift = self.exponent.clamp(-(1 << 29), 1 << 29) as i32;
        (Float::with_val(53, self.re) << shift, Float::with_val(53, self.im) << shift)
    }

    /// The parts of `self * 2^shift`.
    pub fn to_doubles(self, shift: i64) -> (f64, f64) {
        let scale = power_of_two(self.exponent + shift);
        (self.re * scale, self.im * scale)
    }

    pub fn modulus(self) -> Magnitude {
        Magnitude::new((self.re * self.re + self.im * self.im).sqrt(), self.exponent)
    }

    pub fn real_size(self) -> Magnitude {
        Magnitude::new(self.re, self.exponent)
    }

    pub fn is_zero(self) -> bool {
        self.re == 0.0 && self.im == 0.0
    }

    /// Zero for zero.
    #[must_use]
    pub fn inverse(self) -> Self {
        let norm = self.re * self.re + self.im * self.im;
        Self::new(self.re / norm, -self.im / norm, -self.exponent)
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (large, small) = if self.exponent < other.exponent { (other, self) } else { (self, other) };
        let scale = power_of_two(small.exponent - large.exponent);
        Self::new(large.re + small.re * scale, large.im + small.im * scale, large.exponent)
    }
}

impl Neg for Wide {
    type Output = Self;

    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im, ..self }
    }
}

impl Sub for Wide {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let (re, im) = (self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re);
        Self::new(re, im, self.exponent + other.exponent)
    }
}
