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

/// The real points of each equation in two unknowns, and the real solutions.
#[derive(Clone, Debug)]
pub(crate) struct Curves {
    pub scales: [Scale; 2],
    /// Half the frame's width and height. Its middle is 0.
    pub reach: Position,
    /// Each equation's curve, as short straight pieces.
    pub curves: Vec<Vec<[Position; 2]>>,
    pub points: Vec<Position>,
}

/// The real solutions, upright, against the one parameter.
#[derive(Clone, Debug)]
pub(crate) struct Branches {
    pub parameter: String,
    pub scales: [Scale; 2],
    /// The lower left corner and the upper right one.
    pub frame: [Position; 2],
    /// Short straight pieces of the curves that are solutions.
    pub included: Vec<[Position; 2]>,
    /// The straight pieces of curves that only bound the solutions.
    pub excluded: Vec<[Position; 2]>,
    /// Narrow rectangles, by opposite corners.
    pub shaded: Vec<[Position; 2]>,
    /// The values of the parameter where one region ends and another begins.
    pub boundaries: Vec<f64>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Pictures {
    pub graph: Option<Graph>,
    pub plane: Option<Plane>,
    pub curves: Option<Curves>,
    pub branches: Option<Branches>,
}
