//! The solutions of a system: isolated points, and families.

use super::{Condition, Root};
use crate::syntax::Tree;

/// The solution set is the union of both lists. Its named parts are the answer's, or the case's.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tuples {
    pub points: Vec<Solution>,
    pub families: Vec<Family>,
}

/// An isolated solution of a system.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(crate) values: Vec<Root>,
    pub(crate) multiplicity: Option<usize>,
    pub(crate) periods: Vec<Period>,
}

/// A step for some unknowns together. Any whole multiple of it leads from a solution to another.
#[derive(Clone, Debug)]
pub struct Period {
    pub(crate) steps: Vec<(String, Root)>,
}

impl Period {
    /// The unknowns that it changes, each with its step.
    pub fn steps(&self) -> impl Iterator<Item = (&str, &Root)> {
        self.steps.iter().map(|(name, step)| (name.as_str(), step))
    }

    pub(crate) fn step(&self, unknown: &str) -> Option<&Root> {
        self.steps().find(|(name, _)| *name == unknown).map(|(_, step)| step)
    }
}

impl Tuples {
    /// The periods of each point, and then of each family.
    pub fn periods(&self) -> impl Iterator<Item = &Vec<Period>> {
        self.points.iter().map(|point| &point.periods).chain(self.families.iter().map(|family| &family.periods))
    }

    pub fn is_finite(&self) -> bool {
        self.families.is_empty() && self.periods().all(Vec::is_empty)
    }
}

/// The solutions got by giving the free unknowns any values that meet its conditions.
#[derive(Clone, Debug)]
pub struct Family {
    pub(crate) free: Vec<String>,
    pub(crate) values: Vec<(String, Tree)>,
    pub(crate) zero: Vec<Tree>,
    pub(crate) nonzero: Vec<Tree>,
    /// The condition of a real family, which has it instead of `zero` and `nonzero`.
    pub(crate) condition: Option<Condition>,
    pub(crate) parts: Vec<(String, Tree)>,
    pub(crate) periods: Vec<Period>,
    pub(crate) recurrence: Option<Recurrence>,
}

/// Integer solutions as a sequence. Each list has an entry for each unknown.
#[derive(Clone, Debug)]
pub(crate) struct Recurrence {
    /// The first two members.
    pub first: [Vec<Tree>; 2],
    /// The next member, in terms of the unknowns.
    pub next: Vec<Tree>,
    /// The one before, if the sequence goes on backwards too.
    pub previous: Option<Vec<Tree>>,
}

pub(super) fn written(named: &[(String, Tree)]) -> impl Iterator<Item = (&str, String)> {
    named.iter().map(|(name, tree)| (name.as_str(), tree.to_string()))
}

impl Solution {
    /// The coordinates: one for each of the [unknowns](crate::Answer::unknowns), in their order.
    pub fn values(&self) -> &[Root] {
        &self.values
    }

    /// How often the solution counts. It is known where all equations are polynomial and there is no family.
    pub fn multiplicity(&self) -> Option<usize> {
        self.multiplicity
    }

    /// The steps with which the solution repeats; each may be added any whole number of times.
    pub fn periods(&self) -> &[Period] {
        &self.periods
    }

    /// Whether every value is real. `None` for formulas in parameters.
    pub fn is_real(&self) -> Option<bool> {
        self.values.iter().try_fold(true, |all, value| Some(value.is_real()? && all))
    }
}

impl Family {
    /// The steps with which the family repeats, as for a [`Solution`].
    pub fn periods(&self) -> &[Period] {
        &self.periods
    }

    /// What may be chosen: unknowns, or else new letters such as the parts of a complex unknown.
    pub fn free(&self) -> &[String] {
        &self.free
    }

    /// Every other unknown, with its expression in the free ones.
    pub fn values(&self) -> impl Iterator<Item = (&str, String)> {
        written(&self.values)
    }

    /// The expressions in the free unknowns that must be 0. There are none where a formula was found.
    pub fn zero(&self) -> impl Iterator<Item = String> {
        self.zero.iter().map(Tree::to_string)
    }

    /// The expressions that must not be 0.
    pub fn nonzero(&self) -> impl Iterator<Item = String> {
        self.nonzero.iter().map(Tree::to_string)
    }

    /// For a real family: what its free unknowns must meet, written as a [region's](crate::Region::condition).
    pub fn condition(&self) -> Option<String> {
        self.condition.as_ref().map(|condition| condition.exact.to_string())
    }

    /// For integer solutions that form a sequence, as those of Pell's equation do: the least one, with a value for each
    /// unknown.
    pub fn least(&self) -> Option<Vec<String>> {
        Some(self.recurrence.as_ref()?.first[0].iter().map(Tree::to_string).collect())
    }

    /// For such a sequence: each unknown's next value, in terms of the present ones.
    pub fn next(&self) -> Option<Vec<String>> {
        Some(self.recurrence.as_ref()?.next.iter().map(Tree::to_string).collect())
    }

    /// For one that goes on backwards too: each unknown's value before.
    pub fn previous(&self) -> Option<Vec<String>> {
        Some(self.recurrence.as_ref()?.previous.as_ref()?.iter().map(Tree::to_string).collect())
    }

    /// The named parts of this family's formulas.
    pub fn parts(&self) -> impl Iterator<Item = (&str, String)> {
        written(&self.parts)
    }
}
