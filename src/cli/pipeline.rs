//! Answers the jobs on several threads, and writes the answers in the jobs' order.
//!
//! Each worker takes a job, answers it, and writes all that is now ready. The calling thread keeps the time: it
//! flushes, shows progress, and gives up on a job that is stuck past its deadline inside one huge multiplication.
//!
//! A small problem runs through more code than a processor's caches hold. So a worker solves several of a file's quick
//! lines before it renders them, which halves the cost of that. Should a slow line come between, the timekeeper has
//! them rendered meanwhile.

use super::arguments::Arguments;
use super::command::Job;
use super::output::Output;
use super::rendered::{Rendered, Style, guarded};
use crate::{Answer, Cancel, Error, ErrorCode, Options, Watch};
use std::collections::BTreeMap;
use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(50);
/// The library ends by itself well within this time after its deadline, unless one operation takes longer.
const GRACE: Duration = Duration::from_millis(600);
/// How long to wait for a job that has digits or an answer to lose. No load on the machine delays them so long; only a
/// fault would.
const LAST_GRACE: Duration = Duration::from_secs(60);
/// Rendering has at least this, even if solving took all the time.
const RENDERING_TIME: Duration = Duration::from_millis(300);
/// An answer that was found so quickly may wait to be rendered, with so many others.
const QUICK: Duration = Duration::from_millis(1);
const RENDERED_TOGETHER: usize = 16;
/// Workers pause while this much waits behind a slow job.
const MAX_WAITING_BYTES: usize = 16 << 20;

type Jobs = std::iter::Fuse<std::iter::Enumerate<Box<dyn Iterator<Item = io::Result<Work>> + Send>>>;

/// One item of the output: a job, or a text that is ready.
pub enum Work {
    Job(Job),
    Done(Rendered),
}

struct Shared {
    arguments: Arguments,
    style: Style,
    cancel: Cancel,
    jobs: Mutex<Jobs>,
    state: Mutex<State>,
    has_room: Condvar,
    is_over: Condvar,
}

struct State {
    output: Output,
    running: BTreeMap<usize, Arc<Running>>,
    waiting: BTreeMap<usize, Rendered>,
    waiting_bytes: usize,
    written: usize,
    workers: usize,
    failure: Option<io::Error>,
}

/// What the timekeeper knows of a job. Its worker updates it without the state's lock, for which it might have to wait.
struct Running {
    job: Job,
    start: Instant,
    watch: Watch,
    has_result: AtomicBool,
    /// Its worker's earlier jobs that are not rendered yet.
    earlier: Mutex<Vec<Solved>>,
}

/// A job with its result.
struct Solved {
    index: usize,
    running: Arc<Running>,
    result: Result<Arc<Answer>, Error>,
    /// The time that rendering may take.
    left: Option<Duration>,
}

impl Running {
    fn answer_so_far(&self) -> Option<Answer> {
        let (input, table) = (&self.job.inputs[0], self.job.table.iter());
        self.watch.answer_so_far(input).map(|answer| table.fold(answer, |answer, table| table.answer_in(input, answer)))
    }

    fn is_stuck(&self, timeout: Duration) -> bool {
        let overtime = self.start.elapsed().saturating_sub(timeout);
        let has_something = self.watch.has_digits() || self.has_result.load(Ordering::Relaxed);
        overtime > LAST_GRACE || overtime > GRACE && (!has_something || self.answer_so_far().is_some())
    }

    /// What is written for a job that is given up.
    fn last_word(&self, timeout: Duration, style: Style) -> Rendered {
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

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Returns whether every input was answered in full.
pub fn run(
    arguments: Arguments,
    jobs: impl Iterator<Item = io::Result<Work>> + Send + 'static,
    workers: usize,
    output: Output,
    cancel: Cancel,
) -> io::Result<bool> {
    let jobs: Box<dyn Iterator<Item = _> + Send> = Box::new(jobs);
    let style = output.style;
    let state = State {
        output,
        running: BTreeMap::new(),
        waiting: BTreeMap::new(),
        waiting_bytes: 0,
        written: 0,
        workers,
        failure: None,
    };
    let shared = Arc::new(Shared {
        arguments,
        style,
        cancel,
        jobs: Mutex::new(jobs.enumerate().fuse()),
        state: Mutex::new(state),
        has_room: Condvar::new(),
        is_over: Condvar::new(),
    });
    (0..workers).try_for_each(|_| spawn_worker(&shared))?;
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
        let slow = state.running.values().filter(|running| running.start.elapsed() > TICK / 2);
        let delayed: Vec<Solved> = slow.flat_map(|running| std::mem::take(&mut *locked(&running.earlier))).collect();
        if !delayed.is_empty() {
            state.workers += 1;
            spawn(&shared, move |shared| {
                shared.write(&delayed, None, &shared.options());
                shared.retire(None);
            })?;
        }
        if let Some(timeout) = shared.arguments.flags.timeout() {
            let stuck: Vec<_> = state.running.extract_if(.., |_, running| running.is_stuck(timeout)).collect();
            for (index, running) in stuck {
                let rendered = running.last_word(timeout, shared.style);
                shared.deliver(&mut state, index, rendered);
                spawn_worker(&shared)?;
            }
        }
        state.output.tick()?;
    }
    match state.failure.take() {
        Some(error) => state.output.abandon().and(Err(error)),
        None => state.output.finish(),
    }
}

fn spawn_worker(shared: &Arc<Shared>) -> io::Result<()> {
    spawn(shared, Shared::work)
}

fn spawn(shared: &Arc<Shared>, work: impl FnOnce(&Shared) + Send + 'static) -> io::Result<()> {
    let shared = Arc::clone(shared);
    std::thread::Builder::new().stack_size(8 << 20).spawn(move || work(&shared)).map(drop)
}

impl Shared {
    fn options(&self) -> Options {
        self.arguments.flags.options().cancel(&self.cancel)
    }

