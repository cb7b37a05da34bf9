//! The shapes of answers.

use crate::set::Set;
/// The shape of an [`Answer`](crate::Answer), and so which of its accessors matter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// [`roots`](crate::Answer::roots); an empty list means no solution.
    Roots,
    /// Every value but the [`excluded`](crate::Answer::excluded).
    All,
    /// [`factors`](crate::Answer::factors) and [`content`](crate::Answer::content).
    Factors,
    /// [`cases`](crate::Answer::cases), or for a system [`system_cases`](crate::Answer::system_cases).
    Cases,
    /// [`intervals`](crate::Answer::intervals).
    Intervals,
    /// [`value`](crate::Answer::value).
    Value,
    /// [`expression`](crate::Answer::expression) and [`nonzero`](crate::Answer::nonzero).
    Expression,
    /// [`count`](crate::Answer::count).
    Count,
    /// [`discriminant`](crate::Answer::discriminant), and the findings in the renderings.
    Analysis,
    /// [`solutions`](crate::Answer::solutions) and [`families`](crate::Answer::families) of a system; if both are empty
    /// there is no solution.
    Solutions,
    /// [`regions`](crate::Answer::regions) of real parameters.
    Regions,
    /// The [`roots`](crate::Answer::roots) or [`intervals`](crate::Answer::intervals) within one
    /// [`period`](crate::Answer::period), which repeat; with [`also`](crate::Answer::also), and without the
    /// [`excluded`](crate::Answer::excluded).
    Periodic,
    /// [`lines`](crate::Answer::lines) and [`first_error`](crate::Answer::first_error) of a working.
    Check,
    /// [`holds`](crate::Answer::holds), with a [`counterexample`](crate::Answer::counterexample) or the case of
    /// [`equality`](crate::Answer::equality).
    Proof,
    /// The bound as [`value`](crate::Answer::value), if there is one; and the [`solutions`](crate::Answer::solutions) and
    /// [`families`](crate::Answer::families) where it is [attained](crate::Answer::is_attained).
    Optimum,
}

impl Kind {
    pub(crate) fn of<N, T>(set: &Set<N, T>) -> Self {
        match set {
            Set::Points(_) => Self::Roots,
            Set::Intervals(_) => Self::Intervals,
            Set::AllExcept => Self::All,
            Set::Periodic(_) => Self::Periodic,
            Set::Tuples(_) => Self::Solutions,
            Set::Count(_) => Self::Count,
            Set::Undecided => Self::Cases,
        }
    }
}
