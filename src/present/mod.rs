//! From solution sets and numbers to an [`Answer`](crate::answer::Answer): digits, closed forms, named parts and pictures.

mod arithmetic;
mod conclusions;
mod conditions;
mod evaluated_root;
mod factors;
mod findings;
mod finish;
mod gaps;
mod graph_points;
mod open_roots;
mod order;
mod pick;
mod presenter;
mod quick_digits;
mod rearranged;
mod regions;
mod sets;
mod shorter;
mod systems;
mod writer;

pub(crate) use arithmetic::{decimal, in_decimals, in_fractions};
pub(crate) use evaluated_root::EvaluatedRoot;
pub(crate) use factors::{factor_entry, solved_entries};
pub(crate) use finish::{Reading, with_input};
pub(crate) use graph_points::Found;
pub(crate) use presenter::{Detail, Presenter};
pub(crate) use quick_digits::{with_quick_digits, with_swept_digits};
