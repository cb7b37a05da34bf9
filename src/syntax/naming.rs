//! How the flags bear on reading.

/// What the flags say about names.
#[derive(Clone, Copy, Default)]
pub(crate) struct Naming<'a> {
    /// The names given to `--for`, `--eliminate` and `--let`, which stay whole.
    pub declared: &'a [&'a str],
    /// Those of them that are unknowns.
    pub unknowns: &'a [&'a str],
    /// Each run of letters is one name.
    pub whole_runs: bool,
}
