//! A solution set as an answer.

use super::evaluated_root::{EvaluatedRoot, out_of_time};
use super::factors::solved_entries;
use super::order::Ranked;
use super::presenter::{Detail, Presenter};
use super::wrapping::earlier_start;
use super::writer::Writer;
use crate::answer::{self, Answer, Body, Case};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::Layout;
use crate::isolate::{Part, try_sort};
use crate::number::Number;
use crate::solve::{Condition, Interval, Point, Set, SolutionSet};
use crate::syntax::Note;
use std::collections::HashMap;
use std::ops::Bound;
use std::rc::Rc;

impl Presenter<'_> {
    /// The digits come first, so that they are there if time runs out on the closed forms.
    pub fn answer(&self, set: &SolutionSet, detail: Detail) -> Result<Answer> {
        let periodic = if let Set::Periodic(periodic) = &set.members { Some(periodic) } else { None };
        let (body, mut points) = match periodic.map_or(&set.members, |repeating| &repeating.within) {
            Set::Points(points) => (Body::Roots, points.iter().collect()),
            Set::Intervals(intervals) => with_ends(intervals),
            Set::AllExcept => (Body::All, Vec::new()),
            Set::System(_) | Set::Periodic(_) | Set::Undecided => {
                return Err(Error::internal("one unknown has a system's solutions"));
            }
            Set::Regions(regions) => return self.regions(regions),
            Set::Cases(cases) => {
                let cases = cases.iter().map(|(condition, set)| self.case(condition, set));
                return Ok(self.blank(Body::Cases(cases.collect::<Result<_>>()?)));
            }
        };
        let (count, mut answer) = (points.len(), self.blank(body));
        points.extend(set.ruled_out.iter().map(|(point, _)| point));
        let start = periodic.map(|repeating| earlier_start(&repeating.within, &repeating.period, self.context.budget));
        let start = start.transpose()?.flatten();
        points.extend(periodic.iter().flat_map(|repeating| {
            repeating.also.iter().chain(&repeating.except).chain(&start).chain([&repeating.period])
        }));
        let numbers: Vec<&Number> = points.iter().map(|point| &point.number).collect();
        let mut worked = self.with_digits(&numbers)?;
        for (worked, point) in worked.iter_mut().zip(points) {
            worked.multiplicity = point.multiplicity;
        }
        if let Some(factors) = set.factors.as_ref().filter(|_| detail == Detail::Exact) {
            answer.complete = self.add_forms(&mut worked, &numbers)?;
            if !answer.complete {
                answer.notes.push(out_of_time());
            }
            if worked.iter().any(|worked| worked.exact.is_none()) {
                answer.notes.push(no_formula());
            }
            answer.factors = Some(solved_entries(factors, &self.names[0]));
            let indices: HashMap<_, usize> = factors.iter().map(|(factor, _)| Rc::as_ptr(factor)).zip(0..).collect();
            for (worked, number) in worked.iter_mut().zip(&numbers) {
                worked.factor =
                    number.minimal_polynomial().and_then(|minimal| indices.get(&Rc::as_ptr(minimal))).copied();
            }
        } else if set.factors.is_none() {
            sort_unfactored(&mut worked[..count], &numbers, self.context.budget)?;
        }
        let mut writer = Writer::new(&worked, answer.factors.as_deref().unwrap_or_default(), self.names);
        answer.roots = writer.roots(&worked[..count]);
        answer.excluded = worked[count..]
            .iter()
            .zip(&set.ruled_out)
            .map(|(worked, (_, reason))| (writer.root(worked), *reason))
            .collect();
        if let (Some(periodic), Some((period, others))) = (periodic, worked[count + set.ruled_out.len()..].split_last())
        {
            let (also, others) = others.split_at(periodic.also.len());
            let (except, start) = others.split_at(periodic.except.len());
            let earlier_start = start.first().map(|start| writer.root(start));
            let intervals = if let Body::Intervals(intervals) = &answer.body { Some(intervals.clone()) } else { None };
            let (also, except, period) = (writer.roots(also), writer.roots(except), writer.root(period));
            answer.body = Body::Periodic(Box::new(answer::Periodic { period, intervals, also, except, earlier_start }));
        }
        answer.parts = writer.into_parts();
        if set.is_real {
            answer.range.get_or_insert_default();
        }
        Ok(answer)
    }

    fn case(&self, condition: &Condition, set: &SolutionSet) -> Result<Case> {
        let listed: Vec<&Point> = match &set.members {
            Set::Points(points) => points.iter().collect(),
            Set::AllExcept => set.ruled_out.iter().map(|(point, _)| point).collect(),
            Set::Undecided => Vec::new(),
            Set::Intervals(_) | Set::Cases(_) | Set::Regions(_) | Set::Periodic(_) | Set::System(_) => {
                return Err(Error::internal("a case is no list of roots"));
            }
        };
        let mut worked = Vec::new();
        for &Point { ref number, multiplicity } in listed {
            worked.push(EvaluatedRoot { exact: number.form(self.context)?, multiplicity, ..EvaluatedRoot::default() });
        }
        let mut writer = Writer::new(&worked, &[], self.names);
        Ok(Case {
            zero: condition.zero.iter().map(Layout::polynomial).collect(),
            nonzero: condition.nonzero.iter().map(Layout::polynomial).collect(),
            follows_others: condition.follows_others,
            is_all: matches!(set.members, Set::AllExcept),
            is_undecided: matches!(set.members, Set::Undecided),
            roots: writer.roots(&worked),
            parts: writer.into_parts(),
        })
    }
}

