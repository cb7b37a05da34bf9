//! The pieces of an outline.

use crate::answer::Table;
use crate::syntax::{Formula, Prose, Relation, Tree};

/// A longer polynomial is not repeated in a sentence, nor in each `root_of`.
const SHORT_POLYNOMIAL: usize = 48;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::render) enum Medium {
    /// Everything shown can be typed in again.
    Terminal,
    /// Roots are numbered, and `root_of` gives way to digits.
    Page,
}

pub(in crate::render) enum Block {
    /// A formula on a line of its own, with a remark that only a terminal needs.
    Display(Formula, String),
    /// The same for those of a system, one under another.
    Statements(Vec<Formula>, String),
    Sentence(Prose),
    Rows(Vec<Row>),
    /// The solutions of a system, a line each.
    Tuples(Vec<TupleRow>),
    /// The named parts.
    Where(Vec<Row>),
    Table(Table),
    /// Each with its condition.
    Cases(Vec<(Prose, Vec<Block>)>),
    /// With its title.
    Section(String, Vec<Block>),
    Gap,
}

pub(in crate::render) struct Row {
    pub formula: Formula,
    pub digits: Option<(Relation, Tree)>,
    pub remark: Option<String>,
    /// Set on the first of the rows that make up one solution of a system.
    pub number: Option<usize>,
}

/// `(x, y) = (1/3, 2) ≈ (0.333, 2)`.
pub(in crate::render) struct TupleRow {
    pub names: Vec<Tree>,
    pub links: Vec<(Relation, Vec<Tree>)>,
    pub remark: Option<String>,
}

impl TupleRow {
    pub fn sides(&self) -> impl Iterator<Item = &[Tree]> {
        std::iter::once(&self.names[..]).chain(self.links.iter().map(|(_, side)| &side[..]))
    }
}

impl From<Formula> for Row {
    fn from(formula: Formula) -> Self {
        Self { formula, digits: None, remark: None, number: None }
    }
}

pub(in crate::render) fn definitions(parts: &[(String, Tree)]) -> Vec<Row> {
    parts.iter().map(|(name, tree)| Tree::name(name).equals(tree.clone()).into()).collect()
}

pub(in crate::render) fn is_long(polynomial: &Tree) -> bool {
    polynomial.to_string().len() > SHORT_POLYNOMIAL
}
