//! Proofs that a part of a solution is exactly a given rational number.

use super::enclose::Enclosure;
use crate::arith::{Ball, ComplexBall, Magnitude};
use crate::ideal::height::{bezout_height, bezout_number};
use crate::isolate::Part;
use crate::multivariate::{Monomial, MultiPoly};
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::collections::BTreeMap;

/// The simplest fraction in the ball, if it is too simple to be there by chance. This is a guess.
pub(super) fn simple_fraction(ball: &Ball) -> Option<Rational> {
    if ball.may_be_zero() {
        return Some(Rational::new());
    }
    let room = (-ball.radius.exponent() / 2 - 8).min(ball.precision().into());
    let (mut rest, mut last, mut before) =
        (ball.mid.to_rational()?.into_numer_denom(), [1, 0].map(Integer::from), [0, 1].map(Integer::from));
    while !rest.1.is_zero() {
        let (whole, remainder) = rest.0.div_rem_floor(rest.1.clone());
        let next = [0, 1].map(|k| whole.clone() * &last[k] + &before[k]);
        if i64::from(next[1].significant_bits()) > room {
            break;
        }
        (rest, before, last) = ((rest.1, remainder), last, next);
    }
    let [numerator, denominator] = last;
    (!denominator.is_zero()).then(|| Rational::from((numerator, denominator))).filter(|value| may_be(ball, value))
}

pub(super) fn may_be(ball: &Ball, value: &Rational) -> bool {
    ball.gap(&Ball::exact(value, ball.precision())).is_zero()
}

/// Whether the solution is proved to have these values, because `k` values make `k` equations vanish identically.
///
/// Let `c` be the solution with the values put in. Newton's method from `c`, with the Jacobian at `c` throughout,
/// never changes them, as that matrix is block triangular. It converges to the solution, because the enclosure
/// makes it contract by 2/3.
pub(super) fn follow_from(values: &[Option<Rational>], equations: &[MultiPoly], enclosure: &Enclosure) -> bool {
    let is_near = |(variable, value): (usize, &Option<Rational>)| {
        value.as_ref().is_none_or(|value| enclosure.is_well_within_reach(variable, &Ball::exact(value, 64).into()))
    };
    let vanishes = |f: &&MultiPoly| {
        let mut sums = BTreeMap::<Monomial, Rational>::new();
        for (monomial, c) in f.terms() {
            let (mut rest, mut c) = (monomial.clone(), Rational::from(c));
            for (variable, exponent) in monomial.powers() {
                if let Some(value) = &values[variable] {
                    (rest, c) = (rest.without(variable), c * value.clone().pow(exponent as u32));
                }
            }
            *sums.entry(rest).or_default() += c;
        }
        sums.values().all(Rational::is_zero)
    };
    values.iter().enumerate().all(is_near)
        && equations.iter().filter(vanishes).count() >= values.iter().flatten().count()
}

/// Bounds on the degree of an algebraic number, and on the binary logarithm of its Mahler measure.
#[derive(Clone, Copy, Debug)]
pub(super) struct Height {
    degree: f64,
    bits: f64,
}

impl Height {
    /// The bounds for any coordinate of any isolated solution.
    pub fn of_coordinates(equations: &[MultiPoly]) -> Self {
        Self { degree: bezout_number(equations), bits: bezout_height(equations) }
    }

    /// A height bound for a root of the polynomial with these coefficients and a leading 1.
    fn of_root(coefficients: &[Rational]) -> Self {
        let leading = coefficients.iter().fold(Integer::from(1), |all, c| all.lcm(c.denom()));
        let norm = coefficients
            .iter()
            .fold(leading.clone(), |sum, c| sum + &*c.numer().as_abs() * (leading.clone() / c.denom()));
        Self { degree: coefficients.len() as f64, bits: Magnitude::above_integer(&norm).log2() }
    }

    /// A height bound for a sum or a difference. Such a number is 0 or at least `2^-bits` in size (Liouville).
    fn plus(self, other: Self) -> Self {
        let degree = self.degree * other.degree;
        Self { degree, bits: degree + self.bits * other.degree + other.bits * self.degree }
    }
}

/// A statement about a coordinate that is proved if it holds to `bits` binary places, and implies a part's value.
pub(super) struct Claim {
    part: Part,
    value: Rational,
    /// The square of the other part, if that is claimed too: it lowers the degree of the number that is to be 0.
    other_square: Option<Rational>,
    pub bits: f64,
}

impl Claim {
    /// The claims that `ball` makes plausible, cheapest first. The last is true if the part has this value.
    pub fn about(ball: &ComplexBall, part: Part, value: &Rational, height: Height) -> Vec<Self> {
        let claim = |other_square, height: Height| Self {
            part,
            value: value.clone(),
            other_square,
            bits: 1.001 * height.bits + 8.0,
        };
        let other = other_part(ball, part);
        let whole = simple_fraction(&(other * other)).map(|square| {
            let root = match (part, square.is_zero()) {
                (Part::Real, true) => Height::of_root(std::slice::from_ref(value)),
                (Part::Imaginary, _) if value.is_zero() => Height::of_root(&[Rational::new(), square.clone()]),
                (Part::Real, false) => Height::of_root(&[value.clone() * 2, value.clone().square() + &square]),
                (Part::Imaginary, true) => Height::of_root(&[Rational::new(), value.clone().square()]),
                (Part::Imaginary, false) => {
                    let (difference, sum) = (value.clone().square() - &square, value.clone().square() + &square);
                    Height::of_root(&[Rational::new(), difference * 2, Rational::new(), sum.square()])
                }
            };
            claim(Some(square), height.plus(root))
        });
        // Twice a part is the coordinate plus or minus its conjugate, and `2 value` or `2 i value` has this measure.
        let twice = Height::of_root(&[Rational::new(), value.clone().square() * 4]);
        let pair = height.plus(height);
        whole.into_iter().chain([claim(None, if value.is_zero() { pair } else { pair.plus(twice) })]).collect()
    }

    /// Whether it holds for the coordinate in `ball`, if that is narrow enough to tell.
    pub fn holds(&self, ball: &ComplexBall) -> Option<bool> {
        let exact = |value: &Rational| Ball::exact(value, ball.precision());
        let mut differences = vec![self.part.of(ball) - &exact(&self.value)];
        if let Some(square) = &self.other_square {
            let Ball { mid, radius } = other_part(ball, self.part).clone();
            differences.push(&Ball { mid: mid.abs(), radius } - &exact(square).root(2));
        }
        if !differences.iter().all(Ball::may_be_zero) {
            return Some(false);
        }
        differences.iter().all(|difference| difference.upper().log2() < -self.bits).then_some(true)
    }
}

fn other_part(ball: &ComplexBall, part: Part) -> &Ball {
    if part == Part::Real { &ball.im } else { &ball.re }
}
