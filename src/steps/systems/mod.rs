//! The school ways to solve a system: elimination and substitution.

mod choice;
mod elimination;
mod numbering;
mod rows;
mod substitution;

pub(super) use choice::next;
pub(super) use numbering::number_equations;
pub(super) use rows::defined;
