//! What every answer gets last: the pick, the pictures of several variables, and its input.

use super::pick::pick;
use super::presenter::Presenter;
use crate::answer::{Answer, Pictures};
use crate::error::{Result, attempt, in_time};
use crate::plot::{branches, complex_plane, curves, graph};
use crate::problem::{Input, Problem};
use crate::solve::Case;
use crate::syntax::{Function, Logic, Node, Note, Relation, Statement, Tree};

/// How an input is taken.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reading {
    Equation,
    /// One equation or several.
    System,
    /// An input without `=` is not shown with `= 0`.
    Expression,
    /// An expression with conditions.
    Objective,
}

impl Reading {
    fn shown(self, mut statement: Statement) -> Statement {
        for formula in statement.formulas_mut() {
            if matches!(self, Self::Equation | Self::System) && formula.rest.is_empty() {
                formula.rest.push((Relation::Equal, Tree::number(0)));
            }
        }
        statement
    }
}

impl Presenter<'_> {
    /// The graph of the problem, and the case's roots in the plane unless all are real. They are left
    /// out if time is up.
    pub fn pictures(&self, problem: Option<&Problem>, case: Option<&Case>) -> Result<Pictures> {
        let (budget, mut pictures) = (self.context.budget, Pictures::default());
        if let Some(problem) = problem.filter(|problem| problem.parameters.is_empty()) {
            pictures.graph = in_time(attempt(graph(problem, case, budget)))?.flatten().flatten();
        }
        pictures.plane = in_time(complex_plane(case.map_or(&[], |case| case.set.points()), budget))?.flatten();
        Ok(pictures)
    }

    /// Does what the options ask of a command's answer.
    pub fn finished(&self, mut answer: Answer, input: &Input) -> Result<Answer> {
        let (options, budget) = (self.options, self.context.budget);
        if let Some(which) = options.pick {
            pick(&mut answer, which)?;
        }
        if options.pictures && answer.is_system() {
            answer.pictures.curves = in_time(curves(input, &answer, budget))?.flatten();
        }
        if options.pictures && !answer.written_regions().is_empty() {
            answer.pictures.branches = in_time(branches(input, &answer, budget))?.flatten();
        }
        if self.context.left_unfactored.get() {
            let message = "a limit stopped the factoring in several letters, so a factor may split further";
            answer.notes.push(Note::new("not-fully-factored", message));
        }
        if options.declares_i() {
            answer.spell_out_imaginary_unit();
        }
        let mut next = 0;
        answer.change_numbers(&mut |root| (root.id, next) = (next, next + 1));
        Ok(answer)
    }

    /// The digits of a polynomial's roots, as an answer for a caller that may not wait for the exact forms.
    pub fn so_far(&self, digits: &Answer, input: &Input) -> Result<Answer> {
        let mut answer = self.finished(digits.clone(), input)?;
        answer.understood.push(Reading::Equation.shown(input.as_typed().clone()));
        answer.notes.splice(..0, input.notes.iter().cloned());
        Ok(answer)
    }
}

/// Puts the input into its answer.
pub(crate) fn with_input(mut answer: Answer, input: Input, reading: Reading) -> Answer {
    let Input { text, statement, typed, scope, notes, .. } = input;
    let has_root = |tree: &Tree| tree.contains(|node| matches!(node, Node::Call(Function::Cbrt | Function::Root, _)));
    answer.has_typed_roots = !scope.is_arithmetic()
        && statement.sides().chain(scope.definitions.iter().map(|given| &given.tree)).any(has_root);
    answer.eliminated = scope.eliminated.iter().map(|&index| scope.names[index].clone()).collect();
    answer.parameters = scope.parameters.into_iter().map(|(name, _)| name).collect();
    answer.assumed = Logic::all(scope.assumptions);
    let from_flags = scope.definitions.into_iter().filter(|given| given.from_flag);
    answer.given = from_flags.map(|given| (given.name, given.tree)).collect();
    answer.understood.insert(0, reading.shown(typed.unwrap_or(statement)));
    answer.notes.splice(..0, notes);
    Answer { input: text, ..answer }
}
