//! Runs a tape for many rows at once. Each operation is one loop over the rows, which the compiler makes vector code.

use super::tape::{Id, Op, Tape};
use crate::arith::{DoubleInterval, PairBall, vectorised};
use std::ops::{Add, Mul, Neg};

/// So many rows go together. Their results for a usual tape stay in the processor's second cache.
pub(crate) const LANES: usize = 128;
/// The doubles in the widest vector.
const VECTOR: usize = 8;

/// What a tape computes with.
pub(super) trait Enclosure: Copy + Add<Output = Self> + Mul<Output = Self> + Neg<Output = Self> {
    const ONE: Self;

    /// An operation of one operand, on all lanes.
    fn apply(op: Op, arguments: &[Self], results: &mut [Self]);
    fn sign_of_power(base: Self, exponent: Self, is_decimal: bool) -> Self;
}

/// A function of its own for each loop keeps the compiler from giving up on any.
macro_rules! each_lane {
    ($results:expr, $arguments:expr, |$argument:pat_param| $value:expr) => {
        vectorised(
            #[inline(always)]
            || {
                for (result, $argument) in $results.iter_mut().zip($arguments) {
                    *result = $value;
                }
            },
        )
    };
}
pub(super) use each_lane;

/// Both signs belong to 0, as both slopes do to the corner of an absolute value.
#[inline(always)]
fn sign(value: DoubleInterval) -> DoubleInterval {
    DoubleInterval { low: if value.low > 0.0 { 1.0 } else { -1.0 }, high: if value.high < 0.0 { -1.0 } else { 1.0 } }
}

impl Enclosure for DoubleInterval {
    const ONE: Self = Self::ONE;

    fn apply(op: Op, arguments: &[Self], results: &mut [Self]) {
        match op {
            Op::Square(_) => each_lane!(results, arguments, |a| a.square()),
            Op::Inverse(_) => each_lane!(results, arguments, |a| a.inverse()),
            Op::Sqrt(_) => each_lane!(results, arguments, |a| a.sqrt()),
            Op::Exp(_) => each_lane!(results, arguments, |a| a.exp()),
            Op::Ln(_) => each_lane!(results, arguments, |a| a.ln_or_less()),
            Op::Wave(_, right_angles) => each_lane!(results, arguments, |a| a.wave(right_angles)),
            Op::Atan(_) => each_lane!(results, arguments, |a| a.atan()),
            Op::Abs(_) => each_lane!(results, arguments, |a| a.abs()),
            Op::Sign(_) => each_lane!(results, arguments, |a| sign(*a)),
            _ => each_lane!(results, arguments, |a| -*a),
        }
    }

    #[inline(always)]
    fn sign_of_power(base: Self, exponent: Self, is_decimal: bool) -> Self {
        let is_integer = (exponent.low == exponent.high) & (exponent.low.floor() == exponent.low);
        let parity = if (exponent.low / 2.0).floor() == exponent.low / 2.0 { 1.0 } else { -1.0 };
        let is_undefined = is_decimal & (exponent.low.ceil() > exponent.high);
        let (low, high) = if is_integer { (parity, parity) } else { (-1.0, 1.0) };
        if (base.low >= 0.0) | (is_undefined & (base.high >= 0.0)) {
            Self::ONE
        } else if is_undefined {
            Self::ZERO
        } else {
            // A power of 0 is 0 or has no value, whatever the sign, unless the exponent is 0.
            Self { low, high: if base.high > 0.0 { 1.0 } else { high } }
        }
    }
}

#[inline(always)]
fn known_sign(signs: DoubleInterval) -> PairBall {
    if (signs.low == signs.high) & (signs.low != 0.0) { PairBall::exact(signs.low) } else { PairBall::UNKNOWN }
}

impl Enclosure for PairBall {
    const ONE: Self = Self::exact(1.0);

    fn apply(op: Op, arguments: &[Self], results: &mut [Self]) {
        match op {
            Op::Square(_) => each_lane!(results, arguments, |a| *a * *a),
            Op::Inverse(_) => each_lane!(results, arguments, |a| a.inverse()),
            Op::Sqrt(_) => each_lane!(results, arguments, |a| a.sqrt()),
            Op::Exp(_) => each_lane!(results, arguments, |a| a.exp()),
            Op::Ln(_) => {
                let [mut guesses, mut powers] = [[Self::ONE; LANES]; 2];
                each_lane!(guesses, arguments, |a| -a.ln_guess());
                Self::apply(Op::Exp(0), &guesses[..arguments.len()], &mut powers);
                each_lane!(results, arguments.iter().zip(&guesses).zip(&powers), |((a, guess), power)| a
                    .ln_from(-*guess, *power));
            }
            Op::Wave(_, right_angles) => each_lane!(results, arguments, |a| a.wave(right_angles)),
            Op::Atan(_) => each_lane!(results, arguments, |a| a.atan()),
            Op::Abs(_) => each_lane!(results, arguments, |a| a.abs()),
            Op::Sign(_) => each_lane!(results, arguments, |a| known_sign(sign(a.interval()))),
            _ => each_lane!(results, arguments, |a| -*a),
        }
    }

    #[inline(always)]
    fn sign_of_power(base: Self, exponent: Self, is_decimal: bool) -> Self {
        known_sign(DoubleInterval::sign_of_power(base.interval(), exponent.interval(), is_decimal))
    }
}

/// For each operation of a tape, its result in each lane.
pub(super) struct Registers<T>(pub Vec<[T; LANES]>);

impl<T: Enclosure> Registers<T> {
    pub fn new(tape: &Tape) -> Self {
        Self(vec![[T::ONE; LANES]; tape.ops.len()])
    }

    /// Runs one operation in the first `count` lanes. The caller fills those that have no operands.
    pub fn run(&mut self, op: Op, id: Id, count: usize) {
        let (earlier, later) = self.0.split_at_mut(id);
        let results = &mut later[0][..count.next_multiple_of(VECTOR)];
        let pairs = |a: Id, b: Id| earlier[a].iter().zip(&earlier[b]);
        match op {
            Op::Add(a, b) => each_lane!(results, pairs(a, b), |(a, b)| *a + *b),
            Op::Mul(a, b) => each_lane!(results, pairs(a, b), |(a, b)| *a * *b),
            Op::SignOfPower { base, exponent, is_decimal } => {
                each_lane!(results, pairs(base, exponent), |(a, b)| T::sign_of_power(*a, *b, is_decimal))
            }
            _ => op.operands().for_each(|a| T::apply(op, &earlier[a][..results.len()], results)),
        }
    }

    /// Runs a plan with one of the `rows` in each lane. What is without the unknown is copied from `of_rows`.
    pub fn run_for(&mut self, rows: &[usize], plan: &[Id], tape: &Tape, of_rows: &Self) {
        for &id in plan {
            if tape.varies[id] {
                self.run(tape.ops[id], id, rows.len());
            } else {
                for (result, &row) in self.0[id].iter_mut().zip(rows) {
                    *result = of_rows.0[id][row % LANES];
                }
            }
        }
    }
}
