//! Newton's step at a guess in doubles, with a proved error, and without multiprecision.
//!
//! Horner's rule runs in doubles while error-free transformations collect each rounding, and a second Horner's rule
//! adds those up (Graillat and Ménissier-Morain, 2012). The value is as good as one in twice the precision.

use super::lanes::{LANES, Pack, lanes};
use super::point::Point;
use crate::arith::{Ball, ComplexBall, Magnitude, Wide, vectorised};
use crate::poly::Poly;
use rug::{Float, Integer};

const MAX_BITS: u32 = 100;
/// The powers of a point must stay within `2^±RANGE`, so that nothing overflows and no underflow matters.
const RANGE: f64 = 700.0;

/// Each coefficient as the exact sum of two doubles, highest power first.
#[derive(Debug)]
pub(super) struct Compensated(Vec<(f64, f64)>);

#[inline(always)]
fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let part = sum - a;
    (sum, (a - (sum - part)) + (b - part))
}

#[inline(always)]
fn two_product(a: f64, b: f64) -> (f64, f64) {
    let product = a * b;
    (product, a.mul_add(b, -product))
}

impl Compensated {
    pub fn new(f: &Poly) -> Option<Self> {
        let split = |c: &Integer| {
            let whole = c.to_i128().filter(|_| c.significant_bits() <= MAX_BITS)?;
            Some((whole as f64, (whole - whole as f64 as i128) as f64))
        };
        f.iter().rev().map(split).collect::<Option<_>>().map(Self)
    }

    /// For up to [`LANES`] points whose parts are doubles: `f/f'` and a lower bound on `|f'|`, where doubles suffice.
    pub fn newton_steps(&self, points: &[Point]) -> Vec<Option<(ComplexBall, Magnitude)>> {
        let z = Pack::from_lanes(|lane| {
            points.get(lane).map_or((1.0, 0.0), |point| (point.re.to_f64(), point.im.to_f64()))
        });
        let (value, slope, size) = vectorised(
            #[inline(always)]
            || self.evaluate(z),
        );
        let count = self.0.len() as f64;
        let step = |(lane, point): (usize, &Point)| {
            let modulus = |pack: Pack| pack.re[lane].hypot(pack.im[lane]);
            let in_range = count * modulus(z).log2() < RANGE && modulus(z).log2() > -RANGE / 4.0;
            // The roundings of one round are within 4 eps of its size; adding them up errs by 4 n eps of their sum.
            let value_error = f64::EPSILON * modulus(value) + 32.0 * (count * f64::EPSILON).powi(2) * size[lane];
            let slope_error = 8.0 * count * count * f64::EPSILON * size[lane] / modulus(z);
            let least = modulus(slope) - slope_error;
            if !(in_range && point.re == z.re[lane] && point.im == z.im[lane] && least > 1024.0 * slope_error) {
                return None;
            }
            let quotient =
                Wide::new(value.re[lane], value.im[lane], 0) * Wide::new(slope.re[lane], slope.im[lane], 0).inverse();
            let relative = slope_error / least + 16.0 * f64::EPSILON;
            let radius = Magnitude::new(1.01 * (value_error + modulus(value) * relative) / least + 1e-290, 0);
            let (re, im) = quotient.to_floats();
            let im = if point.im.is_zero() { Ball::zero(53) } else { Ball { mid: im, radius } };
            Some((ComplexBall { re: Ball { mid: Float::with_val(53, re), radius }, im }, Magnitude::new(least, 0)))
        };
        points.iter().enumerate().map(step).collect()
    }

    /// The value, the slope, and the sum of the terms' sizes.
    #[inline(always)]
    pub(super) fn evaluate(&self, z: Pack) -> (Pack, Pack, [f64; LANES]) {
        let modulus = z.norm().map(f64::sqrt);
        let (mut value, mut lost, mut slope, mut size) =
            (Pack::default(), Pack::default(), Pack::default(), [0.0; LANES]);
        for &(high, low) in &self.0 {
            (slope, lost) = (slope * z + value, lost * z);
            for k in 0..LANES {
                let ((ac, e1), (bd, e2)) = (two_product(value.re[k], z.re[k]), two_product(value.im[k], z.im[k]));
                let ((ad, e3), (bc, e4)) = (two_product(value.re[k], z.im[k]), two_product(value.im[k], z.re[k]));
                let ((re, e5), (im, e6)) = (two_sum(ac, -bd), two_sum(ad, bc));
                let (re, e7) = two_sum(re, high);
                (value.re[k], value.im[k]) = (re, im);
                lost.re[k] += e1 - e2 + e5 + e7 + low;
                lost.im[k] += e3 + e4 + e6;
            }
            size = lanes(|k| size[k] * modulus[k] + high.abs());
        }
        (value + lost, slope, size)
    }
}
