//! What an answer says of the places where it may lack solutions.

use super::presenter::Presenter;
use crate::answer::{self, Answer};
use crate::error::Result;
use crate::expr::{Atom, Expr, Layout};
use crate::isolate::{Certified, Digits};
use crate::message::{Setting, message};
use crate::options::Pick;
use crate::problem::Range;
use crate::solve::{Gaps, Solved};
use crate::syntax::{Formula, Note, Tree};
use rug::Rational;
use std::ops::Bound;

/// So many places are named.
const MAX_NAMED: usize = 6;
const PLACE_DIGITS: usize = 15;
const SIDE_DIGITS: usize = 4;
/// A side of a box that is narrower is named by its middle.
const NARROW_SIDE: f64 = 1e-3;

fn within(x: &Atom, range: &Range) -> String {
    let end = |end: &Option<Expr>| end.as_ref().map_or(Bound::Unbounded, |end| Bound::Included(Layout::alone(end)));
    Formula::within(Tree::name(x.name()), (end(&range.from), end(&range.to))).to_string()
}

impl Presenter<'_> {
    /// Marks the answer as incomplete where it is, with a note on each kind of gap.
    pub(super) fn add_gaps(&self, solved: &Solved, answer: &mut Answer) -> Result<()> {
        let gaps = &solved.gaps;
        if gaps.is_empty() || self.is_pick_safe(solved)? {
            return Ok(());
        }
        answer.complete = false;
        if let Some(range) = &gaps.listed {
            let [from, to] = [&range.from, &range.to].map(|end| end.as_ref().map(Layout::alone));
            answer.range = Some(answer::Range { from, to });
            answer.notes.push(Note::new(
                "listed-range",
                message![
                    "only this range was searched. There may be further solutions beyond it, even infinitely many; ",
                    Setting::Range,
                    " choose another range"
                ],
            ));
        }
        if !gaps.searched.is_empty() {
            let mut ranges: Vec<String> = gaps.searched.iter().map(|(x, range)| within(x, range)).collect();
            ranges.sort();
            ranges.dedup();
            let message = format!(
                "only {} was searched. There may be further solutions beyond, even infinitely many; bounds in the system choose another range",
                ranges.join(" and ")
            );
            answer.notes.push(Note::new("listed-range", message));
        }
        if !gaps.unsettled.is_empty() || !gaps.doubts.is_empty() {
            answer.has_unsettled_places = true;
            answer.notes.push(Note::new("unsettled", self.unsettled(gaps)?));
        }
        Ok(())
    }

    /// Whether the one solution that is asked for lies before all gaps.
    fn is_pick_safe(&self, solved: &Solved) -> Result<bool> {
        let (gaps, points) = (&solved.gaps, solved.solutions.plain().map_or(&[][..], |case| case.set.points()));
        let (point, is_endless, nearest, side) = match self.options.pick {
            Some(Pick::Smallest) => (points.first(), gaps.endless[0], gaps.unsettled.first().map(|ends| &ends[0]), -1),
            Some(Pick::Largest) => (points.last(), gaps.endless[1], gaps.unsettled.last().map(|ends| &ends[1]), 1),
            None => return Ok(false),
        };
        match (point.filter(|_| !is_endless), nearest) {
            (Some(point), Some(end)) => Ok(point.number.compare_with(end, self.context.budget)? as i8 == side),
            (point, _) => Ok(point.is_some()),
        }
    }

    /// One side of a box, to the few digits that tell where it lies.
    fn side(&self, x: &Atom, ends: &[Expr; 2]) -> Result<String> {
        let [low, high] = [
            ends[0].interval(64, self.context.budget)?.low.to_f64(),
            ends[1].interval(64, self.context.budget)?.high.to_f64(),
        ];
        let digits = |end: f64| Digits::of_rational(&Rational::from_f64(end).unwrap_or_default(), SIDE_DIGITS).re;
        Ok(match high - low <= NARROW_SIDE * high.abs().max(1.0) {
            true if low <= 0.0 && 0.0 <= high => format!("{} ≈ 0", x.name()),
            true => format!("{} ≈ {}", x.name(), digits(low.midpoint(high))),
            false => format!("{} from about {} to {}", x.name(), digits(low), digits(high)),
        })
    }

    fn unsettled(&self, gaps: &Gaps) -> Result<String> {
        let digits = |end: &Expr| Ok(Digits::of(end as &dyn Certified, PLACE_DIGITS, self.context.budget)?.re);
        let mut places = Vec::new();
        for [from, to] in gaps.unsettled.iter().take(MAX_NAMED) {
            let (from, to, x) = (digits(from)?, digits(to)?, &self.names[0]);
            places.push(match from.compare(&to) {
                std::cmp::Ordering::Equal => format!("near {x} = {from}"),
                _ => format!("between {x} = {from} and {x} = {to}"),
            });
        }
        for doubt in gaps.doubts.iter().take(MAX_NAMED) {
            let sides: Vec<String> = doubt.iter().map(|(x, ends)| self.side(x, ends)).collect::<Result<_>>()?;
            places.push(format!("at {}", sides.join(", ")));
        }
        if let more @ 1.. = (gaps.unsettled.len() + gaps.doubts.len()).saturating_sub(MAX_NAMED) {
            places.push(format!("at {more} more places"));
        }
        Ok(format!("solutions could be neither proved nor excluded {}", places.join(", and ")))
    }
}
