//! The order of the rules.

use super::found::Outcome;
use super::found::{Found, distinct};
use super::solver::{OtherSolvers, Solver};
use super::system::{System, is_algebraic};
use crate::budget::deeper;
use crate::error::{Error, ErrorCode, Result, attempt, in_time};
use crate::message::{Setting, message};
use crate::number::Context;
use crate::problem::Problem;
use crate::solve::set::{Set, Solved, Value};
use crate::syntax::{Logic, Relation};
use std::time::Duration;

/// Whether it is a system for these rules: with a function of an unknown, or a measured exponent.
pub(in crate::solve) fn takes(problem: &Problem) -> bool {
    let mut exprs = problem.formula.iter().filter_map(|constraint| constraint.left.expr());
    problem.is_system()
        && (problem.is_transcendental()
            || problem.parameters.is_empty() && exprs.any(|expr| !is_algebraic(expr, &problem.unknowns)))
}

/// Where a search would do, formulas are sought this long first. Those that take longer are too long to read.
const FORMULA_TIME: Duration = Duration::from_secs(2);

pub(in crate::solve) fn solve(problem: &Problem, context: &Context, others: OtherSolvers) -> Result<Solved> {
    let (solver, system) = Solver::new(problem, context, others)?;
    if attempt(solver.fits_box(&system))? == Some(true) {
        let budget = context.budget.at_most(FORMULA_TIME);
        if let Some(solved) = in_time(by_formulas_first(problem, &context.with_budget(&budget), others))?
            && has_digits(&solved, context)?
        {
            return Ok(solved);
        }
        if let Some(found) = attempt(solver.in_box(&system))?.filter(|found| found.gaps.is_empty()) {
            return solver.finished(found);
        }
    }
    by_formulas_first(problem, context, others)
}

/// A formula that cannot be told from 0 has no first digit. The search may prove that it is 0.
fn has_digits(solved: &Solved, context: &Context) -> Result<bool> {
    let Some(Set::Tuples(tuples)) = solved.solutions.plain().map(|case| &case.set) else { return Ok(true) };
    for value in tuples.points.iter().flat_map(|point| &point.values) {
        if let Value::Formula(formula) = value
            && attempt(formula.is_zero(context.budget))?.is_none()
        {
            return Ok(false);
        }
    }
    Ok(true)
}

fn by_formulas_first(problem: &Problem, context: &Context, others: OtherSolvers) -> Result<Solved> {
    let (solver, system) = Solver::new(problem, context, others)?;
    let error = match solver.solve(system.clone()) {
        Ok(found) => return solver.finished(found),
        Err(error) if matches!(error.code(), ErrorCode::Unsupported | ErrorCode::Limit) => error,
        Err(error) => return Err(error),
    };
    let found = if solver.has_parameters() {
        attempt(solver.with_bounds_kept(&system))?.flatten()
    } else if attempt(solver.fits_box(&system))? == Some(true) {
        attempt(solver.in_box(&system))?
    } else if !problem.is_transcendental() {
        // Roots of any index are left to the polynomials in the end.
        return others(problem, context);
    } else {
        None
    };
    solver.finished(found.ok_or(error)?)
}

/// For one angle with parameters: the angle of a vector, or the general solution with the bounds as its condition.
pub(in crate::solve) fn for_one_angle(
    problem: &Problem,
    context: &Context,
    others: OtherSolvers,
) -> Result<Option<Solved>> {
    let (solver, system) = Solver::new(problem, context, others)?;
    for rule in [Solver::with_bounds_kept, Solver::by_rotation] {
        if let Some(found) = attempt(rule(&solver, &system))?.flatten() {
            return solver.finished(found).map(Some);
        }
    }
    Ok(None)
}

impl Solver<'_> {
    pub(super) fn solve(&self, mut system: System) -> Result<Found> {
        self.budget.check()?;
        system.statement = self.tidied(&system)?;
        if system.statement.as_truth() == Some(false) {
            return Ok(Found::none());
        }
        let used = system.unknowns_of(&system.statement);
        let idle: Vec<_> = system.unknowns.extract_if(.., |unknown| !used.contains(unknown)).collect();
        Ok(deeper(|| self.by_rules(&system))?.with_free(&idle))
    }

    /// Closed forms come first, then one unknown, and the search last.
    fn by_rules(&self, system: &System) -> Result<Found> {
        if system.is_algebraic_part(&system.statement) {
            return self.delegated(system);
        }
        let rules: [fn(&Self, &System) -> Outcome; 12] = [
            Self::by_block,
            Self::by_turns,
            Self::by_linear_elimination,
            Self::by_signs_of_a_point,
            |solver, system| (system.unknowns.len() == 1).then(|| solver.delegated(system)).transpose(),
            Self::by_alternatives,
            Self::by_square_substitution,
            Self::by_rotation,
            Self::by_search_or_elimination,
            Self::by_arc,
            Self::by_open_substitution,
            Self::by_first_turns,
        ];
        for rule in rules {
            if let Some(found) = rule(self, system)? {
                return Ok(found);
            }
        }
        if self.has_parameters() {
            return Err(Error::unsupported("no substitution turns this system with parameters into a polynomial one")
                .with_help(message![
                    "it can be solved in digits once every parameter has a value: give them with ",
                    Setting::Value
                ]));
        }
        self.in_box(system)
    }

    /// Takes each alternative of an `or` that has equations in it. Any other only tests the solutions, unless there are
    /// too few equations without it.
    fn by_alternatives(&self, system: &System) -> Outcome {
        let is_square = system.equations().len() >= system.unknowns.len();
        let has_equation = |part: &Logic<_>| {
            part.leaves().iter().any(|leaf: &&crate::cad::Comparison| leaf.relation == Relation::Equal)
        };
        let choice =
            system.parts().iter().enumerate().find(|(_, part)| matches!(part, Logic::Any(_)) && has_equation(part));
        let Some((place, Logic::Any(alternatives))) = choice.filter(|_| !is_square) else { return Ok(None) };
        self.each(alternatives.iter().map(|alternative| system.replacing(&[place], alternative.clone()))).map(Some)
    }

    /// The solutions of all the systems, each once.
    pub(super) fn each(&self, systems: impl IntoIterator<Item = System>) -> Result<Found> {
        let mut found = self.united(systems.into_iter().map(|system| self.solve(system)))?;
        for (_, branches) in &mut found.regions {
            *branches = distinct(std::mem::take(branches), self.budget)?;
        }
        Ok(found)
    }

    /// Eliminating from three unknowns or more nests functions ever deeper, so there a search is tried first.
    fn by_search_or_elimination(&self, system: &System) -> Outcome {
        if !self.fits_box(system)? {
            return self.by_elimination(system);
        }
        let by_elimination =
            || Ok::<_, Error>(attempt(self.by_elimination(system))?.flatten().filter(|found| found.gaps.is_empty()));
        if system.unknowns.len() == 2
            && let Some(found) = by_elimination()?
        {
            return Ok(Some(found));
        }
        let searched = self.in_box(system)?;
        let may_do_better = system.unknowns.len() == 3 && !searched.gaps.is_empty();
        Ok(Some(if may_do_better { by_elimination()?.unwrap_or(searched) } else { searched }))
    }
}
