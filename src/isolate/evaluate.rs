//! A polynomial's value at an exact point, with a proved error.

use super::point::Point;
use crate::arith::{Ball, ComplexBall, Magnitude, Wide};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::univariate::Poly;
use rug::ops::SubFrom;
use rug::{Assign, Float, Integer};
use std::sync::OnceLock;

/// A polynomial and its derivative, prepared for many evaluations.
#[derive(Debug)]
pub(super) struct Evaluator {
    pub value: Prepared,
    slope: OnceLock<Prepared>,
    /// The gcd that shows the purely imaginary roots.
    pub on_imaginary_axis: OnceLock<Prepared>,
    /// Squarefree, with the sums of two roots as its roots: it shows equal real parts.
    pub pair_sums: OnceLock<Poly>,
}

#[derive(Debug)]
pub(super) struct Prepared {
    polynomial: Poly,
    /// The powers that occur, descending, with bounds on their coefficients.
    sizes: Vec<(usize, Magnitude)>,
    /// The coefficients, exactly. MPFR would convert an integer for each sum.
    floats: OnceLock<Vec<Float>>,
}

impl Evaluator {
    pub fn new(f: Poly) -> Self {
        Self {
            slope: OnceLock::new(),
            value: Prepared::new(f),
            on_imaginary_axis: Default::default(),
            pair_sums: Default::default(),
        }
    }

    pub fn slope(&self) -> &Prepared {
        self.slope.get_or_init(|| Prepared::new(self.polynomial().derivative()))
    }

    pub fn polynomial(&self) -> &Poly {
        &self.value.polynomial
    }

    /// `f(z)` to the accuracy of a double. `guess` is a size that it is thought to exceed.
    pub fn rough_value(&self, z: &Point, guess: Option<Magnitude>, budget: &Budget) -> Result<Wide> {
        Ok(rough(&self.value.relative(z, 50, guess, budget)?))
    }
}

pub(super) fn rough(ball: &ComplexBall) -> Wide {
    Wide::from_floats(&ball.re.mid, &ball.im.mid)
}

impl Prepared {
    pub fn new(polynomial: Poly) -> Self {
        let sizes = polynomial.terms().rev().map(|(power, c)| (power, Magnitude::above_integer(c))).collect();
        Self { polynomial, sizes, floats: OnceLock::new() }
    }

    fn floats(&self) -> &[Float] {
        let exactly = |c: &Integer| Float::with_val(c.significant_bits().max(2), c);
        self.floats.get_or_init(|| self.polynomial.iter().map(exactly).collect())
    }

    /// A bound on the error at `z`, in units of the working precision's last place.
    fn noise(&self, z: &Point) -> Magnitude {
        let (modulus, mut sum, mut power) = (z.size(), Magnitude::ZERO, self.polynomial.degree());
        for &(next, size) in &self.sizes {
            (sum, power) = (sum * modulus.pow(power - next) + size, next);
        }
        (sum * modulus.pow(power) * Magnitude::from(self.polynomial.len()).pow(2)).shifted(5)
    }

    pub fn noise_near(&self, ball: &ComplexBall) -> Magnitude {
        self.noise(&Point::new(ball.re.mid.clone(), ball.im.mid.clone()))
    }

    /// The values on a ball whose radius is far below its size over the degree. The slope there is less than the noise
    /// over that size.
    pub fn on_ball(&self, ball: &ComplexBall, precision: u32, budget: &Budget) -> Result<ComplexBall> {
        let z = Point::new(ball.re.mid.clone(), ball.im.mid.clone());
        let noise = self.noise(&z);
        let (ComplexBall { re, im }, spread) =
            (self.at(&z, precision, noise, budget)?, noise * ball.radius() / ball.lower());
        Ok(ComplexBall { re: re.widened(spread), im: if ball.is_real() { im } else { im.widened(spread) } })
    }

    /// The value within about `error`.
    pub fn within(&self, z: &Point, error: Magnitude, budget: &Budget) -> Result<ComplexBall> {
        let noise = self.noise(z);
        self.at(z, precision_for(noise, error), noise, budget)
    }

