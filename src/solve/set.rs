//! What a solver gives: values, on which another can go on computing.

use crate::error::{Error, Result};
use crate::ideal;
use crate::isolate::Certified;
use crate::radical::{Atom, Expr};
use crate::zeros::{Algebra, Coordinate, Irreducible, Number, Zero};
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
    System(Solutions),
    /// A case that was not worked out.
    Undecided,
}

/// Those of a system: the points, in no order, and the families.
#[derive(Default)]
pub(crate) struct Solutions {
    pub points: Vec<Solution>,
    pub families: Vec<Family>,
    /// What formulas refer to by name. Each uses only earlier ones.
    pub open_roots: Vec<OpenRoot>,
    pub relations: Relations,
    /// False if it rests on random primes that none is missing.
    pub is_proved_complete: bool,
}

/// What the equations say of one unknown in terms of the others.
#[derive(Default)]
pub(crate) struct Relations {
    pub unknowns: Vec<Atom>,
    /// The place of an unknown, and two polynomials whose quotient it is at each solution where the second is not 0.
    pub quotients: Vec<(usize, [Expr; 2])>,
}

pub(crate) struct Solution {
    pub values: Vec<Value>,
    pub multiplicity: Option<usize>,
}

/// One coordinate of a solution.
#[derive(Clone)]
pub(crate) enum Value {
    Algebraic(Coordinate),
    Formula(Expr),
    /// It has digits and nothing else.
    Tracked(Rc<ideal::Coordinate>),
}

/// The points for all values of the `free` unknowns that meet the conditions.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Family {
    pub free: Vec<Atom>,
    pub values: Vec<(Atom, Expr)>,
    pub zero: Vec<Expr>,
    pub nonzero: Vec<Expr>,
}

/// A root of a polynomial with parameters, for which there is no formula. Roots count as often as they are repeated.
#[derive(Clone, PartialEq)]
pub(crate) struct OpenRoot {
    pub name: Atom,
    pub unknown: Atom,
    pub coefficients: Vec<Expr>,
    pub place: usize,
}

impl Value {
    /// `None` for a formula in parameters.
    pub fn certified(&self) -> Option<&dyn Certified> {
        match self {
            Self::Algebraic(coordinate) => Some(coordinate),
            Self::Tracked(coordinate) => Some(&**coordinate),
            Self::Formula(expr) => (!expr.traits().symbolic).then_some(expr),
        }
    }

    pub fn exact(&self, algebra: &Algebra) -> Result<Number> {
        match self {
            Self::Algebraic(coordinate) => coordinate.exact(algebra),
            Self::Formula(expr) => Ok(Number::formula(expr.clone())),
            Self::Tracked(_) => Err(Error::internal("an exact form is asked of the end of a path")),
        }
    }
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
