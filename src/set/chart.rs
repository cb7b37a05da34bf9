//! The real line, cut at finitely many points, with a label on each cut and on each open cell between them.
//!
//! With signs as labels it is a sign chart. With `bool` it is a union of intervals.

use std::ops::Bound;

/// A single point has itself at both ends.
pub(crate) type Interval<N> = (Bound<N>, Bound<N>);

/// The number at a finite end.
pub(crate) fn end_of<N>(end: Bound<N>) -> Option<N> {
    match end {
        Bound::Included(number) | Bound::Excluded(number) => Some(number),
        Bound::Unbounded => None,
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Chart<N, L> {
    /// The label of the cell before the first cut.
    pub first: L,
    /// Ascending, each with the label on it and that of the cell after it.
    pub cuts: Vec<(N, [L; 2])>,
}

impl<N, L> Chart<N, L> {
    pub fn constant(label: L) -> Self {
        Self { first: label, cuts: Vec::new() }
    }

    /// The label of the cell after the last cut.
    pub fn last(&self) -> &L {
        self.cuts.last().map_or(&self.first, |(_, [_, after])| after)
    }

    /// The labels from left to right: a cell, a cut, a cell, and so on.
    pub fn labels(&self) -> impl Iterator<Item = &L> {
        std::iter::once(&self.first).chain(self.cuts.iter().flat_map(|(_, labels)| labels))
    }

    /// The same cuts with other labels.
    pub fn relabelled<M>(&self, label: impl Fn(&L) -> M) -> Chart<N, M>
    where
        N: Clone,
    {
        let cuts = self.cuts.iter().map(|(cut, labels)| (cut.clone(), labels.each_ref().map(&label)));
        Chart { first: label(&self.first), cuts: cuts.collect() }
    }
}

impl<N, L: Copy + PartialEq> Chart<N, L> {
    /// Drops the cuts at which nothing changes.
    #[must_use]
    pub fn essential(mut self) -> Self {
        let mut before = self.first;
        self.cuts.retain(|(_, labels)| *labels != [std::mem::replace(&mut before, labels[1]); 2]);
        self
    }

    /// The same labels on other cuts, which must be in the same order.
    pub fn try_map<'a, M, E>(&'a self, mut change: impl FnMut(&'a N) -> Result<M, E>) -> Result<Chart<M, L>, E> {
        let cuts = self.cuts.iter().map(|(cut, labels)| Ok((change(cut)?, *labels)));
        Ok(Chart { first: self.first, cuts: cuts.collect::<Result<_, E>>()? })
    }

    /// The chart as it is read from right to left.
    #[must_use]
    pub fn reversed(mut self) -> Self {
        for (_, [_, after]) in &mut self.cuts {
            std::mem::swap(&mut self.first, after);
        }
        self.cuts.reverse();
        self
    }
}

impl<N> Chart<N, bool> {
    /// The union of ascending intervals, none of them empty. Ends that are equal become one cut.
    pub fn of_intervals(intervals: Vec<Interval<N>>) -> Self
    where
        N: PartialEq,
    {
        let mut chart = Self::constant(false);
        for (end, is_start) in intervals.into_iter().flat_map(|(from, to)| [(from, true), (to, false)]) {
            let is_closed = matches!(end, Bound::Included(_));
            match (end_of(end), chart.cuts.last_mut()) {
                (None, _) => chart.first |= is_start,
                (Some(end), Some((cut, labels))) if *cut == end => *labels = [labels[0] || is_closed, is_start],
                (Some(end), _) => chart.cuts.push((end, [is_closed, is_start])),
            }
        }
        chart
    }

    /// The maximal intervals, ascending.
    pub fn intervals(&self) -> Vec<Interval<&N>> {
        let mut intervals = Vec::new();
        let mut start = self.first.then_some(Bound::Unbounded);
        for (cut, [on, after]) in &self.cuts {
            let end = if *on { Bound::Included(cut) } else { Bound::Excluded(cut) };
            match start {
                Some(_) if *on && *after => continue,
                Some(start) => intervals.push((start, end)),
                None if *on && !*after => intervals.push((end, end)),
                None => {}
            }
            start = after.then_some(end);
        }
        intervals.extend(start.map(|start| (start, Bound::Unbounded)));
        intervals
    }

    /// The members, unless they fill an interval.
    pub fn points(&self) -> Option<Vec<&N>> {
        let has_cell = self.first || self.cuts.iter().any(|(_, [_, after])| *after);
        (!has_cell).then(|| self.cuts.iter().filter(|(_, [on, _])| *on).map(|(cut, _)| cut).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::ops::RangeBounds;

    /// Every labelling of three cuts, at 1, 3 and 5. The even numbers stand for the cells.
    fn all_charts() -> impl Iterator<Item = (Chart<usize, bool>, [bool; 7])> {
        (0..1 << 7).map(|bits: u32| {
            let labels: [bool; 7] = std::array::from_fn(|index| bits >> index & 1 == 1);
            let cuts = [1, 3, 5].map(|cut| (cut, [labels[cut], labels[cut + 1]])).to_vec();
            (Chart { first: labels[0], cuts }, labels)
        })
    }

    #[test]
    fn the_intervals_are_maximal_and_hold_just_the_members() {
        for (chart, labels) in all_charts() {
            let intervals = chart.intervals();
            for (at, is_member) in labels.into_iter().enumerate() {
                assert_eq!(intervals.iter().any(|interval| RangeBounds::<usize>::contains(interval, &at)), is_member);
            }
            assert_eq!(intervals.len(), labels.chunk_by(|a, b| a == b).filter(|run| run[0]).count());
            let ends = intervals.iter().map(|(from, to)| (from.cloned(), to.cloned())).collect();
            assert_eq!(Chart::of_intervals(ends), chart.clone().essential());
        }
    }

    #[test]
    fn a_reversed_chart_has_the_labels_from_right_to_left() {
        for (chart, labels) in all_charts() {
            assert!(chart.reversed().labels().eq(labels.iter().rev()));
        }
    }
}
