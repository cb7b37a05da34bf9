//! Radical expressions: a normal form with shared parts, its balls, exact signs, and how it is written.

mod arrange;
mod atom;
mod defining;
mod enclose;
mod expr;
mod layout;
mod length;
mod letters;
mod polynomial_tree;
mod rewrite;
mod roots;
mod surd;
#[cfg(test)]
mod tests;
mod trig;
mod zero;

pub(crate) use atom::{Atom, Kind};
pub(crate) use expr::{Expr, Term};
pub(crate) use layout::Layout;
pub(crate) use length::{Cost, cost};
pub(crate) use letters::Letters;
pub(crate) use polynomial_tree::{
    as_rational_polynomial, coefficients_of, general_polynomial_tree, polynomial_tree, power_sum_tree,
    rational_polynomial_tree, rational_tree,
};
pub(crate) use trig::unity;
