//! What a solver gives: values, on which another can go on computing.

use crate::error::{Error, Result};
use crate::expr::{Atom, Expr};
use crate::ideal;
use crate::isolate::Certified;
use crate::isolate::Part;
use crate::number::{Context, Coordinate, Irreducible, Number, Zero};
use crate::problem::Undefined;
use crate::syntax::{Logic, Relation};
use std::ops::Bound;
use std::rc::Rc;

#[derive(Clone)]
pub(crate) struct SolutionSet {
    pub members: Set,
    /// Values that are no solutions, and worth saying so.
    pub ruled_out: Vec<(Point, Exclusion)>,
    /// The minimal polynomials that were met, with multiplicities; `None` where nothing was factored.
    pub factors: Option<Vec<(Rc<Irreducible>, usize)>>,
    /// Whether only real values were considered.
    pub is_real: bool,
}

#[derive(Clone)]
pub(crate) enum Set {
    Points(Vec<Point>),
    /// Ascending and maximal.
    Intervals(Vec<Interval>),
    /// Every value but those that are ruled out.
    AllExcept,
    /// The first whose condition holds applies.
    Cases(Vec<(Condition, SolutionSet)>),
    System(Solutions),
    Regions(Regions),
    Periodic(Periodic),
    /// A case that was not worked out.
    Undecided,
}

/// A set that repeats, but for some single points.
#[derive(Clone)]
pub(crate) struct Periodic {
    /// The least one.
    pub period: Point,
    /// Points or intervals, from 0 up to the period.
    pub within: Box<Set>,
    pub also: Vec<Point>,
    pub except: Vec<Point>,
}

/// The solutions for real parameters. Wherever the assumptions hold, just one of the conditions does.
#[derive(Clone)]
pub(crate) struct Regions {
    pub all: Vec<(RealCondition, Content)>,
    /// What the expressions refer to by name. These count the distinct real roots.
    pub open_roots: Vec<ParametricRootOf>,
}

/// The answer in one region.
#[derive(Clone, PartialEq)]
pub(crate) enum Content {
    Roots(Vec<Expr>),
    /// Ascending.
    Intervals(Vec<(Bound<Expr>, Bound<Expr>)>),
    /// Roots, and a period by which each repeats.
    Periodic(Vec<Expr>, Expr),
    /// The number of solutions; `None` if they are infinitely many.
    Count(Option<usize>),
    /// A family without free unknowns is a point.
    System(Vec<Family>),
}

pub(crate) type RealCondition = Logic<Chain>;

/// `a < b <= c`.
#[derive(Clone, PartialEq)]
pub(crate) struct Chain {
    pub first: Expr,
    pub rest: Vec<(Relation, Expr)>,
}

impl Chain {
    pub fn sides(&self) -> impl Iterator<Item = &Expr> {
        std::iter::once(&self.first).chain(self.rest.iter().map(|(_, side)| side))
    }
}

impl Content {
    pub fn is_empty(&self) -> bool {
        match self {
            Self::Roots(all) | Self::Periodic(all, _) => all.is_empty(),
            Self::Intervals(all) => all.is_empty(),
            Self::Count(count) => *count == Some(0),
            Self::System(all) => all.is_empty(),
        }
    }

    /// Whether the two read the same, but for the order of a set.
    pub fn is_same(&self, other: &Self) -> bool {
        fn is_same_set<T: PartialEq>(a: &[T], b: &[T]) -> bool {
            a.iter().all(|member| b.contains(member)) && b.iter().all(|member| a.contains(member))
        }
        match (self, other) {
            (Self::Roots(a), Self::Roots(b)) => is_same_set(a, b),
            (Self::System(a), Self::System(b)) => is_same_set(a, b),
            _ => self == other,
        }
    }
}

impl Regions {
    /// The families of one region, as a system's solutions.
    pub fn solutions(&self, families: &[Family]) -> Solutions {
        let (points, families): (Vec<_>, _) = families.iter().cloned().partition(|family| family.free.is_empty());
        let point = |family: Family| Solution {
            values: family.values.into_iter().map(|(_, value)| Value::Formula(value)).collect(),
            multiplicity: None,
        };
        Solutions {
            points: points.into_iter().map(point).collect(),
            families,
            real_roots: self.open_roots.clone(),
            is_proved_complete: true,
            ..Solutions::default()
        }
    }
}

