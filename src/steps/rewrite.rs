//! What a rule gives: a step or a few, on one statement.

use super::written::{Part, Side, Term, WrittenRelation};
use crate::answer::Line;
use crate::expr::rational_tree;
use crate::options::Method;
use crate::syntax::{Formula, Logic, Prose, Relation, Tree};
use rug::Rational;

pub(super) type Statement = Logic<Formula>;
pub(super) type Moves = Option<Vec<Rewrite>>;

#[derive(Clone)]
pub(super) struct Rewrite {
    /// The title where several statements are treated alike, with different numbers.
    pub name: &'static str,
    pub title: Prose,
    pub lines: Vec<Line>,
    pub values: Vec<(String, Tree)>,
    /// The statement after the step; `None` if it rewrites nothing.
    pub result: Option<Statement>,
    /// Whether the step may add false solutions. With `None`, it does so just if the result is defined somewhere where
    /// the statement before it was not.
    pub widens: Option<bool>,
    pub substitution: Option<(String, Tree)>,
    /// Whether it leaves out solutions that are not real.
    pub drops_complex: bool,
    /// The named method of which it is a step.
    pub method: Option<Method>,
    /// The alternatives of the result, if those are cases: each condition, with what the statement becomes under it.
    pub cases: Vec<[Statement; 2]>,
}

impl Rewrite {
    pub fn remark(name: &'static str) -> Self {
        Self {
            name,
            title: name.into(),
            lines: Default::default(),
            values: Default::default(),
            result: Default::default(),
            widens: Default::default(),
            substitution: Default::default(),
            drops_complex: Default::default(),
            method: Default::default(),
            cases: Default::default(),
        }
    }

    pub fn new(name: &'static str, result: impl Into<Statement>) -> Self {
        Self { result: Some(result.into()), ..Self::remark(name) }
    }

    pub fn by_cases(name: &'static str, cases: Vec<[Statement; 2]>) -> Self {
        Self { cases: cases.clone(), ..Self::new(name, Statement::any(cases.into_iter().map(Statement::all))) }
    }

    #[must_use]
    pub fn titled(self, title: Prose) -> Self {
        Self { title, ..self }
    }

    #[must_use]
    pub fn saying(self, sentence: Prose) -> Self {
        self.showing(Line::Sentence(sentence))
    }

    #[must_use]
    pub fn showing(mut self, line: Line) -> Self {
        self.lines.push(line);
        self
    }

    #[must_use]
    pub fn widening(self, widens: bool) -> Self {
        Self { widens: Some(widens), ..self }
    }

    pub fn alone(self) -> Moves {
        Some(vec![self])
    }
}

/// `left ⋈ right`.
pub(super) fn related(left: &impl Written, relation: Relation, right: &impl Written) -> Statement {
    Logic::Leaf(Formula::from(left.written()).then(relation, right.written()))
}

/// `low < middle < high`, with that relation twice.
pub(super) fn between(low: &impl Written, less: Relation, middle: &impl Written, high: &impl Written) -> Statement {
    Logic::Leaf(Formula::from(low.written()).then(less, middle.written()).then(less, high.written()))
}

pub(super) trait Written {
    fn written(&self) -> Tree;
}

macro_rules! written {
    ($($kind:ty: $tree:expr),*) => {$(
        impl Written for $kind {
            fn written(&self) -> Tree {
                $tree(self)
            }
        }
    )*};
}

written!(Tree: Tree::clone, Side: Side::tree, Term: Term::tree, Rational: rational_tree, i64: Tree::number);
written!(Part: |part: &Part| part.tree().clone());

/// What may stand in a sentence.
pub(super) trait Said {
    fn said(&self) -> Prose;
}

impl<T: Written> Said for T {
    fn said(&self) -> Prose {
        Prose::default().math(self.written())
    }
}

macro_rules! said {
    ($($kind:ty: $prose:expr),*) => {$(
        impl Said for $kind {
            fn said(&self) -> Prose {
                $prose(self)
            }
        }
    )*};
}

said!(str: Prose::from, Prose: Prose::clone, Statement: Prose::from);
said!(Formula: |formula: &Formula| Prose::default().math(formula.clone()), WrittenRelation: |relation: &WrittenRelation| relation.formula().said());

/// The template with the pieces in the place of each `{}`.
pub(super) fn filled(template: &str, pieces: &[Prose]) -> Prose {
    let pieces = pieces.iter().map(Some).chain(std::iter::repeat(None));
    template
        .split("{}")
        .zip(pieces)
        .fold(Prose::default(), |all, (words, piece)| piece.iter().fold(all.words(words), |all, piece| all.then(piece)))
}

/// `say!("Subtract {} from {}", term, "both sides")`.
macro_rules! say {
    ($template:expr $(, $piece:expr)* $(,)?) => {{
        #[allow(unused_imports)]
        use $crate::steps::rewrite::Said;
        $crate::steps::rewrite::filled($template, &[$($piece.said()),*])
    }};
}
pub(super) use say;

/// `a, b and c`.
pub(super) fn listed(pieces: impl IntoIterator<Item = Prose>) -> Prose {
    let pieces: Vec<Prose> = pieces.into_iter().collect();
    let joint = |index: usize| match index {
        0 => "",
        _ if index + 1 == pieces.len() => " and ",
        _ => ", ",
    };
    pieces.iter().enumerate().fold(Prose::default(), |all, (index, piece)| all.words(joint(index)).then(piece))
}
