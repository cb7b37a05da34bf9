//! Roots of a polynomial whose coefficients are known only as balls, such as multiples of `pi`.

use super::{Certified, isolate};
use crate::arith::check_expansion;
use crate::arith::{ComplexBall, Magnitude};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::univariate::Poly;
use std::f64::consts::LOG10_2;

/// Roots that cannot be told apart with so many bits may well be equal, which balls never show.
pub(crate) const MAX_INEXACT_BITS: u32 = 1 << 14;

pub(crate) fn too_close() -> Error {
    Error::limit("two numbers with pi in them cannot be told apart within the limit on precision")
}

/// The coefficients, lowest power first, with at least so many bits.
pub(crate) type Coefficients<'a> = &'a dyn Fn(u32) -> Result<Vec<ComplexBall>>;

/// A disc around one root. A disc eight times as wide holds no other.
#[derive(Clone)]
pub(crate) struct InexactRoot {
    centre: ComplexBall,
    radius: Magnitude,
    /// Proved, by the symmetry of real coefficients. With others, `false` says nothing.
    pub real: bool,
}

fn midpoint(ball: &ComplexBall, precision: u32) -> ComplexBall {
    let mut point = ball.with_precision(precision);
    (point.re.radius, point.im.radius) = (Magnitude::ZERO, Magnitude::ZERO);
    point
}

fn newton_step(f: &[ComplexBall], z: &ComplexBall) -> ComplexBall {
    let slope: Vec<ComplexBall> = f.iter().enumerate().skip(1).map(|(power, c)| c.scaled(&power.into())).collect();
    &z.put_into(f) * &z.put_into(&slope).inverse()
}

/// The polynomial is squarefree, and neither its leading coefficient nor its constant is zero.
pub(crate) fn isolate_inexact(coefficients: Coefficients, budget: &Budget) -> Result<Vec<InexactRoot>> {
    let mut bits = 128;
    while bits <= MAX_INEXACT_BITS {
        let f = coefficients(2 * bits)?;
        let (n, is_real) = (f.len() - 1, f.iter().all(ComplexBall::is_real));
        // Each of the n centres has n bits and more.
        check_expansion((n as f64).powi(2) * LOG10_2)?;
        let mut discs = Vec::new();
        for guess in guesses(&f, bits, is_real, budget)? {
            budget.check()?;
            let centre = midpoint(&guess.ball(bits, budget)?, 2 * bits + n as u32);
            let radius =
                newton_step(&f, &centre).upper() * Magnitude::from(n) + centre.upper().shifted(-i64::from(bits));
            discs.push(InexactRoot { centre, radius, real: is_real && guess.is_real() });
        }
        discs.sort_by(|a, b| a.radius.log2().total_cmp(&b.radius.log2()));

        let apart = |a: &InexactRoot, b: &InexactRoot| {
            (&a.centre - &b.centre).lower() > (a.radius + b.radius).shifted(4) * Magnitude::from(n)
        };
        let is_sharp = |disc: &InexactRoot| disc.radius < disc.centre.lower().shifted(-32);
        // A root whose conjugate is a root too is guessed twice.
        let mut chosen: Vec<InexactRoot> = Vec::new();
        for disc in discs {
            if is_sharp(&disc) && chosen.iter().all(|other| apart(&disc, other)) {
                chosen.push(disc);
            }
        }
        if chosen.len() == n {
            return Ok(chosen);
        }
        bits *= 2;
    }
    Err(too_close())
}

/// The roots of a nearby integer polynomial: of the product with its conjugate, if the coefficients are complex.
fn guesses(f: &[ComplexBall], bits: u32, is_real: bool, budget: &Budget) -> Result<Vec<super::Root>> {
    let smallest = f[0].lower().min(f[f.len() - 1].lower());
    if smallest.is_zero() {
        return Ok(Vec::new());
    }
    let shift = i32::try_from(i64::from(bits) - smallest.exponent()).map_err(|_| too_close())?;
    let scaled_bits = f.iter().map(|c| (c.upper().log2() + f64::from(shift)).max(0.0));
    check_expansion(scaled_bits.sum::<f64>() * LOG10_2)?;
    let rounded = |part: super::Part| -> Result<Poly> {
        f.iter().map(|c| (part.of(c).mid.clone() << shift).to_integer().ok_or_else(too_close)).collect()
    };
    let (re, im) = (rounded(super::Part::Real)?, rounded(super::Part::Imaginary)?);
    isolate(&if is_real { re } else { &re * &re + &(&im * &im) }.squarefree(budget)?, budget)
}

impl InexactRoot {
    /// Newton's method, until a disc that holds a root is small enough and lies inside the isolating one.
    pub fn ball(&self, coefficients: Coefficients, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        let (mut z, mut radius, mut precision) = (self.centre.clone(), self.radius, self.centre.precision());
        while radius > z.lower().shifted(-i64::from(bits))
            || (&z - &self.centre).upper() + radius > self.radius.shifted(3)
        {
            budget.check()?;
            precision = precision.saturating_mul(2).min(precision.max(bits) + bits / 8 + self.centre.precision());
            let f = coefficients(precision)?;
            z = midpoint(&(&z.with_precision(precision) - &newton_step(&f, &z.with_precision(precision))), precision);
            radius = newton_step(&f, &z).upper() * Magnitude::from(f.len());
        }
        Ok(ComplexBall { re: z.re.widened(radius), im: if self.real { z.im } else { z.im.widened(radius) } })
    }

    /// Whether this ball, around some root of the same polynomial, can only be around this one.
    pub fn is_root_in(&self, ball: &ComplexBall) -> bool {
        (ball - &self.centre).upper() <= self.radius.shifted(3)
    }
}
