//! One isolated root, and its refinement by Newton's method.

use super::batch::Enclosure;
use super::compensated::Step;
use super::digits::{Certified, Part};
use super::evaluate::{Evaluator, Prepared};
use super::point::Point;
use crate::arith::{Ball, Bounds, ComplexBall, Magnitude, Pair};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::factor::factor_squarefree;
use crate::univariate::Poly;
use rug::{Integer, Rational};
use std::borrow::Cow;
use std::sync::{Arc, Mutex, PoisonError};

/// A root of a squarefree integer polynomial. Clones and conjugates share their refinements.
#[derive(Clone, Debug)]
pub(crate) struct Root(Kind);

#[derive(Clone, Debug)]
enum Kind {
    Rational(Rational),
    Isolated { shared: Arc<Isolated>, conjugated: bool },
}

#[derive(Debug)]
struct Isolated {
    evaluator: Arc<Evaluator>,
    real: bool,
    /// No other root is nearer to this one.
    clearance: Magnitude,
    /// About `|f'|` at the root.
    slope: Magnitude,
    start: Start,
    /// The smallest disc so far, once a ball has been asked for.
    disc: Mutex<Option<Disc>>,
}

/// Where the proof left the root.
#[derive(Debug)]
enum Start {
    /// Its radius is that of a disc. It gives a double's digits and most comparisons without multiprecision.
    Doubles(Enclosure),
    Floats(Disc),
}

impl Start {
    fn disc(&self) -> Disc {
        match self {
            Self::Floats(disc) => disc.clone(),
            Self::Doubles(Enclosure { re, im, radius }) => {
                let [re, im] = [re, im].map(|part| &Ball::exact(part.high, 128) + &Ball::exact(part.low, 128));
                let radius = Magnitude::new(*radius, 0) + re.radius + im.radius;
                Disc { centre: Point::new(re.mid, im.mid), radius }
            }
        }
    }
}

/// By how much Newton's step `w = f(z)/f'(z)` misses the root, where `pull` bounds the sum of `1/(z - a)` over the other
/// roots `a`. From `1/w = 1/(z - root) + that sum`, this is at most `|w|^2 * pull / (1 - |w| * pull)`.
fn miss(step: Magnitude, pull: Magnitude) -> Magnitude {
    step.pow(2) * pull / Magnitude::ONE.sub_down(step * pull)
}

/// Holds the root, and is small enough beside the clearance for Newton's method to converge.
#[derive(Clone, Debug)]
struct Disc {
    centre: Point,
    radius: Magnitude,
}

impl Disc {
    /// The disc after Newton's step. `pull` is as for [`miss`].
    fn after_step(z: &Point, step: &ComplexBall, pull: Magnitude) -> Self {
        let miss = miss(step.upper(), pull);
        let error = (miss + step.radius()).max(z.size().shifted(-i64::from(z.re().prec() + step.precision())));
        let precision = (z.size().exponent() - error.exponent()).clamp(0, 1 << 30) as u32 + 16;
        let moved = &z.ball(precision.max(z.re().prec())) - step;
        let moved = moved.with_precision(precision);
        Self { radius: miss + moved.radius(), centre: Point::new(moved.re.mid, moved.im.mid) }
    }
}

impl Isolated {
    /// For any point within a quarter of the clearance of the root.
    fn pull(evaluator: &Evaluator, clearance: Magnitude) -> Magnitude {
        Magnitude::from(evaluator.polynomial().degree()) / clearance.sub_down(clearance.shifted(-2))
    }

