//! What an answer says to a person, in order, before it is set as text or as a page.

mod answer;
mod block;
mod conditions;
mod findings;
mod root_rows;
mod steps;

pub(super) use answer::outline;
pub(super) use block::{Block, Medium, Row};
pub(super) use root_rows::digits_tree;
pub(super) use steps::body as step_body;
