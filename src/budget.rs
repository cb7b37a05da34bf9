//! The deadline, cancellation and the size limits.

use crate::error::{Error, ErrorCode, Result};
use crate::message::{Message, Setting, message};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

pub(crate) const MAX_DEGREE: usize = 100_000;
pub(crate) const MAX_NUMBER_DIGITS: usize = 10_000_000;
pub(crate) const MAX_NESTING: usize = 500;
pub(crate) const MAX_UNKNOWNS: usize = 1000;
/// The most lines of a working that is checked.
pub(crate) const MAX_LINES: usize = 200;
pub(crate) const MAX_STATEMENTS: usize = 10_000;
pub(crate) const MAX_INPUT_BYTES: usize = 16 << 20;
pub(crate) const MAX_DIGITS: usize = 1_000_000;
/// All coefficients of an expanded polynomial together.
pub(crate) const MAX_EXPANSION_DIGITS: usize = 50_000_000;
/// Products of terms in one multiplication of sums that hold variables or radicals.
pub(crate) const MAX_TERMS: usize = 250_000;
/// The conjunctions that a statement with `or`, `±` or cases may come to.
pub(crate) const MAX_ALTERNATIVES: usize = 256;

/// Stops running work from another thread. Clones share one switch.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A switch that is off.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes all work that was given this switch end as if its time had run out.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether the switch is on.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Handed to every long loop, which calls [`Budget::check`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Budget {
    deadline: Option<(Instant, Duration)>,
    cancel: Option<Cancel>,
}

impl Budget {
    pub fn new(timeout: Option<Duration>, cancel: Option<Cancel>) -> Self {
        let deadline = timeout.and_then(|allowed| Some((Instant::now().checked_add(allowed)?, allowed)));
        Self { deadline, cancel }
    }

    /// A budget that ends when half of the remaining time has passed.
    pub fn half(&self) -> Self {
        self.share(2)
    }

    /// A budget that ends when one of so many parts of the remaining time has passed.
    pub fn share(&self, parts: u32) -> Self {
        let earlier = |(deadline, allowed): (Instant, Duration)| {
            (deadline - deadline.saturating_duration_since(Instant::now()) / parts * (parts - 1), allowed)
        };
        Self { deadline: self.deadline.map(earlier), cancel: self.cancel.clone() }
    }

    /// A budget that ends after `allowed`, if not earlier.
    pub fn at_most(&self, allowed: Duration) -> Self {
        let new_deadline = Self::new(Some(allowed), None).deadline;
        Self { deadline: self.deadline.into_iter().chain(new_deadline).min(), cancel: self.cancel.clone() }
    }

    /// The time until the deadline, if there is one.
    pub fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|(deadline, _)| deadline.saturating_duration_since(Instant::now()))
    }

    pub fn check(&self) -> Result<()> {
        if self.cancel.as_ref().is_some_and(Cancel::is_cancelled) {
            return Err(Error::new(ErrorCode::Timeout, "the computation was cancelled"));
        }
        match self.deadline {
            Some((deadline, allowed)) if Instant::now() >= deadline => {
                Err(Error::new(ErrorCode::Timeout, format!("time ran out after {} s", allowed.as_secs_f64()))
                    .with_help(message![
                        "allow more with ",
                        Setting::Timeout.with("SECONDS"),
                        ", or any time with ",
                        Setting::Timeout.with("0")
                    ]))
            }
            _ => Ok(()),
        }
    }

    /// Repeats `attempt`, from `bits` of precision on and with twice as many each time, until it decides.
    pub fn refining<T>(&self, mut bits: u32, mut attempt: impl FnMut(u32) -> Result<Option<T>>) -> Result<T> {
        loop {
            if let Some(found) = attempt(bits)? {
                return Ok(found);
            }
            self.check()?;
            bits =
                bits.checked_mul(2).ok_or_else(|| Error::limit("the precision that this needs is past the limit"))?;
        }
    }

    /// Checks the budget on some rounds only, for loops whose rounds cost less than reading the clock.
    pub fn check_round(&self, round: usize) -> Result<()> {
        if round % 64 == 63 { self.check() } else { Ok(()) }
    }
}

/// Runs one level of a recursion, on a new piece of stack if this one is nearly full.
pub(crate) fn deeper<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, level)
}

/// The refusal of something larger than `limit` of `unit`.
pub(crate) fn past_limit(what: impl Into<Message>, limit: usize, unit: &str) -> Error {
    let mut figure = limit.to_string();
    for index in (1..figure.len()).rev().skip(2).step_by(3) {
        figure.insert(index, ',');
    }
    Error::limit(message![what, format!(" is past the limit of {figure} {unit}").trim_end()])
}
