//! Alternatives that are solved one by one: those of a system, and those with complex parameters.

use super::set::{Condition, Set, Solution, SolutionSet, Solutions};
use super::system::distinct;
use super::system::drop_points_in_families;
use crate::budget::past_limit;
use crate::error::{Error, Result};
use crate::expr::Atom;
use crate::expr::Expr;
use crate::number::Context;
use crate::problem::{Constraint, Problem};
use crate::syntax::{Logic, Relation};
use std::collections::HashMap;

const MAX_ALTERNATIVES: usize = 256;
const MAX_CASES: usize = 1_000;

/// Solves each alternative, and unites the solutions. `None` if `solve` gives none for one of the alternatives.
pub(super) fn solve(
    problem: &Problem,
    context: &Context,
    solve: impl Fn(&Problem, &Context) -> Result<Option<SolutionSet>>,
) -> Result<Option<SolutionSet>> {
    let found =
        if problem.logic.is_conjunction() { solve(problem, context)? } else { one_by_one(problem, context, solve)? };
    let Some(mut set) = found else { return Ok(None) };
    let unknowns: Vec<Atom> = problem.shown().cloned().collect();
    for (nonzero, solutions) in systems_in(&mut set) {
        drop_points_in_families(solutions, &unknowns, nonzero, context)?;
    }
    Ok(Some(set))
}

/// The solutions of a system in each of its cases, with what is not 0 there.
fn systems_in(set: &mut SolutionSet) -> Vec<(&[Expr], &mut Solutions)> {
    match &mut set.members {
        Set::System(solutions) => vec![(&[], solutions)],
        Set::Cases(cases) => cases
            .iter_mut()
            .flat_map(|(condition, set)| systems_in(set).into_iter().map(|(_, all)| (&condition.nonzero[..], all)))
            .collect(),
        _ => Vec::new(),
    }
}

fn one_by_one(
    problem: &Problem,
    context: &Context,
    solve: impl Fn(&Problem, &Context) -> Result<Option<SolutionSet>>,
) -> Result<Option<SolutionSet>> {
    let alternatives = problem.logic.alternatives(MAX_ALTERNATIVES);
    let mut solved = Vec::new();
    for indices in alternatives.ok_or_else(|| past_limit("the problem", MAX_ALTERNATIVES, "alternatives"))? {
        let alternative = problem
            .restated(&Logic::all(indices.into_iter().map(|&index| Logic::Leaf(problem.formula[index].clone()))));
        let Some(set) = solve(&alternative, context)? else { return Ok(None) };
        solved.push((alternative, set));
    }
    // A point that solves an alternative with families is listed there, or lies in one.
    solved.sort_by_key(|(_, set)| !has_families(set));
    let mut all: Option<SolutionSet> = None;
    let mut with_families: Vec<Problem> = Vec::new();
    for (alternative, mut set) in solved {
        for (_, solutions) in systems_in(&mut set) {
            for point in std::mem::take(&mut solutions.points) {
                let mut is_known = false;
                for earlier in &with_families {
                    is_known |= solves(earlier, &point, context)?;
                }
                if !is_known {
                    solutions.points.push(point);
                }
            }
        }
        if has_families(&set) && alternative.eliminated.is_empty() {
            with_families.push(alternative);
        }
        all = Some(if let Some(before) = all { joined(&before, &set, context)? } else { set });
    }
    Ok(all)
}

fn has_families(set: &SolutionSet) -> bool {
    match &set.members {
        Set::System(solutions) => !solutions.families.is_empty(),
        Set::Cases(cases) => cases.iter().any(|(_, set)| has_families(set)),
        _ => false,
    }
}

