//! Newton's step at a guess in doubles, with a proved error, and without multiprecision.
//!
//! Horner's rule runs in doubles while error-free transformations collect each rounding, and a second Horner's rule
//! adds those up (Graillat and Ménissier-Morain, 2012). The value is as good as one in twice the precision.

use super::lanes::{LANES, Pack, Reals, lanes};
use super::point::Point;
use crate::arith::{Magnitude, Pair, Wide, vectorised};
use crate::univariate::Poly;

/// The powers of a point must stay within `2^±RANGE`, so that nothing overflows and no underflow matters.
const RANGE: f64 = 700.0;

/// Each coefficient as the exact sum of two doubles, highest power first.
#[derive(Debug)]
pub(super) struct Compensated(Vec<Pair>);

/// Newton's step `f/f'` from a point.
pub(super) struct Step {
    pub from: (f64, f64),
    pub value: (f64, f64),
    /// A bound on the modulus of the value's error.
    pub error: Magnitude,
    /// A lower bound on `|f'|`.
    pub slope: Magnitude,
}

impl Step {
    /// An upper bound on the modulus.
    pub fn upper(&self) -> Magnitude {
        Magnitude::new(self.value.0, 0).hypot(Magnitude::new(self.value.1, 0)) + self.error
    }
}

impl Compensated {
    pub fn new(f: &Poly) -> Option<Self> {
        f.iter().rev().map(|c| Pair::integer(c.to_i128()?)).collect::<Option<_>>().map(Self)
    }

    /// The steps from up to [`LANES`] points, where doubles suffice.
    pub fn newton_steps(&self, points: &[Point]) -> Vec<Option<Step>> {
        let z = Pack::from_lanes(|lane| points.get(lane).and_then(|point| point.doubles).unwrap_or((1.0, 0.0)));
        let (value, slope, size) = vectorised(
            #[inline(always)]
            || self.evaluate(z),
        );
        let count = self.0.len() as f64;
        let step = |(lane, point): (usize, &Point)| {
            let modulus = |pack: Pack| pack.re[lane].hypot(pack.im[lane]);
            let in_range = count * modulus(z).log2() < RANGE && modulus(z).log2() > -RANGE / 4.0;
            let from = point.doubles.filter(|_| in_range)?;
            let (error, least) = step_error(modulus(value), modulus(slope), size[lane], modulus(z), count)?;
            let quotient =
                Wide::new(value.re[lane], value.im[lane], 0) * Wide::new(slope.re[lane], slope.im[lane], 0).inverse();
            let (re, im) = quotient.to_doubles(0);
            let value = (re, if from.1 == 0.0 { 0.0 } else { im });
            Some(Step { from, value, error: Magnitude::new(error, 1), slope: Magnitude::new(least, 0) })
        };
        points.iter().enumerate().map(step).collect()
    }

    #[inline(always)]
    pub(super) fn evaluate(&self, z: Pack) -> (Pack, Pack, Reals) {
        evaluate(self.0.iter().map(|c| ([c.high; LANES], [c.low; LANES])), z)
    }
}

/// A bound on the error of `value/slope` and a lower one on `|f'|`, from the moduli of what [`evaluate`] gives and of the
/// point, and the `count` of coefficients. The value's may be too great, and the slope's too small.
pub(super) fn step_error(value: f64, slope: f64, size: f64, point: f64, count: f64) -> Option<(f64, f64)> {
    // The roundings of one round are within 4 eps of its size; adding them up errs by 4 n eps of their sum.
    let value_error = f64::EPSILON * value + 32.0 * (count * f64::EPSILON).powi(2) * size;
    let slope_error = 8.0 * count * count * f64::EPSILON * size / point;
    let least = slope - slope_error;
    let relative = slope_error / least + 16.0 * f64::EPSILON;
    (least > 1024.0 * slope_error).then(|| (1.01 * (value_error + value * relative) / least + 1e-290, least))
}

/// The value, the slope, and the sum of the terms' sizes. Each coefficient has a high and a low part for each lane.
#[inline(always)]
pub(super) fn evaluate(coefficients: impl Iterator<Item = (Reals, Reals)>, z: Pack) -> (Pack, Pack, Reals) {
    let modulus = z.norm().map(f64::sqrt);
    let (mut value, mut lost, mut slope, mut size) = (Pack::default(), Pack::default(), Pack::default(), [0.0; LANES]);
    for (high, low) in coefficients {
        (slope, lost) = (slope * z + value, lost * z);
        for k in 0..LANES {
            let (ac, bd) = (Pair::product(value.re[k], z.re[k]), Pair::product(value.im[k], z.im[k]));
            let (ad, bc) = (Pair::product(value.re[k], z.im[k]), Pair::product(value.im[k], z.re[k]));
            let (re, im) = (Pair::sum(ac.high, -bd.high), Pair::sum(ad.high, bc.high));
            let sum = Pair::sum(re.high, high[k]);
            (value.re[k], value.im[k]) = (sum.high, im.high);
            lost.re[k] += ac.low - bd.low + re.low + sum.low + low[k];
            lost.im[k] += ad.low + bc.low + im.low;
        }
        size = lanes(|k| size[k] * modulus[k] + high[k].abs());
    }
    (value + lost, slope, size)
}
