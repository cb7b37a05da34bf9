//! One region of an answer with real parameters.

use super::case::{Interval, bounds};
use super::kind::Kind;
use super::{Condition, Family, Root, Solution, Solutions};
use crate::syntax::Tree;
use std::ops::Bound;

/// What holds for some real values of the parameters. Wherever the assumptions hold, just one region applies.
#[derive(Clone, Debug)]
pub struct Region {
    pub(crate) condition: Condition,
    pub(crate) content: Content,
    /// The solutions, or the ends of the intervals.
    pub(crate) roots: Vec<Root>,
    pub(crate) parts: Vec<(String, Tree)>,
}

#[derive(Clone, Debug)]
pub(crate) enum Content {
    Roots,
    /// The last of the roots is the period, by which the others repeat.
    Periodic,
    Intervals(Vec<Interval>),
    /// The number of solutions; `None` if they are infinitely many.
    Count(Option<usize>),
    Solutions(Solutions),
}

impl Region {
    /// Relations in the parameters, joined by `and` and `or`; or `true`.
    pub fn condition(&self) -> String {
        self.condition.exact.to_string()
    }

    /// The region's kind: `Roots`, `Periodic`, `Intervals`, `Count` or `Solutions`.
    pub fn kind(&self) -> Kind {
        match self.content {
            Content::Roots => Kind::Roots,
            Content::Periodic => Kind::Periodic,
            Content::Intervals(_) => Kind::Intervals,
            Content::Count(_) => Kind::Count,
            Content::Solutions(_) => Kind::Solutions,
        }
    }

    /// The solutions, in no order. Some may coincide on the region's edge.
    pub fn roots(&self) -> &[Root] {
        match self.content {
            Content::Roots => &self.roots,
            Content::Periodic => &self.roots[..self.roots.len() - 1],
            Content::Intervals(_) | Content::Count(_) | Content::Solutions(_) => &[],
        }
    }

    /// For kind `Periodic`: each of the roots stays a solution when any multiple of this is added.
    pub fn period(&self) -> Option<&Root> {
        self.roots.last().filter(|_| matches!(self.content, Content::Periodic))
    }

    /// The ends of each interval of solutions, ascending.
    pub fn intervals(&self) -> impl Iterator<Item = (Bound<&Root>, Bound<&Root>)> {
        bounds(if let Content::Intervals(intervals) = &self.content { intervals } else { &[] }, &self.roots)
    }

    /// The number of solutions, from [`count`](crate::count); `None` if they are infinitely many.
    pub fn count(&self) -> Option<usize> {
        if let Content::Count(count) = self.content { count } else { None }
    }

    /// The isolated solutions of a system.
    pub fn solutions(&self) -> &[Solution] {
        if let Content::Solutions(all) = &self.content { &all.points } else { &[] }
    }

    /// The solutions of a system that are no isolated points.
    pub fn families(&self) -> &[Family] {
        if let Content::Solutions(all) = &self.content { &all.families } else { &[] }
    }

    /// The named parts of this region's formulas.
    pub fn parts(&self) -> impl Iterator<Item = (&str, String)> {
        self.parts.iter().map(|(name, tree)| (name.as_str(), tree.to_string()))
    }
}
