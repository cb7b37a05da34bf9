//! Alternatives that are solved one by one: those of a system, and those with complex parameters.

use super::set::{Condition, Set, Solution, Solved, Tuples};
use super::system::{distinct, drop_points_in_families};
use crate::budget::MAX_ALTERNATIVES;
use crate::budget::past_limit;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr};
use crate::message::{Setting, message};
use crate::number::Context;
use crate::problem::{Constraint, Problem};
use crate::solve::set::{Case, Solutions};
use crate::syntax::{Logic, Relation};
use std::collections::HashMap;

const MAX_CASES: usize = 1_000;

/// Solves each alternative, and unites the solutions. `None` if `solve` gives none for one of the alternatives.
pub(super) fn solve(
    problem: &Problem,
    context: &Context,
    solve: impl Fn(&Problem, &Context) -> Result<Option<Solved>>,
) -> Result<Option<Solved>> {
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
fn systems_in(solved: &mut Solved) -> Vec<(&[Expr], &mut Tuples)> {
    let cases: Vec<(&[Expr], &mut Case)> = match &mut solved.solutions {
        Solutions::Cases(cases) => cases.iter_mut().map(|(condition, case)| (&condition.nonzero[..], case)).collect(),
        other => other.cases_mut().into_iter().map(|case| (&[][..], case)).collect(),
    };
    cases
        .into_iter()
        .filter_map(
            |(nonzero, case)| if let Set::Tuples(tuples) = &mut case.set { Some((nonzero, tuples)) } else { None },
        )
        .collect()
}

fn one_by_one(
    problem: &Problem,
    context: &Context,
    solve: impl Fn(&Problem, &Context) -> Result<Option<Solved>>,
) -> Result<Option<Solved>> {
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
    let mut all: Option<Solved> = None;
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

fn has_families(solved: &Solved) -> bool {
    solved.solutions.cases().iter().filter_map(|case| case.set.tuples()).any(|tuples| !tuples.families.is_empty())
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

fn joined(a: &Solved, b: &Solved, context: &Context) -> Result<Solved> {
    let (ours, theirs) = match (&a.solutions, &b.solutions) {
        (Solutions::Plain(ours), Solutions::Plain(theirs)) => {
            return Ok(Solved::plain(united(ours, theirs, context)?, a.is_real));
        }
        (Solutions::Cases(ours), Solutions::Cases(theirs)) => (ours, theirs),
        _ => return Err(cannot_be_joined()),
    };
    // In this order, the first pair that applies is that of the first cases that do.
    let mut cases = Vec::new();
    for (first, our_case) in ours {
        for (second, their_case) in theirs {
            if let Some(condition) = both(first, second) {
                cases.push((condition, united(our_case, their_case, context)?));
            }
        }
    }
    if cases.len() > MAX_CASES {
        return Err(past_limit("the answer", MAX_CASES, "cases"));
    }
    Ok(Solutions::Cases(cases).into())
}

fn united(a: &Case, b: &Case, context: &Context) -> Result<Case> {
    let is_empty = |case: &Case| matches!(&case.set, Set::Points(points) if points.is_empty());
    let set = match (&a.set, &b.set) {
        (Set::Undecided, _) | (_, Set::Undecided) => Set::Undecided,
        (Set::Points(ours), Set::Points(theirs)) => {
            let is_new =
                |point: &&super::Point| ours.iter().all(|ours_point| ours_point.number.expr() != point.number.expr());
            Set::Points(ours.iter().chain(theirs.iter().filter(is_new)).cloned().collect())
        }
        (Set::AllExcept, _) if a.ruled_out.is_empty() || is_empty(b) => return Ok(a.clone()),
        (_, Set::AllExcept) if b.ruled_out.is_empty() || is_empty(a) => return Ok(b.clone()),
        (Set::Tuples(ours), Set::Tuples(theirs)) if ours.open_roots.is_empty() || theirs.open_roots.is_empty() => {
            let points =
                ours.points.iter().chain(&theirs.points).map(|point| Solution { multiplicity: None, ..point.clone() });
            let families = theirs.families.iter().filter(|family| !ours.families.contains(family));
            Set::Tuples(Tuples {
                points: distinct(points.collect(), context)?,
                families: ours.families.iter().chain(families).cloned().collect(),
                open_roots: [&ours.open_roots[..], &theirs.open_roots].concat(),
                is_proved_complete: ours.is_proved_complete && theirs.is_proved_complete,
                ..Tuples::default()
            })
        }
        _ => return Err(cannot_be_joined()),
    };
    Ok(set.into())
}

fn cannot_be_joined() -> Error {
    Error::unsupported("the answers of these alternatives cannot be joined for complex parameters")
        .with_help(message!["solve them one by one, or for real values with ", Setting::Real])
}

/// The conjunction of two conditions; `None` if they plainly contradict each other.
fn both(a: &Condition, b: &Condition) -> Option<Condition> {
    let has = |all: &[Expr], f: &Expr| all.contains(f) || all.contains(&-f);
    let joined = |a: &[Expr], b: &[Expr]| a.iter().chain(b.iter().filter(|f| !has(a, f))).cloned().collect::<Vec<_>>();
    let (zero, nonzero) = (joined(&a.zero, &b.zero), joined(&a.nonzero, &b.nonzero));
    let follows_others = a.follows_others || b.follows_others;
    (!zero.iter().any(|f| has(&nonzero, f))).then_some(Condition { zero, nonzero, follows_others })
}
