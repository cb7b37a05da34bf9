//! Integer polynomials from their roots' balls, and the Galois orbits that their factors show.
//!
//! Every set of numbers that is given here is permuted by the Galois group and consists of algebraic integers. So its
//! polynomial is known to have integer coefficients, and balls only tell which integers they are.

use crate::arith::{ComplexBall, Magnitude};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::factor::factor_squarefree;
use crate::isolate::{Certified, Root};
use crate::univariate::Poly;
use rug::{Integer, Rational};
use std::collections::HashMap;

/// Transformations of the roots that are tried.
pub(super) const ATTEMPTS: i64 = 200;

/// For each tuple of roots, the number of its orbit.
pub(super) type Orbits = HashMap<Vec<usize>, usize>;

/// The roots of an irreducible polynomial, scaled to algebraic integers.
pub(super) struct Conjugates<'a> {
    roots: &'a [Root],
    pub scale: Rational,
    /// The monic polynomial of the scaled roots.
    pub polynomial: Poly,
    pub budget: &'a Budget,
}

/// Each ascending, if `points` is.
pub(super) fn subsets(points: &[usize], size: usize) -> Vec<Vec<usize>> {
    if size == 0 {
        return vec![Vec::new()];
    }
    let ending_at = |last: usize| {
        subsets(&points[..last], size - 1).into_iter().map(move |rest| [rest, vec![points[last]]].concat())
    };
    (0..points.len()).flat_map(ending_at).collect()
}

impl<'a> Conjugates<'a> {
    pub fn new(f: &Poly, roots: &'a [Root], budget: &'a Budget) -> Self {
        let scale = f.integral_scale();
        Self { roots, polynomial: f.stretched(&scale.clone().recip()).primitive(), scale, budget }
    }

    pub fn count(&self) -> usize {
        self.roots.len()
    }

    /// The bits of a bound on the roots' size, at least 1.
    pub fn bits(&self) -> Result<usize> {
        let largest = self.balls(64)?.iter().fold(Magnitude::ONE, |most, root| most.max(root.upper()));
        Ok(largest.log2() as usize + 1)
    }

    /// The roots passed through a polynomial, another for each attempt. That changes nothing in how the group permutes
    /// them, and almost any one makes distinct what should be.
    pub fn transformed(&self, attempt: i64, precision: u32) -> Result<Vec<ComplexBall>> {
        let coefficient =
            |power: i64| (attempt * (2 * power + 1) + power * power) % 5 - 2 + i64::from(power == 1) * (attempt / 8);
        let transform: Poly =
            (0..(attempt + 2) / 3).map(|power| coefficient(power + 1).into()).chain([1.into()]).collect();
        Ok(self.balls(precision)?.iter().map(|root| &transform.at_ball(root) * root).collect())
    }

    pub fn balls(&self, precision: u32) -> Result<Vec<ComplexBall>> {
        self.roots.iter().map(|root| Ok(root.ball(precision, self.budget)?.scaled(&self.scale))).collect()
    }

    /// The orbits on `tuples`, a set that the group permutes. A tuple's last root has the weight `last`, so it is
    /// marked unless that is 1.
    pub fn orbits(&self, tuples: &[Vec<usize>], last: i64) -> Result<Orbits> {
        for attempt in 0..ATTEMPTS {
            let sums = |precision: u32| -> Result<Vec<ComplexBall>> {
                let moved = self.transformed(attempt, precision)?;
                let sum = |tuple: &Vec<usize>| {
                    let (marked, others) =
                        (moved[tuple[tuple.len() - 1]].scaled(&last.into()), &tuple[..tuple.len() - 1]);
                    others.iter().fold(marked, |sum, &root| &sum + &moved[root])
                };
                Ok(tuples.iter().map(sum).collect())
            };
            if are_distinct(sums(128 << (attempt / 2).min(9))?) {
                let factors = factor_squarefree(&polynomial_with_roots(&sums, self.budget)?, self.budget)?;
                return Ok(tuples.iter().cloned().zip(owners(&factors, &sums, self.budget)?).collect());
            }
            self.budget.check()?;
        }
        Err(no_transformation())
    }
}

pub(super) fn no_transformation() -> Error {
    Error::limit("no transformation within the limit tells the sums of the roots apart")
}

