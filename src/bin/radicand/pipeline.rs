//! Answers the jobs in order.

use crate::arguments::Arguments;
use crate::command::Job;
use crate::output::Output;
use std::io;

/// Returns whether every input was answered in full.
pub fn run(arguments: Arguments, jobs: impl Iterator<Item = io::Result<Job>>, mut output: Output) -> io::Result<bool> {
    let options = arguments.flags.options();
    for job in jobs {
        let job = job?;
        output
            .write(&output.style.render(arguments.command.answer(&job, &options, arguments.flags.coeffs), job.line))?;
        output.flush()?;
    }
    output.finish()
}
