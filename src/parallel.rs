//! Work on all threads.

use crate::error::Result;
use rayon::prelude::*;

/// Maps on all threads if `work`, in word operations, pays for waking them.
pub(crate) fn map_all<T: Sync, U: Send>(
    items: &[T],
    work: usize,
    map: impl Fn(&T) -> Result<U> + Sync + Send,
) -> Result<Vec<U>> {
    if work > 200_000 { items.par_iter().map(map).collect() } else { items.iter().map(map).collect() }
}

/// Two pieces of work, on two threads if `parallel`.
pub(crate) fn both<A: Send, B: Send>(
    parallel: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if parallel { rayon::join(first, second) } else { (first(), second()) }
}
