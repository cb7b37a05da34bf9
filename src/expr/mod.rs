//! Exact expressions: a normal form with shared parts, its balls, exact signs, and how it is written.

mod angles;
mod arithmetic;
mod arrange;
mod atom;
mod atom_ring;
mod bounded;
mod bounds;
mod cyclotomic;
mod defining;
mod derivative;
mod elementary;
mod enclose;
mod exponential;
mod form;
mod fourier;
mod fraction;
mod intervals;
mod lambert;
mod layout;
mod length;
mod logarithms;
mod multivariate_tree;
mod norm;
mod parts;
mod polynomial;
mod polynomial_tree;
mod real;
mod relations;
mod rewrite;
mod root_in;
mod roots;
mod surd;
#[cfg(test)]
mod tests;
mod trig;
mod zero;

pub(crate) use angles::principal_angle;
pub(crate) use atom_ring::AtomRing;
pub(crate) use bounded::{
    MAX_EXPANDED_POWER, check_indices, check_terms, index_too_large, integer_power, multiply, size_of,
};
pub(crate) use cyclotomic::has_measured_angles;
pub(crate) use defining::angle_multiple;
pub(crate) use exponential::MAX_INDEX;
pub(crate) use form::{Atom, Bracket, Elementary, Expr, Kind, Term};
pub(crate) use fraction::{Fraction, exact_quotient};
pub(crate) use intervals::OnInterval;
pub(crate) use layout::{Layout, general_polynomial_tree};
pub(crate) use length::{Cost, cost};
pub(crate) use multivariate_tree::multivariate_tree;
pub(crate) use norm::{norm, numerator};
pub(crate) use parts::{complex_power, complex_product};
pub(crate) use polynomial::ExprPoly;
pub(crate) use polynomial_tree::{
    as_rational_polynomial, coefficients_of, polynomial_tree, rational_polynomial_tree, rational_tree,
};
pub(crate) use real::not_real;

pub(crate) use trig::unity;
