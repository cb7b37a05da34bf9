//! The table of the functions that stay in the normal form. Any other is defined by these, in `syntax/functions.rs`.

use super::bounded::multiply;
use super::form::{Elementary, Expr};
use crate::arith::{Ball, Interval};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::syntax::{Function, Relation};
use std::ops::Bound::{self, Excluded, Included, Unbounded};

/// An end of a domain or a range.
#[derive(Clone, Copy)]
enum End {
    Integer(i64),
    /// So many times `pi/2`.
    RightAngles(i64),
    /// `-1/e`.
    BranchPoint,
}

type Apply = fn(&Expr, &Budget) -> Result<Expr>;

/// The derivative, from the argument and the function's value there.
type Slope = fn(&Expr, &Expr, &Budget) -> Result<Expr>;

struct Entry {
    function: Function,
    /// The function, on a real argument within its domain.
    apply: Apply,
    ball: fn(&Ball) -> Ball,
    /// The values on an interval within the domain, or within its closure.
    interval: fn(&Interval) -> Interval,
    slope: Slope,
    domain: [Bound<End>; 2],
    range: [Bound<End>; 2],
    /// The principal inverse, on a value within the range.
    inverse: Option<Apply>,
    /// Whether it falls where it has that inverse.
    falls: bool,
    /// For a function that rises throughout, the argument at which it is 0.
    zero: Option<i64>,
}

const REALS: [Bound<End>; 2] = [Unbounded, Unbounded];
const POSITIVE: [Bound<End>; 2] = [Excluded(End::Integer(0)), Unbounded];
const UNIT: [Bound<End>; 2] = [Included(End::Integer(-1)), Included(End::Integer(1))];

/// `1/sqrt(1 - u^2)`.
fn arc_slope(u: &Expr, budget: &Budget) -> Result<Expr> {
    Ok((Expr::from(1) - multiply(u, u, budget)?).plain_root(2, budget)?.inverse())
}

impl Elementary {
    #[rustfmt::skip]
    fn entry(self) -> Entry {
        use End::{BranchPoint, Integer, RightAngles};
        let (sin, cos): (Apply, Apply) = (|u, _| Ok(u.sin()), |u, _| Ok(u.cos()));
        let tan: Apply = |u, _| Ok(u.sin() * u.cos().inverse());
        let (down, up) = (RightAngles(-1), RightAngles(1));
        let sine = Entry {
            function: Function::Sin, apply: sin, ball: Ball::sin, interval: Interval::sin,
            slope: |u, _, _| Ok(u.cos()),
            domain: REALS, range: UNIT, inverse: Some(Expr::asin), falls: false, zero: None,
        };
        let lambert_w = Entry {
            function: Function::LambertW, apply: |z, budget| z.lambert_w(Self::LambertW, budget),
            ball: |z| Self::LambertW.through_interval(z), interval: Interval::lambert_w,
            slope: |_, w, budget| Ok((-w).exp(budget)? * (w + Expr::from(1)).inverse()),
            domain: [Included(BranchPoint), Unbounded], range: [Included(Integer(-1)), Unbounded],
            inverse: Some(|w, budget| Ok(w * w.exp(budget)?)), falls: false, zero: Some(0),
        };
        match self {
            Self::Sin => sine,
            Self::Cos => Entry {
                function: Function::Cos, apply: cos, ball: Ball::cos, interval: Interval::cos,
                slope: |u, _, _| Ok(-u.sin()),
                inverse: Some(Expr::acos), falls: true, ..sine
            },
            Self::Asin => Entry {
                function: Function::Asin, apply: Expr::asin, ball: Ball::asin, interval: Interval::asin,
                slope: |u, _, budget| arc_slope(u, budget),
                domain: UNIT, range: [Included(down), Included(up)], inverse: Some(sin), falls: false, zero: Some(0),
            },
            Self::Acos => Entry {
                function: Function::Acos, apply: Expr::acos, ball: Ball::acos, interval: Interval::acos,
                slope: |u, _, budget| Ok(-arc_slope(u, budget)?),
                domain: UNIT, range: [Included(Integer(0)), Included(RightAngles(2))], inverse: Some(cos),
                falls: true, zero: None,
            },
            Self::Atan => Entry {
                function: Function::Atan, apply: Expr::atan, ball: Ball::atan, interval: Interval::atan,
                slope: |u, _, budget| Ok((multiply(u, u, budget)? + 1).inverse()),
                domain: REALS, range: [Excluded(down), Excluded(up)], inverse: Some(tan), falls: false, zero: Some(0),
            },
            Self::Exp => Entry {
                function: Function::Exp, apply: Expr::exp, ball: Ball::exp, interval: Interval::exp,
                slope: |_, value, _| Ok(value.clone()),
                domain: REALS, range: POSITIVE, inverse: Some(Expr::ln), falls: false, zero: None,
            },
            Self::Ln => Entry {
                function: Function::Ln, apply: Expr::ln, ball: Ball::ln, interval: Interval::ln,
                slope: |u, _, _| Ok(u.inverse()),
                domain: POSITIVE, range: REALS, inverse: Some(Expr::exp), falls: false, zero: Some(1),
            },
            Self::Abs => Entry {
                function: Function::Abs, apply: Expr::abs, ball: |u| Self::Abs.through_interval(u),
                interval: Interval::abs, slope: |u, value, _| Ok(value * u.inverse()),
                domain: REALS, range: [Included(Integer(0)), Unbounded], inverse: None, falls: false, zero: None,
            },
                        Self::Arg => Entry {
                function: Function::Atan2, apply: Expr::arg, ball: |point| Self::Arg.through_interval(point),
                interval: |point| Interval::pi(point.precision()).hull(&-Interval::pi(point.precision())),
                slope: |_, _, _| Err(Error::unsupported("the angle of a point cannot be differentiated here")),
                domain: REALS, range: [Excluded(RightAngles(-2)), Included(RightAngles(2))], inverse: None, falls: false,
                zero: None,
            },
            Self::LambertW => lambert_w,
            Self::LowerLambertW => Entry {
                apply: |z, budget| z.lambert_w(Self::LowerLambertW, budget),
                ball: |z| Self::LowerLambertW.through_interval(z), interval: Interval::lower_lambert_w,
                domain: [Included(BranchPoint), Excluded(Integer(0))], range: [Unbounded, Included(Integer(-1))],
                falls: true, zero: None, ..lambert_w
            },
        }
    }

