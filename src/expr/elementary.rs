//! The table of the functions that stay in the normal form. Any other is defined by these, in `syntax/functions.rs`.

use super::form::{Elementary, Expr};
use crate::arith::Ball;
use crate::budget::Budget;
use crate::error::Result;
use crate::syntax::{Function, Relation};
use std::ops::Bound::{self, Excluded, Included, Unbounded};

/// An end of a domain or a range.
#[derive(Clone, Copy)]
enum End {
    Integer(i64),
    /// So many times `pi/2`.
    RightAngles(i64),
}

type Apply = fn(&Expr, &Budget) -> Result<Expr>;

struct Entry {
    function: Function,
    /// The function, on a real argument within its domain.
    apply: Apply,
    ball: fn(&Ball) -> Ball,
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

impl Elementary {
    #[rustfmt::skip]
    fn entry(self) -> Entry {
        use End::{Integer, RightAngles};
        let new = |function, apply: Apply, ball, domain, range, inverse| {
            Entry { function, apply, ball, domain, range, inverse, falls: false, zero: None }
        };
        let (sin, cos): (Apply, Apply) = (|u, _| Ok(u.sin()), |u, _| Ok(u.cos()));
        let tan: Apply = |u, _| Ok(u.sin() * u.cos().inverse());
        let (down, up) = (RightAngles(-1), RightAngles(1));
        let half_turn = [Included(Integer(0)), Included(RightAngles(2))];
        match self {
            Self::Sin => new(Function::Sin, sin, Ball::sin, REALS, UNIT, Some(Expr::asin)),
            Self::Cos => Entry { falls: true, ..new(Function::Cos, cos, Ball::cos, REALS, UNIT, Some(Expr::acos)) },
            Self::Asin => Entry { zero: Some(0), ..new(Function::Asin, Expr::asin, Ball::asin, UNIT, [Included(down), Included(up)], Some(sin)) },
            Self::Acos => Entry { falls: true, ..new(Function::Acos, Expr::acos, Ball::acos, UNIT, half_turn, Some(cos)) },
            Self::Atan => Entry { zero: Some(0), ..new(Function::Atan, Expr::atan, Ball::atan, REALS, [Excluded(down), Excluded(up)], Some(tan)) },
            Self::Exp => new(Function::Exp, Expr::exp, Ball::exp, REALS, POSITIVE, Some(Expr::ln)),
            Self::Ln => Entry { zero: Some(1), ..new(Function::Ln, Expr::ln, Ball::ln, POSITIVE, REALS, Some(Expr::exp)) },
            // It stays only on variables, whose ball holds everything.
            Self::Abs => new(Function::Abs, Expr::abs, Ball::clone, REALS, [Included(Integer(0)), Unbounded], None),
        }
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
