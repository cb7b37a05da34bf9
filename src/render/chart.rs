//! An SVG drawing with axes, a grid and marks. Its colours are the page's own, so that they suit light and dark.

use crate::answer::{Position, Scale};

/// The room round the frame, in pixels: at the left, at the bottom, and on the other sides.
const MARGINS: [f64; 3] = [66.0, 38.0, 14.0];
const MAX_TICKS: f64 = 7.0;

pub(super) struct Chart {
    size: (f64, f64),
    frame: [Position; 2],
    body: String,
}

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

/// The multiples of 1, 2 or 5 times a power of ten between the two.
fn ticks(low: f64, high: f64) -> impl Iterator<Item = f64> {
    let least = (high - low) / MAX_TICKS;
    let power = 10f64.powf(least.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .into_iter()
        .map(|multiple| multiple * power)
        .find(|step| *step >= least)
        .unwrap_or(10.0 * power);
    (0..=MAX_TICKS as u8)
        .map(move |count| ((low / step).ceil() + f64::from(count)) * step)
        .filter(move |tick| *tick <= high)
}

impl Chart {
    /// An empty chart; `None` for a frame without an area.
    pub fn new(size: (f64, f64), scales: [Scale; 2], frame: [Position; 2]) -> Option<Self> {
        let [low, high] = frame;
        [high.0 - low.0, high.1 - low.1].iter().all(|extent| extent.is_normal() && *extent > 0.0).then_some(())?;
        let mut chart = Self { size, frame, body: String::new() };
        let (upright, level) = (|x| [(x, low.1), (x, high.1)], |y| [(low.0, y), (high.0, y)]);
        let grid = ticks(low.0, high.0).map(upright).chain(ticks(low.1, high.1).map(level));
        chart.lines(grid, "currentColor", 1, " opacity=\"0.12\"");
        chart.lines([upright(low.0), level(low.1)], "currentColor", 1, " opacity=\"0.4\"");
        let axes =
            [(low.1 <= 0.0 && high.1 >= 0.0).then(|| level(0.0)), (low.0 < 0.0 && high.0 > 0.0).then(|| upright(0.0))];
        chart.lines(axes.into_iter().flatten(), "currentColor", 1, " opacity=\"0.6\"");
        let style = "font-family=\"sans-serif\" font-size=\"14\"";
        for x in ticks(low.0, high.0) {
            chart.text(&label(scales[0], x), (x, low.1), (0.0, 20.0), "middle", style);
        }
        for y in ticks(low.1, high.1) {
            chart.text(&label(scales[1], y), (low.0, y), (-8.0, 5.0), "end", style);
        }
        Some(chart)
    }

    /// The pixel of a position. What lies outside the frame is drawn on its edge.
    fn pixel(&self, (x, y): Position) -> Position {
        let ([low, high], [left, bottom, other]) = (self.frame, MARGINS);
        let share = |at: f64, from: f64, to: f64| ((at - from) / (to - from)).clamp(0.0, 1.0);
        let (width, height) = (self.size.0 - left - other, self.size.1 - bottom - other);
        (left + width * share(x, low.0, high.0), other + height * (1.0 - share(y, low.1, high.1)))
    }

    fn step(&self, command: char, at: Position) -> String {
        let (x, y) = self.pixel(at);
        format!("{command}{x:.1} {y:.1}")
    }

    fn path(&mut self, steps: String, attributes: &str) {
        if !steps.is_empty() {
            self.body += &format!("<path d=\"{steps}\" {attributes}/>\n");
        }
    }

    /// Each through its points. `further` are attributes, each after a space.
    pub fn lines(
        &mut self,
        all: impl IntoIterator<Item = impl AsRef<[Position]>>,
        colour: &str,
        width: u8,
        further: &str,
    ) {
        let line = |points: &[Position]| -> String {
            points.iter().enumerate().map(|(index, at)| self.step(if index == 0 { 'M' } else { 'L' }, *at)).collect()
        };
        let steps = all.into_iter().map(|points| line(points.as_ref())).collect();
        self.path(steps, &format!("fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\" stroke-linecap=\"round\" stroke-linejoin=\"round\"{further}"));
    }

    pub fn dots(&mut self, all: impl IntoIterator<Item = Position>, width: u8) {
        self.lines(all.into_iter().map(|at| [at, at]), "var(--root)", width, "");
    }

    /// `shape` is a path from each point.
    pub fn marks(&mut self, all: impl IntoIterator<Item = Position>, shape: &str, colour: &str) {
        let steps = all.into_iter().map(|at| self.step('M', at) + shape).collect();
        self.path(steps, &format!("fill=\"{colour}\""));
    }

    /// Rectangles, each by two corners.
    pub fn shade(&mut self, all: impl IntoIterator<Item = [Position; 2]>) {
        let rectangle = |[from, to]: [Position; 2]| {
            [('M', from), ('L', (to.0, from.1)), ('L', to), ('L', (from.0, to.1))]
                .map(|(command, at)| self.step(command, at))
                .concat()
                + "Z"
        };
        self.path(all.into_iter().map(rectangle).collect(), "fill=\"var(--curve)\" opacity=\"0.2\"");
    }

    /// The text is escaped already, and `offset` is in pixels.
    pub fn text(&mut self, text: &str, at: Position, offset: Position, anchor: &str, style: &str) {
        let (x, y) = self.pixel(at);
        let (x, y) = (x + offset.0, y + offset.1);
        self.body += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" {style} fill=\"currentColor\">{text}</text>\n"
        );
    }

    /// The finished SVG. Its caption says what it shows, so a screen reader skips it.
    pub fn finish(self) -> String {
        let Self { size: (width, height), body, .. } = self;
        format!(
            "<svg viewBox=\"0 0 {width} {height}\" width=\"{width}\" height=\"{height}\" aria-hidden=\"true\">\n{body}</svg>\n"
        )
    }
}
