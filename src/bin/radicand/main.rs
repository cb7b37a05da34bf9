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
mod run;

use arguments::Arguments;
use radicand::Cancel;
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
            run::run(arguments, Cancel::new())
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
