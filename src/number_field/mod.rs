//! Number fields: exact arithmetic, minimal polynomials, and factoring over a field.
//!
//! A field is a tower over the rationals whose generators are atoms of the expressions put into it. So an element has
//! unique coordinates, which decide equality, and they read as a sum of products of those radicals.

mod common_factor;
mod cosines;
mod embed;
mod field;
mod low_degree;
mod places;
mod polynomial;
mod recognise;
mod relation;
#[cfg(test)]
mod tests;
mod trager;

pub(crate) use field::{Element, Field, FieldPoly};
pub(crate) use low_degree::low_degree_polynomial;
pub(crate) use recognise::{MAX_GUESSED_DEGREE, guessed_polynomial};
