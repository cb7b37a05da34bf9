//! Closed intervals of any precision, whose ends may be infinite.
//!
//! A ball is cheaper when it is narrow. An interval stays tight when it is wide, as in the search for a zero.
//! Every end is rounded outwards by MPFR, which rounds all its functions correctly, also where they overflow or
//! underflow.

use super::{Ball, Magnitude};
use rug::Float;
use rug::float::{Constant, Round, Special};
use rug::ops::{AssignRound, Pow};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// The real numbers from `low` to `high`. There is at least one, so `low` is never `+inf` and `high` never `-inf`.
#[derive(Clone, Debug)]
pub(crate) struct Interval {
    pub low: Float,
    pub high: Float,
}

fn down<T>(precision: u32, value: T) -> Float
where
    Float: AssignRound<T, Round = Round, Ordering = Ordering>,
{
    Float::with_val_round(precision, value, Round::Down).0
}

fn up<T>(precision: u32, value: T) -> Float
where
    Float: AssignRound<T, Round = Round, Ordering = Ordering>,
{
    Float::with_val_round(precision, value, Round::Up).0
}

/// An infinite end stands for large real numbers, so its product with 0 is 0.
fn product(a: &Float, b: &Float, precision: u32, round: Round) -> Float {
    if a.is_zero() || b.is_zero() { Float::new(precision) } else { Float::with_val_round(precision, a * b, round).0 }
}

