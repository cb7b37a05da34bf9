//! A line of progress on standard error, for long work on a terminal.
//!
//! It is kept short and never padded: what the terminal echoes after it, such as `^C`, must not wrap to a new line,
//! or the old one could not be erased.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(1);
const BAR_WIDTH: usize = 20;
const SPINNER: [char; 4] = ['-', '\\', '|', '/'];
const ERASE_LINE: &str = "\r\x1b[2K";

pub struct Progress {
    /// When the work began; `None` where no progress is wanted.
    start: Option<Instant>,
    is_shown: bool,
    answered: usize,
    share: Option<f64>,
}

fn draw(text: &str) {
    // Progress that cannot be shown is no reason to stop.
    drop(io::stderr().write_all(format!("{ERASE_LINE}{text}").as_bytes()));
}

impl Progress {
    pub fn new() -> Self {
        let is_wanted = io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        Self { start: is_wanted.then(Instant::now), is_shown: false, answered: 0, share: None }
    }

    /// One more is answered, which brings the work to this share of the file, if its length is known.
    pub fn advance(&mut self, share: Option<f64>) {
        (self.answered, self.share) = (self.answered + 1, share);
    }

    pub fn tick(&mut self) {
        let Some(elapsed) = self.start.map(|start| start.elapsed()).filter(|elapsed| *elapsed > PATIENCE) else {
            return;
        };
        let spinner = SPINNER[(elapsed.subsec_millis() / 125) as usize % SPINNER.len()];
        let state = match (self.share.map(|share| share.min(1.0)), self.answered) {
            (Some(share), answered) => {
                let done = "█".repeat((share * BAR_WIDTH as f64) as usize);
                format!("{done:░<BAR_WIDTH$} {:.0}%  {answered} answered", 100.0 * share)
            }
            (None, 0) => format!("{spinner} working"),
            (None, answered) => format!("{spinner} {answered} answered"),
        };
        draw(&format!("{state}  {}s ", elapsed.as_secs()));
        self.is_shown = true;
    }

    /// Takes the line off the screen until the next tick.
    pub fn hide(&mut self) {
        if std::mem::take(&mut self.is_shown) {
            draw("");
        }
    }

    pub fn finish(&mut self) {
        self.start = None;
        self.hide();
    }
}