    fn work(&self) {
        let (options, mut failure) = (self.options(), None);
        // The last answer is freed only after the end has been told, so that nobody waits for that.
        let (mut unwritten, mut last) = (Vec::new(), None);
        while let Some((index, job)) = self.next_job() {
            drop(last.take());
            let Ok(work) = job.map_err(|error| failure = Some(error)) else { break };
            let job = match work {
                Work::Job(job) => job,
                Work::Done(rendered) => {
                    self.write(&std::mem::take(&mut unwritten), Some((index, rendered)), &options);
                    continue;
                }
            };
            let (watch, earlier) = (Watch::new(), Mutex::new(unwritten));
            let running = Arc::new(Running { job, start: Instant::now(), watch, has_result: false.into(), earlier });
            locked(&self.state).running.insert(index, Arc::clone(&running));
            let solved = self.solve(index, &running, &options);
            // Only a file of known length never keeps a worker waiting for its next line.
            let may_wait = running.job.share.is_some() && running.start.elapsed() < QUICK;
            let rendered = (!may_wait).then(|| self.render(&solved, &options));
            let was_given_up = locked(&self.state).running.remove(&index).is_none();
            unwritten = std::mem::take(&mut *locked(&running.earlier));
            if was_given_up {
                // Another worker has taken this one's place.
                return;
            }
            if let Some(rendered) = rendered {
                self.write(&std::mem::take(&mut unwritten), Some((index, rendered)), &options);
                last = Some(solved);
            } else {
                unwritten.push(solved);
                if unwritten.len() == RENDERED_TOGETHER {
                    self.write(&unwritten, None, &options);
                    unwritten.clear();
                }
            }
        }
        self.write(&unwritten, None, &options);
        self.retire(failure);
    }

    fn retire(&self, failure: Option<io::Error>) {
        let mut state = locked(&self.state);
        state.workers -= 1;
        state.failure = state.failure.take().or(failure);
        drop(state);
        self.is_over.notify_one();
    }

    fn solve(&self, index: usize, running: &Arc<Running>, options: &Options) -> Solved {
        let (job, flags) = (&running.job, &self.arguments.flags);
        let options = options.clone().file(&job.context).watch(&running.watch);
        let result = guarded(|| self.arguments.command.answer(job, &options)).flatten();
        running.has_result.store(true, Ordering::Relaxed);
        let left = flags.timeout().map(|timeout| timeout.saturating_sub(running.start.elapsed()).max(RENDERING_TIME));
        let digits_instead = |error: Error| {
            let is_late =
                error.code() == ErrorCode::Timeout && !self.cancel.is_cancelled() && self.style.shows_digits();
            running.answer_so_far().filter(|_| is_late).ok_or(error)
        };
        let result = result.or_else(digits_instead).map(|answer| job.placed(answer));
        Solved { index, running: Arc::clone(running), result, left }
    }

    fn render(&self, Solved { running, result, left, .. }: &Solved, options: &Options) -> Rendered {
        let job = &running.job;
        match result {
            Ok(answer) => self.style.answer(answer, job, &options.clone().file(&job.context).timeout(*left)),
            Err(error) => self.style.error(error.clone(), job),
        }
    }

    /// Renders and delivers all that a worker holds. Only then may it wait for room, since that needs the earliest job.
    fn write(&self, unwritten: &[Solved], ready: Option<(usize, Rendered)>, options: &Options) {
        let rendered: Vec<_> = unwritten.iter().map(|solved| (solved.index, self.render(solved, options))).collect();
        let mut state = locked(&self.state);
        for (index, rendered) in rendered.into_iter().chain(ready) {
            self.deliver(&mut state, index, rendered);
        }
        drop(self.has_room.wait_while(state, |state| state.waiting_bytes > MAX_WAITING_BYTES));
    }

    fn next_job(&self) -> Option<(usize, io::Result<Work>)> {
        locked(&self.jobs).next().filter(|_| !self.cancel.is_cancelled())
    }

    fn deliver(&self, state: &mut State, index: usize, rendered: Rendered) {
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
