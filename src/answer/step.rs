//! One step of a working.

use crate::isolate::Digits;
use crate::syntax::{Formula, Prose, Tree};

/// One step of the working: a title, a sentence on why, and the formulas with their numbers.
#[derive(Clone, Debug)]
pub struct Step {
    pub(crate) title: String,
    pub(crate) lines: Vec<Line>,
    pub(crate) values: Vec<(String, Tree)>,
}

#[derive(Clone, Debug)]
pub(crate) enum Line {
    Sentence(Prose),
    /// With the digits of its last side.
    Formula(Formula, Option<Digits>),
    Table(Table),
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub header: Vec<Prose>,
    pub rows: Vec<Vec<Prose>>,
}

impl Step {
    /// A few words.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The names that this step gives a value, each with an expression that may use earlier ones.
    pub fn values(&self) -> impl Iterator<Item = (&str, String)> {
        self.values.iter().map(|(name, tree)| (name.as_str(), tree.to_string()))
    }
}
