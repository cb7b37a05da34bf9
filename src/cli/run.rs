//! One command line, carried out.

use super::arguments::Arguments;
use super::command::{Command, Job};
use super::inputs::Inputs;
use super::output::{self, Output};
use super::pipeline;
use super::queue::Work;
use super::rows::{Quick, Rows};
use super::workings;
use crate::{Cancel, FileContext, Format};
use clap::CommandFactory;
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

fn numbered(jobs: impl Iterator<Item = io::Result<Job>>) -> impl Iterator<Item = io::Result<Work>> {
    jobs.zip(1..).map(|(job, number)| Ok(Work::Job(Job { number: Some(number), ..job? })))
}

fn answer_all(arguments: Arguments, cancel: Cancel) -> io::Result<bool> {
    let (flags, inputs) = (&arguments.flags, arguments.command.inputs());
    // The pool can be sized only once, so at the prompt a later --jobs changes just the number of lines at a time.
    if let Some(threads) = flags.jobs {
        drop(rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global());
    }
    let workers =
        || flags.jobs.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from);
    let output = Output::new(flags, inputs.is_empty() || flags.table.is_some());
    let (work, workers, output): (Box<dyn Iterator<Item = io::Result<Work>> + Send>, _, _) = if let Some(path) =
        &flags.table
    {
        let quick = Quick { format: flags.format(), is_exact: !matches!(arguments.command, Command::Roots(_)) };
        match Rows::new(Inputs::of_table(path.clone(), flags.sheet.clone()), &inputs[0], &flags.options(), quick)? {
            Ok(rows) => {
                let output = output.for_table(rows.table());
                (Box::new(rows), workers(), output)
            }
            Err(error) if flags.format() == Format::Json => {
                return output::print(error.render(Format::Json).as_bytes()).map(|()| false);
            }
            Err(error) => {
                output::complain(&error.render(Format::Text));
                return Ok(false);
            }
        }
    } else if inputs.is_empty() {
        let jobs = Inputs::new(flags.file.clone().unwrap_or_else(|| "-".into()), flags.coeffs);
        match arguments.command {
            Command::Check(_) => (Box::new(numbered(workings::gathered(jobs))), workers(), output),
            _ => (Box::new(numbered(jobs)), workers(), output),
        }
    } else {
        let job = Job { inputs, line: None, number: None, context: FileContext::default(), table: None, share: None };
        (Box::new(std::iter::once(Ok(Work::Job(job)))), 1, output)
    };
    pipeline::run(arguments, work, workers, output, cancel)
}
