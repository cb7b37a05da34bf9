//! The cases and the regions of an answer with parameters, as callers see them.

use super::condition::Condition;
use super::kind::Kind;
use super::root::Root;
use super::system::{Family, Solution, written};
use super::written::{WrittenCase, WrittenSolutions};
use crate::set::{Set, Solutions, Vanishing};
use crate::syntax::Tree;
use std::ops::Bound;

/// What holds for some values of the parameters. The first case whose conditions hold applies.
#[derive(Clone, Debug)]
pub struct Case {
    condition: Vanishing<Tree>,
    case: WrittenCase,
    excluded: Vec<Root>,
}

/// A system's solutions for some values of its parameters. The first case whose conditions hold applies.
#[derive(Clone, Debug)]
pub struct SystemCase {
    condition: Vanishing<Tree>,
    case: WrittenCase,
}

/// What holds for some real values of the parameters. Wherever the assumptions hold, just one region applies.
#[derive(Clone, Debug)]
pub struct Region {
    condition: Condition,
    case: WrittenCase,
}

/// Copies of an answer's cases, in the types that its accessors lend out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Views {
    pub cases: Vec<Case>,
    pub system_cases: Vec<SystemCase>,
    pub regions: Vec<Region>,
}

impl Views {
    pub fn of(solutions: &WrittenSolutions, is_system: bool) -> Self {
        let mut views = Self::default();
        match solutions {
            Solutions::Plain(_) => {}
            Solutions::Cases(cases) if is_system => {
                views
                    .system_cases
                    .extend(cases.iter().cloned().map(|(condition, case)| SystemCase { condition, case }));
            }
            Solutions::Cases(cases) => {
                for (condition, case) in
                    cases.iter().take_while(|(_, case)| !matches!(case.set, Set::Undecided)).cloned()
                {
                    views.cases.push(Case { condition, excluded: case.excluded().cloned().collect(), case });
                }
            }
            Solutions::Regions(regions) => {
                views.regions.extend(regions.iter().cloned().map(|(condition, case)| Region { condition, case }));
            }
        }
        views
    }
}

impl Case {
    /// The expressions in the parameters that are 0 in this case.
    pub fn zero(&self) -> impl Iterator<Item = String> {
        self.condition.zero.iter().map(Tree::to_string)
    }

    /// The expressions in the parameters that are not 0 in this case.
    pub fn nonzero(&self) -> impl Iterator<Item = String> {
        self.condition.nonzero.iter().map(Tree::to_string)
    }

    /// The solutions, some of which may coincide. `None` if every value but the [excluded](Self::excluded) is one.
    pub fn roots(&self) -> Option<&[Root]> {
        if let Set::Points(roots) = &self.case.set { Some(roots) } else { None }
    }

    /// The exceptions, where every other value is a solution.
    pub fn excluded(&self) -> &[Root] {
        &self.excluded
    }

    /// The named parts of this case's formulas.
    pub fn parts(&self) -> impl Iterator<Item = (&str, String)> {
        written(&self.case.parts)
    }
}

impl SystemCase {
    /// The expressions in the parameters that are 0 in this case.
    pub fn zero(&self) -> impl Iterator<Item = String> {
        self.condition.zero.iter().map(Tree::to_string)
    }

    /// The expressions in the parameters that are not 0 in this case.
    pub fn nonzero(&self) -> impl Iterator<Item = String> {
        self.condition.nonzero.iter().map(Tree::to_string)
    }

    /// The isolated solutions, some of which may coincide. `None` if the case was left undecided.
    pub fn solutions(&self) -> Option<&[Solution]> {
        self.case.set.tuples().map(|tuples| &tuples.points[..])
    }

    /// The other solutions.
    pub fn families(&self) -> &[Family] {
        self.case.set.families()
    }

    /// The named parts of this case's formulas.
    pub fn parts(&self) -> impl Iterator<Item = (&str, String)> {
        written(&self.case.parts)
    }
}

impl Region {
    /// Relations in the parameters, joined by `and` and `or`; or `true`.
    pub fn condition(&self) -> String {
        self.condition.exact.to_string()
    }

    /// The region's kind: `Roots`, `Periodic`, `Intervals`, `Count` or `Solutions`.
    pub fn kind(&self) -> Kind {
        Kind::of(&self.case.set)
    }

    /// The solutions, in no order. Some may coincide on the region's edge.
    pub fn roots(&self) -> &[Root] {
        self.case.set.points()
    }

    /// For kind `Periodic`: each of the roots stays a solution when any multiple of this is added.
    pub fn period(&self) -> Option<&Root> {
        self.case.set.periodic().map(|periodic| &periodic.period)
    }

    /// The ends of each interval of solutions, ascending.
    pub fn intervals(&self) -> impl Iterator<Item = (Bound<&Root>, Bound<&Root>)> {
        self.case.set.intervals().into_iter()
    }

    /// The number of solutions, from [`count`](crate::count); `None` if they are infinitely many.
    pub fn count(&self) -> Option<usize> {
        if let Set::Count(count) = self.case.set { count } else { None }
    }

    /// The isolated solutions of a system.
    pub fn solutions(&self) -> &[Solution] {
        self.case.set.solutions()
    }

    /// The solutions of a system that are no isolated points.
    pub fn families(&self) -> &[Family] {
        self.case.set.families()
    }

    /// The named parts of this region's formulas.
    pub fn parts(&self) -> impl Iterator<Item = (&str, String)> {
        written(&self.case.parts)
    }
}