impl Interval {
    /// The narrowest interval of this precision round a number.
    pub fn around<T: Copy>(value: T, precision: u32) -> Self
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        Self { low: down(precision, value), high: up(precision, value) }
    }

    /// Holds all from `low` to `high`.
    pub fn between(low: &Float, high: &Float, precision: u32) -> Self {
        Self { low: down(precision, low), high: up(precision, high) }
    }

    pub fn whole_line(precision: u32) -> Self {
        Self { low: down(precision, Special::NegInfinity), high: up(precision, Special::Infinity) }
    }

    pub fn pi(precision: u32) -> Self {
        Self::around(Constant::Pi, precision)
    }

    pub fn of_ball(ball: &Ball) -> Self {
        if !ball.radius.is_finite() {
            return Self::whole_line(ball.precision());
        }
        let (low, high) = ball.radius.around(&ball.mid);
        Self::between(&low, &high, ball.precision())
    }

    pub fn to_ball(&self) -> Ball {
        if !self.is_bounded() {
            return Ball::unknown(self.precision());
        }
        Ball::exact(&self.low, self.precision()).widened(Magnitude::above(&self.width()))
    }

    pub fn precision(&self) -> u32 {
        self.low.prec().max(self.high.prec())
    }

    #[must_use]
    pub fn with_precision(&self, precision: u32) -> Self {
        Self::between(&self.low, &self.high, precision)
    }

    /// The interval without its upper end.
    #[must_use]
    pub fn and_above(self) -> Self {
        Self { high: up(self.precision(), Special::Infinity), ..self }
    }

    pub fn is_bounded(&self) -> bool {
        self.low.is_finite() && self.high.is_finite()
    }

    pub fn is_zero(&self) -> bool {
        self.low.is_zero() && self.high.is_zero()
    }

    /// The sign of all its points, unless 0 is one of them.
    pub fn strict_sign(&self) -> Option<Ordering> {
        (self.low > 0).then_some(Ordering::Greater).or((self.high < 0).then_some(Ordering::Less))
    }

    /// An upper bound.
    pub fn width(&self) -> Float {
        up(32, &self.high - &self.low)
    }

    /// About how many leading bits its points share. It is 0 for an interval that holds 0.
    pub fn accuracy(&self) -> u32 {
        if self.strict_sign().is_none() || !self.is_bounded() {
            return 0;
        }
        let size = self.low.get_exp().min(self.high.get_exp()).unwrap_or(0);
        self.width().get_exp().map_or(u32::MAX, |width| (i64::from(size) - i64::from(width)).max(0) as u32)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    #[must_use]
    pub fn hull(self, other: &Self) -> Self {
        let low = if other.low < self.low { other.low.clone() } else { self.low };
        Self { low, high: if other.high > self.high { other.high.clone() } else { self.high } }
    }

    /// The two must overlap, as two enclosures of one value do.
    #[must_use]
    pub fn intersection(self, other: &Self) -> Self {
        let low = if other.low > self.low { other.low.clone() } else { self.low };
        Self { low, high: if other.high < self.high { other.high.clone() } else { self.high } }
    }

    /// A point that cuts a bounded interval about in two: by its length, or by its orders of magnitude if it spans
    /// many. `share` is near 1/2. It is an end only if the exponents of floats give out.
    pub fn split_point(&self, share: f64) -> Float {
        if self.high <= 0 && self.low < 0 {
            return -(-self.clone()).split_point(share);
        }
        let top = self.high.get_exp().unwrap_or(0);
        let exponent = match self.low.get_exp().filter(|_| self.low > 0) {
            Some(bottom) => (i64::from(top) - i64::from(bottom) > 4).then(|| bottom / 2 + top / 2),
            None if !self.low.is_zero() => None,
            None if top > 4 => Some(1),
            None => (top < -4).then(|| top.saturating_mul(2)),
        };
        match exponent {
            Some(exponent) => Float::with_val(32, share) << exponent,
            None => Float::with_val(self.accuracy().saturating_add(32), &self.low + &(self.width() * share)),
        }
    }

    /// The inverses of its points but 0.
    #[must_use]
    pub fn inverse(&self) -> Self {
        let precision = self.precision();
        if self.low >= 0 && self.high > 0 {
            let low = down(precision, self.high.recip_ref());
            Self { low, high: up(precision, self.low.as_abs().recip_ref()) }
        } else if self.high <= 0 && self.low < 0 {
            -(-self.clone()).inverse()
        } else {
            Self::whole_line(precision)
        }
    }

    #[must_use]
    pub fn abs(&self) -> Self {
        let (low, high) = (self.low.clone().abs(), self.high.clone().abs());
        let (least, most) = if low < high { (low, high) } else { (high, low) };
        Self { low: if self.strict_sign().is_some() { least } else { Float::new(self.precision()) }, high: most }
    }

    #[must_use]
    pub fn pow(&self, exponent: i64) -> Self {
        let (precision, times) = (self.precision(), exponent.unsigned_abs());
        let rising = |base: &Self| Self {
            low: down(precision, (&base.low).pow(times)),
            high: up(precision, (&base.high).pow(times)),
        };
        let power = match times {
            1 => self.clone(),
            _ if times.is_multiple_of(2) => rising(&self.abs()),
            _ => rising(self),
        };
        if exponent < 0 { power.inverse() } else { power }
    }

    /// The real roots of its points. For an even index, none is negative.
    #[must_use]
    pub fn root(&self, index: u32) -> Self {
        let precision = self.precision();
        Self { low: down(precision, self.low.root_ref(index)), high: up(precision, self.high.root_ref(index)) }
    }

    #[must_use]
    pub fn exp(&self) -> Self {
        Self { low: down(self.precision(), self.low.exp_ref()), high: up(self.precision(), self.high.exp_ref()) }
    }

    /// No point is negative, and some are positive.
    #[must_use]
    pub fn ln(&self) -> Self {
        Self { low: down(self.precision(), self.low.ln_ref()), high: up(self.precision(), self.high.ln_ref()) }
    }

    #[must_use]
    pub fn atan(&self) -> Self {
        Self { low: down(self.precision(), self.low.atan_ref()), high: up(self.precision(), self.high.atan_ref()) }
    }

    /// All points lie from -1 to 1.
    #[must_use]
    pub fn asin(&self) -> Self {
        Self { low: down(self.precision(), self.low.asin_ref()), high: up(self.precision(), self.high.asin_ref()) }
    }

    /// All points lie from -1 to 1.
    #[must_use]
    pub fn acos(&self) -> Self {
        Self { low: down(self.precision(), self.high.acos_ref()), high: up(self.precision(), self.low.acos_ref()) }
    }

    #[must_use]
    pub fn sin(&self) -> Self {
        self.wave(|angle| Self::sin_cos(angle, self.precision()))
    }

    #[must_use]
    pub fn cos(&self) -> Self {
        self.wave(|angle| {
            let [sin, cos] = Self::sin_cos(angle, self.precision());
            [cos, -sin]
        })
    }

    fn sin_cos(angle: &Float, precision: u32) -> [Self; 2] {
        let (mut sin, mut cos) = (Float::new(precision), Float::new(precision));
        let (sin_order, cos_order) = (&mut sin, &mut cos).assign_round(angle.sin_cos_ref(), Round::Down);
        [(sin, sin_order), (cos, cos_order)].map(|(low, order)| {
            let mut high = low.clone();
            if order != Ordering::Equal {
                high.next_up();
            }
            Self { low, high }
        })
    }

    /// The range of a sine or a cosine, whose value and slope at a point `at` encloses.
    fn wave(&self, at: impl Fn(&Float) -> [Self; 2]) -> Self {
        let [bottom, top] = [-1, 1].map(|end| Self::around(end, self.precision()));
        // Reducing a huge angle takes as many bits of pi as its exponent says.
        let is_huge = |end: &Float| end.get_exp().is_some_and(|exponent| exponent > 64 + self.precision() as i32);
        if self.width() >= 3 || is_huge(&self.low) || is_huge(&self.high) {
            return bottom.hull(&top);
        }
        let [first, first_slope] = at(&self.low);
        if self.low == self.high {
            return first;
        }
        // In less than half a turn the slope changes its sign once at most.
        let [last, last_slope] = at(&self.high);
        let mut range = first.hull(&last);
        if first_slope.high > 0 && last_slope.low < 0 {
            range = range.hull(&top);
        }
        if first_slope.low < 0 && last_slope.high > 0 {
            range = range.hull(&bottom);
        }
        range
    }
}

impl Add for &Interval {
    type Output = Interval;

    fn add(self, other: Self) -> Interval {
        let precision = self.precision().max(other.precision());
        Interval { low: down(precision, &self.low + &other.low), high: up(precision, &self.high + &other.high) }
    }
}

impl Sub for &Interval {
    type Output = Interval;

    fn sub(self, other: Self) -> Interval {
        let precision = self.precision().max(other.precision());
        Interval { low: down(precision, &self.low - &other.high), high: up(precision, &self.high - &other.low) }
    }
}

impl Mul for &Interval {
    type Output = Interval;

    fn mul(self, other: Self) -> Interval {
        let precision = self.precision().max(other.precision());
        // The ends of `self` by which each end of `other` gives its least and its greatest product.
        let extremes = |end: &Float| if *end >= 0 { (&self.low, &self.high) } else { (&self.high, &self.low) };
        let least = |end: &Float| product(extremes(end).0, end, precision, Round::Down);
        let greatest = |end: &Float| product(extremes(end).1, end, precision, Round::Up);
        Interval {
            low: least(&other.low).min(&least(&other.high)),
            high: greatest(&other.low).max(&greatest(&other.high)),
        }
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}
