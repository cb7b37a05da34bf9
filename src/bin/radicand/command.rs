//! The commands, and the library function behind each.

use clap::{Args, Subcommand};
use radicand::{Answer, Error, Options};

#[derive(Subcommand, Clone)]
pub enum Command {
    /// The exact solutions, with digits beside them (the default)
    Solve(Inputs),
    /// Certified digits only; never waits for factoring or closed forms
    Roots(Inputs),
    /// The irreducible factors over the rationals
    Factor(Inputs),
}

#[derive(Args, Clone)]
pub struct Inputs {
    /// Without it, lines are read from --file or standard input
    #[arg(value_name = "INPUT")]
    texts: Vec<String>,
}

/// What one answer is asked for.
pub struct Job {
    pub inputs: Vec<String>,
    pub line: Option<usize>,
}

impl Command {
    pub fn inputs(&self) -> Vec<String> {
        let (Self::Solve(inputs) | Self::Roots(inputs) | Self::Factor(inputs)) = self;
        inputs.texts.clone()
    }

    pub fn most_inputs(&self) -> usize {
        1
    }

    pub fn answer(&self, job: &Job, options: &Options) -> Result<Answer, Error> {
        let input = &job.inputs[0];
        match self {
            Self::Solve(_) => radicand::solve(input, options),
            Self::Roots(_) => radicand::roots(input, options),
            Self::Factor(_) => radicand::factor(input, options),
        }
    }
}
