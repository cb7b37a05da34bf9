//! Answers the jobs on several threads, and writes the answers in the jobs' order.
//!
//! Each worker takes a job, answers it, and writes all that is now ready. The calling thread keeps the time: it
//! flushes, shows progress, passes on what a worker has in hand beside a slow job, and gives up on a job that is stuck
//! past its deadline inside one huge multiplication.

use super::arguments::Arguments;
use super::output::Output;
use super::queue::{Shared, Work, locked};
use super::running::{GRACE, Held};
use super::worker::work;
use crate::Cancel;
use std::io;
use std::sync::{Arc, PoisonError};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(50);

/// Returns whether every input was answered in full.
pub fn run(
    arguments: Arguments,
    jobs: impl Iterator<Item = io::Result<Work>> + Send + 'static,
    workers: usize,
    output: Output,
    cancel: Cancel,
) -> io::Result<bool> {
    let shared = Arc::new(Shared::new(arguments, jobs, workers, output, cancel));
    (0..workers).try_for_each(|_| spawn_worker(&shared, None))?;
    let mut state = locked(&shared.state);
    let mut cancelled_at = None;
    while state.workers > 0 && state.failure.is_none() {
        if shared.cancel.is_cancelled() {
            state.output.stop_progress();
            if cancelled_at.get_or_insert_with(Instant::now).elapsed() > GRACE {
                state.running.clear();
                state.failure = Some(io::Error::other("the computation was cancelled"));
            }
        }
        state = shared.is_over.wait_timeout(state, TICK).unwrap_or_else(PoisonError::into_inner).0;
        let mut stuck = Vec::new();
        if let Some(timeout) = shared.arguments.flags.timeout() {
            stuck.extend(state.running.extract_if(.., |_, running| running.is_stuck(timeout)));
            for (index, running) in &stuck {
                shared.deliver(&mut state, *index, running.last_word(timeout, shared.style));
                spawn_worker(&shared, None)?;
            }
        }
        let slow = state.running.values().filter(|running| running.start.elapsed() > TICK / 2);
        let slow = slow.chain(stuck.iter().map(|(_, running)| running));
        let taken: Vec<Held> = slow.map(|running| std::mem::take(&mut *locked(&running.held))).collect();
        for held in taken.into_iter().filter(|held| !held.earlier.is_empty() || !held.later.is_empty()) {
            state.workers += 1;
            spawn_worker(&shared, Some(held))?;
        }
        state.output.tick()?;
    }
    match state.failure.take().or(state.unreadable.take()) {
        Some(error) => state.output.abandon().and(Err(error)),
        None => state.output.finish(),
    }
}

/// A worker that is given jobs in hand takes no others.
fn spawn_worker(shared: &Arc<Shared>, held: Option<Held>) -> io::Result<()> {
    let shared = Arc::clone(shared);
    std::thread::Builder::new().stack_size(8 << 20).spawn(move || work(&shared, held)).map(drop)
}
