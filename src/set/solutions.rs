//! The solutions of a problem, in as many cases as its parameters need.

use super::members::Set;
use crate::problem::Undefined;
use crate::syntax::Tree;

/// `N` and `T` are as for a [`Set`]. `E` is an expression in the parameters, and `R` a condition on real ones.
#[derive(Clone, Debug)]
pub(crate) enum Solutions<N, T, E, R> {
    /// There are no parameters.
    Plain(Case<N, T>),
    /// For complex parameters: the first case whose condition holds applies.
    Cases(Vec<(Vanishing<E>, Case<N, T>)>),
    /// For real parameters: wherever the assumptions hold, just one of the conditions does.
    Regions(Vec<(R, Case<N, T>)>),
}

/// What holds for some values of the parameters.
#[derive(Clone, Debug)]
pub(crate) struct Case<N, T> {
    pub set: Set<N, T>,
    /// Values that are no solutions, and worth saying so.
    pub ruled_out: Vec<(N, Exclusion)>,
    /// The named parts that only this case's formulas use. They are chosen when it is presented.
    pub parts: Vec<(String, Tree)>,
}

/// Expressions in the parameters that are 0, and others that are not.
#[derive(Clone, Debug, Default)]
pub(crate) struct Vanishing<E> {
    pub zero: Vec<E>,
    pub nonzero: Vec<E>,
    /// Whether it may hold in an earlier case too, which then goes first.
    pub follows_others: bool,
}

impl<E> Vanishing<E> {
    /// Whether it asks nothing of the parameters.
    pub fn is_empty(&self) -> bool {
        self.zero.is_empty() && self.nonzero.is_empty()
    }
}

impl<N, T> From<Set<N, T>> for Case<N, T> {
    fn from(set: Set<N, T>) -> Self {
        Self { set, ruled_out: Vec::new(), parts: Vec::new() }
    }
}

impl<N, T, E, R> Solutions<N, T, E, R> {
    /// The only case of a problem without parameters.
    pub fn plain(&self) -> Option<&Case<N, T>> {
        if let Self::Plain(case) = self { Some(case) } else { None }
    }

    /// All cases, without their conditions.
    pub fn cases(&self) -> Vec<&Case<N, T>> {
        match self {
            Self::Plain(case) => vec![case],
            Self::Cases(cases) => cases.iter().map(|(_, case)| case).collect(),
            Self::Regions(regions) => regions.iter().map(|(_, case)| case).collect(),
        }
    }

    pub fn cases_mut(&mut self) -> Vec<&mut Case<N, T>> {
        match self {
            Self::Plain(case) => vec![case],
            Self::Cases(cases) => cases.iter_mut().map(|(_, case)| case).collect(),
            Self::Regions(regions) => regions.iter_mut().map(|(_, case)| case).collect(),
        }
    }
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
