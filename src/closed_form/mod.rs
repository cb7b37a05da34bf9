//! Closed forms for the roots of an irreducible polynomial, one file a family.
//!
//! A family gives expressions that algebra shows to be roots. Balls then tell which root each one is, and the
//! shortest of the forms that fit is kept.

mod assign;
mod binomial;
mod composition;
mod cubic;
mod depressed;
mod galois;
mod group;
mod ladder;
mod periods;
mod quadratic;
mod quartic;
mod real;
mod shortest;
mod solver;
mod spelling;
#[cfg(test)]
mod tests;
mod unity;

pub(crate) use assign::Locator;
pub(crate) use binomial::de_moivre_product;
pub(crate) use cubic::from_cube_roots;
pub(crate) use depressed::depressed;
pub(crate) use group::Group;
pub(crate) use quartic::rational_roots;
pub(crate) use real::real_roots_of;
pub(crate) use shortest::{SIMPLIFYING_DEGREE, by_laws, minimal_polynomial, shortest};
pub(crate) use solver::Forms;
pub(crate) use solver::{Solver, Verdict};
