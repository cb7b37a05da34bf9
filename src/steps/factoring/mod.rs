//! The school ways to factor a sum, one file each.

mod choice;
mod common_factor;
mod grouping;
mod powers;
mod rational_root;
mod stages;
mod trinomial;

pub(super) use choice::{of_sum, within};
pub(super) use common_factor::{common_factor, shared};
pub(super) use stages::Stages;
