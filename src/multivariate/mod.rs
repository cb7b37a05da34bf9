//! Sparse polynomials in several variables, over the integers and modulo a prime, one operation a file.

mod content;
mod degree_bounds;
mod dense;
mod divide;
mod domain;
mod field;
mod gcd;
mod grid;
mod hensel;
mod interpolate;
mod limits;
mod monomial;
mod multiply;
mod packing;
mod power;
mod random;
mod recover;
mod resultant;
mod ring;
mod squarefree;
mod sum;
#[cfg(test)]
pub(crate) mod tests;
mod variables;

pub(crate) use field::Field;
pub(crate) use interpolate::Splitting;
pub(crate) use monomial::{Monomial, Powers};
pub(crate) use random::Random;
pub(crate) use recover::Recovery;
pub(crate) use ring::{MultiPoly, Order, Ring};
pub(crate) use variables::Occurrence;
