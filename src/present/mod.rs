//! From solution sets and numbers to an [`Answer`](crate::answer::Answer): digits, closed forms, named parts and pictures.

mod curves;
mod doubles;
mod factors;
mod graph_points;
mod pictures;
mod presenter;
mod scale;
mod sets;
mod shorter;
mod systems;
mod worked;
mod writer;

pub(crate) use curves::curves;
pub(crate) use factors::{factor_entry, solved_entries};
pub(crate) use graph_points::Found;
pub(crate) use presenter::{Detail, Presenter};
pub(crate) use worked::{Worked, out_of_time};
pub(crate) use writer::Writer;