    fn refined(&self, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        let mut known = self.disc.lock().unwrap_or_else(PoisonError::into_inner);
        let disc = known.get_or_insert_with(|| self.start.disc());
        let pull = Self::pull(&self.evaluator, self.clearance);
        let mut margin = 4;
        loop {
            let target = disc.centre.size().shifted(-i64::from(bits) - 1);
            if disc.radius <= target {
                break;
            }
            // Halving back from the target makes the last, dearest step no longer than it must be.
            let (mut goal, reachable) = (target.exponent(), (disc.radius.pow(2) * pull).exponent() + 2);
            while goal < reachable && goal + pull.exponent() < -16 {
                goal = (goal - pull.exponent()).div_euclid(2) - 2;
            }
            let error = Magnitude::two_to(goal.min(disc.radius.exponent()) - margin);
            let value = self.evaluator.value.within(&disc.centre, self.slope * error, budget)?;
            let slope = self.evaluator.slope().within(&disc.centre, self.slope * error / disc.radius, budget)?;
            let precision = (disc.radius.exponent() - error.exponent()) as u32 + 32;
            let step = &value.with_precision(precision) * &slope.with_precision(precision).inverse();
            let next =
                (step.upper() * pull < Magnitude::two_to(-1)).then(|| Disc::after_step(&disc.centre, &step, pull));
            match next.filter(|next| next.radius < disc.radius.shifted(-1)) {
                Some(next) => *disc = next,
                None => margin *= 2,
            }
            budget.check_round(if margin > 4 { 63 } else { 0 })?;
        }
        let ball = disc.centre.ball(bits + 16);
        let im = if self.real { ball.im } else { ball.im.widened(disc.radius) };
        Ok(ComplexBall { re: ball.re.widened(disc.radius), im })
    }
}

impl Root {
    pub fn rational(value: Rational) -> Self {
        Self(Kind::Rational(value))
    }

    /// The root near `z`, given Newton's `step` there, which is at most `clearance / (14 * n)`.
    pub(super) fn after_step(
        evaluator: &Arc<Evaluator>,
        z: &Point,
        step: &ComplexBall,
        slope: Magnitude,
        clearance: Magnitude,
    ) -> Self {
        let disc = Disc::after_step(z, step, Isolated::pull(evaluator, clearance));
        Self::isolated(evaluator, z.im().is_zero(), Start::Floats(disc), slope, clearance)
    }

    /// The same for a step in doubles.
    pub(super) fn after_short_step(evaluator: &Arc<Evaluator>, step: &Step, clearance: Magnitude) -> Self {
        let radius = (miss(step.upper(), Isolated::pull(evaluator, clearance)) + step.error).to_f64();
        let (re, im) = (Pair::sum(step.from.0, -step.value.0), Pair::sum(step.from.1, -step.value.1));
        let start = Start::Doubles(Enclosure { re, im, radius });
        Self::isolated(evaluator, step.from.1 == 0.0, start, step.slope, clearance)
    }

    fn isolated(evaluator: &Arc<Evaluator>, real: bool, start: Start, slope: Magnitude, clearance: Magnitude) -> Self {
        let isolated = Isolated { evaluator: Arc::clone(evaluator), real, clearance, slope, start, disc: None.into() };
        Self(Kind::Isolated { shared: Arc::new(isolated), conjugated: false })
    }

    /// The root within `radius` of `z`, which is at most `clearance / (14 * n)`.
    pub(super) fn in_disc(
        evaluator: &Arc<Evaluator>,
        z: &Point,
        radius: Magnitude,
        slope: Magnitude,
        clearance: Magnitude,
    ) -> Self {
        Self::isolated(evaluator, z.im().is_zero(), Start::Floats(Disc { centre: z.clone(), radius }), slope, clearance)
    }

    /// About the size of its polynomial's derivative here.
    pub(super) fn slope(&self) -> Magnitude {
        match &self.0 {
            Kind::Rational(value) => Magnitude::above_integer(value.denom()),
            Kind::Isolated { shared, .. } => shared.slope,
        }
    }

    pub(super) fn with_conjugate(self) -> impl Iterator<Item = Self> {
        (!self.is_real()).then(|| self.conjugate()).into_iter().chain([self])
    }

    #[must_use]
    pub fn conjugate(&self) -> Self {
        match &self.0 {
            Kind::Isolated { shared, conjugated } if !shared.real => {
                Self(Kind::Isolated { shared: Arc::clone(shared), conjugated: !conjugated })
            }
            _ => self.clone(),
        }
    }

