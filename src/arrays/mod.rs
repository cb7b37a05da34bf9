//! The real solutions of one equation for many values of its parameters, proved in doubles.
//!
//! The equation is compiled once, to a tape of operations. Each row's range is then swept from one end by interval
//! Newton steps, which either exclude a cell or narrow it, and one step in pairs of doubles gives the digits. Many rows
//! take each step together, one a vector lane. A row of which anything stays in doubt is left to the caller.

mod algebra;
mod compile;
mod lanes;
mod program;
mod search;
mod step;
mod tape;

pub(crate) use compile::compile;
pub(crate) use lanes::LANES;
pub(crate) use program::Program;
pub(crate) use search::Search;
