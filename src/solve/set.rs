//! What a solver gives: values, on which another can go on computing.

use crate::box_search::Enclosed;
use crate::cad::Comparison;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr};
use crate::ideal;
use crate::isolate::{Certified, Part};
use crate::message::{Setting, message};
use crate::number::{Context, Coordinate, Irreducible, Number, Zero};
use crate::problem::Range;
use crate::set;
use crate::syntax::{Logic, Relation};
use std::ops::Bound;
use std::rc::Rc;

pub(crate) type Set = set::Set<Point, Tuples>;
pub(crate) type Case = set::Case<Point, Tuples>;
pub(crate) type Solutions = set::Solutions<Point, Tuples, Expr, RealCondition>;

/// What is asked of the solvers.
#[derive(Clone, Copy)]
pub(crate) enum Goal<'a> {
    /// Numbers whose closed forms can be sought. Where finding those may be slow, the function is first given numbers
    /// that have only digits, so that the caller has an answer if time runs out.
    Exact(Option<Secure<'a>>),
    /// Numbers that may have only digits.
    Digits,
    /// The number of distinct real solutions of a problem in one unknown.
    Count,
}

type Secure<'a> = &'a dyn Fn(&Solved) -> Result<()>;

/// The solutions, and what else was found on the way.
pub(crate) struct Solved {
    pub solutions: Solutions,
    /// The minimal polynomials that were met, with multiplicities; `None` where nothing was factored.
    pub factors: Option<Vec<(Rc<Irreducible>, usize)>>,
    /// Whether only real values were considered.
    pub is_real: bool,
    /// What real formulas refer to by name. These count the distinct real roots.
    pub real_roots: Vec<ParametricRootOf>,
    pub gaps: Gaps,
}

/// Where a real problem may have solutions that are not listed.
#[derive(Clone, Default)]
pub(crate) struct Gaps {
    /// Whether they may go on for ever to the left, and to the right.
    pub endless: [bool; 2],
    /// In that case, the range whose solutions are listed.
    pub listed: Option<Range>,
    /// The ends of each stretch that was not settled, ascending.
    pub unsettled: Vec<[Expr; 2]>,
    /// In a system: the unknowns whose solutions go on for ever, each with the range that is listed.
    pub searched: Vec<(Atom, Range)>,
    /// In a system: the boxes that were not settled, each by the ends of some unknowns.
    pub doubts: Vec<Vec<(Atom, [Expr; 2])>>,
}

impl Gaps {
    pub fn is_empty(&self) -> bool {
        self.listed.is_none() && self.unsettled.is_empty() && self.searched.is_empty() && self.doubts.is_empty()
    }

    /// The statement that a system's unknowns lie in the ranges that are listed.
    pub fn searched_ranges(&self) -> Logic<Comparison> {
        let rooms = self.searched.iter().flat_map(|(x, Range { from, to })| {
            from.iter().map(|from| x.pow(1) - from).chain(to.iter().map(|to| to - x.pow(1)))
        });
        Logic::all(rooms.map(|expr| Logic::Leaf(Comparison { expr, relation: Relation::GreaterOrEqual })))
    }

    /// Refuses solutions with gaps, for work that needs them all.
    pub fn refuse(&self) -> Result<()> {
        if self.listed.is_some() {
            return Err(Error::unsupported(
                "the solutions may go on for ever without repeating, so this needs a range",
            )
            .with_help(message!["give one with both ", Setting::Range]));
        } else if !self.searched.is_empty() {
            return Err(Error::unsupported("the solutions may go on for ever without repeating")
                .with_help("give the unknowns bounds"));
        } else if !self.is_empty() {
            return Err(Error::unsupported("at some place a solution could be neither proved nor excluded")
                .with_help("solve lists the proved solutions, and names the place"));
        }
        Ok(())
    }
}

impl From<Solutions> for Solved {
    fn from(solutions: Solutions) -> Self {
        Self { solutions, factors: None, is_real: false, real_roots: Vec::new(), gaps: Gaps::default() }
    }
}

impl Solved {
    /// For a problem without parameters.
    pub fn plain(case: impl Into<Case>, is_real: bool) -> Self {
        Self { is_real, ..Solutions::Plain(case.into()).into() }
    }

