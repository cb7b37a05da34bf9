//! What a solver gives: values, on which another can go on computing.

use crate::radical::Expr;
use crate::zeros::{Irreducible, Number, Zero};
use std::ops::Bound;
use std::rc::Rc;

pub(crate) struct SolutionSet {
    pub members: Members,
    /// Values that are no solutions, and worth saying so.
    pub ruled_out: Vec<(Point, Exclusion)>,
    /// The minimal polynomials that were met, with multiplicities; `None` where nothing was factored.
    pub factors: Option<Vec<(Rc<Irreducible>, usize)>>,
    /// Whether only real values were considered.
    pub is_real: bool,
}

pub(crate) enum Members {
    Points(Vec<Point>),
    /// Ascending and maximal.
    Intervals(Vec<Interval>),
    /// Every value but those that are ruled out.
    AllExcept,
    /// The first whose condition holds applies.
    Cases(Vec<(Condition, SolutionSet)>),
}

#[derive(Clone)]
pub(crate) struct Point {
    pub number: Number,
    pub multiplicity: usize,
}

/// A single point has itself at both ends.
pub(crate) type Interval = (Bound<Point>, Bound<Point>);

/// Expressions in the parameters that are 0, and others that are not.
#[derive(Clone, Default)]
pub(crate) struct Condition {
    pub zero: Vec<Expr>,
    pub nonzero: Vec<Expr>,
    /// Whether it may hold in an earlier case too, which then goes first.
    pub follows_others: bool,
}

/// Why a value is no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exclusion {
    /// A denominator is 0 there, and it never came up as a solution.
    Pole,
    ZeroDenominator,
    NegativeRadicand,
    /// It came from raising both sides to a power.
    FalseRoot,
}

impl From<&Zero> for Point {
    fn from(zero: &Zero) -> Self {
        Self { number: zero.number.clone(), multiplicity: zero.multiplicity() }
    }
}

impl From<Number> for Point {
    fn from(number: Number) -> Self {
        Self { number, multiplicity: 1 }
    }
}

impl From<Members> for SolutionSet {
    fn from(members: Members) -> Self {
        Self { members, ruled_out: Vec::new(), factors: None, is_real: false }
    }
}
