//! Solution sets, as the solvers find them and as answers hold them. Only the type of the numbers differs.

mod chart;
mod members;
mod solutions;

pub(crate) use chart::{Chart, Interval, end_of};
pub(crate) use members::{Periodic, Set};
pub(crate) use solutions::{Case, Exclusion, Solutions, Vanishing};
