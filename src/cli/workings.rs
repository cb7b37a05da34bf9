//! The lines of a file, gathered into the workings that `check` takes.

use super::command::Job;
use crate::MAX_INPUT_BYTES;
use std::io;

/// Lines that follow each other are one working. A line with an arrow inside is a whole one.
pub fn gathered(lines: impl Iterator<Item = io::Result<Job>>) -> impl Iterator<Item = io::Result<Job>> {
    let is_whole = |job: &Job| crate::syntax::parted(&job.inputs[0]).len() > 1;
    let mut lines = lines.peekable();
    std::iter::from_fn(move || {
        let mut job = match lines.next()? {
            Ok(job) if !is_whole(&job) => job,
            whole => return Some(whole),
        };
        let mut last = job.line;
        while let Some(Ok(next)) = lines.next_if(|next| {
            next.as_ref().is_ok_and(|next| next.line == last.map(|number| number + 1) && !is_whole(next))
        }) {
            if job.inputs[0].len() <= MAX_INPUT_BYTES {
                job.inputs[0].extend(["\n", &next.inputs[0]]);
            }
            (last, job.share) = (next.line, next.share);
        }
        Some(Ok(job))
    })
}