    /// The only case of a problem that has no parameters. It is refused if solutions may be missing.
    pub fn into_plain(self) -> Result<Case> {
        self.gaps.refuse()?;
        match self.solutions {
            Solutions::Plain(case) => Ok(case),
            Solutions::Cases(_) | Solutions::Regions(_) => {
                Err(Error::internal("a problem without parameters has cases"))
            }
        }
    }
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

/// The condition that `x` lies in an interval, which may be a single point.
pub(crate) fn within(low: Bound<Expr>, x: &Expr, high: Bound<Expr>) -> RealCondition {
    let link = |end: Bound<Expr>, [weak, strict]: [Relation; 2]| match end {
        Bound::Included(end) => Some((weak, end)),
        Bound::Excluded(end) => Some((strict, end)),
        Bound::Unbounded => None,
    };
    let (rising, falling) = ([Relation::LessOrEqual, Relation::Less], [Relation::GreaterOrEqual, Relation::Greater]);
    let from_x = |link| Logic::Leaf(Chain { first: x.clone(), rest: vec![link] });
    match (link(low.clone(), rising), link(high, rising)) {
        (Some((_, low)), Some((_, high))) if low == high => from_x((Relation::Equal, low)),
        (Some((relation, first)), Some(upper)) => {
            Logic::Leaf(Chain { first, rest: vec![(relation, x.clone()), upper] })
        }
        (_, upper) => Logic::all(upper.or(link(low, falling)).map(from_x)),
    }
}

/// The condition as comparisons with 0.
pub(crate) fn stated(condition: &RealCondition) -> Logic<Comparison> {
    let link = |(left, (relation, right)): (&Expr, &(Relation, Expr))| {
        Logic::Leaf(Comparison { expr: left - right, relation: *relation })
    };
    let links = |chain: &Chain| Ok::<_, std::convert::Infallible>(Logic::all(chain.sides().zip(&chain.rest).map(link)));
    let Ok(stated) = condition.replaced(&mut |chain| links(chain));
    stated
}

/// A step for some unknowns together, which may be added to a solution any whole number of times.
pub(crate) type Period = Vec<(Atom, Expr)>;

/// The solutions of a system: the points, in no order, and the families.
#[derive(Clone, Default)]
pub(crate) struct Tuples {
    pub points: Vec<Solution>,
    pub families: Vec<Family>,
    /// What formulas refer to by name. Each uses only earlier ones.
    pub open_roots: Vec<ParametricRootOf>,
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
    pub periods: Vec<Period>,
}

/// One coordinate of a solution.
#[derive(Clone)]
pub(crate) enum Value {
    Algebraic(Coordinate),
    Formula(Expr),
    /// A coordinate from homotopy continuation, which has digits and nothing else.
    Tracked(Rc<ideal::Coordinate>),
    /// A value at a solution that a search has isolated. It has only digits too.
    Enclosed(Rc<Enclosed>),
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
    pub periods: Vec<Period>,
    pub recurrence: Option<Recurrence>,
}

/// Integer solutions as a sequence. Each list has an entry for each unknown.
#[derive(Clone, PartialEq)]
pub(crate) struct Recurrence {
    /// The first two members.
    pub first: [Vec<Expr>; 2],
    /// The next member, in terms of the unknowns.
    pub next: Vec<Expr>,
    /// The one before, if the sequence goes on backwards too.
    pub previous: Option<Vec<Expr>>,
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

impl Solution {
    /// A point that does not repeat, and has no multiplicity.
    pub fn at(values: impl IntoIterator<Item = Expr>) -> Self {
        Self { values: values.into_iter().map(Value::Formula).collect(), multiplicity: None, periods: Vec::new() }
    }
}

impl Tuples {
    /// These are proved to be all solutions.
    pub fn of(points: Vec<Solution>, families: Vec<Family>) -> Self {
        Self { points, families, is_proved_complete: true, ..Self::default() }
    }
}

impl Value {
    /// The value as a certified number; `None` for a formula in parameters.
    pub fn certified(&self) -> Option<&dyn Certified> {
        match self {
            Self::Algebraic(coordinate) => Some(coordinate),
            Self::Tracked(coordinate) => Some(&**coordinate),
            Self::Enclosed(value) => Some(&**value),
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
            Self::Enclosed(value) => Ok(Number::enclosed(value.clone())),
            Self::Tracked(_) => Err(Error::internal("an exact form is asked of the end of a path")),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Point {
    pub number: Number,
    pub multiplicity: usize,
}

/// The condition of a case.
pub(crate) type Condition = set::Vanishing<Expr>;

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
