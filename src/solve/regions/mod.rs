//! Real problems with parameters, and real systems with infinitely many solutions, from a cylindrical decomposition.

mod conditions;
mod counts;
mod families;
mod formulas;
mod linear;
mod names;
mod one_unknown;
mod posed;
mod ranges;
mod shapes;
mod stable;
mod system;
mod values;
mod wording;

pub(super) use conditions::shortened;
pub(super) use one_unknown::{Asked, regions, solve};
pub(crate) use posed::assumed;
pub(super) use posed::{compared, with_advice, with_functions};
pub(crate) use stable::stable;
pub(super) use system::solve as solve_system;
