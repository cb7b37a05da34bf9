//! One thread's work on the jobs.
//!
//! While a file's lines are quick, a worker takes several of them through each [stage](crate::commands::Posed)
//! together, and renders them together too.

use super::command::Job;
use super::queue::{Shared, Work, locked};
use super::rendered::{Rendered, guarded};
use super::running::{Held, RENDERING_TIME, Running, Solved};
use crate::commands::Posed;
use crate::{Error, ErrorCode, Options};
use std::collections::VecDeque;
use std::io;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

const QUICK: Duration = Duration::from_millis(1);
/// With more lines at a time, their data would leave the caches.
const TOGETHER: usize = 16;

struct Worker<'a> {
    shared: &'a Shared,
    options: Options,
    held: Held,
    /// What has been done for the first of the jobs that are held for later, in their order.
    posed: VecDeque<Box<Posed>>,
    /// Whether the last job was a quick line of a file.
    was_quick: bool,
    /// The last answer is freed only once there is another job, so that the program's end does not wait for that.
    spent: Option<Solved>,
}

/// Works until the jobs are at an end. A worker that is `given` some takes no others.
pub fn work(shared: &Shared, given: Option<Held>) {
    let (options, takes_jobs) = (shared.arguments.flags.options().cancel(&shared.cancel), given.is_none());
    let held = given.unwrap_or_default();
    let mut worker = Worker { shared, options, held, posed: VecDeque::new(), was_quick: false, spent: None };
    let mut has_more = Ok(takes_jobs);
    loop {
        if let Some((index, job)) = worker.held.later.pop_front() {
            if !worker.answer(index, job) {
                return;
            }
        } else if matches!(has_more, Ok(true)) {
            has_more = worker.take_jobs();
        } else {
            worker.write(None);
            return shared.retire(has_more.err());
        }
    }
}

impl Worker<'_> {
    /// Takes more jobs in hand, and does their first stages. Returns false at the end.
    fn take_jobs(&mut self) -> io::Result<bool> {
        if self.held.earlier.len() >= TOGETHER {
            self.write(None);
        }
        if self.held.earlier.is_empty() {
            self.shared.wait_for_room();
        }
        let has_more = self.read_jobs();
        let mut all: Vec<&mut Posed> = self.posed.iter_mut().map(Box::as_mut).collect();
        if guarded(|| Posed::solve_all(&mut all)).is_err() {
            self.posed.clear();
        }
        has_more
    }

    /// Reads the next job, and those after it as long as they are small equations. Returns false at the end.
    fn read_jobs(&mut self) -> io::Result<bool> {
        // Any that are left belong to jobs which the timekeeper has taken away.
        self.posed.clear();
        while self.posed.len() < TOGETHER {
            let Some((index, work)) = self.shared.next_job() else { return Ok(false) };
            self.spent = None;
            let job = match work? {
                Work::Job(job) => job,
                Work::Done(rendered) => {
                    self.write(Some((index, rendered)));
                    break;
                }
            };
            let posed = self.pose(&job);
            self.held.later.push_back((index, job));
            let Some(posed) = posed else { break };
            self.posed.push_back(posed);
        }
        Ok(true)
    }

    fn pose(&self, job: &Job) -> Option<Box<Posed>> {
        if !self.was_quick || job.table.is_some() {
            return None;
        }
        let exercise = || self.shared.arguments.command.exercise(job, self.options.clone().file(&job.context)).ok();
        guarded(|| Posed::new(exercise()?)).ok()?
    }

    /// Returns false if the job was given up. The timekeeper has then taken all that was held.
    fn answer(&mut self, index: usize, job: Job) -> bool {
        let running = Arc::new(Running::new(job, std::mem::take(&mut self.held)));
        self.shared.begin(index, &running);
        let solved = self.solve(index, &running);
        // Only a file of known length never keeps a worker waiting for its next line.
        self.was_quick = running.job.share.is_some() && running.start.elapsed() < QUICK;
        let rendered = (!self.was_quick).then(|| self.render(&solved));
        if !self.shared.end(index) {
            return false;
        }
        self.held = std::mem::take(&mut *locked(&running.held));
        if let Some(rendered) = rendered {
            self.write(Some((index, rendered)));
            self.spent = Some(solved);
        } else {
            self.held.earlier.push(solved);
        }
        true
    }

    fn solve(&mut self, index: usize, running: &Arc<Running>) -> Solved {
        let (job, Shared { arguments, style, cancel, .. }) = (&running.job, self.shared);
        let result = guarded(|| match self.posed.pop_front() {
            Some(posed) => posed.answer(&running.watch),
            None => arguments.command.answer(job, &self.options.clone().file(&job.context).watch(&running.watch)),
        });
        running.has_result.store(true, Ordering::Relaxed);
        let left = arguments
            .flags
            .timeout()
            .map(|timeout| timeout.saturating_sub(running.start.elapsed()).max(RENDERING_TIME));
        let digits_instead = |error: Error| {
            let is_late = error.code() == ErrorCode::Timeout && !cancel.is_cancelled() && style.shows_digits();
            running.answer_so_far().filter(|_| is_late).ok_or(error)
        };
        let result = result.flatten().or_else(digits_instead).map(|answer| job.placed(answer));
        Solved { index, running: Arc::clone(running), result, left }
    }

    fn render(&self, Solved { running, result, left, .. }: &Solved) -> Rendered {
        let (job, style) = (&running.job, self.shared.style);
        match result {
            Ok(answer) => style.answer(answer, job, &self.options.clone().file(&job.context).timeout(*left)),
            Err(error) => style.error(error.clone(), job),
        }
    }

    /// Delivers the earlier jobs, and one that is `ready`.
    fn write(&mut self, ready: Option<(usize, Rendered)>) {
        let earlier = self.held.earlier.iter().map(|solved| (solved.index, self.render(solved)));
        self.shared.deliver_all(earlier.chain(ready).collect());
        self.held.earlier.clear();
    }
}
