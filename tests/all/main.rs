//! Tests through the public API and the program, in one binary so that they link once.

#[macro_use]
mod support;

mod answers;
mod edges;
mod equations;
mod files;
mod fuzz;
mod grammar;
mod layers;
mod letters;
mod limits;
mod methods;
mod numeric;
mod oracle;
mod pages;
mod program;
mod project;
mod prompt;
mod properties;
mod radicals;
mod short;
mod systems;
mod values;
