//! Solution sets, as the solvers find them and as answers hold them. Only the type of the numbers differs.

mod chart;

pub(crate) use chart::{Chart, Interval, end_of};
