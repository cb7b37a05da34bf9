//! `solve` on several small equations, one stage at a time.
//!
//! One such equation runs through more code than a processor's caches hold, and most of its time goes on fetching that.
//! A stage's code stays there from one equation to the next. The answers are those that each would get alone.

use super::solve::answer_to;
use super::task::run_on;
use crate::answer::{Answer, Instruction};
use crate::error::Result;
use crate::number::Context;
use crate::options::{Command, Watch};
use crate::present::Reading;
use crate::problem::{Input, Lhs, Problem};
use crate::sheet::Exercise;
use crate::solve::{Goal, Solved, solve};
use crate::syntax::{Node, Relation};

/// Within these limits no stage takes long, so nobody has to watch the time.
const MAX_BYTES: usize = 200;
const MAX_DEGREE: usize = 4;
const MAX_DIGITS: usize = 100;

/// A small polynomial equation that has been read.
pub(crate) struct Posed {
    exercise: Exercise,
    input: Input,
    problem: Problem,
    solved: Option<Solved>,
}

impl Posed {
    /// `None` for any other exercise, and for one with an error.
    pub fn new(exercise: Exercise) -> Option<Box<Self>> {
        let Exercise { command, text, options } = &exercise;
        let has_conditions =
            options.is_discrete() || options.has_assumptions() || options.from.is_some() || options.to.is_some();
        let is_long = text.len() > MAX_BYTES || options.digits > MAX_DIGITS;
        if *command != Command::Solve || is_long || has_conditions || options.for_code {
            return None;
        }
        let (input, budget) = (Input::read(text, options).ok().filter(is_small)?, &options.budget());
        let problem = input.problem(input.range(options, budget).ok()?, budget).ok()?;
        let [equation] = &problem.formula[..] else { return None };
        let is_low = matches!(&equation.left, Lhs::Polynomial(f) if f.degree() <= MAX_DEGREE);
        (is_low && equation.relation == Relation::Equal)
            .then(|| Box::new(Self { exercise, input, problem, solved: None }))
    }

    /// Isolates the roots of all, and then finds their closed forms. An error is left for [`Self::answer`] to meet.
    pub fn solve_all(all: &mut [&mut Self]) {
        for posed in all.iter_mut() {
            posed.solved = posed.in_context(|context| solve(&posed.problem, Goal::Exact(None), context).ok());
        }
        for posed in all {
            let points =
                posed.solved.iter().flat_map(|solved| solved.solutions.plain()).flat_map(|case| case.set.points());
            posed.in_context(|context| points.for_each(|point| drop(point.number.find_form(context))));
        }
    }

    fn in_context<T>(&self, work: impl FnOnce(&Context) -> T) -> T {
        let options = &self.exercise.options;
        work(&Context::new(options.form, self.input.scope.unknown(), &options.budget()))
    }

    /// What [`Exercise::answer`] gives.
    pub fn answer(self, watch: &Watch) -> Result<Answer> {
        let options = &self.exercise.options.watch(watch);
        let mut answer =
            run_on(|| Ok(self.input), options, Reading::System, |task| answer_to(task, self.problem, self.solved))?;
        answer.instruction = Some(Instruction::new(Command::Solve, options));
        Ok(answer)
    }
}

/// Whether it is one statement in one unknown, in which no number can grow long.
fn is_small(input: &Input) -> bool {
    let may_grow = |node: &Node| match node {
        Node::Number(digits) => digits.bytes().any(|byte| matches!(byte, b'e' | b'E')),
        Node::Power(pair) => !pair[0].is_leaf() || !matches!(&pair[1].node, Node::Number(digits) if digits.len() == 1),
        _ => false,
    };
    let Input { statement, scope, .. } = input;
    scope.is_arithmetic()
        && scope.parameters.is_empty()
        && !scope.is_system
        // Otherwise it has a quantifier, or functions of its own, which may have been written out to any length.
        && input.typed.is_none()
        && !statement.sides().any(|side| side.contains(may_grow))
}
