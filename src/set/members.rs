//! The shapes that a set of solutions can have.

use super::chart::{Chart, Interval};

/// `N` is a number, and `T` holds the points and the families of a system.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Set<N, T> {
    Points(Vec<N>),
    Intervals(Chart<N, bool>),
    /// Every value but those that its case rules out.
    AllExcept,
    Periodic(Box<Periodic<N, T>>),
    Tuples(T),
    /// Only the number of solutions; `None` if they are infinitely many.
    Count(Option<usize>),
    /// A case that was not worked out.
    Undecided,
}

/// A set that repeats, but for some single points.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Periodic<N, T> {
    /// The least one.
    pub period: N,
    /// Points or intervals, from 0 up to the period.
    pub within: Set<N, T>,
    /// Solutions that do not repeat.
    pub also: Vec<N>,
    /// Single values that the repetition gives, and that are no solutions.
    pub except: Vec<N>,
    /// Where the last interval starts, less the period. It is set if that interval ends at the period.
    pub earlier_start: Option<N>,
}

impl<N, T> Set<N, T> {
    /// The set that repeats just these points or intervals.
    pub fn repeated(self, period: N) -> Self {
        Self::Periodic(Box::new(Periodic {
            period,
            within: self,
            also: Vec::new(),
            except: Vec::new(),
            earlier_start: None,
        }))
    }

    pub fn periodic(&self) -> Option<&Periodic<N, T>> {
        if let Self::Periodic(periodic) = self { Some(periodic) } else { None }
    }

    pub fn tuples(&self) -> Option<&T> {
        if let Self::Tuples(tuples) = self { Some(tuples) } else { None }
    }

    /// The first period of a set that repeats, and all of any other.
    pub fn first_period(&self) -> &Self {
        self.periodic().map_or(self, |periodic| &periodic.within)
    }

    /// The points of the first period, if it is a list of points.
    pub fn points(&self) -> &[N] {
        if let Self::Points(points) = self.first_period() { points } else { &[] }
    }

    /// The intervals of the first period, if it is a union of intervals.
    pub fn intervals(&self) -> Vec<Interval<&N>> {
        if let Self::Intervals(chart) = self.first_period() { chart.intervals() } else { Vec::new() }
    }

    /// The same set with each number changed, the points first, and with other tuples.
    pub fn try_map<'a, M, U, E>(
        &'a self,
        number: &mut impl FnMut(&'a N) -> Result<M, E>,
        tuples: &mut impl FnMut(&'a T) -> Result<U, E>,
    ) -> Result<Set<M, U>, E> {
        Ok(match self {
            Self::Points(points) => Set::Points(points.iter().map(number).collect::<Result<_, E>>()?),
            Self::Intervals(chart) => Set::Intervals(chart.try_map(number)?),
            Self::AllExcept => Set::AllExcept,
            Self::Periodic(periodic) => Set::Periodic(Box::new(Periodic {
                within: periodic.within.try_map(number, tuples)?,
                also: periodic.also.iter().map(&mut *number).collect::<Result<_, E>>()?,
                except: periodic.except.iter().map(&mut *number).collect::<Result<_, E>>()?,
                earlier_start: periodic.earlier_start.as_ref().map(&mut *number).transpose()?,
                period: number(&periodic.period)?,
            })),
            Self::Tuples(all) => Set::Tuples(tuples(all)?),
            Self::Count(count) => Set::Count(*count),
            Self::Undecided => Set::Undecided,
        })
    }

    /// Its numbers, but for those in tuples, in the order in which [`try_map`](Self::try_map) meets them.
    pub fn numbers(&self) -> Vec<&N> {
        let mut all = Vec::new();
        let mut note = |number| {
            all.push(number);
            Ok::<_, std::convert::Infallible>(())
        };
        let Ok(_) = self.try_map(&mut note, &mut |_| Ok(()));
        all
    }

    /// Visits each of its numbers, but for those in tuples.
    pub fn change_numbers(&mut self, change: &mut impl FnMut(&mut N)) {
        match self {
            Self::Points(points) => points.iter_mut().for_each(change),
            Self::Intervals(chart) => chart.cuts.iter_mut().for_each(|(cut, _)| change(cut)),
            Self::Periodic(periodic) => {
                let Periodic { period, within, also, except, earlier_start } = &mut **periodic;
                within.change_numbers(change);
                also.iter_mut().chain(except).chain(earlier_start).chain([period]).for_each(change);
            }
            Self::AllExcept | Self::Tuples(_) | Self::Count(_) | Self::Undecided => {}
        }
    }
}
