//! The working for quantifiers, optima and linear equations in integers.

mod bezout;
mod critical_points;
mod quantified;

pub(crate) use bezout::by_euclid;
pub(crate) use critical_points::by_critical_points;
pub(crate) use quantified::{FirstSteps, by_coefficients, by_discriminant};
