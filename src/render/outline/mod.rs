//! What an answer says to a person, in order, before it is set as text or as a page.

mod abridged;
mod afterword;
mod answer;
mod bare;
mod block;
mod both_signs;
mod check;
mod conclusions;
mod conditions;
mod findings;
mod for_people;
mod instruction;
mod intervals;
mod long_forms;
mod periodic;
mod points;
mod problem;
mod real_conditions;
mod regions;
mod repetitions;
mod root_rows;
mod sequences;
mod setting;
mod steps;
mod system;

pub(super) use answer::{limits_the_answer, outline};
pub(super) use bare::bare;
pub(super) use block::{Block, Medium, Row, Span, Stage, TupleRow, split_before};
pub(super) use problem::question;
pub(super) use root_rows::summary;
pub(super) use steps::WIDE_SPACE;
pub(super) use steps::body as step_body;
