//! What an answer says to a person, in order, before it is set as text or as a page.

mod answer;
mod block;
mod conditions;
mod findings;
mod points;
mod root_rows;
mod steps;
mod system;

pub(super) use answer::outline;
pub(super) use block::{Block, Medium, Row, TupleRow};
pub(super) use root_rows::digits_tree;
pub(super) use steps::body as step_body;
