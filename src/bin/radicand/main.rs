//! The `radicand` command: arguments in, answers out, through the library's public API alone.

mod arguments;
mod command;
mod lines;
mod output;
mod pipeline;
mod progress;

use arguments::Arguments;
use command::Job;
use output::Output;
use std::io;
use std::process::ExitCode;

/// Small equations spend a quarter of their time in the C library's allocator. This one serves GMP too.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let arguments = Arguments::read(std::env::args_os()).unwrap_or_else(|error| error.exit());
    match run(arguments) {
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
fn run(arguments: Arguments) -> io::Result<bool> {
    let (flags, inputs) = (&arguments.flags, arguments.command.inputs());
    if let Some(threads) = flags.jobs {
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global().map_err(io::Error::other)?;
    }
    let output = Output::new(flags, inputs.is_empty());
    if inputs.is_empty() {
        let jobs = lines::Lines::new(flags.file.clone().unwrap_or_else(|| "-".into()), flags.coeffs);
        let workers =
            flags.jobs.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from);
        pipeline::run(arguments, jobs, workers, output)
    } else {
        pipeline::run(arguments, std::iter::once(Ok(Job { inputs, line: None, share: None })), 1, output)
    }
}
