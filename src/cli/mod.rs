//! The command itself, apart from its process. The program and the Python package both start it.

mod arguments;
mod command;
mod hints;
mod inputs;
mod lines;
mod output;
mod pipeline;
mod progress;
mod prompt;
mod queue;
mod records;
mod rendered;
mod rows;
mod run;
mod running;
mod start;
mod workbook;
mod worker;
mod workings;

pub use start::start;
