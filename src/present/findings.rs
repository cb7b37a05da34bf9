//! The answers that are no solution sets.

use super::evaluated_root::out_of_time;
use super::presenter::Presenter;
use crate::answer::{Analysis, Answer, Body, Check, Exact, Factor, Root, Step, Sturm};
use crate::expr::{Expr, Layout};
use crate::isolate::Digits;
use crate::problem::Input;
use crate::set::{Set, Solutions};
use crate::syntax::{Logic, Tree};
use rug::Rational;

impl Presenter<'_> {
    /// An answer without solutions, for an input that was only read.
    pub fn unsolved(&self, unknowns: Vec<String>) -> Answer {
        Answer { unknowns, ..self.blank(Body::Solutions(Solutions::Plain(Set::Points(Vec::new()).into()))) }
    }

    /// `content` is the number in front.
    pub fn factorisation(&self, content: Rational, factors: Vec<Factor>) -> Answer {
        Answer { factors: Some(factors), ..self.blank(Body::Factors(content)) }
    }

    /// The expression equals the input where the `nonzero` factors are not 0.
    pub fn expression(&self, tree: Tree, nonzero: Vec<Tree>) -> Answer {
        self.blank(Body::Expression(tree, nonzero))
    }

    pub fn value(&self, exact: &Expr, digits: Digits) -> Answer {
        let mut layout = Layout::new([exact], self.names).compact();
        let value = Root::new(Exact::Formula(layout.value(exact)), Some(digits));
        Answer { value: Some(value), parts: layout.into_parts(), ..self.blank(Body::Value) }
    }

    pub fn sturm(&self, sturm: Sturm, steps: Vec<Step>) -> Answer {
        Answer { steps, ..self.blank(Body::Sturm(sturm)) }
    }

    pub fn analysis(&self, analysis: Analysis, parts: Vec<(String, Tree)>, factors: Option<Vec<Factor>>) -> Answer {
        Answer { parts, factors, ..self.blank(Body::Analysis(Box::new(analysis))) }
    }

    /// `text` is the whole working, and `first` its first line.
    pub fn check(&self, check: Check, text: &str, first: &Input) -> Answer {
        Answer {
            input: text.to_owned(),
            understood: vec![first.statement.clone()],
            assumed: Logic::all(first.scope.assumptions.clone()),
            unknowns: if check.variables.len() > 1 { check.variables.clone() } else { Vec::new() },
            ..self.blank(Body::Check(check))
        }
    }
}

impl Answer {
    /// Says so, if time ran out before all exact forms were found.
    #[must_use]
    pub(crate) fn completed(mut self, is_complete: bool) -> Self {
        self.complete = is_complete;
        self.notes.extend((!is_complete).then(out_of_time));
        self
    }

    /// Adds a polynomial that the command found, with what to call it.
    #[must_use]
    pub(crate) fn with_polynomial(self, label: &'static str, polynomial: Tree) -> Self {
        Self { polynomial: Some((label, polynomial)), ..self }
    }
}
