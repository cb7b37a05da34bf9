//! A view of running work from another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Tells a caller that keeps its own time whether a call is worth waiting for. Clones share one state.
#[derive(Clone, Debug, Default)]
pub struct Watch(Arc<AtomicBool>);

impl Watch {
    /// For one call.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether digits are certified, so that the call will return them even if its time runs out.
    pub fn has_digits(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    pub(super) fn report_digits(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}
