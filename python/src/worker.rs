//! Work on a thread of its own, while the calling one lets go of the interpreter and watches for Ctrl-C and the time.

use crate::error::raised;
use pyo3::prelude::*;
use radicand::{Cancel, Error, ErrorCode, Options, Watch};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(20);
/// The library ends by itself well within this time after its deadline, unless one operation takes longer.
const GRACE: Duration = Duration::from_millis(600);
const STACK_BYTES: usize = 8 << 20;

static FIRST_PROCESS: OnceLock<u32> = OnceLock::new();

pub fn note_process() {
    FIRST_PROCESS.get_or_init(std::process::id);
}

/// A fork copies rayon's shared pool without its threads, so a child makes a pool for each call.
fn in_pool<T: Send>(work: impl FnOnce() -> Result<T, Error> + Send) -> Result<T, Error> {
    if FIRST_PROCESS.get() == Some(&std::process::id()) {
        return work();
    }
    let pool = rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build();
    pool.map_err(|error| Error::new(ErrorCode::Limit, format!("no thread can be started: {error}")))?.install(work)
}

/// Work that is given up is told to stop, and ends in the background. `so_far` is what stands in for it at the deadline.
pub fn run<T: Send + 'static>(
    py: Python,
    options: Options,
    timeout: Option<Duration>,
    work: impl FnOnce(&Options) -> Result<T, Error> + Send + 'static,
    so_far: impl Fn(&Watch) -> Option<T>,
) -> PyResult<T> {
    let (cancel, watch, start) = (Cancel::new(), Watch::new(), Instant::now());
    let (options, (sender, receiver)) = (options.timeout(timeout).cancel(&cancel).watch(&watch), mpsc::channel());
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || drop(sender.send(in_pool(|| work(&options)))))?;
    let receiver = Mutex::new(receiver);
    let error = loop {
        match py.detach(|| receiver.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(TICK)) {
            Ok(Ok(result)) => return Ok(result),
            Ok(Err(error)) => break error,
            Err(RecvTimeoutError::Disconnected) => {
                break Error::new(ErrorCode::Internal, "radicand failed on this input; please report it");
            }
            Err(RecvTimeoutError::Timeout) => py.check_signals().inspect_err(|_| cancel.cancel())?,
        }
        // Digits that are certified are worth waiting for, unless they can be had at once.
        if let Some(allowed) = timeout.filter(|limit| start.elapsed().saturating_sub(*limit) > GRACE)
            && (!watch.has_digits() || so_far(&watch).is_some())
        {
            cancel.cancel();
            break Error::new(ErrorCode::Timeout, format!("time ran out after {} s", allowed.as_secs_f64()));
        }
    };
    so_far(&watch).filter(|_| error.code() == ErrorCode::Timeout).ok_or_else(|| raised(error))
}
