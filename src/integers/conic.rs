//! `a*x^2 + b*x*y + c*y^2 + d*x + e*y + f = 0`.

use super::norm_equation::{self, Pair};
use super::primes::Primes;
use crate::budget::past_limit;
use crate::error::Result;
use crate::expr::{Atom, Expr};
use rug::{Integer, Rational};
use std::collections::BTreeSet;

/// The power of the fundamental unit that may be needed to lead from integers to integers.
const MAX_UNIT_POWER: usize = 2_000;

pub(super) struct Conic {
    /// From `a` to `f`, with `a` at least 0.
    coefficients: [Integer; 6],
    pub discriminant: Integer,
}

/// An affine map of the plane: for each coordinate, its coefficients and its constant.
pub(super) type Rule = [[Integer; 3]; 2];

pub(super) fn applied(rule: &Rule, [x, y]: &Pair) -> Pair {
    rule.each_ref().map(|[of_x, of_y, constant]| Integer::from(of_x * x) + of_y * y + constant)
}

/// The integer points of a hyperbola.
pub(super) struct Orbits {
    /// In each orbit, the point that is nearest to the vertex.
    pub least: BTreeSet<Pair>,
    /// The way to the next point of an orbit, and to the one before.
    pub rules: [Rule; 2],
    /// The first rule's greater eigenvalue is `(t + u*sqrt(d))/2`, for these `[t, u, d]`.
    pub eigenvalue: [Integer; 3],
    pub centre: [Rational; 2],
}

impl Conic {
    /// `None` unless the integer polynomial, which has just these variables, has the second degree.
    pub fn of(equation: &Expr, [x, y]: [&Atom; 2]) -> Option<Self> {
        let mut coefficients: [Integer; 6] = Default::default();
        for term in equation.terms() {
            let powers = (term.exponent_of(x), term.exponent_of(y));
            let place = [(2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0)].iter().position(|known| *known == powers)?;
            coefficients[place] = term.coefficient.numer().clone();
        }
        if coefficients[0].is_negative() {
            coefficients = coefficients.map(|c| -c);
        }
        let [a, b, c, ..] = &coefficients;
        let discriminant = b.clone().square() - Integer::from(a * c) * 4;
        coefficients[..3].iter().any(|c| !c.is_zero()).then_some(Self { coefficients, discriminant })
    }

    /// If the discriminant is a square: integer coordinates, with the determinant 1, in whose second the equation is
    /// linear. That one runs along an asymptote, or along the axis of a parabola.
    pub fn along_asymptote(&self) -> Option<[[Integer; 2]; 2]> {
        let [a, b, ..] = &self.coefficients;
        let root = Some(&self.discriminant).filter(|d| d.is_perfect_square() && !a.is_zero())?.clone().sqrt();
        let (p, q) = Rational::from((root - b, a.clone() * 2)).into_numer_denom();
        let (_, s, t) = p.clone().extended_gcd(q.clone(), Integer::new());
        Some([[t, p], [-s, q]])
    }

    /// `[E, N]`, where `X = discriminant*y + E` and `Y = 2*a*x + b*y + d` have `X^2 - discriminant*Y^2 = N`.
    fn completed(&self) -> Pair {
        let [a, b, _, d, e, f] = &self.coefficients;
        let shift = Integer::from(b * d) - Integer::from(a * e) * 2i32;
        let norm = shift.clone().square() - (d.clone().square() - Integer::from(a * f) * 4i32) * &self.discriminant;
        [shift, norm]
    }

    /// The point with this `[X, Y]`, if it is an integer one.
    fn point(&self, [first, second]: &Pair) -> Option<Pair> {
        let [a, b, _, d, ..] = &self.coefficients;
        let exactly = |above: Integer, below: &Integer| above.is_divisible(below).then(|| above / below);
        let y = exactly(first.clone() - &self.completed()[0], &self.discriminant)?;
        Some([exactly(second.clone() - b * &y - d, &(a.clone() * 2))?, y])
    }

