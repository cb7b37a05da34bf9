//! Several unknowns. Finitely many solutions come from a parametrisation, all others from triangular sets.

mod cases;
mod explicit;
mod finite;
mod homotopy;
mod independent;
mod multiplicity;
mod numbers;
mod overlap;
mod polynomials;
mod route;
mod triangular;

pub(super) use homotopy::{may_be_slow, solve_by_homotopy};
pub(super) use overlap::drop_points_in_families;
pub(super) use route::{distinct, solve};
