//! A job under way, as its worker and the timekeeper share it.

use super::command::Job;
use super::rendered::{Rendered, Style};
use crate::{Answer, Error, ErrorCode, Options, Watch};
use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// The library ends by itself well within this time after its deadline, unless one operation takes longer.
pub const GRACE: Duration = Duration::from_millis(600);
/// How long to wait for a job that has digits or an answer to lose. No load on the machine delays them so long; only a
/// fault would.
const LAST_GRACE: Duration = Duration::from_secs(60);
/// Rendering has at least this, even if solving took all the time.
pub const RENDERING_TIME: Duration = Duration::from_millis(300);

/// Its worker updates it without the pipeline's lock, for which it might have to wait.
pub struct Running {
    pub job: Job,
    pub start: Instant,
    pub watch: Watch,
    pub has_result: AtomicBool,
    /// The timekeeper takes these away if the job is slow.
    pub held: Mutex<Held>,
}

/// The other jobs that a worker has in hand.
#[derive(Default)]
pub struct Held {
    /// Those that are not rendered yet.
    pub earlier: Vec<Solved>,
    /// Those that are not started yet, each with its place in the output.
    pub later: VecDeque<(usize, Job)>,
}

/// A job with its result.
pub struct Solved {
    pub index: usize,
    pub running: Arc<Running>,
    pub result: Result<Arc<Answer>, Error>,
    /// The time that rendering may take.
    pub left: Option<Duration>,
}

impl Running {
    pub fn new(job: Job, held: Held) -> Self {
        Self { job, start: Instant::now(), watch: Watch::new(), has_result: false.into(), held: held.into() }
    }

    pub fn answer_so_far(&self) -> Option<Answer> {
        let (input, table) = (&self.job.inputs[0], self.job.table.iter());
        self.watch.answer_so_far(input).map(|answer| table.fold(answer, |answer, table| table.answer_in(input, answer)))
    }

    pub fn is_stuck(&self, timeout: Duration) -> bool {
        let overtime = self.start.elapsed().saturating_sub(timeout);
        let has_something = self.watch.has_digits() || self.has_result.load(Ordering::Relaxed);
        overtime > LAST_GRACE || overtime > GRACE && (!has_something || self.answer_so_far().is_some())
    }

    /// What is written for a job that is given up.
    pub fn last_word(&self, timeout: Duration, style: Style) -> Rendered {
        match self.answer_so_far().filter(|_| style.shows_digits()) {
            Some(answer) => {
                style.answer(&self.job.placed(answer), &self.job, &Options::new().timeout(Some(RENDERING_TIME)))
            }
            None => {
                let message = format!("time ran out after {} s", timeout.as_secs_f64());
                style.error(Error::new(ErrorCode::Timeout, message), &self.job)
            }
        }
    }
}
