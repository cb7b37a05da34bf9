//! One step of a working.

use crate::isolate::Digits;
use crate::syntax::{Formula, Logic, Prose, Tree};

/// One step of the working: a title, and either the problem as it then stands or a method's formulas.
#[derive(Clone, Debug, Default)]
pub struct Step {
    pub(crate) title: String,
    /// The title with its formulas apart. A classical method's step has none, and is set as a section.
    pub(crate) heading: Option<Prose>,
    pub(crate) lines: Vec<Line>,
    pub(crate) values: Vec<(String, Tree)>,
    pub(crate) statement: Option<Logic<Formula>>,
    /// What people see in the statement's place, where it has parts that they know already.
    pub(crate) shown: Option<Vec<Shown>>,
    /// Whether the title speaks of a given equation by its number.
    pub(crate) cites_a_given: bool,
    pub(crate) role: Role,
    pub(crate) substitution: Option<(String, Tree)>,
    pub(crate) widens: bool,
}

/// A part of a statement, with the number by which a later step calls it.
pub(crate) type Shown = (Logic<Formula>, Option<usize>);

/// What a step's statement is to a reader.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Role {
    #[default]
    OnTheWay,
    /// The step is the answer, which is then not written again.
    Answer,
    /// The step is the answer too, but that reads better in its usual layout.
    Unshown,
    /// The step only states the answer for programs, and people go straight to its usual layout.
    Skipped,
}

#[derive(Clone, Debug)]
pub(crate) enum Line {
    Sentence(Prose),
    /// A formula, with the digits of its last side.
    Formula(Formula, Option<Digits>),
    Table(Table),
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub header: Vec<Prose>,
    pub rows: Vec<Vec<Prose>>,
}

impl Step {
    /// What the step does.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The names that this step gives a value, each with an expression that may use earlier ones.
    pub fn values(&self) -> impl Iterator<Item = (&str, String)> {
        self.values.iter().map(|(name, tree)| (name.as_str(), tree.to_string()))
    }

    /// The whole problem after this step, in the input language, if the step rewrites it. The last one is the answer.
    pub fn statement(&self) -> Option<String> {
        self.statement.as_ref().map(Logic::to_string)
    }

    /// The new letters in the [statement](Self::statement), each with what it stands for.
    pub fn substitutions(&self) -> impl Iterator<Item = (&str, String)> {
        self.substitution.iter().map(|(name, tree)| (name.as_str(), tree.to_string()))
    }

    /// Whether it may add false solutions, which a later step removes.
    pub fn widens(&self) -> bool {
        self.widens
    }

    /// The rows of its sign table, synthetic division or other table, the heading first.
    pub fn table(&self) -> Option<Vec<Vec<String>>> {
        let table =
            self.lines.iter().find_map(|line| if let Line::Table(table) = line { Some(table) } else { None })?;
        let cells = |row: &Vec<Prose>| row.iter().map(|cell| cell.to_string().replace('−', "-")).collect();
        Some(std::iter::once(&table.header).chain(&table.rows).map(cells).collect())
    }
}
