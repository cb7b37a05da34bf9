//! Pictures, as positions on their axes. They are drawn in floating point, and prove nothing.

use super::PointKind;

pub(crate) type Position = (f64, f64);

/// How a position on an axis stands for a number: in units of `10^exponent`, and if `logarithmic`, with each step
/// beyond ±1 a further power of ten.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    pub exponent: i64,
    pub logarithmic: bool,
}

/// The left side less the right, over the real line.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub scales: [Scale; 2],
    /// The lower left corner and the upper right one.
    pub frame: [Position; 2],
    /// Unbroken pieces of the curve.
    pub pieces: Vec<Vec<Position>>,
    pub roots: Vec<f64>,
    pub points: Vec<(PointKind, Position)>,
    pub shaded: Vec<(f64, f64)>,
}

/// The roots in the complex plane. The scale applies to the distance from 0.
#[derive(Clone, Debug)]
pub(crate) struct Plane {
    pub scale: Scale,
    pub roots: Vec<Position>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Pictures {
    pub graph: Option<Graph>,
    pub plane: Option<Plane>,
}
