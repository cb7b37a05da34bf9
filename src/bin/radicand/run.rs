//! One command line, carried out.

use crate::arguments::Arguments;
use crate::command::{Command, Job};
use crate::output::{self, Output};
use crate::{inputs, pipeline};
use clap::CommandFactory;
use radicand::{Cancel, FileContext};
use std::io;

/// Returns whether every input was answered in full.
pub fn run(arguments: Arguments, cancel: Cancel) -> io::Result<bool> {
    let mut generated = Vec::new();
    match arguments.command {
        Command::Completions { shell } => {
            clap_complete::generate(shell, &mut Arguments::command(), "radicand", &mut generated)
        }
        Command::Manpage => clap_mangen::Man::new(Arguments::command()).render(&mut generated)?,
        _ => return answer_all(arguments, cancel),
    }
    output::print(&generated).map(|()| true)
}

fn answer_all(arguments: Arguments, cancel: Cancel) -> io::Result<bool> {
    let (flags, inputs) = (&arguments.flags, arguments.command.inputs());
    // The pool can be sized only once, so at the prompt a later --jobs changes just the number of lines at a time.
    if let Some(threads) = flags.jobs {
        drop(rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global());
    }
    let output = Output::new(flags, inputs.is_empty());
    if inputs.is_empty() {
        let jobs = inputs::Inputs::new(flags.file.clone().unwrap_or_else(|| "-".into()), flags.coeffs);
        let workers =
            flags.jobs.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from);
        pipeline::run(arguments, jobs, workers, output, cancel)
    } else {
        pipeline::run(
            arguments,
            std::iter::once(Ok(Job { inputs, line: None, context: FileContext::default(), share: None })),
            1,
            output,
            cancel,
        )
    }
}