    /// The value, if it came from a linear polynomial.
    pub fn as_rational(&self) -> Option<&Rational> {
        match &self.0 {
            Kind::Rational(value) => Some(value),
            Kind::Isolated { .. } => None,
        }
    }

    pub fn polynomial(&self) -> Cow<'_, Poly> {
        match &self.0 {
            Kind::Rational(value) => Cow::Owned(Poly::with_root(value)),
            Kind::Isolated { shared, .. } => Cow::Borrowed(shared.evaluator.polynomial()),
        }
    }

    /// The squarefree polynomial of the sums of two roots of this one's polynomial, found once.
    pub(super) fn pair_sums(&self, budget: &Budget) -> Result<&Poly> {
        let Kind::Isolated { shared, .. } = &self.0 else { return Err(Error::internal("a rational has no conjugate")) };
        if let Some(known) = shared.evaluator.pair_sums.get() {
            return Ok(known);
        }
        let sums = self.polynomial().pair_sums(budget)?.squarefree(budget)?;
        Ok(shared.evaluator.pair_sums.get_or_init(|| sums))
    }

    /// Whether the two come from one isolation and are the same root or each other's conjugates.
    pub fn shares_disc(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Kind::Isolated { shared: a, .. }, Kind::Isolated { shared: b, .. }) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }

    /// A rough count of the word operations for so many digits.
    pub fn cost_of_digits(&self, digits: usize) -> usize {
        match &self.0 {
            Kind::Rational(_) => digits,
            Kind::Isolated { .. } if digits <= 20 => 500,
            Kind::Isolated { shared, .. } => shared.evaluator.polynomial().len() * (100 + digits),
        }
    }

    /// No other root of its polynomial is nearer.
    pub(super) fn clearance(&self) -> Magnitude {
        match &self.0 {
            Kind::Rational(_) => Magnitude::INFINITE,
            Kind::Isolated { shared, .. } => shared.clearance,
        }
    }

    /// Intervals of doubles around both parts, as far as the root has been refined.
    pub fn bounds(&self) -> Option<[Bounds; 2]> {
        match &self.0 {
            Kind::Rational(value) => Some([Bounds::of_rational(value)?, Bounds::ZERO]),
            Kind::Isolated { shared, conjugated } => {
                let known = shared.disc.lock().unwrap_or_else(PoisonError::into_inner);
                let (re, im, radius) = match (&*known, &shared.start) {
                    (Some(disc), _) | (None, Start::Floats(disc)) => {
                        (disc.centre.re().to_f64(), disc.centre.im().to_f64(), disc.radius.to_f64())
                    }
                    (None, Start::Doubles(found)) => (found.re.high, found.im.high, found.radius),
                };
                let im = if shared.real { Bounds::ZERO } else { Bounds::around(im, radius)? };
                Some([Bounds::around(re, radius)?, if *conjugated { im.negated() } else { im }])
            }
        }
    }

    pub fn is_below_axis(&self) -> bool {
        matches!(self.0, Kind::Isolated { conjugated: true, .. })
    }
}

impl Certified for Root {
    fn ball(&self, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        match &self.0 {
            Kind::Rational(value) => Ok(Ball::exact(value, bits + 16).into()),
            Kind::Isolated { shared, conjugated: false } => shared.refined(bits, budget),
            Kind::Isolated { shared, conjugated: true } => Ok(shared.refined(bits, budget)?.conjugate()),
        }
    }

    fn is_real(&self) -> bool {
        !matches!(&self.0, Kind::Isolated { shared, .. } if !shared.real)
    }

    fn enclosure(&self) -> Option<Enclosure> {
        let Kind::Isolated { shared, conjugated } = &self.0 else { return None };
        let Start::Doubles(found) = shared.start else { return None };
        Some(Enclosure { im: if *conjugated { -found.im } else { found.im }, ..found })
    }

