//! The two real branches of Lambert's W, the inverse of `w*exp(w)`.
//!
//! Halley's iteration guesses a value. Intervals then prove that `w*exp(w)` lies on either side of the argument at two
//! points round the guess.

use super::Interval;
use rug::Float;
use rug::float::Special;

/// From the starting values below, Halley's iteration needs far fewer.
const MAX_ITERATIONS: usize = 12;

impl Interval {
    /// The principal branch, which rises from -1. Points below `-1/e` count as that.
    #[must_use]
    pub fn lambert_w(&self) -> Self {
        let at = |end: &Float| of_point(end, false, self.precision());
        at(&self.low).hull(&at(&self.high))
    }

    /// The branch that falls from -1. No point is positive, and those below `-1/e` count as that.
    #[must_use]
    pub fn lower_lambert_w(&self) -> Self {
        let at = |end: &Float| of_point(end, true, self.precision());
        at(&self.low).hull(&at(&self.high))
    }
}

fn of_point(z: &Float, is_lower: bool, precision: u32) -> Interval {
    let from_minus_one = Interval::around(-1, precision);
    let branch = if is_lower { -(-from_minus_one).and_above() } else { from_minus_one.and_above() };
    if z.is_infinite() || z.is_zero() && is_lower {
        // The value lies beyond that of any finite argument.
        let far = Float::with_val(precision, if is_lower { Special::NegInfinity } else { Special::Infinity });
        return if is_lower {
            Interval { low: far, ..branch }
        } else {
            Interval { low: Float::new(precision), high: far }
        };
    } else if z.is_zero() {
        return Interval::around(0, precision);
    }
    // Near -1/e the function has a square root's shape, which costs half of the bits.
    let working = if *z < -0.36 { 2 * precision + 32 } else { precision + 64 };
    let guess = guessed(z, is_lower, working);
    let image = |w: &Float| {
        let w = Interval::around(w, working);
        &w * &w.exp()
    };
    let mut error = guess.clone().abs() >> precision;
    while error < guess.clone().abs() {
        let near = Interval { low: guess.clone() - &error, high: guess.clone() + &error };
        if !near.overlaps(&branch) {
            break;
        }
        let near = near.intersection(&branch);
        let (inner, outer) = if is_lower { (&near.high, &near.low) } else { (&near.low, &near.high) };
        if (*inner == -1 || image(inner).high <= *z) && image(outer).low >= *z {
            return near.with_precision(precision);
        }
        error <<= 16;
    }
    branch
}

fn guessed(z: &Float, is_lower: bool, precision: u32) -> Float {
    let side = if is_lower { -1 } else { 1 };
    let is_near_branch_point = *z < -0.25;
    let (mut w, steps) = if precision > 1000 && *z > -0.36 {
        (guessed(z, is_lower, precision / 3 + 64), 1)
    } else if is_near_branch_point {
        let room = (Float::with_val(precision, 1).exp() * z + 1u32).max(&Float::new(2));
        let p: Float = (room * 2u32).sqrt() * side;
        (p.clone() - p.square() / 3u32 - 1u32, MAX_ITERATIONS)
    } else if is_lower || *z > 3 {
        let logarithm = Float::with_val(64, z.as_abs().ln_ref());
        (logarithm.clone() - logarithm.abs().ln(), MAX_ITERATIONS)
    } else {
        (Float::with_val(64, z.ln_1p_ref()), MAX_ITERATIONS)
    };
    w.set_prec(precision);
    for _ in 0..steps {
        // The miss and the slope are both divided by `exp(w)`.
        let (miss, slope) = (w.clone() - (-w.clone()).exp() * z, w.clone() + 1u32);
        let step = miss.clone() / (slope.clone() - miss * (w.clone() + 2u32) / (slope * 2u32));
        if !step.is_normal() {
            break;
        }
        w -= &step;
        if step.abs() < w.clone().abs() >> (precision / 2) {
            break;
        }
    }
    w
}
