//! The pictures as SVG.

use super::chart::Chart;
use crate::answer::{Branches, Curves, Graph, Plane, PointKind};

/// A colour for each equation of a system.
pub(super) const CURVE_COLOURS: [&str; 4] = ["var(--curve)", "var(--extremum)", "var(--inflection)", "currentColor"];
const TRIANGLE: &str = "m0 -6l5.2 9h-10.4z";
const SQUARE: &str = "m-4 -4h8v8h-8z";

pub(super) fn graph(graph: &Graph) -> Option<String> {
    let (mut chart, [(_, bottom), (_, top)]) = (Chart::new((480.0, 340.0), graph.scales, graph.frame)?, graph.frame);
    chart.shade(graph.shaded.iter().map(|&(from, to)| [(from, bottom), (to, top)]));
    chart.lines(&graph.pieces, "var(--curve)", 2, "");
    let of_kind = |wanted: bool| {
        graph.points.iter().filter(move |(kind, _)| (*kind == PointKind::Inflection) == wanted).map(|(_, at)| *at)
    };
    chart.marks(of_kind(false), TRIANGLE, "var(--extremum)");
    chart.marks(of_kind(true), SQUARE, "var(--inflection)");
    chart.dots(graph.roots.iter().map(|&x| (x, 0.0)), 8);
    Some(chart.finish())
}

pub(super) fn plane(plane: &Plane) -> Option<String> {
    let reach = 1.15 * plane.roots.iter().map(|(x, y)| x.abs().max(y.abs())).fold(1.0, f64::max);
    let mut chart = Chart::new((420.0, 392.0), [plane.scale; 2], [(-reach, -reach), (reach, reach)])?;
    chart.dots(plane.roots.iter().copied(), if plane.roots.len() > 40 { 6 } else { 10 });
    Some(chart.finish())
}

pub(super) fn curves(curves: &Curves) -> Option<String> {
    let (right, top) = curves.reach;
    let mut chart = Chart::new((420.0, 392.0), curves.scales, [(-right, -top), (right, top)])?;
    for (pieces, colour) in curves.curves.iter().zip(CURVE_COLOURS) {
        chart.lines(pieces, colour, 2, "");
    }
    chart.dots(curves.points.iter().copied(), 9);
    Some(chart.finish())
}

/// The names of the axes must be escaped already.
pub(super) fn branches(branches: &Branches, [across, up]: [String; 2]) -> Option<String> {
    let (mut chart, [low, high]) = (Chart::new((480.0, 392.0), branches.scales, branches.frame)?, branches.frame);
    chart.shade(branches.shaded.iter().copied());
    let boundaries = branches.boundaries.iter().map(|&at| [(at, low.1), (at, high.1)]);
    chart.lines(boundaries, "var(--inflection)", 1, " stroke-dasharray=\"5 4\"");
    chart.lines(&branches.excluded, "var(--root)", 1, "");
    chart.lines(&branches.included, "var(--curve)", 2, "");
    let style = "font-family=\"serif\" font-style=\"italic\" font-size=\"19\"";
    chart.text(&across, (high.0, low.1), (-4.0, -7.0), "end", style);
    chart.text(&up, (low.0, high.1), (7.0, 14.0), "start", style);
    Some(chart.finish())
}
