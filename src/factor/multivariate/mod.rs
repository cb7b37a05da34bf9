//! Complete factoring in several variables.

mod collinear;
mod factoring;
mod image;
mod lifting;
mod quadratic;
#[cfg(test)]
mod tests;
mod triangle;

pub(crate) use factoring::factor_multivariate;