    /// The size of `X` for this `y`. Along a branch of a hyperbola it grows with the distance from the vertex.
    pub fn distance(&self, y: &Integer) -> Integer {
        (Integer::from(y * &self.discriminant) + &self.completed()[0]).abs()
    }

    /// The integer points, if they are finitely many: of an ellipse, or of two lines with irrational slopes.
    pub fn points(&self, primes: &Primes) -> Result<Option<BTreeSet<Pair>>> {
        let [_, norm] = self.completed();
        if self.discriminant.is_positive() && !norm.is_zero() {
            return Ok(None);
        }
        Ok(Some(
            norm_equation::solutions(&self.discriminant, &norm, primes)?
                .iter()
                .filter_map(|pair| self.point(pair))
                .collect(),
        ))
    }

    /// For a hyperbola whose discriminant is no square. `None` if it has no integer point.
    pub fn orbits(&self, primes: &Primes) -> Result<Option<Orbits>> {
        let (d, budget) = (&self.discriminant, primes.budget);
        let classes = norm_equation::solutions(d, &self.completed()[1], primes)?;
        if classes.is_empty() {
            return Ok(None);
        }
        let ((mut orbits, power), [t, u]) = (self.automorphism(primes)?, norm_equation::unit(d, 1, budget)?);
        let key = |point: &Pair| (self.distance(&point[1]), point.clone().map(|x| (x.is_negative(), x.abs())));
        // This unit is a power of the fundamental one, so after so many steps the pattern of integer points repeats.
        for mut pair in classes {
            for _ in 0..power {
                budget.check()?;
                if let Some(mut point) = self.point(&pair) {
                    for rule in &orbits.rules {
                        while let Some(nearer) = Some(applied(rule, &point)).filter(|next| key(next) < key(&point)) {
                            point = nearer;
                        }
                    }
                    orbits.least.insert(point);
                }
                let [x, y] = &pair;
                pair = [Integer::from(x * &t) + Integer::from(y * &u) * d, Integer::from(x * &u) + y * &t];
            }
        }
        Ok(Some(orbits).filter(|orbits| !orbits.least.is_empty()))
    }

    /// The least power of the form's fundamental automorphism, about the centre, that maps integer points to such.
    fn automorphism(&self, primes: &Primes) -> Result<(Orbits, usize)> {
        let [a, b, c, d, e, _] = self.coefficients.clone();
        let centre = [c.clone() * &d * 2i32 - &b * &e, a.clone() * &e * 2i32 - &b * &d]
            .map(|above| Rational::from((above, &self.discriminant)));
        let common = a.clone().gcd(&b).gcd(&c);
        let ([a, b, c], reduced) =
            ([a, b, c].map(|entry| entry / &common), self.discriminant.clone() / common.square());
        let rule = |t: &Integer, u: Integer| {
            let rows =
                [[(t.clone() - &b * &u) / 2i32, -c.clone() * &u], [a.clone() * &u, (t.clone() + &b * &u) / 2i32]];
            let [first, second] = [0, 1].map(|index| {
                let [of_x, of_y] = rows[index].clone();
                let constant = centre[index].clone() - centre[0].clone() * &of_x - centre[1].clone() * &of_y;
                constant.is_integer().then(|| [of_x, of_y, constant.into_numer_denom().0])
            });
            Some([first?, second?])
        };
        let unit = norm_equation::unit(&reduced, 2, primes.budget)?;
        let [mut t, mut u] = unit.clone();
        for power in 1..=MAX_UNIT_POWER {
            primes.budget.check()?;
            if let Some((next, previous)) = rule(&t, u.clone()).zip(rule(&t, -u.clone())) {
                return Ok((
                    Orbits { least: BTreeSet::new(), rules: [next, previous], eigenvalue: [t, u, reduced], centre },
                    power,
                ));
            }
            (t, u) = ((t.clone() * &unit[0] + u.clone() * &unit[1] * &reduced) / 2, (t * &unit[1] + u * &unit[0]) / 2);
        }
        Err(past_limit("the rule for the next solution", MAX_UNIT_POWER, "factors"))
    }
}