fn no_formula() -> Note {
    Note::new(
        "no-formula",
        "no formula was found for some roots of this equation with pi in it; their digits are proved",
    )
}

/// The intervals by the places of their ends, and those ends.
fn with_ends<'a>(intervals: &'a [Interval]) -> (Body, Vec<&'a Point>) {
    let mut ends: Vec<&Point> = Vec::new();
    let mut end = |bound: Bound<&'a Point>| {
        let (Bound::Included(point) | Bound::Excluded(point)) = bound else { return None };
        if !ends.last().is_some_and(|last| last.number.is_copy_of(&point.number)) {
            ends.push(point);
        }
        Some((ends.len() - 1, matches!(bound, Bound::Included(_))))
    };
    let placed = intervals
        .iter()
        .map(|(from, to)| answer::Interval { from: end(from.as_ref()), to: end(to.as_ref()) })
        .collect();
    (Body::Intervals(placed), ends)
}

/// Roots that were not factored are ordered by their balls, which spares the exact test for equal real parts. The
/// real roots lead, and are in order already.
fn sort_unfactored(worked: &mut [EvaluatedRoot], numbers: &[&Number], budget: &Budget) -> Result<()> {
    let ranked = worked.iter().zip(numbers).map(|(worked, number)| Some(Ranked::new(*number, worked.digits.as_ref()?)));
    let Some(ranked) = ranked.collect::<Option<Vec<_>>>() else { return Ok(()) };
    let real = ranked.iter().take_while(|number| number.is_real()).count();
    let others = try_sort((real..worked.len()).collect(), &mut |&a: &usize, &b: &usize| {
        let are_conjugate = worked[a].partner == Some(b) || worked[b].partner == Some(a);
        ranked[a].compare(&ranked[b], |part| part == Part::Real && are_conjugate, budget)
    })?;
    let order: Vec<usize> = (0..real).chain(others).collect();
    let mut new_index = vec![0; order.len()];
    for (new, &old) in order.iter().enumerate() {
        new_index[old] = new;
    }
    let mut sorted = vec![EvaluatedRoot::default(); order.len()];
    for (old, &new) in new_index.iter().enumerate() {
        let partner = worked[old].partner.map(|partner| new_index[partner]);
        sorted[new] = EvaluatedRoot { partner, ..std::mem::take(&mut worked[old]) };
    }
    worked.swap_with_slice(&mut sorted);
    Ok(())
}
