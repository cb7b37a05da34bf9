//! What the workers and the timekeeper share: the jobs to come, and the answers that wait for their turn.

use super::arguments::Arguments;
use super::command::Job;
use super::output::Output;
use super::rendered::{Rendered, Style};
use super::running::Running;
use crate::Cancel;
use std::collections::BTreeMap;
use std::io;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

/// Workers pause while this much waits behind a slow job.
const MAX_WAITING_BYTES: usize = 16 << 20;

type Jobs = std::iter::Fuse<std::iter::Enumerate<Box<dyn Iterator<Item = io::Result<Work>> + Send>>>;

/// One item of the output: a job, or a text that is ready.
pub enum Work {
    Job(Job),
    Done(Rendered),
}

pub struct Shared {
    pub arguments: Arguments,
    pub style: Style,
    pub cancel: Cancel,
    jobs: Mutex<Jobs>,
    pub state: Mutex<State>,
    has_room: Condvar,
    pub is_over: Condvar,
}

pub struct State {
    pub output: Output,
    pub running: BTreeMap<usize, Arc<Running>>,
    waiting: BTreeMap<usize, Rendered>,
    waiting_bytes: usize,
    written: usize,
    pub workers: usize,
    /// This ends the run at once.
    pub failure: Option<io::Error>,
    /// Why the input could not be read on. The jobs before that are still answered.
    pub unreadable: Option<io::Error>,
}

pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Shared {
    pub fn new(
        arguments: Arguments,
        jobs: impl Iterator<Item = io::Result<Work>> + Send + 'static,
        workers: usize,
        output: Output,
        cancel: Cancel,
    ) -> Self {
        let jobs: Box<dyn Iterator<Item = _> + Send> =
            Box::new(jobs.scan(false, |has_failed, job| (!std::mem::replace(has_failed, job.is_err())).then_some(job)));
        let style = output.style;
        let state = State {
            output,
            running: BTreeMap::new(),
            waiting: BTreeMap::new(),
            waiting_bytes: 0,
            written: 0,
            workers,
            failure: None,
            unreadable: None,
        };
        Self {
            arguments,
            style,
            cancel,
            jobs: Mutex::new(jobs.enumerate().fuse()),
            state: Mutex::new(state),
            has_room: Condvar::new(),
            is_over: Condvar::new(),
        }
    }

    pub fn next_job(&self) -> Option<(usize, io::Result<Work>)> {
        locked(&self.jobs).next().filter(|_| !self.cancel.is_cancelled())
    }

    /// Puts a job under the timekeeper's watch.
    pub fn begin(&self, index: usize, running: &Arc<Running>) {
        locked(&self.state).running.insert(index, Arc::clone(running));
    }

    /// Returns false if the job was given up, and another worker has taken the place of its own.
    pub fn end(&self, index: usize) -> bool {
        locked(&self.state).running.remove(&index).is_some()
    }

    /// Writes what is now ready.
    pub fn deliver_all(&self, all: Vec<(usize, Rendered)>) {
        let mut state = locked(&self.state);
        for (index, rendered) in all {
            self.deliver(&mut state, index, rendered);
        }
    }

    /// The caller must have no job in hand, since that may be the one for which all others wait.
    pub fn wait_for_room(&self) {
        drop(self.has_room.wait_while(locked(&self.state), |state| state.waiting_bytes > MAX_WAITING_BYTES));
    }

    /// Tells that a worker has ended, perhaps because the input could not be read.
    pub fn retire(&self, unreadable: Option<io::Error>) {
        let mut state = locked(&self.state);
        state.workers -= 1;
        state.unreadable = state.unreadable.take().or(unreadable);
        drop(state);
        self.is_over.notify_one();
    }

    pub fn deliver(&self, state: &mut State, index: usize, rendered: Rendered) {
        let was_full = state.waiting_bytes > MAX_WAITING_BYTES;
        state.waiting_bytes += rendered.size();
        state.waiting.insert(index, rendered);
        while let Some(ready) = state.waiting.remove(&state.written) {
            (state.written, state.waiting_bytes) = (state.written + 1, state.waiting_bytes - ready.size());
            if let Err(error) = state.output.write(&ready, state.running.is_empty()) {
                state.failure.get_or_insert(error);
                self.is_over.notify_one();
            }
        }
        if was_full {
            self.has_room.notify_all();
        }
    }
}
