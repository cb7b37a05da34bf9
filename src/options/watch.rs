//! A view of running work from another thread.

use std::any::Any;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

/// Tells a caller that keeps its own time what a call has found so far. Clones share one state.
#[derive(Clone, Debug, Default)]
pub struct Watch(Arc<State>);

#[derive(Debug, Default)]
struct State {
    has_digits: AtomicBool,
    /// An answer, whose type is not known this far down.
    offered: OnceLock<Box<dyn Any + Send + Sync>>,
}

impl Watch {
    /// A watch for one call.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether digits are certified, so that the call will return them even if its time runs out.
    pub fn has_digits(&self) -> bool {
        self.0.has_digits.load(Ordering::Relaxed)
    }

    pub(super) fn report_digits(&self) {
        self.0.has_digits.store(true, Ordering::Relaxed);
    }

    /// The first offer stays.
    pub(crate) fn offer(&self, answer: impl Any + Send + Sync) {
        self.0.offered.get_or_init(|| Box::new(answer));
    }

    pub(crate) fn offered<T: Any>(&self) -> Option<&T> {
        self.0.offered.get()?.downcast_ref()
    }
}
