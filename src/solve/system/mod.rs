//! Several unknowns. Finitely many solutions come from a parametrisation, all others from triangular sets.

mod cases;
mod described;
mod explicit;
mod finite;
mod independent;
mod multiplicity;
mod numbers;
mod overlap;
mod polynomials;
mod route;
mod tracked;

pub(super) use overlap::drop_points_in_families;
pub(super) use route::{distinct, solve};
pub(crate) use tracked::tracked;
