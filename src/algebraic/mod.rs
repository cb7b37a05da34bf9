//! Number fields: exact arithmetic, minimal polynomials, and factoring over a field.
//!
//! A field is a tower over the rationals whose generators are atoms of the expressions put into it. So an element has
//! unique coordinates, which decide equality, and they read as a sum of products of those radicals.

mod embed;
mod field;
mod places;
mod polynomial;
#[cfg(test)]
mod tests;
mod trager;

pub(crate) use field::{Element, Field, FieldPoly};