    /// Holds the values at all points of the interval that are in the domain. `None` only if there is none.
    pub fn of_interval(self, mut argument: Interval) -> Option<Interval> {
        let Entry { domain: [from, to], interval, .. } = self.entry();
        if let Included(end) | Excluded(end) = from {
            let allowed = end.interval(argument.precision()).and_above();
            if argument.high < allowed.low || argument.high == allowed.low && matches!(from, Excluded(_)) {
                return None;
            }
            argument = argument.intersection(&allowed);
        }
        if let Included(end) | Excluded(end) = to {
            let allowed = -(-end.interval(argument.precision())).and_above();
            if argument.low > allowed.high || argument.low == allowed.high && matches!(to, Excluded(_)) {
                return None;
            }
            argument = argument.intersection(&allowed);
        }
        Some(interval(&argument))
    }

    fn through_interval(self, argument: &Ball) -> Ball {
        let values = self.of_interval(Interval::of_ball(argument));
        values.map_or_else(|| Ball::unknown(argument.precision()), |values| values.to_ball())
    }

    /// True only if the function has all derivatives throughout the interval.
    pub fn is_smooth_on(self, argument: &Interval) -> bool {
        let [from, to] = self.entry().domain.map(|end| match end {
            Included(end) | Excluded(end) => Some(end.interval(argument.precision())),
            Unbounded => None,
        });
        from.is_none_or(|from| from.high < argument.low)
            && to.is_none_or(|to| argument.high < to.low)
            && self != Self::Arg
            && (self != Self::Abs || argument.strict_sign().is_some())
    }

    /// The derivative at an argument, where the function has this value.
    pub(super) fn slope(self, argument: &Expr, value: &Expr, budget: &Budget) -> Result<Expr> {
        (self.entry().slope)(argument, value, budget)
    }

    /// Applies the function to a real argument within its domain.
    pub fn of(self, argument: &Expr, budget: &Budget) -> Result<Expr> {
        (self.entry().apply)(argument, budget)
    }

    pub(super) fn of_ball(self, argument: &Ball) -> Ball {
        (self.entry().ball)(argument)
    }

    /// The principal inverse of a value within its range; `None` for a function that has none.
    pub fn inverse_of(self, value: &Expr, budget: &Budget) -> Result<Option<Expr>> {
        self.entry().inverse.map(|inverse| inverse(value, budget)).transpose()
    }

    /// Whether its inverse falls.
    pub fn falls(self) -> bool {
        self.entry().falls
    }

    pub fn is_periodic(self) -> bool {
        self.function().is_circular()
    }

    /// The interval of its values.
    pub fn range(self) -> [Bound<Expr>; 2] {
        self.entry().range.map(|end| end.map(End::expr))
    }

    /// How expressions compare with 0 just where `value` is one of its values.
    pub fn in_range(self, value: &Expr) -> Vec<(Expr, Relation)> {
        within(value, self.entry().range)
    }

    /// How expressions compare with 0 just where the function has a value at `argument`.
    pub fn in_domain(self, argument: &Expr) -> Vec<(Expr, Relation)> {
        within(argument, self.entry().domain)
    }

    /// An expression without the function that has the sign of its value, if the table gives one.
    pub fn with_same_sign(self, argument: &Expr) -> Option<Expr> {
        self.entry().zero.map(|zero| argument - Expr::from(zero))
    }

    pub fn function(self) -> Function {
        self.entry().function
    }
}

impl End {
    fn expr(self) -> Expr {
        match self {
            Self::Integer(integer) => integer.into(),
            Self::RightAngles(count) => Expr::pi() * count / 2,
            Self::BranchPoint => Expr::branch_point(),
        }
    }

    fn interval(self, precision: u32) -> Interval {
        match self {
            Self::Integer(integer) => Interval::around(integer, precision),
            Self::RightAngles(count) => &Interval::pi(precision) * &Interval::around(count as f64 / 2.0, precision),
            Self::BranchPoint => -Interval::around(-1, precision).exp(),
        }
    }
}

fn within(value: &Expr, ends: [Bound<End>; 2]) -> Vec<(Expr, Relation)> {
    let side = |(end, sign): (Bound<End>, i64)| match end {
        Included(end) => Some(((value - end.expr()) * sign, Relation::GreaterOrEqual)),
        Excluded(end) => Some(((value - end.expr()) * sign, Relation::Greater)),
        Unbounded => None,
    };
    ends.into_iter().zip([1, -1]).filter_map(side).collect()
}
