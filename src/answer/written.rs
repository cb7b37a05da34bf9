//! Solution sets whose numbers are written out.

use super::condition::Condition;
use super::root::Root;
use super::system::{Family, Solution, Tuples};
use crate::set::{Case, Interval, Periodic, Set, Solutions, end_of};
use crate::syntax::Tree;
use std::ops::Bound;

pub(crate) type WrittenSet = Set<Root, Tuples>;
pub(crate) type WrittenPeriodic = Periodic<Root, Tuples>;
pub(crate) type WrittenCase = Case<Root, Tuples>;
pub(crate) type WrittenSolutions = Solutions<Root, Tuples, Tree, Condition>;

impl WrittenSet {
    /// The isolated solutions of a system.
    pub fn solutions(&self) -> &[Solution] {
        self.tuples().map_or(&[], |tuples| &tuples.points)
    }

    pub fn families(&self) -> &[Family] {
        self.tuples().map_or(&[], |tuples| &tuples.families)
    }

    /// The points or the ends of the intervals in the first period, or the coordinates of a system's points.
    pub fn members(&self) -> impl Iterator<Item = &Root> {
        self.first_period().numbers().into_iter().chain(self.solutions().iter().flat_map(Solution::values))
    }

    /// Whether it lists no solution. A count lists none, and is not called empty.
    pub fn is_empty(&self) -> bool {
        match self {
            Self::Points(points) => points.is_empty(),
            Self::Intervals(chart) => chart.intervals().is_empty(),
            Self::Tuples(tuples) => tuples.points.is_empty() && tuples.families.is_empty(),
            Self::AllExcept | Self::Periodic(_) | Self::Count(_) | Self::Undecided => false,
        }
    }
}

impl WrittenCase {
    pub fn excluded(&self) -> impl Iterator<Item = &Root> {
        self.ruled_out.iter().map(|(root, _)| root)
    }

    /// Every number in it.
    pub fn numbers(&self) -> impl Iterator<Item = &Root> {
        let coordinates = self.set.solutions().iter().flat_map(Solution::values);
        let periods = self.set.tuples().into_iter().flat_map(Tuples::periods).flatten();
        let steps = periods.flat_map(|period| period.steps().map(|(_, step)| step));
        self.set.numbers().into_iter().chain(self.excluded()).chain(coordinates).chain(steps)
    }

    pub fn change_numbers(&mut self, change: &mut impl FnMut(&mut Root)) {
        self.set.change_numbers(change);
        for (root, _) in &mut self.ruled_out {
            change(root);
        }
        if let Set::Tuples(tuples) = &mut self.set {
            tuples.points.iter_mut().flat_map(|point| &mut point.values).for_each(&mut *change);
            let of_families = tuples.families.iter_mut().flat_map(|family| &mut family.periods);
            for period in tuples.points.iter_mut().flat_map(|point| &mut point.periods).chain(of_families) {
                period.steps.iter_mut().for_each(|(_, step)| change(step));
            }
        }
    }
}

impl WrittenPeriodic {
    /// The intervals of one period, with the two halves of one that wraps round joined.
    pub fn whole_intervals(&self) -> Vec<Interval<&Root>> {
        let mut all = self.within.intervals();
        if let (Some(start), [(first_from, first_to), .., (last_from, last_to)]) = (&self.earlier_start, &mut all[..])
            && matches!(first_from, Bound::Included(from) if from.is_zero())
        {
            if end_of(*first_to).is_some_and(Root::is_zero) {
                *last_to = end_of(*last_to).map_or(Bound::Unbounded, Bound::Included);
                all.remove(0);
            } else {
                *first_from = last_from.map(|_| start);
                all.pop();
            }
        }
        all
    }
}
