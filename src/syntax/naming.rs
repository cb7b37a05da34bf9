//! How the flags bear on reading.

/// What the flags say about names.
#[derive(Clone, Copy, Default)]
pub(crate) struct Naming<'a> {
    /// The names given to `--for`, `--eliminate` and `--let`, which stay whole.
    pub declared: &'a [&'a str],
    /// The declared names that are unknowns.
    pub unknowns: &'a [&'a str],
    /// Each run of letters is one name.
    pub whole_runs: bool,
    /// `y = ...` is an equation, and does not ask for zeros.
    pub is_equation: bool,
    /// A program wrote the input, so nothing is guessed.
    pub is_verbatim: bool,
}
