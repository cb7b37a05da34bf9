//! Several unknowns. Finitely many solutions come from a parametrisation, all others from triangular sets.

mod cases;
mod described;
mod explicit;
mod finite;
mod independent;
mod multiplicity;
mod numbers;
mod polynomials;
mod route;
mod tracked;

pub(super) use route::{distinct, solve};
pub(crate) use tracked::tracked;
