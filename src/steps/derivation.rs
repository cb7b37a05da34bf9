//! The lines written so far.

use super::rewrite::{Rewrite, Statement};
use super::written::has;
use crate::answer::Step;
use crate::syntax::Tree;

/// Beyond these, no one would follow it on a board.
pub(super) const MAX_LENGTH: usize = 400;
const MAX_STEPS: usize = 60;

pub(super) struct Derivation {
    pub statement: Statement,
    pub steps: Vec<Step>,
    pub widened: bool,
    pub drops_complex: bool,
    pub had_cases: bool,
    /// A typed range. It holds beside every line, but no rule works on it.
    pub range: Statement,
    earlier: Vec<String>,
}

impl Derivation {
    pub fn new(statement: Statement) -> Self {
        Self {
            earlier: vec![statement.to_string()],
            statement,
            steps: Vec::new(),
            widened: false,
            drops_complex: false,
            had_cases: false,
            range: Statement::truth(true),
        }
    }

    /// Whether the steps are short, and lead to a line that was not there before.
    pub fn takes(&self, moves: &[Rewrite]) -> bool {
        let texts: Vec<String> =
            moves.iter().filter_map(|rewrite| rewrite.result.as_ref()).map(Statement::to_string).collect();
        self.steps.len() + moves.len() <= MAX_STEPS
            && texts.iter().all(|text| text.len() <= MAX_LENGTH)
            && texts.last().is_some_and(|last| !self.earlier.contains(last))
    }

    /// `named` is the substitution in force. A step that would only repeat the line before is left out.
    pub fn write(&mut self, step: Rewrite, named: Option<&(String, Tree)>) {
        let text = step.result.as_ref().map(Statement::to_string);
        let statement = step.result.filter(|_| text.as_ref() != self.earlier.last());
        if text.is_some() && statement.is_none() && step.lines.is_empty() {
            return;
        }
        let is_used = |(name, _): &&(String, Tree)| {
            statement.iter().flat_map(Statement::leaves).any(|leaf| leaf.sides().any(|side| has(side, name)))
        };
        let (substitution, widens) = (named.filter(is_used).cloned(), step.widens == Some(true));
        (self.widened, self.drops_complex) = (self.widened || widens, self.drops_complex || step.drops_complex);
        self.earlier.extend(text);
        self.statement = statement.clone().unwrap_or_else(|| self.statement.clone());
        let (title, heading) = (step.title.to_string(), Some(step.title));
        let (lines, values) = (step.lines, step.values);
        let mut step = Step { title, heading, lines, values, statement, substitution, widens, ..Step::default() };
        if let Some(line) = step.statement.take_if(|_| self.range.as_truth().is_none()) {
            step.statement = Some(Statement::all([line.clone(), self.range.clone()]));
            step.shown = Some(vec![(line, None)]);
        }
        self.steps.push(step);
    }

    /// Leaves the present line for the next step to write.
    pub fn take_back_line(&mut self) {
        self.last_rewriting().into_iter().for_each(|step| step.statement = None);
        self.statement = Statement::truth(self.statement.as_truth() != Some(true));
        self.earlier.push(self.statement.to_string());
    }

    /// Makes the range a part of the statement again.
    pub fn take_in_range(&mut self) {
        self.statement = Statement::all([self.statement.clone(), std::mem::take(&mut self.range)]);
    }

    /// The step that wrote the present line.
    pub fn last_rewriting(&mut self) -> Option<&mut Step> {
        self.steps.iter_mut().rev().find(|step| step.statement.is_some())
    }
}
