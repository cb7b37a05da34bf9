//! Extrema and inflection points as an answer lists them.

use super::evaluated_root::EvaluatedRoot;
use super::presenter::Presenter;
use super::writer::Writer;
use crate::answer::{Point, PointKind};
use crate::syntax::Tree;

/// A point's kind, its place and its value.
pub(crate) type Found = (PointKind, EvaluatedRoot, EvaluatedRoot);

impl Presenter<'_> {
    /// Both lists, and the named parts that they share.
    pub fn graph_points(&self, lists: [&[Found]; 2]) -> ([Vec<Point>; 2], Vec<(String, Tree)>) {
        let all = lists.iter().copied().flatten().flat_map(|(_, location, value)| [location, value]);
        let mut writer = Writer::new(all, &[], self.names);
        let mut point = |(kind, location, value): &Found| Point {
            kind: *kind,
            location: writer.root(location),
            value: writer.root(value),
        };
        (lists.map(|found| found.iter().map(&mut point).collect()), writer.into_parts())
    }
}