fn are_distinct(mut balls: Vec<ComplexBall>) -> bool {
    balls.sort_by(|a, b| a.re.mid.total_cmp(&b.re.mid));
    let widest = balls.iter().fold(Magnitude::ZERO, |most, ball| most.max(ball.re.radius));
    (0..balls.len()).all(|j| {
        balls[j + 1..]
            .iter()
            .take_while(|other| other.re.gap(&balls[j].re) <= widest)
            .all(|other| !other.overlaps(&balls[j]))
    })
}

pub(super) type Values<'a> = &'a dyn Fn(u32) -> Result<Vec<ComplexBall>>;

/// For each of the distinct values, the index of the factor that it is a root of.
fn owners(factors: &[Poly], values: Values, budget: &Budget) -> Result<Vec<usize>> {
    let largest = (0..factors.len()).max_by_key(|&index| factors[index].degree()).unwrap_or(0);
    let (mut precision, mut balls) = (128, values(128)?);
    let (mut owners, mut unowned): (_, Vec<usize>) = (vec![largest; balls.len()], (0..balls.len()).collect());
    for (index, factor) in factors.iter().enumerate().filter(|(index, _)| *index != largest) {
        let mut candidates = unowned.clone();
        loop {
            budget.check()?;
            candidates.retain(|&value| factor.at_ball(&balls[value]).may_be_zero());
            if candidates.len() <= factor.degree() {
                break;
            }
            precision *= 2;
            balls = values(precision)?;
        }
        for value in candidates {
            owners[value] = index;
        }
        unowned.retain(|&value| owners[value] == largest);
    }
    Ok(owners)
}

fn too_large() -> Error {
    Error::limit("a resolvent is past the limit on precision")
}

/// A complex polynomial in units of `2^-precision`, with bounds on the sum of its coefficients and of their errors.
struct Fixed {
    re: Poly,
    im: Poly,
    size: Magnitude,
    error: Magnitude,
}

fn product(roots: &[ComplexBall], precision: u32, budget: &Budget) -> Result<Fixed> {
    let rounding = |count: usize| Magnitude::from(2 * count).shifted(-i64::from(precision));
    if let [root] = roots {
        let fixed = |part: &crate::arith::Ball| (part.mid.clone() << precision).to_integer().ok_or_else(too_large);
        let (re, im) =
            (Poly::new(vec![-fixed(&root.re)?, Integer::from(1) << precision]), Poly::new(vec![-fixed(&root.im)?]));
        return Ok(Fixed { re, im, size: Magnitude::ONE + root.upper(), error: root.radius() + rounding(1) });
    }
    let (left, right) = roots.split_at(roots.len() / 2);
    let (a, b) = (product(left, precision, budget)?, product(right, precision, budget)?);
    budget.check()?;
    let (first, second) = (&a.re * &b.re, &a.im * &b.im);
    let im = &(a.re + &a.im) * &(b.re + &b.im) - &first - &second;
    let [re, im] =
        [first - &second, im].map(|part| part.into_coefficients().into_iter().map(|c| c >> precision).collect());
    Ok(Fixed {
        re,
        im,
        size: a.size * b.size,
        error: a.size * b.error + b.size * a.error + a.error * b.error + rounding(roots.len() + 1),
    })
}

/// The monic polynomial with these roots, which must be known to have integer coefficients.
pub(super) fn polynomial_with_roots(values: Values, budget: &Budget) -> Result<Poly> {
    let size: f64 = values(64)?.iter().map(|ball| (Magnitude::ONE + ball.upper()).log2()).sum();
    if size > f64::from(1 << 28) {
        return Err(too_large());
    }
    let mut precision = size as u32 + 64;
    loop {
        let Fixed { re, im, error, .. } = product(&values(precision + 32)?, precision, budget)?;
        if error < Magnitude::two_to(-8) {
            let rounded: Poly = re.iter().map(|c| ((c.clone() >> (precision - 1)) + 1) >> 1).collect();
            let missed = re - &rounded.clone().times(&(Integer::from(1) << precision));
            let is_integral = missed.bits().max(im.bits()) <= precision - 8;
            return if is_integral { Ok(rounded) } else { Err(Error::internal("a resolvent is not integral")) };
        }
        precision += (error.exponent().clamp(0, precision.into()) as u32) + 64;
    }
}