    /// The value to `bits` of its size, or a ball around 0 so small that the value can only be 0.
    pub fn relative(&self, z: &Point, bits: u32, guess: Option<Magnitude>, budget: &Budget) -> Result<ComplexBall> {
        let noise = self.noise(z);
        let mut precision = precision_for(noise, guess.unwrap_or(noise.shifted(-70)).shifted(-i64::from(bits)));
        loop {
            let value = self.at(z, precision, noise, budget)?;
            let wanted = value.lower().shifted(-i64::from(bits));
            if value.radius() <= wanted {
                return Ok(value);
            }
            if value.upper() < self.least_value(z) {
                return Ok(Ball::zero(precision).into());
            }
            let enough = if wanted.is_zero() { 2 * precision } else { precision_for(noise, wanted.shifted(-2)) };
            precision = enough.max(precision + 64);
        }
    }

    pub fn sign_at(&self, x: Float, budget: &Budget) -> Result<std::cmp::Ordering> {
        let value = self.relative(&Point::new(x, Float::new(2)), 1, None, budget)?;
        value.re.mid.cmp0().ok_or_else(|| Error::internal("a polynomial's value is not a number"))
    }

    /// A value at `z` is a multiple of the `n`-th power of the last bit of `z`.
    fn least_value(&self, z: &Point) -> Magnitude {
        let last_bit = |part: &Float| match part.to_integer_exp() {
            Some((digits, exponent)) if !digits.is_zero() => {
                i64::from(exponent) + i64::from(digits.find_one(0).unwrap_or(0))
            }
            _ => 0,
        };
        Magnitude::two_to(last_bit(z.re()).min(last_bit(z.im())).min(0) * self.polynomial.degree() as i64)
    }

    fn at(&self, z: &Point, precision: u32, noise: Magnitude, budget: &Budget) -> Result<ComplexBall> {
        budget.check_round(if self.polynomial.len() * precision as usize > 4000 { 63 } else { 0 })?;
        if self.sizes.len() * 40 < self.polynomial.len() {
            return Ok(self.polynomial.at_ball(&z.ball(precision)));
        }
        let radius = noise.shifted(-i64::from(precision));
        if z.im().is_zero() {
            return Ok(Ball { mid: self.horner(z.re(), precision, budget)?, radius }.into());
        }
        let (re, im) = self.goertzel(z, precision, budget)?;
        Ok(ComplexBall { re: Ball { mid: re, radius }, im: Ball { mid: im, radius } })
    }

    fn horner(&self, x: &Float, precision: u32, budget: &Budget) -> Result<Float> {
        let mut value = Float::new(precision);
        for (power, coefficient) in self.floats().iter().enumerate().rev() {
            budget.check_round(if precision > 100_000 { 63 } else { power >> 4 })?;
            value *= x;
            value += coefficient;
        }
        Ok(value)
    }

    /// Divides by the real quadratic that vanishes at `z`: two real products a step, not four. Each rounding acts as
    /// a change of one coefficient, by at most `10 * (n + 1)` last places of the largest sum, hence [`Self::noise`].
    fn goertzel(&self, z: &Point, precision: u32, budget: &Budget) -> Result<(Float, Float)> {
        let trace = z.re().clone() << 1u32;
        let mut norm = Float::with_val(precision, z.re().mul_add_mul_ref(z.re(), z.im(), z.im()));
        let bits = norm.to_integer_exp().and_then(|(digits, _)| Some(digits.significant_bits() - digits.find_one(0)?));
        norm.set_prec(bits.unwrap_or(precision).max(2));
        let (mut last, mut before, mut product) = (Float::new(precision), Float::new(precision), Float::new(precision));
        for (power, coefficient) in self.floats().iter().enumerate().rev() {
            budget.check_round(if precision > 100_000 { 63 } else { power >> 4 })?;
            product.assign(&last * &trace);
            before *= &norm;
            before.sub_from(&product);
            before += coefficient;
            std::mem::swap(&mut last, &mut before);
        }
        product.assign(&before * z.re());
        Ok((last - product, before * z.im()))
    }
}

fn precision_for(noise: Magnitude, error: Magnitude) -> u32 {
    ((noise.exponent() - error.exponent() + 2).clamp(64, 1 << 30) as u32).next_multiple_of(64)
}
