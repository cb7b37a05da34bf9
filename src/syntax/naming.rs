//! How the flags bear on reading.

/// What the flags say about names.
#[derive(Clone, Copy, Default)]
pub(crate) struct Naming<'a> {
    /// The names given to `--for` and `--let`, which stay whole.
    pub declared: &'a [&'a str],
    /// The one of them that `--for` gives.
    pub unknown: Option<&'a str>,
    /// Each run of letters is one name.
    pub whole_runs: bool,
}