/// True only if the point solves the problem for all values of the parameters.
fn solves(problem: &Problem, point: &Solution, context: &Context) -> Result<bool> {
    let (mut values, budget) = (HashMap::new(), context.budget);
    for (unknown, value) in problem.unknowns.iter().zip(&point.values) {
        let Some(value) = value.exact(context)?.expr() else { return Ok(false) };
        values.insert(unknown.clone(), value);
    }
    let is_never_zero = |expr: &Expr| Ok::<_, Error>(!expr.traits().symbolic && !expr.is_zero(budget)?);
    for Constraint { left, relation, .. } in &problem.formula {
        let Some(value) = problem.expression(left).with_real_values(&values, budget)? else { return Ok(false) };
        let holds = match relation {
            Relation::Equal if value.expr.traits().symbolic => value.expr.vanishes_identically(budget)?,
            Relation::Equal => value.expr.is_zero(budget)?,
            Relation::NotEqual => is_never_zero(&value.expr)?,
            _ => false,
        };
        if !holds || value.conditions.iter().any(|condition| condition.expr().traits().symbolic) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn joined(a: &SolutionSet, b: &SolutionSet, context: &Context) -> Result<SolutionSet> {
    let members = match (&a.members, &b.members) {
        (Set::Cases(ours), Set::Cases(theirs)) => {
            // In this order, the first pair that applies is that of the first cases that do.
            let mut cases = Vec::new();
            for ((first, ours), (second, theirs)) in
                ours.iter().flat_map(|our_case| theirs.iter().map(move |other| (our_case, other)))
            {
                if let Some(condition) = both(first, second) {
                    cases.push((condition, joined(ours, theirs, context)?));
                }
            }
            if cases.len() > MAX_CASES {
                return Err(past_limit("the answer", MAX_CASES, "cases"));
            }
            Set::Cases(cases)
        }
        (Set::Undecided, _) | (_, Set::Undecided) => Set::Undecided,
        (Set::Points(ours), Set::Points(theirs)) => {
            let is_new =
                |point: &&super::Point| ours.iter().all(|ours_point| ours_point.number.expr() != point.number.expr());
            Set::Points(ours.iter().chain(theirs.iter().filter(is_new)).cloned().collect())
        }
        (Set::AllExcept, _) if a.ruled_out.is_empty() || is_empty(b) => return Ok(a.clone()),
        (_, Set::AllExcept) if b.ruled_out.is_empty() || is_empty(a) => return Ok(b.clone()),
        (Set::System(ours), Set::System(theirs)) if ours.open_roots.is_empty() || theirs.open_roots.is_empty() => {
            let points =
                ours.points.iter().chain(&theirs.points).map(|point| Solution { multiplicity: None, ..point.clone() });
            let families = theirs.families.iter().filter(|family| !ours.families.contains(family));
            Set::System(Solutions {
                points: distinct(points.collect(), context)?,
                families: ours.families.iter().chain(families).cloned().collect(),
                open_roots: [&ours.open_roots[..], &theirs.open_roots].concat(),
                is_proved_complete: ours.is_proved_complete && theirs.is_proved_complete,
                ..Solutions::default()
            })
        }
        _ => {
            return Err(Error::unsupported(
                "the answers of these alternatives cannot be joined for complex parameters",
            )
            .with_help("solve them one by one, or for real values with --real"));
        }
    };
    Ok(SolutionSet { is_real: a.is_real, ..members.into() })
}

fn is_empty(set: &SolutionSet) -> bool {
    matches!(&set.members, Set::Points(points) if points.is_empty())
}

/// The conjunction of two conditions; `None` if they plainly contradict each other.
fn both(a: &Condition, b: &Condition) -> Option<Condition> {
    let has = |all: &[Expr], f: &Expr| all.contains(f) || all.contains(&-f);
    let joined = |a: &[Expr], b: &[Expr]| a.iter().chain(b.iter().filter(|f| !has(a, f))).cloned().collect::<Vec<_>>();
    let (zero, nonzero) = (joined(&a.zero, &b.zero), joined(&a.nonzero, &b.nonzero));
    let follows_others = a.follows_others || b.follows_others;
    (!zero.iter().any(|f| has(&nonzero, f))).then_some(Condition { zero, nonzero, follows_others })
}
