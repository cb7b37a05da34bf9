//! An input that is read, and not yet solved.

use super::solve::{is_closed, read_problem};
use super::task::{Task, run_as_it_is, run_on};
use crate::answer::Answer;
use crate::error::Result;
use crate::options::Options;
use crate::present::Reading;
use crate::problem::Input;
use crate::syntax::{Node, Note, Relation, Tree};

/// A system with more letters has too many choices of unknowns to list.
const MAX_LETTERS: usize = 12;

/// An input as it is understood. Reading it is quick, whatever solving it would take.
///
/// ```
/// let question = radicand::Question::of_problem("2ax² = 1", &radicand::Options::new())?;
/// assert_eq!(question.render(radicand::Format::Text), "2*a*x^2 = 1\n");
/// assert_eq!(question.letters(), ["x", "a"]);
/// # Ok::<(), radicand::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Question {
    /// An answer that has nothing but its input.
    pub(crate) blank: Answer,
    variables: Vec<String>,
}

impl Question {
    /// Reads the text as [`solve`](crate::solve()) does.
    pub fn of_problem(text: &str, options: &Options) -> Result<Self> {
        Self::read(text, options, Reading::System)
    }

    /// Reads the text as [`simplify`](crate::simplify) does, where no letter need be the unknown.
    pub fn of_expression(text: &str, options: &Options) -> Result<Self> {
        Self::read(text, &options.for_a_number().for_an_expression(), Reading::Expression)
    }

    /// Reads the text as [`prove`](crate::prove()) does.
    pub fn of_statement(text: &str, options: &Options) -> Result<Self> {
        Self::in_all_letters(super::prove::read(text, options), options, Reading::System)
    }

    /// Reads the text as [`minimize`](crate::minimize) and [`maximize`](crate::maximize) do.
    pub fn of_objective(text: &str, options: &Options) -> Result<Self> {
        Self::in_all_letters(super::optimize::read(text, options), options, Reading::Objective)
    }

    fn in_all_letters(input: Result<Input>, options: &Options, reading: Reading) -> Result<Self> {
        let (input, options) = (input?, &Options { pick: None, pictures: false, ..options.clone() });
        let variables = input.scope.all_variables();
        let blank = run_as_it_is(input, options, reading, &options.budget(), |task| {
            Ok(task.presenter.unsolved(variables.clone()))
        })?;
        Ok(Self { blank, variables })
    }

    fn read(text: &str, options: &Options, reading: Reading) -> Result<Self> {
        let mut variables = Vec::new();
        let options = &Options { pick: None, pictures: false, ..options.clone() };
        let blank = |task: &Task| {
            let scope = &task.input.scope;
            let unknowns = if scope.unknown_if_seen().is_some() { scope.unknowns() } else { &[] };
            variables = scope.all_variables();
            let unknowns = if unknowns.len() > 1 { unknowns.to_vec() } else { Vec::new() };
            Ok(task.presenter.unsolved(unknowns))
        };
        let input = if reading == Reading::System { read_problem(text, options)? } else { Input::read(text, options)? };
        let reading = if input.is_bare_number() { Reading::Expression } else { reading };
        let blank = if is_closed(&input) {
            run_as_it_is(input, options, reading, &options.budget(), blank)?
        } else {
            run_on(|| Ok(input), options, reading, blank)?
        };
        Ok(Self { blank, variables })
    }

    /// Each way to choose the [unknowns](Options::unknowns) of a problem: as many of its letters as it has equations.
    /// `i` counts as a letter, and so does the `y` of `y = ...`. The list is empty if nothing is left to choose.
    pub fn choices_of_unknowns(text: &str, options: &Options) -> Result<Vec<Vec<String>>> {
        let options = Options { unknowns: Vec::new(), is_equation: true, ..options.for_a_number().for_an_expression() };
        let input = Input::read(text, &options)?;
        let statement = input.as_typed();
        let bound = statement.quantifier.as_ref().map_or(&[][..], |quantifier| &quantifier.variables);
        let mut letters = input.scope.all_variables();
        let is_power_of_e = |node: &Node| matches!(node, Node::Power(parts) if parts[0].is_same(&Tree::name("e")));
        let has_euler = statement.sides().any(|side| side.contains(is_power_of_e));
        letters.retain(|letter| !(bound.contains(letter) || has_euler && letter == "e"));
        let has_i = statement.sides().any(|side| side.contains(|node| matches!(node, Node::I)));
        letters.extend(has_i.then(|| "i".to_owned()));
        let links = statement.formulas().flat_map(|formula| &formula.rest);
        let equations = links.filter(|(relation, _)| *relation == Relation::Equal).count();
        let count = if statement.logic.is_some() { 1 } else { equations.max(1) };
        let is_open = (letters.len() > count || has_i) && (count == 1 || letters.len() <= MAX_LETTERS);
        Ok(if is_open { subsets(&letters, count) } else { Vec::new() })
    }

    /// The names that have no value, the unknowns first.
    pub fn letters(&self) -> &[String] {
        &self.variables
    }

    /// What would be solved for.
    pub fn unknowns(&self) -> &[String] {
        self.blank.unknowns()
    }

    /// Remarks, such as which reading was taken.
    pub fn notes(&self) -> &[Note] {
        self.blank.notes()
    }

    /// Gives the question its number on a worksheet, as [`Answer::numbered`] does.
    #[must_use]
    pub fn numbered(self, number: usize) -> Self {
        Self { blank: self.blank.numbered(number), ..self }
    }
}

fn subsets(letters: &[String], size: usize) -> Vec<Vec<String>> {
    if size == 0 {
        return vec![Vec::new()];
    }
    let starting_at = |(index, first): (usize, &String)| {
        let others = subsets(&letters[index + 1..], size - 1);
        others.into_iter().map(|rest| [vec![first.clone()], rest].concat()).collect::<Vec<_>>()
    };
    letters.iter().enumerate().flat_map(starting_at).collect()
}
