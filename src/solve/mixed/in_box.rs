//! The search in a box, for a system that no other rule fits.

use super::found::{Branch, Found, ends};
use super::solver::{OtherSolvers, Solver};
use super::system::{System, compared};
use crate::arith::DoubleInterval;
use crate::box_search::{self, BoxSolution, MAX_BOX_UNKNOWNS};
use crate::budget::past_limit;
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Expr};
use crate::number::Context;
use crate::problem::Problem;
use crate::real_zeros::period;
use crate::solve::set::{Family, Period, Set, Solutions, Solved};
use crate::syntax::{Logic, Relation};

/// Where the one period that is searched starts, as a share of it. No simple angle lies on its ends.
const PERIOD_START: (i64, i64) = (-4871, 10_007);

/// A system in which each unknown that repeats is kept to one period.
struct Boxed {
    system: System,
    periods: Vec<Period>,
    /// `None` if there is no solution.
    sides: Option<Vec<DoubleInterval>>,
}

impl Boxed {
    fn unbounded(&self) -> Vec<&str> {
        let sides = self.system.unknowns.iter().zip(self.sides.iter().flatten());
        sides.filter(|(_, side)| !side.is_bounded()).map(|(unknown, _)| unknown.name()).collect()
    }
}

/// The digits of a polynomial system's solutions, if it has bounds, and the search proves all.
pub(in crate::solve) fn digits_in_box(
    problem: &Problem,
    context: &Context,
    others: OtherSolvers,
) -> Result<Option<Solved>> {
    let has_bounds = problem.formula.iter().any(|constraint| constraint.relation.is_order());
    if !has_bounds || !problem.parameters.is_empty() || !problem.eliminated.is_empty() {
        return Ok(None);
    }
    let (solver, system) = Solver::new(problem, context, others)?;
    if system.equations().len() != system.unknowns.len() || attempt(solver.fits_box(&system))? != Some(true) {
        return Ok(None);
    }
    let Some(found) = attempt(solver.in_box(&system))?.filter(|found| found.gaps.is_empty()) else { return Ok(None) };
    let mut solved = solver.finished(found)?;
    if let Solutions::Plain(case) = &mut solved.solutions
        && let Set::Tuples(tuples) = &mut case.set
    {
        // The Jacobian is regular at each of them.
        for point in tuples.points.iter_mut().filter(|_| !problem.has_roots_of_unknowns()) {
            point.multiplicity = Some(1);
        }
    }
    Ok(Some(solved))
}

impl Solver<'_> {
    fn boxed(&self, system: &System) -> Result<Boxed> {
        // With a symbol of its own as a weight, no expression cancels another. No input has a name with a space.
        let leaves = system.statement.leaves().into_iter().enumerate();
        let all: Expr = leaves.map(|(index, leaf)| &leaf.expr * Expr::symbol(&format!("weight {index}"))).sum();
        let (mut parts, mut periods) = (vec![system.statement.clone()], Vec::new());
        for unknown in &system.unknowns {
            let Some(period) = period(&all, unknown, self.budget)? else { continue };
            let from_start = unknown.pow(1) - &period * Expr::ratio(PERIOD_START.0, PERIOD_START.1);
            parts.push(compared(&from_start - &period, Relation::Less, self.budget)?);
            parts.push(compared(from_start, Relation::GreaterOrEqual, self.budget)?);
            periods.push(vec![(unknown.clone(), period)]);
        }
        let system = system.restated(Logic::all(parts));
        Ok(Boxed { sides: self.bounds(&system)?, system, periods })
    }

    pub fn fits_box(&self, system: &System) -> Result<bool> {
        let is_square =
            (system.unknowns.len()..).contains(&system.equations().len()) && system.unknowns.len() <= MAX_BOX_UNKNOWNS;
        Ok(is_square && !self.has_parameters() && self.boxed(system)?.unbounded().is_empty())
    }

    pub fn in_box(&self, system: &System) -> Result<Found> {
        if system.equations().len() < system.unknowns.len() {
            return Err(Error::unsupported(
                "the system has fewer equations than unknowns, and no formula was found for its solutions",
            )
            .with_help("add an equation, or give an unknown a value"));
        } else if system.unknowns.len() > MAX_BOX_UNKNOWNS {
            return Err(past_limit("a system without a formula", MAX_BOX_UNKNOWNS, "unknowns"));
        }
        let boxed = self.boxed(system)?;
        if let unbounded @ [first, ..] = &boxed.unbounded()[..] {
            return Err(Error::unsupported(format!(
                "no formula was found, so the search for solutions needs bounds on {}",
                in_words(unbounded)
            ))
            .with_help(format!("add them to the system, as in -10 <= {first} <= 10")));
        }
        let Boxed { system, periods, sides: Some(sides) } = boxed else { return Ok(Found::none()) };
        let (solutions, doubts) = box_search::solutions(&system.unknowns, &system.statement, sides, self.budget)?;
        let branch = |BoxSolution { exact, zero }| {
            let value =
                |unknown: &Atom| (unknown.clone(), exact.get(unknown).cloned().unwrap_or_else(|| unknown.pow(1)));
            let values = system.unknowns.iter().map(value).collect();
            Branch {
                family: Family { values, periods: periods.clone(), ..Family::default() },
                at: zero,
                ..Branch::default()
            }
        };
        let mut found = Found::from(Vec::from_iter(solutions.into_iter().map(branch)));

        found.gaps.doubts = doubts
            .into_iter()
            .map(|sides| system.unknowns.iter().cloned().zip(sides.into_iter().map(ends)).collect())
            .collect();
        Ok(found)
    }
}

fn in_words(names: &[&str]) -> String {
    match names {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}