/// The solutions of a system: the points, in no order, and the families.
#[derive(Clone, Default)]
pub(crate) struct Solutions {
    pub points: Vec<Solution>,
    pub families: Vec<Family>,
    /// What formulas refer to by name. Each uses only earlier ones.
    pub open_roots: Vec<ParametricRootOf>,
    /// The `root_of`s in real families. These count the distinct real roots, and are written out in place.
    pub real_roots: Vec<ParametricRootOf>,
    pub relations: Relations,
    /// False if it rests on random primes that none is missing.
    pub is_proved_complete: bool,
}

/// What the equations say of one unknown in terms of the others.
#[derive(Clone, Default)]
pub(crate) struct Relations {
    pub unknowns: Vec<Atom>,
    /// The place of an unknown, and two polynomials whose quotient it is at each solution where the second is not 0.
    pub quotients: Vec<(usize, [Expr; 2])>,
}

#[derive(Clone)]
pub(crate) struct Solution {
    pub values: Vec<Value>,
    pub multiplicity: Option<usize>,
}

/// One coordinate of a solution.
#[derive(Clone)]
pub(crate) enum Value {
    Algebraic(Coordinate),
    Formula(Expr),
    /// A coordinate from homotopy continuation, which has digits and nothing else.
    Tracked(Rc<ideal::Coordinate>),
}

/// The points for all values of the `free` unknowns that meet the conditions.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Family {
    pub free: Vec<Atom>,
    pub values: Vec<(Atom, Expr)>,
    pub zero: Vec<Expr>,
    pub nonzero: Vec<Expr>,
    /// The condition of a real family, which has it instead of `zero` and `nonzero`.
    pub condition: Option<RealCondition>,
}

/// A root of a polynomial with parameters, for which there is no formula. Complex roots count as often as they are
/// repeated.
#[derive(Clone, PartialEq)]
pub(crate) struct ParametricRootOf {
    pub name: Atom,
    pub unknown: Atom,
    pub coefficients: Vec<Expr>,
    pub index: usize,
}

impl Value {
    /// The value as a certified number; `None` for a formula in parameters.
    pub fn certified(&self) -> Option<&dyn Certified> {
        match self {
            Self::Algebraic(coordinate) => Some(coordinate),
            Self::Tracked(coordinate) => Some(&**coordinate),
            Self::Formula(expr) => (!expr.traits().symbolic).then_some(expr),
        }
    }

    /// True only if the two have this part in common by their origin, as conjugates have their real part.
    pub fn shares(&self, part: Part, other: &Self) -> bool {
        match (self, other) {
            (Self::Algebraic(a), Self::Algebraic(b)) => a.shares(part, b),
            (Self::Tracked(a), Self::Tracked(b)) => a.shares(part, b),
            (Self::Formula(a), Self::Formula(b)) => a == b,
            _ => false,
        }
    }

    pub fn exact(&self, context: &Context) -> Result<Number> {
        match self {
            Self::Algebraic(coordinate) => coordinate.exact(context),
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
    /// A logarithm or a power has no value there.
    NotPositive,
    /// `asin` or `acos` has none.
    NoAngle,
    /// An extraneous root, from raising both sides to a power.
    FalseRoot,
}

impl From<Undefined> for Exclusion {
    fn from(reason: Undefined) -> Self {
        match reason {
            Undefined::ZeroDenominator => Self::ZeroDenominator,
            Undefined::NegativeRadicand => Self::NegativeRadicand,
            Undefined::NotPositive => Self::NotPositive,
            Undefined::NoAngle => Self::NoAngle,
        }
    }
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

impl From<Set> for SolutionSet {
    fn from(members: Set) -> Self {
        Self { members, ruled_out: Vec::new(), factors: None, is_real: false }
    }
}
