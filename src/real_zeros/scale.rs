//! Orders of growth as `t` goes to infinity, such as `t^2`, `ln(t)/t` and `exp(-t^2)`: the monomials of a transseries.

use crate::arith::Interval;
use crate::budget::{Budget, deeper};
use crate::error::Result;
use crate::expr::Expr;
use std::cmp::Ordering;

/// A function of `t` that goes to infinity.
#[derive(Clone, PartialEq)]
pub(super) enum Growth {
    /// `t` under so many logarithms.
    Logarithm(usize),
    /// Any other.
    Scale(Scale),
}

/// `exp(Σ weight*growth)`. The fastest growth comes first, and each weight is a real number but 0.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Scale(pub Vec<(Growth, Expr)>);

impl Growth {
    /// The scale goes to infinity.
    pub fn of(scale: Scale) -> Self {
        match &scale.0[..] {
            [(Self::Logarithm(depth @ 1..), weight)] if *weight == 1.into() => Self::Logarithm(depth - 1),
            _ => Self::Scale(scale),
        }
    }

    pub fn scale(&self) -> Scale {
        match self {
            Self::Logarithm(depth) => Scale(vec![(Self::Logarithm(depth + 1), 1.into())]),
            Self::Scale(scale) => scale.clone(),
        }
    }

    fn compare(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        match (self, other) {
            (Self::Logarithm(ours), Self::Logarithm(theirs)) => Ok(theirs.cmp(ours)),
            _ => deeper(|| self.scale().compare(&other.scale(), budget)),
        }
    }
}

impl Scale {
    pub const ONE: Self = Self(Vec::new());

    #[must_use]
    pub fn pow(&self, exponent: &Expr) -> Self {
        Self(self.0.iter().map(|(growth, weight)| (growth.clone(), weight * exponent)).collect())
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let (mut ours, mut theirs, mut all) = (self.0.iter().peekable(), other.0.iter().peekable(), Vec::new());
        while let Some((a, b)) = ours.peek().zip(theirs.peek()).map(|(a, b)| (*a, *b)) {
            let order = a.0.compare(&b.0, budget)?;
            let [a, b] = [ours.next_if(|_| order.is_ge()), theirs.next_if(|_| order.is_le())];
            let weight: Expr = a.iter().chain(&b).map(|(_, weight)| weight.clone()).sum();
            if order.is_ne() || !weight.is_zero(budget)? {
                all.extend(a.or(b).map(|(growth, _)| (growth.clone(), weight)));
            }
        }
        all.extend(ours.chain(theirs).cloned());
        Ok(Self(all))
    }

    pub fn over(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.times(&other.pow(&(-1).into()), budget)
    }

    /// Whether it goes to infinity, is 1, or goes to 0.
    pub fn trend(&self, budget: &Budget) -> Result<Ordering> {
        self.0.first().map_or(Ok(Ordering::Equal), |(_, weight)| weight.sign(budget))
    }

    /// Whether the quotient goes to infinity, is 1, or goes to 0.
    pub fn compare(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        if self == other { Ok(Ordering::Equal) } else { self.over(other, budget)?.trend(budget) }
    }
}

/// All `t` from some power of two on.
pub(super) struct Tail<'a> {
    /// The start under no logarithm, under one, and so on, as long as that is positive.
    starts: Vec<Interval>,
    pub precision: u32,
    pub budget: &'a Budget,
}

impl<'a> Tail<'a> {
    pub fn new(exponent: u32, precision: u32, budget: &'a Budget) -> Self {
        let start = Interval::around(&(rug::Float::with_val(2, 1) << exponent), precision);
        let next = |last: &Interval| Some(last.ln()).filter(|logarithm| logarithm.low > 0);
        Self { starts: std::iter::successors(Some(start), next).collect(), precision, budget }
    }

    /// Whether the growth is positive throughout, so that it is the function that its [scale](Growth::scale) is.
    pub fn keeps_positive(&self, growth: &Growth) -> bool {
        !matches!(growth, Growth::Logarithm(depth) if *depth >= self.starts.len())
    }

    /// Holds all values of the scale.
    pub fn range(&self, scale: &Scale) -> Result<Interval> {
        let Some(((fastest, weight), others)) = scale.0.split_first() else {
            return Ok(Interval::around(1, self.precision));
        };
        // The fastest growth is taken out of the exponent, which leaves bounded quotients.
        let mut factor =
            weight.enclose_closely(self.precision / 2, self.budget).map(|ball| Interval::of_ball(&ball.re))?;
        for (growth, weight) in others {
            factor = &factor + &(&weight.interval(self.precision, self.budget)? * &self.quotient(growth, fastest)?);
        }
        let size = match fastest {
            Growth::Logarithm(depth) => {
                self.starts.get(*depth).map_or(self.unknown(), |start| start.clone().and_above())
            }
            Growth::Scale(scale) => deeper(|| self.range(scale))?,
        };
        Ok((&size * &factor).exp())
    }

    fn quotient(&self, slow: &Growth, fast: &Growth) -> Result<Interval> {
        if !self.keeps_positive(slow) || !self.keeps_positive(fast) {
            return Ok(self.unknown());
        }
        let (Growth::Logarithm(deep), Growth::Logarithm(shallow)) = (slow, fast) else {
            return deeper(|| self.range(&slow.scale().over(&fast.scale(), self.budget)?));
        };
        let mut bound = Interval::around(1, self.precision);
        for pair in self.starts[*shallow..=*deep].windows(2) {
            // `ln(s)/s` falls from `s = e` on, and is never above 1/2.
            let most =
                if pair[0].low >= 3 { &pair[1] * &pair[0].inverse() } else { Interval::around(0.5, self.precision) };
            bound = &bound * &most;
        }
        Ok(bound.hull(&Interval::around(0, self.precision)))
    }

    pub fn unknown(&self) -> Interval {
        Interval::whole_line(self.precision)
    }
}
