//! The `radicand` command: arguments in, answers out, through the library's public API alone.

mod arguments;
mod command;
mod hints;
mod inputs;
mod lines;
mod output;
mod pipeline;
mod progress;
mod prompt;
mod rendered;

use arguments::Arguments;
use clap::CommandFactory;
use command::{Command, Job};
use output::Output;
use radicand::{Cancel, FileContext};
use std::io::{self, IsTerminal};
use std::process::ExitCode;

/// Small equations spend a quarter of their time in the C library's allocator. This one serves GMP too.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let arguments = Arguments::read(std::env::args_os()).unwrap_or_else(|error| error.exit());
    let is_bare = !std::env::args_os().skip(1).any(|word| Arguments::is_command(&word.to_string_lossy()));
    let outcome =
        if is_bare && arguments.flags.file.is_none() && arguments.reads_standard_input() && io::stdin().is_terminal() {
            prompt::run(std::env::args_os().skip(1).collect()).map(|()| true)
        } else {
            run(arguments, Cancel::new())
        };
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            output::complain(&format!("error: {error}\n"));
            ExitCode::FAILURE
        }
    }
}

/// Returns whether every input was answered in full.
fn run(arguments: Arguments, cancel: Cancel) -> io::Result<bool> {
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
