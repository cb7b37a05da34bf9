//! What a rule makes of an expression, and the functions that a substitution undoes.

use crate::arith::rational_content;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::{Atom, Elementary, Expr, Kind, principal_angle};
use crate::set::Interval;
use std::collections::HashMap;
use std::ops::Bound;

/// A rule raises nothing to a higher power. Such exponents are measured ones, and their polynomial tells nothing.
pub(super) const MAX_MULTIPLE: usize = 24;

/// A rewriting, which has the sign of the expression wherever that has a value.
pub(super) enum Rewritten {
    Product(Vec<(Expr, i64)>),
    Composed(Composed),
}

/// `outer` at `function(inner)`. The unknown stands for that value in `outer`.
#[derive(Clone, PartialEq)]
pub(super) struct Composed {
    pub outer: Expr,
    pub function: InvertibleFunction,
    pub inner: Expr,
}

#[derive(Clone, PartialEq)]
pub(super) enum InvertibleFunction {
    Call(Elementary),
    /// The tangent, for angles between `-pi/2` and `pi/2`. It is `at_pole` at the second of those. Half a turn on it is
    /// the same, or with `is_odd` the opposite.
    Tan {
        at_pole: Option<Expr>,
        is_odd: bool,
    },
}

impl From<Expr> for Rewritten {
    fn from(expr: Expr) -> Self {
        Self::Product(vec![(expr, 1)])
    }
}

impl InvertibleFunction {
    pub fn is_periodic(&self) -> bool {
        !matches!(self, Self::Call(function) if !function.is_periodic())
    }

    /// Whether its inverse falls.
    pub fn falls(&self) -> bool {
        matches!(self, Self::Call(function) if function.falls())
    }

    /// The interval of its values.
    pub fn values(&self) -> Interval<Expr> {
        match self {
            Self::Call(function) => function.range().into(),
            Self::Tan { .. } => (Bound::Unbounded, Bound::Unbounded),
        }
    }

    /// The principal one, of one of its values.
    pub fn inverse(&self, value: &Expr, budget: &Budget) -> Result<Expr> {
        match self {
            Self::Call(Elementary::Sin) => principal_angle(Elementary::Asin, value, budget),
            Self::Call(Elementary::Cos) => principal_angle(Elementary::Acos, value, budget),
            Self::Tan { .. } => principal_angle(Elementary::Atan, value, budget),
            Self::Call(function) => {
                function.inverse_of(value, budget)?.ok_or_else(|| Error::internal("a substitution has no inverse"))
            }
        }
    }
}

/// The outermost functions that hold the unknown, and whether it stands outside them too.
pub(super) fn calls(expr: &Expr, x: &Atom) -> (Vec<Atom>, bool) {
    let (mut found, mut is_bare) = (Vec::new(), false);
    for atom in expr.atoms().filter(|atom| atom.holds(x)) {
        let (inner_calls, bare) = match (atom.kind(), atom.kind().inner()) {
            (Kind::Call(function, _), _) if *function != Elementary::Abs => (vec![atom.clone()], false),
            (_, Some(inner)) => calls(inner, x),
            (_, None) => (Vec::new(), true),
        };
        found.extend(inner_calls);
        is_bare |= bare;
    }
    found.sort();
    found.dedup();
    (found, is_bare)
}

/// Substitutes values for some atoms. They must leave the expression a value somewhere.
pub(super) fn put(expr: &Expr, values: impl IntoIterator<Item = (Atom, Expr)>, budget: &Budget) -> Result<Expr> {
    let values: HashMap<Atom, Expr> = values.into_iter().collect();
    expr.with_real_values(&values, budget)?
        .ok_or_else(|| Error::unsupported("the problem has no value for any real number"))
}

/// The terms that hold the unknown, and the others.
pub(super) fn varying(expr: &Expr, x: &Atom) -> (Expr, Expr) {
    let (with, without) =
        expr.terms().iter().cloned().partition(|term| term.factors.iter().any(|(atom, _)| atom.holds(x)));
    (Expr::from_terms(with), Expr::from_terms(without))
}

/// The slope and the rest, if it is of the first degree in `variable` and holds the unknown nowhere else.
pub(super) fn linear(expr: &Expr, variable: &Atom, x: &Atom) -> Option<(Expr, Expr)> {
    let [rest, slope] = <[Expr; 2]>::try_from(expr.coefficients_of(variable).ok()?).ok()?;
    (!rest.holds(x) && !slope.holds(x)).then_some((slope, rest))
}

/// The greatest expression of which all are whole multiples, and those multiples. Not all are empty.
pub(super) fn common_measure(all: &[Expr]) -> Option<(Expr, Vec<i64>)> {
    let first = all.iter().find(|expr| !expr.is_empty())?;
    let ratios = all.iter().map(|expr| expr.ratio_to(first)).collect::<Option<Vec<_>>>()?;
    let unit = rational_content(ratios.iter());
    let multiples =
        ratios.into_iter().map(|ratio| (ratio / &unit).numer().to_i32().map(i64::from)).collect::<Option<_>>()?;
    Some((first.clone().scaled(&unit), multiples))
}
