//! The laws of powers, logarithms and angles, and the choice of the simplest form.
//!
//! An expression is brought to a normal form, in which whatever can cancel has cancelled. From there a few forms are
//! made, and the one that [the measure](crate::syntax::Complexity) ranks first is taken. No law is used outside its
//! domain: without assumptions the letters are complex.

mod constants;
mod expansion;
mod factor_over;
mod forms;
mod lifting;
mod logarithms;
mod modular;
mod partial_fractions;
mod powers;
mod simplifier;
mod squares;
mod waves;

pub(crate) use constants::{plain_value, with_constants_whole};
pub(crate) use factor_over::{Over, factors_over, written_polynomial};
pub(crate) use partial_fractions::partial_fractions;
pub(crate) use simplifier::Simplifier;
pub(crate) use squares::with_squares_completed;
