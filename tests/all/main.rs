//! Tests through the public API and the program, in one binary so that they link once.

mod integers;
mod optima;
mod proofs;
#[macro_use]
mod support;

mod answers;
mod check;
mod edges;
mod equations;
mod files;
mod forms;
mod fuzz;
mod grammar;
mod invariance;
mod layers;
mod letters;
mod limits;
mod methods;
mod mixed;
mod notation;
mod numeric;
mod numeric_roots;
mod oracle;
mod pages;
mod periodic_shown;
mod program;
mod project;
mod prompt;
mod properties;
mod questions;
mod radicals;
mod recognize;
mod regions;
mod regions_shown;
mod sets;
mod short;
mod soundness;
mod substitution;
mod systems;
mod systems_shown;
mod tables;
mod transcendental;
mod values;
mod working;
mod working_shown;
