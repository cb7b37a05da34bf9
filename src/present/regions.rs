//! The regions of real parameters as an answer.

use super::open_roots::written_out;
use super::presenter::Presenter;
use super::systems::written_family;

use crate::answer::{self, Answer, Body, Exact, Region, Root};
use crate::error::Result;
use crate::expr::{Expr, Layout};
use crate::isolate::Digits;
use crate::solve::{Content, RealCondition, Regions};
use std::ops::Bound;

const MAX_UNNAMED_LENGTH: usize = 72;

impl Presenter<'_> {
    pub fn regions(&self, regions: &Regions) -> Result<Answer> {
        let all = regions.all.iter().map(|(condition, content)| self.region(condition, content, regions));
        let mut answer = self.blank(Body::Regions(all.collect::<Result<_>>()?));
        answer.range.get_or_insert_default();
        Ok(answer)
    }

    fn region(&self, condition: &RealCondition, content: &Content, regions: &Regions) -> Result<Region> {
        let mut listed: Vec<&Expr> = Vec::new();
        let mut written = match content {
            Content::Count(count) => answer::Content::Count(*count),
            Content::Roots(roots) => {
                listed.extend(roots);
                answer::Content::Roots
            }
            Content::Periodic(roots, period) => {
                listed.extend(roots.iter().chain([period]));
                answer::Content::Periodic
            }
            Content::Intervals(intervals) => {
                let placed =
                    |(from, to)| answer::Interval { from: placed(from, &mut listed), to: placed(to, &mut listed) };
                answer::Content::Intervals(intervals.iter().map(|(from, to)| (from, to)).map(placed).collect())
            }
            Content::System(families) => {
                let points = families.iter().filter(|family| family.free.is_empty());
                listed.extend(points.flat_map(|point| point.values.iter().map(|(_, value)| value)));
                answer::Content::Solutions(answer::Solutions::default())
            }
        };
        // Parts get names only beside long formulas, and the two of a `±` count as one.
        let is_twin = |a: &Expr, b: &Expr| a != b && a.traits().depth > 0 && a.atoms().eq(b.atoms());
        let distinct =
            (0..listed.len()).filter(|&index| !listed[..index].iter().any(|other| is_twin(other, listed[index])));
        let is_long = listed.iter().any(|value| Layout::alone(value).to_string().len() > MAX_UNNAMED_LENGTH);
        let shared: Vec<&Expr> = distinct.map(|index| listed[index]).filter(|_| is_long).collect();
        let (mut layout, mut roots) = (Layout::new(shared, self.names), Vec::new());
        for &value in &listed {
            let is_lone = value.traits().symbolic && !listed.iter().any(|other| is_twin(other, value));
            let tree = if is_lone { layout.value(value) } else { layout.root(value) };
            let digits =
                (!value.traits().symbolic).then(|| Digits::of(value, self.options.digits, self.context.budget));
            let exact = Exact::Formula(written_out(&tree, &regions.open_roots));
            roots.push(Root {
                exact,
                digits: digits.transpose()?,
                multiplicity: 1,
                factor: None,
                partner: None,
                case: None,
                certified: None,
            });
        }
        let mut parts = layout.into_parts();
        for (_, tree) in parts.iter_mut() {
            *tree = written_out(tree, &regions.open_roots);
        }
        if let (Content::System(families), answer::Content::Solutions(all)) = (content, &mut written) {
            let taken: Vec<String> = self.names.iter().chain(parts.iter().map(|(name, _)| name)).cloned().collect();
            for family in families {
                if family.free.is_empty() {
                    all.points.push(answer::Solution {
                        values: roots.drain(..family.values.len()).collect(),
                        multiplicity: None,
                    });
                } else {
                    all.families.push(written_family(family, &taken, &regions.open_roots, self)?);
                }
            }
        }
        Ok(Region { condition: self.condition(condition, &regions.open_roots)?, content: written, roots, parts })
    }
}

/// The end's place among the `listed`, and whether it is closed.
fn placed<'a>(end: &'a Bound<Expr>, listed: &mut Vec<&'a Expr>) -> Option<(usize, bool)> {
    let (Bound::Included(value) | Bound::Excluded(value)) = end else { return None };
    if listed.last() != Some(&value) {
        listed.push(value);
    }
    Some((listed.len() - 1, matches!(end, Bound::Included(_))))
}
