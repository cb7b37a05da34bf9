//! One case of an answer with parameters, and one interval of an inequality's.

use super::Root;
use crate::syntax::Tree;
use std::ops::Bound;

/// What holds for some values of the parameters. The first case whose conditions hold applies.
#[derive(Clone, Debug)]
pub struct Case {
    pub(crate) zero: Vec<Tree>,
    pub(crate) nonzero: Vec<Tree>,
    /// Whether its conditions may hold in an earlier case too.
    pub(crate) follows_others: bool,
    /// Whether every value is a solution. `roots` then holds the values that are excluded.
    pub(crate) is_all: bool,
    /// Whether it takes all the special values that were given up. It is then the last.
    pub(crate) is_undecided: bool,
    pub(crate) roots: Vec<Root>,
    pub(crate) parts: Vec<(String, Tree)>,
}

impl Case {
    /// The expressions in the parameters that are 0 in this case.
    pub fn zero(&self) -> impl Iterator<Item = String> {
        self.zero.iter().map(Tree::to_string)
    }

    /// The expressions in the parameters that are not 0 in this case.
    pub fn nonzero(&self) -> impl Iterator<Item = String> {
        self.nonzero.iter().map(Tree::to_string)
    }

    /// The solutions, some of which may coincide. `None` if every value but the [excluded](Self::excluded) is one.
    pub fn roots(&self) -> Option<&[Root]> {
        (!self.is_all).then_some(&self.roots)
    }

    /// The exceptions, where every other value is a solution.
    pub fn excluded(&self) -> &[Root] {
        if self.is_all { &self.roots } else { &[] }
    }

    /// The named parts of this case's formulas.
    pub fn parts(&self) -> impl Iterator<Item = (&str, String)> {
        self.parts.iter().map(|(name, tree)| (name.as_str(), tree.to_string()))
    }
}

/// Each end is a place among the answer's roots, and whether it belongs to the interval; `None` is infinite.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Interval {
    pub from: Option<(usize, bool)>,
    pub to: Option<(usize, bool)>,
}

pub(super) fn bounds<'a>(
    intervals: &'a [Interval],
    ends: &'a [Root],
) -> impl Iterator<Item = (Bound<&'a Root>, Bound<&'a Root>)> {
    let bound = |end: Option<(usize, bool)>| match end {
        Some((index, true)) => Bound::Included(&ends[index]),
        Some((index, false)) => Bound::Excluded(&ends[index]),
        None => Bound::Unbounded,
    };
    intervals.iter().map(move |interval| (bound(interval.from), bound(interval.to)))
}
