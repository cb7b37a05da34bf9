//! Real conditions in several variables, by cylindrical algebraic decomposition (CAD). Space is cut into cells, on each
//! of which every polynomial keeps its sign, so that one exact sample point speaks for the cell.

mod assumed;
mod bracket;
mod coefficients;
mod decomposition;
mod point;
mod projection;
mod search;
mod sectors;
mod sign_problem;
mod signs;
mod solution_formula;
mod space;
mod stack;
#[cfg(test)]
mod tests;
mod tidy;

pub(crate) use assumed::{Assumed, contradiction};
pub(crate) use decomposition::Decomposition;
pub(crate) use search::{Infimum, infimum, some_point};
pub(crate) use sign_problem::{Comparison, SignProblem};
pub(crate) use signs::Signs;
pub(crate) use solution_formula::{Literal, separated};
pub(crate) use tidy::Domain;
