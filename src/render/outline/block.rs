//! The pieces of an outline.

use crate::answer::Table;
use crate::syntax::{Formula, Logic, Piece, Prose, Relation, Tree};
use std::ops::Bound;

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
    /// The statements of a system, one under another, with a remark.
    Statements(Vec<Formula>, String),
    /// Statements with an `or` among them, side by side, with a remark.
    Joined(Logic<Formula>, String),
    Sentence(Prose),
    Rows(Vec<Row>),
    /// The solutions of a system, a line each.
    Tuples(Vec<TupleRow>),
    /// The named parts.
    Where(Vec<Row>),
    Table(Table),
    /// Cases, each with its condition.
    Cases(Vec<(Prose, Vec<Block>)>),
    /// A section with its title.
    Section(String, Vec<Block>),
    /// Steps of a working, line by line.
    Stages(Vec<Stage>),
    /// The first line of a worksheet's problem.
    Problem {
        label: String,
        instruction: Option<Prose>,
        shown: Option<Logic<Formula>>,
    },
    /// The problem as it was understood, which a page sets apart from its answer.
    Echo(Vec<Block>),
    /// Intervals in their notation.
    Union(Vec<Span>),
    /// Where a student writes.
    RoomToWrite,
    Gap,
}

pub(in crate::render) struct Stage {
    pub number: usize,
    pub title: Prose,
    pub body: Vec<Block>,
    pub statement: Option<Logic<Formula>>,
}

pub(in crate::render) enum Span {
    Point(Tree),
    Between(Bound<Tree>, Bound<Tree>),
}

impl Span {
    pub fn brackets(&self) -> [&'static str; 2] {
        let Self::Between(from, to) = self else { return ["{", "}"] };
        [if let Bound::Included(_) = from { "[" } else { "(" }, if let Bound::Included(_) = to { "]" } else { ")" }]
    }
}

#[derive(Clone)]
pub(in crate::render) struct Row {
    pub formula: Formula,
    pub digits: Option<(Relation, Tree)>,
    pub remark: Option<String>,
    /// How often its root counts.
    pub multiplicity: usize,
    /// The solution's number, on the first of the rows that make up one solution of a system.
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
        Self { formula, digits: None, remark: None, multiplicity: 1, number: None }
    }
}

pub(in crate::render) fn definitions(parts: &[(String, Tree)]) -> Vec<Row> {
    parts.iter().map(|(name, tree)| Tree::name(name).equals(tree.clone()).into()).collect()
}

pub(in crate::render) fn is_long(polynomial: &Tree) -> bool {
    polynomial.is_longer_than(SHORT_POLYNOMIAL)
}

/// The pieces of a condition, cut before each `word` that stands outside all brackets.
pub(in crate::render) fn split_before(condition: &Prose, word: &str) -> Vec<Prose> {
    let (mut all, mut current, mut depth) = (Vec::new(), Prose::default(), 0);
    for piece in &condition.0 {
        match piece {
            Piece::Words(text) if text == word && depth == 0 => {
                all.push(std::mem::replace(&mut current, word.trim_start().into()));
                continue;
            }
            Piece::Words(text) => depth += i32::from(text == "(") - i32::from(text == ")"),
            Piece::Math(_) => {}
        }
        current.0.push(piece.clone());
    }
    all.push(current);
    all
}

/// `a = b = 0`.
pub(super) fn all_zero(zero: &[Tree]) -> Option<Formula> {
    zero.split_first().map(|(first, others)| Formula {
        first: first.clone(),
        rest: others.iter().cloned().chain([Tree::number(0)]).map(|side| (Relation::Equal, side)).collect(),
    })
}

/// `a, b, c`.
pub(super) fn listed(formulas: impl IntoIterator<Item = Formula>) -> Prose {
    let all = formulas.into_iter().enumerate();
    all.fold(Prose::default(), |prose, (index, formula)| prose.words(if index == 0 { "" } else { ", " }).math(formula))
}
