//! Pictures, as positions on their axes. They are worked in floating point, and prove nothing.

mod branches;
mod complex_plane;
mod curves;
mod eval_f64;
mod function;
mod graph;
mod marks;
mod range;
mod scale;
mod solution_plane;

pub(crate) use branches::branches;
pub(crate) use complex_plane::complex_plane;
pub(crate) use curves::curves;
pub(crate) use graph::graph;