    fn denominator(&self) -> Option<Integer> {
        Some(self.polynomial().leading().clone() * 2u32)
    }

    /// On the line where the part has this value, `f` splits into two real polynomials. The root lies on the line
    /// just if their gcd changes sign on a piece of it that passes the root and no other.
    fn part_equals(&self, part: Part, value: &Rational, budget: &Budget) -> Result<bool> {
        let shared = match &self.0 {
            Kind::Rational(rational) => {
                return Ok(if part == Part::Real { rational == value } else { value.is_zero() });
            }
            Kind::Isolated { shared, .. } => shared,
        };
        let f = shared.evaluator.polynomial();
        if part == Part::Imaginary && (shared.real || value.is_zero()) {
            return Ok(shared.real && value.is_zero());
        }
        let size = self.ball(16, budget)?.upper();
        let ball = self.ball((size.exponent() - shared.clearance.exponent()).max(0) as u32 + 16, budget)?;
        let (across, along) = if part == Part::Real { (&ball.re, &ball.im) } else { (&ball.im, &ball.re) };
        if !across.gap(&Ball::exact(value, ball.precision())).is_zero() {
            return Ok(false);
        }
        if shared.real {
            return Ok(f.leading().is_divisible(value.denom()) && f.exact_sign_at(value).is_eq());
        }
        let axis = &shared.evaluator.on_imaginary_axis;
        let other_line;
        let on_line = match axis.get() {
            Some(known) if value.is_zero() => known,
            _ => {
                let common = Prepared::new(roots_on_line(&narrowed(f, value, self, budget)?, part, value, budget)?);
                if value.is_zero() {
                    axis.get_or_init(|| common)
                } else {
                    other_line = common;
                    &other_line
                }
            }
        };
        let (low, high) = shared.clearance.min(size).shifted(-4).around(&along.mid);
        Ok(on_line.sign_at(low, budget)? != on_line.sign_at(high, budget)?)
    }
}

/// Moving a polynomial of a high degree onto a line is dear. One in a power of `x` factors quickly, so there the
/// factors that may vanish at the root take its place.
fn narrowed(f: &Poly, value: &Rational, root: &Root, budget: &Budget) -> Result<Poly> {
    if value.is_zero() || f.power_step() < 8 {
        return Ok(f.clone());
    }
    let ball = root.ball(f.degree() as u32 + 64, budget)?;
    let may_vanish = |g: &&Poly| g.at_ball(&ball).may_be_zero();
    let factors = factor_squarefree(f, budget)?;
    Poly::product(&factors.iter().filter(may_vanish).collect::<Vec<_>>(), &|partial| partial, budget)
}

/// The polynomial whose real roots are the other parts of the roots of `f` that have `value` as this part.
fn roots_on_line(f: &Poly, part: Part, value: &Rational, budget: &Budget) -> Result<Poly> {
    let (mut real, mut imaginary) = (Poly::default(), Poly::default());
    if part == Part::Real {
        let moved = f.roots_less(value, budget)?;
        let turned = |parity: usize| -> Poly {
            let signed = |(power, c): (usize, &Integer)| c.clone() * [1, 0, -1, 0][(power + parity) % 4];
            moved.iter().enumerate().map(signed).collect()
        };
        (real, imaginary) = (turned(0), turned(1));
    } else {
        // Horner's rule at (b*x + i*a)/b, with the denominators cleared.
        let (scaled_x, mut scale) = (Poly::new(vec![0.into(), value.denom().clone()]), Integer::from(1));
        for coefficient in f.iter().rev() {
            budget.check()?;
            let constant = Poly::new(vec![scale.clone() * coefficient]);
            let next = &real * &scaled_x - &imaginary.clone().times(value.numer()) + &constant;
            (real, imaginary) = (next, &imaginary * &scaled_x + &real.times(value.numer()));
            scale *= value.denom();
        }
    }
    real.gcd(&imaginary, budget)
}
