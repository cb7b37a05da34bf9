//! What [`check`](crate::check) finds about each line of a working.

use super::{Answer, Body};
use crate::syntax::{Formula, Note};
use crate::syntax::{Statement, Tree};

/// How a line's real solutions compare with those of the first line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The line has the same solutions; an expression has the same value wherever both have one.
    Same,
    /// The line lacks some solutions.
    Loses,
    /// The line has more solutions.
    Gains,
    /// The line loses some and gains others; an expression has another value somewhere.
    Differs,
    /// The line is a further equation or condition of the problem.
    Given,
    /// The line is no step: a definition, a restriction, critical values, a check, or only words.
    Aside,
    /// The line could not be read, or the solver could not compare it.
    Undecided,
}

/// One line of a working that was checked.
#[derive(Clone, Debug)]
pub struct CheckedLine {
    /// As it was typed.
    pub(crate) text: String,
    /// `None` if the line has only words, or was not read.
    pub(crate) statement: Option<Statement>,
    /// What the line needs to be true of the other letters.
    pub(crate) provided: Vec<Formula>,
    /// What the line is, which slip was made, or why it is undecided.
    pub(crate) remark: Option<Note>,
    pub(crate) lost: Option<Values>,
    pub(crate) gained: Option<Values>,
    /// Where an expression has another value than the first.
    pub(crate) differs: Option<Values>,
    pub(crate) standing: Standing,
    pub(crate) basis: Basis,
}

/// What shows that a line is not the same as the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Basis {
    RealValues,
    /// Neither has a real solution.
    ComplexValues,
    /// There is no interval on which both expressions have values.
    Domain,
    /// The line's remark.
    Remark,
}

/// Members of a set that is not empty.
#[derive(Clone, Debug)]
pub(crate) struct Values {
    pub points: Vec<Vec<Tree>>,
    pub are_all: bool,
}

/// What to make of the step to a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Right,
    /// The line has false solutions, by steps that may bring them in.
    Widens,
    /// The line says the same as the line before, which is not what the first says.
    Follows,
    /// The line has some of the solutions, and other lines have the rest.
    Branch,
    /// The line has some of the conditions, and other lines have the rest.
    Part,
    Given,
    Aside,
    Undecided,
    Wrong,
}

#[derive(Clone, Debug)]
pub(crate) struct Check {
    pub variables: Vec<String>,
    pub lines: Vec<CheckedLine>,
    /// The number of the first wrong line, counted from 1.
    pub first_error: Option<usize>,
}

impl Verdict {
    /// The verdict's word in the JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Same => "same",
            Self::Loses => "loses",
            Self::Gains => "gains",
            Self::Differs => "differs",
            Self::Given => "given",
            Self::Aside => "aside",
            Self::Undecided => "undecided",
        }
    }
}

fn written(values: Option<&Values>) -> Vec<Vec<String>> {
    values.iter().flat_map(|values| &values.points).map(|point| point.iter().map(Tree::to_string).collect()).collect()
}

impl CheckedLine {
    /// The line as it was understood.
    pub fn statement(&self) -> String {
        self.statement.as_ref().map_or_else(|| self.text.clone(), Statement::to_string)
    }

    /// Whether a teacher would mark the line.
    pub fn is_wrong(&self) -> bool {
        self.standing == Standing::Wrong
    }

    /// The conditions on other letters under which the line was compared, such as `m ≠ 0`.
    pub fn provided(&self) -> impl Iterator<Item = String> {
        self.provided.iter().map(Formula::to_string)
    }

    /// What kind of line it is, which common slip was made, or why it is undecided.
    pub fn remark(&self) -> Option<&Note> {
        self.remark.as_ref()
    }

    /// How the line compares with the first one.
    pub fn verdict(&self) -> Verdict {
        match (&self.lost, &self.gained, &self.differs) {
            _ if self.standing == Standing::Given => Verdict::Given,
            _ if self.standing == Standing::Aside => Verdict::Aside,
            _ if self.standing == Standing::Undecided => Verdict::Undecided,
            (None, None, None) if !self.is_wrong() => Verdict::Same,
            (Some(_), None, None) => Verdict::Loses,
            (None, Some(_), None) => Verdict::Gains,
            _ => Verdict::Differs,
        }
    }

    /// Solutions of the first line that this one lacks, each with an exact value for each of the
    /// [unknowns](Answer::unknowns). Of infinitely many, only some.
    pub fn lost(&self) -> Vec<Vec<String>> {
        written(self.lost.as_ref())
    }

    /// Solutions of this line that the first one lacks, in the form of [`lost`](Self::lost).
    pub fn gained(&self) -> Vec<Vec<String>> {
        written(self.gained.as_ref())
    }

    /// Points where an expression has another value than the first one, in the form of [`lost`](Self::lost).
    pub fn differs_at(&self) -> Vec<Vec<String>> {
        written(self.differs.as_ref())
    }
}

impl Answer {
    /// From [`check`](crate::check): all the lines, the first included.
    pub fn lines(&self) -> &[CheckedLine] {
        if let Body::Check(check) = &self.body { &check.lines } else { &[] }
    }

    /// From [`check`](crate::check): the number of the first wrong line, counted from 1.
    pub fn first_error(&self) -> Option<usize> {
        if let Body::Check(check) = &self.body { check.first_error } else { None }
    }
}
