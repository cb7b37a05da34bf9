//! The pictures as SVG. Their colours stand for the page's own, so that they suit light and dark.

use crate::answer::{Curves, Graph, Plane, PointKind, Position, Scale};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;

const INK: RGBColor = RGBColor(0, 0, 0);
const CURVE: RGBColor = RGBColor(0, 0, 1);
const ROOT: RGBColor = RGBColor(0, 0, 2);
const EXTREMUM: RGBColor = RGBColor(0, 0, 3);
const INFLECTION: RGBColor = RGBColor(0, 0, 4);
const PAGE_COLOURS: [&str; 5] = ["currentColor", "var(--curve)", "var(--root)", "var(--extremum)", "var(--inflection)"];

/// One for each equation of a system.
pub(super) const CURVE_COLOURS: [&str; 4] = ["var(--curve)", "var(--extremum)", "var(--inflection)", "currentColor"];

type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;
type Drawn = Result<(), Box<dyn std::error::Error>>;

fn label(scale: Scale, position: f64) -> String {
    let is_power = scale.logarithmic && position.abs() > 1.0;
    if is_power && position.fract() != 0.0 {
        return String::new();
    }
    let (factor, exponent) = if is_power {
        (position.signum(), scale.exponent + position.abs() as i64 - 1)
    } else {
        (position, scale.exponent)
    };
    let rounded = |value: f64| format!("{value:.9}").trim_end_matches('0').trim_end_matches('.').replace('-', "−");
    match exponent {
        _ if factor.abs() < 1e-9 => "0".to_owned(),
        -3..=3 => rounded(factor * 10f64.powi(exponent as i32)),
        _ => format!("{}e{exponent}", rounded(factor)),
    }
}

/// Axes with a grid, and what `draw` adds.
fn drawing(
    size: (u32, u32),
    scales: [Scale; 2],
    [low, high]: [Position; 2],
    draw: impl FnOnce(&mut Chart) -> Drawn,
) -> Option<String> {
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        let mut chart = ChartBuilder::on(&area)
            .margin(14)
            .x_label_area_size(24)
            .y_label_area_size(52)
            .build_cartesian_2d(low.0..high.0, low.1..high.1)
            .ok()?;
        (chart.configure_mesh())
            .x_labels(7)
            .y_labels(7)
            .max_light_lines(0)
            .bold_line_style(INK.mix(0.12))
            .axis_style(INK.mix(0.4))
            .label_style(("sans-serif", 17).into_font().color(&INK))
            .x_label_formatter(&|x| label(scales[0], *x))
            .y_label_formatter(&|y| label(scales[1], *y))
            .draw()
            .ok()?;
        let axes = [[(low.0, 0.0), (high.0, 0.0)], [(0.0, low.1), (0.0, high.1)]];
        let shown = axes.into_iter().take(if low.0 < 0.0 && high.0 > 0.0 { 2 } else { 1 });
        chart.draw_series(shown.map(|ends| PathElement::new(ends, INK.mix(0.6)))).ok()?;
        draw(&mut chart).ok()?;
        area.present().ok()?;
    }
    Some(
        PAGE_COLOURS
            .iter()
            .enumerate()
            .fold(svg, |svg, (place, colour)| svg.replace(&format!("#00000{place}"), colour)),
    )
}

pub(super) fn graph(graph: &Graph) -> Option<String> {
    let [(_, bottom), (_, top)] = graph.frame;
    drawing((480, 340), graph.scales, graph.frame, |chart| {
        chart.draw_series(
            graph
                .shaded
                .iter()
                .map(|&(from, to)| Rectangle::new([(from, bottom), (to, top)], CURVE.mix(0.18).filled())),
        )?;
        chart.draw_series(graph.pieces.iter().map(|piece| PathElement::new(piece.clone(), CURVE.stroke_width(2))))?;
        let of_kind = |wanted: bool| {
            graph.points.iter().filter(move |(kind, _)| (*kind == PointKind::Inflection) == wanted).map(|(_, at)| *at)
        };
        chart.draw_series(of_kind(false).map(|at| TriangleMarker::new(at, 6, EXTREMUM.filled())))?;
        chart.draw_series(
            of_kind(true).map(|at| EmptyElement::at(at) + Rectangle::new([(-4, -4), (4, 4)], INFLECTION.filled())),
        )?;
        chart.draw_series(graph.roots.iter().map(|&x| Circle::new((x, 0.0), 4, ROOT.filled())))?;
        Ok(())
    })
}

pub(super) fn plane(plane: &Plane) -> Option<String> {
    let reach = 1.15 * plane.roots.iter().map(|(x, y)| x.abs().max(y.abs())).fold(1.0, f64::max);
    drawing((420, 392), [plane.scale; 2], [(-reach, -reach), (reach, reach)], |chart| {
        chart.draw_series(
            plane.roots.iter().map(|&at| Circle::new(at, if plane.roots.len() > 40 { 3 } else { 5 }, ROOT.filled())),
        )?;
        Ok(())
    })
}

pub(super) fn curves(curves: &Curves) -> Option<String> {
    let ((right, top), mut corner, mut middle) = (curves.reach, (0, 0), (0, 0));
    let mut svg = drawing((420, 392), curves.scales, [(-right, -top), (right, top)], |chart| {
        (corner, middle) = (chart.backend_coord(&(right, top)), chart.backend_coord(&(0.0, 0.0)));
        Ok(())
    })?;
    // The plotting library rounds to whole pixels, which would make short pieces jagged.
    let pixel = |(x, y): Position| {
        let along = |from: i32, to: i32, share: f64| f64::from(from) + f64::from(to - from) * share;
        format!("{:.1} {:.1}", along(middle.0, corner.0, x / right), along(middle.1, corner.1, y / top))
    };
    let path = |steps: String, colour: &str, width: u32| {
        format!(
            "<path d=\"{steps}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\" stroke-linecap=\"round\"/>\n"
        )
    };
    let mut paths = String::new();
    for (pieces, colour) in curves.curves.iter().zip(CURVE_COLOURS) {
        paths +=
            &path(pieces.iter().map(|[from, to]| format!("M{}L{}", pixel(*from), pixel(*to))).collect(), colour, 2);
    }
    paths += &path(curves.points.iter().map(|at| format!("M{}h0", pixel(*at))).collect(), "var(--root)", 9);
    svg.insert_str(svg.rfind("</svg>")?, &paths);
    Some(svg)
}
