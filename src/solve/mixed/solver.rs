//! What all rules share.

use super::system::{Statement, System};
use crate::arith::DoubleInterval;
use crate::box_search;
use crate::budget::Budget;
use crate::cad::Assumed;
use crate::error::Result;
use crate::expr::Atom;
use crate::number::Context;
use crate::problem::Problem;
use crate::solve::parametric_real::compared;
use crate::solve::set::Solved;
use crate::syntax::Logic;
use std::cell::RefCell;

pub(super) struct Solver<'a> {
    pub problem: &'a Problem,
    pub context: &'a Context<'a>,
    pub budget: &'a Budget,
    pub others: OtherSolvers,
    /// What is assumed of the parameters.
    pub assumed: Statement,
    /// The names that a new unknown must not have.
    pub names: RefCell<Vec<String>>,
}

/// Solves a problem that is algebraic, or has one unknown.
pub(in crate::solve) type OtherSolvers = fn(&Problem, &Context) -> Result<Solved>;

impl<'a> Solver<'a> {
    /// The solver for a problem, and that problem as a system.
    pub fn new(problem: &'a Problem, context: &'a Context<'a>, others: OtherSolvers) -> Result<(Self, System)> {
        let (statement, assumed) = compared(problem, context)?;
        let typed = problem.typed_unknowns.iter().map(|(unknown, _)| unknown);
        let variables = [problem.unknowns.clone(), problem.parameter_atoms(), typed.cloned().collect()].concat();
        let names = RefCell::new(variables.iter().map(|variable| variable.name().to_owned()).collect());
        let hidden = problem.eliminated.iter().map(|&index| problem.unknowns[index].clone()).collect();
        let system = System { unknowns: problem.unknowns.clone(), hidden, statement, may_substitute: true };
        Ok((Self { problem, context, budget: context.budget, others, assumed, names }, system))
    }

    pub fn has_parameters(&self) -> bool {
        !self.problem.parameters.is_empty()
    }

    /// A new unknown with a name that a person can read, since it may stay free in a family.
    pub fn new_unknown(&self, letter: char) -> Atom {
        let mut names = self.names.borrow_mut();
        let numbered = (1..).map(|number| format!("{letter}{number}"));
        let is_free = |name: &String| names.iter().all(|taken| taken.replace('_', "") != *name);
        let name = [letter.to_string()].into_iter().chain(numbered).find(is_free).unwrap_or_default();
        names.push(name.clone());
        Atom::symbol(name)
    }

    /// The assumptions, and the system's short conditions. `None` if they contradict each other.
    pub fn known(&self, system: &System) -> Result<Option<Assumed<'a>>> {
        let is_short = |part: &&Statement| matches!(part, Logic::Leaf(leaf) if leaf.expr.terms().len() == 1 && leaf.expr.traits().depth == 0);
        let facts = system.parts().iter().filter(is_short).chain([&self.assumed]);
        Assumed::unless_contradictory(Logic::all(facts.cloned()), self.context)
    }

    /// An interval for each unknown that holds all solutions. `None` only if there are none.
    pub fn bounds(&self, system: &System) -> Result<Option<Vec<DoubleInterval>>> {
        box_search::bounds(&system.unknowns, &system.statement, self.budget)
    }
}
