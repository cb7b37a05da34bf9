//! The findings of `analyze`.

use super::{Condition, Root};
use crate::syntax::{Prose, Tree};

#[derive(Clone, Debug)]
pub(crate) struct Analysis {
    /// The polynomial that the degree and the roots are of, if the input is a quotient.
    pub numerator: Option<Tree>,
    pub degree: usize,
    pub discriminant: Tree,
    /// What the discriminant says of the roots.
    pub meaning: Prose,
    /// How many distinct roots are real, and how many are not; `None` with parameters.
    pub root_counts: Option<(usize, usize)>,
    /// An integer above the modulus of every root.
    pub bound: Option<Tree>,
    pub stationary: Vec<Point>,
    pub inflection: Vec<Point>,
    /// The condition on real parameters under which every root has a negative real part.
    pub stable: Option<Condition>,
    /// Further findings, as sentences.
    pub remarks: Vec<Prose>,
}

/// A point of the graph.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub kind: PointKind,
    pub location: Root,
    pub value: Root,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PointKind {
    Minimum,
    Maximum,
    /// A minimum or a maximum, as the parameters decide.
    Extremum,
    /// Stationary, but no extremum.
    Saddle,
    Inflection,
}

impl PointKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Minimum => "minimum",
            Self::Maximum => "maximum",
            Self::Extremum => "extremum",
            Self::Saddle => "saddle",
            Self::Inflection => "inflection",
        }
    }
}
