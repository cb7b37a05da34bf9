//! A progress bar on standard error, for long work on a terminal.

use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(1);
const STEPS: u64 = 1000;

pub struct Progress {
    /// `None` where no bar is wanted.
    start: Option<Instant>,
    bar: Option<ProgressBar>,
    answered: usize,
    share: Option<f64>,
}

impl Progress {
    pub fn new() -> Self {
        Self { start: io::stderr().is_terminal().then(Instant::now), bar: None, answered: 0, share: None }
    }

    /// One more is answered, which brings the work to this share of the file, if its length is known.
    pub fn advance(&mut self, share: Option<f64>) {
        (self.answered, self.share) = (self.answered + 1, share);
    }

    pub fn tick(&mut self) {
        let Some(start) = self.start.filter(|start| start.elapsed() > PATIENCE) else { return };
        let bar = self.bar.get_or_insert_with(|| ProgressBar::new(STEPS).with_elapsed(start.elapsed()));
        let template = match (self.share, self.answered) {
            (Some(_), _) => "{wide_bar} {percent}%  {msg} answered  {elapsed}",
            (None, 0) => "{spinner} working  {elapsed}",
            (None, _) => "{spinner} {msg} answered  {elapsed}",
        };
        ProgressStyle::with_template(template).into_iter().for_each(|style| bar.set_style(style));
        bar.set_message(self.answered.to_string());
        bar.set_position((self.share.unwrap_or(0.0) * STEPS as f64) as u64);
        bar.tick();
    }

    /// Takes the bar off the screen while `write` runs.
    pub fn hidden<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.bar {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    pub fn finish(&mut self) {
        self.start = None;
        self.bar.take().iter().for_each(ProgressBar::finish_and_clear);
    }
}
