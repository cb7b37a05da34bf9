//! The school ways to solve a system: elimination and substitution.

mod choice;
mod elimination;
mod rows;
mod substitution;

pub(super) use choice::next;
pub(super) use rows::defined;
