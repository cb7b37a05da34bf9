//! Real problems with parameters, and real systems with infinitely many solutions, from a cylindrical decomposition.

mod conditions;
mod counts;
mod families;
mod formulas;
mod linear;
mod lower;
mod names;
mod one_unknown;
mod ranges;
mod regions;
mod shapes;
mod simplify_condition;
mod stable;
mod system;
mod values;

pub(super) use conditions::shortened;
pub(crate) use lower::assumed;
pub(crate) use lower::compared;
pub(super) use lower::with_advice;
pub(crate) use lower::with_functions;
pub(super) use one_unknown::{Shape, regions, solve};
pub(super) use regions::{Content, Regions};
pub(crate) use stable::stable;
pub(super) use system::solve as solve_system;
