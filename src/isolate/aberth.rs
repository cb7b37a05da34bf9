//! The first guess: Aberth's iteration on the coefficients, rounded to doubles.

use super::lanes::{LANES, Nodes, Pack, Reals, Target, lanes};
use crate::arith::{Magnitude, Wide};
use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::Poly;

const ROUNDS: usize = 100;
/// The largest coefficient is scaled to `2^HEADROOM`, and the outer ones must stay above `2^-HEADROOM`.
const HEADROOM: i64 = 800;

/// Returns whether the guesses are worth certifying.
pub(super) fn iterate(f: &Poly, nodes: &mut Nodes, budget: &Budget) -> Result<bool> {
    match Rounded::new(f, nodes.scale) {
        Some(rounded) => nodes.iterate(&rounded, (0..f.degree()).collect(), ROUNDS, budget),
        None => Ok(false),
    }
}

/// The coefficients of a multiple of `f(2^scale * x)`.
pub(super) struct Rounded(Vec<f64>);

impl Rounded {
    pub fn new(f: &Poly, scale: i64) -> Option<Self> {
        let exponent = |power: usize| Magnitude::above_integer(&f[power]).exponent() + scale * power as i64;
        let shift = HEADROOM - f.terms().map(|(power, _)| exponent(power)).max()?;
        let rounded = |power: usize| {
            let (mantissa, exponent) = f[power].to_f64_exp();
            let value = Wide::new(mantissa, 0.0, i64::from(exponent) + scale * power as i64);
            value.to_doubles(shift).0
        };
        (exponent(0).min(exponent(f.degree())) + shift >= -HEADROOM).then(|| Self((0..f.len()).map(rounded).collect()))
    }
}

impl Target for Rounded {
    /// Outside the unit circle the reversed polynomial is taken at `1/z`, so that no power overflows.
    #[inline(always)]
    fn logarithmic_derivative(&self, z: Pack, _: &[usize; LANES]) -> (Pack, [bool; LANES]) {
        let (norm, inverse) = (z.norm(), z.inverse());
        let y = Pack::from_lanes(|k| if norm[k] > 1.0 { inverse.lane(k) } else { z.lane(k) });
        let modulus = y.norm().map(f64::sqrt);
        let (mut value, mut slope, mut size): (Pack, Pack, Reals) =
            (Pack::default(), Pack::default(), Reals::default());
        for (&high, &low) in self.0.iter().rev().zip(&self.0) {
            let coefficient = lanes(|k| if norm[k] > 1.0 { low } else { high });
            slope = slope * y + value;
            value = value * y;
            value.re = lanes(|k| value.re[k] + coefficient[k]);
            size = lanes(|k| size[k] * modulus[k] + coefficient[k].abs());
        }
        let inside = slope.over(value);
        let outside = (Pack::splat((self.0.len() as f64 - 1.0, 0.0)) - inside * y) * y;
        let noise = value.size();
        let ratio = Pack::from_lanes(|k| if norm[k] > 1.0 { outside.lane(k) } else { inside.lane(k) });
        (ratio, std::array::from_fn(|k| noise[k] <= 4.0 * f64::EPSILON * size[k]))
    }
}
