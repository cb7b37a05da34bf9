//! Solutions that repeat.

use super::{Interval, Root};

/// The answer's roots are the solutions from 0 up to the period, or the ends of the intervals there.
#[derive(Clone, Debug)]
pub(crate) struct Periodic {
    /// The least one.
    pub period: Root,
    pub intervals: Option<Vec<Interval>>,
    /// Solutions that do not repeat.
    pub also: Vec<Root>,
    /// Single values that the repetition gives, and that are no solutions.
    pub except: Vec<Root>,
    /// Where the last interval starts, less the period. It is set if that interval ends at the period.
    pub earlier_start: Option<Root>,
}

/// An end of an interval, and whether it is closed.
pub(crate) type End<'a> = (&'a Root, bool);

impl Periodic {
    /// The intervals of one period, with the two halves of one that wraps round joined. `ends` are the answer's roots.
    pub fn whole_intervals<'a>(&'a self, ends: &'a [Root]) -> Option<Vec<[End<'a>; 2]>> {
        let end = |(index, is_closed): (usize, bool)| (&ends[index], is_closed);
        let mut all: Vec<[End; 2]> = self
            .intervals
            .as_ref()?
            .iter()
            .filter_map(|interval| Some([end(interval.from?), end(interval.to?)]))
            .collect();
        if let (Some(start), [first, .., last]) = (&self.earlier_start, &mut all[..])
            && first[0].1
            && first[0].0.is_zero()
        {
            if first[1].0.is_zero() {
                last[1].1 = true;
                all.remove(0);
            } else {
                first[0] = (start, last[0].1);
                all.pop();
            }
        }
        Some(all)
    }

    /// The numbers that are not among the answer's roots.
    pub fn numbers(&self) -> impl Iterator<Item = &Root> {
        self.also.iter().chain(&self.except).chain(&self.earlier_start).chain([&self.period])
    }

    pub fn numbers_mut(&mut self) -> impl Iterator<Item = &mut Root> {
        self.also.iter_mut().chain(&mut self.except).chain(&mut self.earlier_start).chain([&mut self.period])
    }
}
