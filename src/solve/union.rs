//! Alternatives that are solved one by one: those of a system, and those with complex parameters.

use super::set::{Condition, Members, Solution, SolutionSet, Solutions};
use super::system::distinct;
use crate::budget::past_limit;
use crate::error::{Error, Result};
use crate::problem::{Constraint, Problem};
use crate::radical::Expr;
use crate::syntax::{Logic, Relation};
use crate::zeros::Algebra;
use std::collections::HashMap;

const MAX_ALTERNATIVES: usize = 256;
const MAX_CASES: usize = 1_000;

/// `None` if `solve` gives none for one of the alternatives.
pub(super) fn solve(
    problem: &Problem,
    algebra: &Algebra,
    solve: impl Fn(&Problem, &Algebra) -> Result<Option<SolutionSet>>,
) -> Result<Option<SolutionSet>> {
    if problem.logic.is_conjunction() {
        return solve(problem, algebra);
    }
    let alternatives = problem.logic.alternatives(MAX_ALTERNATIVES);
    let mut solved = Vec::new();
    for places in alternatives.ok_or_else(|| past_limit("the problem", MAX_ALTERNATIVES, "alternatives"))? {
        let own =
            problem.restated(&Logic::all(places.into_iter().map(|&place| Logic::Leaf(problem.formula[place].clone()))));
        let Some(set) = solve(&own, algebra)? else { return Ok(None) };
        solved.push((own, set));
    }
    // A point that solves an alternative with families is listed there, or lies in one.
    solved.sort_by_key(|(_, set)| !has_families(set));
    let (mut all, mut with_families): (Option<SolutionSet>, Vec<Problem>) = Default::default();
    for (own, mut set) in solved {
        if let Members::System(solutions) = &mut set.members {
            for point in std::mem::take(&mut solutions.points) {
                let mut is_known = false;
                for earlier in &with_families {
                    is_known |= solves(earlier, &point, algebra)?;
                }
                solutions.points.extend((!is_known).then_some(point));
            }
        }
        with_families.extend((has_families(&set) && own.eliminated.is_empty()).then_some(own));
        all = Some(if let Some(before) = all { joined(&before, &set, algebra)? } else { set });
    }
    Ok(all)
}

fn has_families(set: &SolutionSet) -> bool {
    matches!(&set.members, Members::System(solutions) if !solutions.families.is_empty())
}

fn solves(problem: &Problem, point: &Solution, algebra: &Algebra) -> Result<bool> {
    let mut values = HashMap::new();
    for (unknown, value) in problem.unknowns.iter().zip(&point.values) {
        let Some(value) = value.exact(algebra)?.expr().filter(|value| !value.traits().symbolic) else {
            return Ok(false);
        };
        values.insert(unknown.clone(), value);
    }
    for Constraint { left, relation, .. } in &problem.formula {
        let Some(value) = problem.expression(left).with_real_values(&values, algebra.budget)? else { return Ok(false) };
        if value.expr.is_zero(algebra.budget)? != (*relation == Relation::Equal) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn joined(a: &SolutionSet, b: &SolutionSet, algebra: &Algebra) -> Result<SolutionSet> {
    let members = match (&a.members, &b.members) {
        (Members::Cases(ours), Members::Cases(theirs)) => {
            // In this order, the first pair that applies is that of the first cases that do.
            let mut cases = Vec::new();
            for ((first, ours), (second, theirs)) in
                ours.iter().flat_map(|own| theirs.iter().map(move |other| (own, other)))
            {
                if let Some(condition) = both(first, second) {
                    cases.push((condition, joined(ours, theirs, algebra)?));
                }
            }
            if cases.len() > MAX_CASES {
                return Err(past_limit("the answer", MAX_CASES, "cases"));
            }
            Members::Cases(cases)
        }
        (Members::Undecided, _) | (_, Members::Undecided) => Members::Undecided,
        (Members::Points(ours), Members::Points(theirs)) => {
            let is_new = |point: &&super::Point| ours.iter().all(|own| own.number.expr() != point.number.expr());
            Members::Points(ours.iter().chain(theirs.iter().filter(is_new)).cloned().collect())
        }
        (Members::AllExcept, _) if a.ruled_out.is_empty() || is_empty(b) => return Ok(a.clone()),
        (_, Members::AllExcept) if b.ruled_out.is_empty() || is_empty(a) => return Ok(b.clone()),
        (Members::System(ours), Members::System(theirs))
            if ours.open_roots.is_empty() || theirs.open_roots.is_empty() =>
        {
            let points =
                ours.points.iter().chain(&theirs.points).map(|point| Solution { multiplicity: None, ..point.clone() });
            let families = theirs.families.iter().filter(|family| !ours.families.contains(family));
            Members::System(Solutions {
                points: distinct(points.collect(), algebra)?,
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
    matches!(&set.members, Members::Points(points) if points.is_empty())
}

/// `None` if they plainly contradict each other.
fn both(a: &Condition, b: &Condition) -> Option<Condition> {
    let has = |all: &[Expr], own: &Expr| all.contains(own) || all.contains(&-own);
    let joined =
        |a: &[Expr], b: &[Expr]| a.iter().chain(b.iter().filter(|own| !has(a, own))).cloned().collect::<Vec<_>>();
    let (zero, nonzero) = (joined(&a.zero, &b.zero), joined(&a.nonzero, &b.nonzero));
    let follows_others = a.follows_others || b.follows_others;
    (!zero.iter().any(|own| has(&nonzero, own))).then_some(Condition { zero, nonzero, follows_others })
}
