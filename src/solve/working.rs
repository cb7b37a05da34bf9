//! Hands an equation and its certified roots to the classical methods.

use super::Task;
use super::root_set::{IrreducibleFactor, RootSet};
use super::zeros::Zeros;
use crate::answer::{Answer, Step};
use crate::closed::Verdict;
use crate::error::{ErrorCode, Result};
use crate::explain::{Piece, Subject, Working, explain};
use crate::isolate::Root;
use crate::radical::{Expr, general_polynomial_tree, polynomial_tree};
use crate::syntax::{Note, Prose, Tree};

impl<'a> Task<'a> {
    pub fn working(&self, certified: Vec<(Root, usize)>) -> Working<'a> {
        Working::new(&self.problem.scope.names, certified, self.options, self.budget)
    }

    /// Refuses a method that does not fit, before any work is done.
    pub fn check_method(&self, coefficients: impl FnOnce() -> Vec<Expr>) -> Result<()> {
        self.options.method.map_or(Ok(()), |method| crate::explain::check_fit(method, &coefficients(), self.budget))
    }

    /// Adds the working, if it is wanted. The answer stands whatever becomes of that, unless a method was named.
    pub fn add_steps(&self, answer: &mut Answer, work: impl FnOnce() -> Result<Vec<Step>>) -> Result<()> {
        if !self.options.wants_steps() || !answer.complete {
            return Ok(());
        }
        match work() {
            Ok(steps) => answer.steps = steps,
            Err(error) if error.code() == ErrorCode::Timeout => {
                answer.complete = false;
                answer
                    .notes
                    .push(Note::new("timeout", "time ran out before the working was finished. --timeout allows more"));
            }
            Err(error) if error.code() == ErrorCode::Internal || self.options.method.is_some() => return Err(error),
            Err(error) => answer.notes.push(Note::new("no-working", format!("no working is shown: {error}"))),
        }
        Ok(())
    }
}

impl RootSet {
    pub fn certified(&self) -> Vec<(Root, usize)> {
        self.members.iter().map(|member| (self.root(*member).clone(), member.multiplicity)).collect()
    }

    /// The factors, each with its roots and the solver's account of them.
    pub fn pieces(&mut self, task: &Task) -> Result<Vec<Piece>> {
        let members = self.members.clone();
        let (solutions, _) = self.solutions(&members, task)?;
        let piece = |(place, factor): (usize, &IrreducibleFactor)| Piece {
            coefficients: factor.polynomial.iter().map(Expr::from).collect(),
            multiplicity: factor.multiplicity,
            roots: solutions
                .iter()
                .filter(|solution| solution.factor == Some(place))
                .filter_map(|solution| solution.exact.clone())
                .collect(),
            account: account(factor.verdict.as_ref()),
        };
        Ok(self.factors.iter().enumerate().map(piece).collect())
    }
}

/// For a factor over a field, whose roots were found among those of a rational polynomial.
pub(super) fn account_through(factor: &IrreducibleFactor, degree: usize, task: &Task) -> Vec<Prose> {
    let multiple = polynomial_tree(&factor.polynomial, task.unknown());
    let opening =
        Prose::from("Multiplying by its conjugates gives ").math(multiple).words(", which has its roots among others.");
    (factor.polynomial.degree() > degree)
        .then_some(opening)
        .into_iter()
        .chain(account(factor.verdict.as_ref()))
        .collect()
}

fn account(verdict: Option<&Verdict>) -> Vec<Prose> {
    match verdict {
        Some(Verdict::Solved(forms)) => forms.account.clone(),
        Some(Verdict::Unsolvable(reason)) => {
            vec![Prose::from("Its roots cannot be written in radicals: it is irreducible, and ").then(reason)]
        }
        Some(Verdict::Undecided(reason)) => {
            vec![Prose::from("No form in radicals was found: it is irreducible, and ").then(reason)]
        }
        None => Vec::new(),
    }
}

/// The working for the polynomial with these coefficients, and these factors.
pub(super) fn of_polynomial(
    task: &Task,
    w: Working,
    coefficients: Vec<Expr>,
    pieces: Vec<Piece>,
    as_typed: bool,
) -> Result<Vec<Step>> {
    let subject = Subject { typed: as_typed.then(|| task.problem.formula()), coefficients, pieces };
    explain(w, &subject, task.options.method)
}

/// Titles and reasons of the steps that lead to a polynomial, and back from its roots.
pub(super) struct Frame {
    pub opening: (&'static str, &'static str),
    pub closing: (&'static str, &'static str),
}

/// The working for the first polynomial of `zeros`, which is `f`.
pub(super) fn of_zeros(task: &Task, zeros: &mut Zeros, f: &[Expr], frame: Option<Frame>) -> Result<Vec<Step>> {
    let (mut w, pieces) = zeros.for_working(task)?;
    let Some(Frame { opening, closing }) = frame else { return of_polynomial(task, w, f.to_vec(), pieces, true) };
    w.step(opening.0, opening.1);
    w.formula(general_polynomial_tree(f, task.unknown()).equals(Tree::number(0)));
    let mut steps = of_polynomial(task, w, f.to_vec(), pieces, false)?;
    let mut w = task.working(Vec::new());
    w.step(closing.0, closing.1);
    steps.extend(w.into_steps());
    Ok(steps)
}
