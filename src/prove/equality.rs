//! The condition under which both sides of a true inequality are equal.

use crate::cad::Comparison;
use crate::decide::{self, Conjunction, is_function};
use crate::error::{Result, attempt, in_time};
use crate::expr::{Atom, Expr};
use crate::number::Context;
use crate::optimize::zeros_at_bound;
use crate::problem::Problem;
use crate::set::{Set, end_of};
use crate::solve::{Chain, Goal, Point, RealCondition, Tuples, compared, solve};
use crate::syntax::{Logic, Relation};
use std::ops::Bound;
use std::time::Duration;

/// The verdict does not wait longer than this for a general solver to find the case of equality.
const PATIENCE: Duration = Duration::from_millis(500);

/// A condition that holds just at the solutions of `problem`, among the points that meet the assumptions. Its first
/// constraint is the equation, and the others are those. `None` if no such condition was found.
pub(crate) fn equality(problem: &Problem, context: &Context) -> Result<Option<RealCondition>> {
    let parted = if problem.is_system() { attempt(parted(problem, context))?.flatten() } else { None };
    if let Some((f, given)) = &parted
        && let Some(all) = attempt(decide::zeros(f, given, context))?.flatten()
    {
        let alternative =
            |zero: &Vec<Expr>| chained(zero.iter().map(|expr| balanced(expr, &problem.unknowns)).collect());
        return Ok(Some(Logic::any(all.iter().map(alternative))));
    }
    let budget = context.budget.at_most(PATIENCE);
    let context = &context.with_budget(&budget);
    let solved = || match &parted {
        Some((f, given)) => {
            of_set(Set::Tuples(zeros_at_bound(f, given, &problem.unknowns, context)?), problem, context)
        }
        None => {
            let solved = solve(problem, Goal::Exact(None), context)?;
            if solved.real_roots.is_empty() { of_set(solved.into_plain()?.set, problem, context) } else { Ok(None) }
        }
    };
    Ok(in_time(attempt(solved()))?.flatten().flatten())
}

/// For an algebraic problem without cases: the left side of its equation, and all its other conditions.
fn parted(problem: &Problem, context: &Context) -> Result<Option<(Expr, Conjunction)>> {
    let formula = compared(problem, context)?.0;
    let mut parts: Vec<Comparison> = formula.leaves().into_iter().cloned().collect();
    let f = problem.expression(&problem.formula[0].left).expr;
    let Some(place) = parts.iter().position(|part| part.relation == Relation::Equal && part.expr == f) else {
        return Ok(None);
    };
    if !formula.is_conjunction() || parts.iter().any(|part| part.expr.all_atoms().iter().any(is_function)) {
        return Ok(None);
    }
    parts.remove(place);
    Ok(Conjunction::new(&parts, context)?.map(|given| (f, given)))
}

/// `expr = 0` as two sides without a minus, the first unknown on the left; or as the value of the only unknown.
fn balanced(expr: &Expr, unknowns: &[Atom]) -> (Expr, Expr) {
    if let Some((unknown, value)) = expr.as_shifted_variable() {
        return (unknown.into(), value);
    }
    let expr = expr.clone().scaled(expr.content().recip());
    let (minus, plus) = expr.terms().iter().cloned().partition(|term| term.coefficient.is_negative());
    let mut sides = [Expr::from_terms(plus), -Expr::from_terms(minus)];
    sides.sort_by_key(|side| unknowns.iter().position(|unknown| side.holds(unknown)).unwrap_or(usize::MAX));
    sides.into()
}

/// `a = c` and `b = c` as `a = b = c`.
fn chained(equations: Vec<(Expr, Expr)>) -> RealCondition {
    let mut chains: Vec<Vec<Expr>> = Vec::new();
    for (left, right) in equations {
        match chains.iter_mut().find(|chain| chain.last() == Some(&right)) {
            Some(chain) => chain.insert(chain.len() - 1, left),
            None => chains.push(vec![left, right]),
        }
    }
    let chain = |mut sides: Vec<Expr>| Chain {
        first: sides.remove(0),
        rest: sides.into_iter().map(|side| (Relation::Equal, side)).collect(),
    };
    Logic::all(chains.into_iter().map(chain).map(Logic::Leaf))
}

fn of_set(set: crate::solve::Set, problem: &Problem, context: &Context) -> Result<Option<RealCondition>> {
    let x = problem.unknowns[0].pow(1);
    let mut all = Vec::new();
    match set {
        Set::Points(points) => {
            for point in points {
                all.push(point.number.form(context)?.map(|value| chained(vec![(x.clone(), value)])));
            }
        }
        Set::Intervals(chart) => {
            for (low, high) in chart.intervals() {
                all.push(between(low, &x, high, context)?);
            }
        }
        Set::AllExcept => all.push(Some(Logic::truth(true))),
        Set::Tuples(tuples) => all = of_tuples(&tuples, &problem.unknowns, context)?,
        Set::Periodic(_) | Set::Count(_) | Set::Undecided => return Ok(None),
    }
    Ok(all.into_iter().collect::<Option<Vec<_>>>().map(Logic::any))
}

fn between(low: Bound<&Point>, x: &Expr, high: Bound<&Point>, context: &Context) -> Result<Option<RealCondition>> {
    let mut ends = Vec::new();
    for bound in [low, high] {
        ends.push(match end_of(bound).map(|end| end.number.form(context)).transpose()? {
            None => Bound::Unbounded,
            Some(None) => return Ok(None),
            Some(Some(form)) => bound.map(|_| form),
        });
    }
    Ok(Some(crate::solve::within(ends[0].clone(), x, ends[1].clone())))
}

/// `None` for what has no closed form, or repeats.
fn of_tuples(tuples: &Tuples, unknowns: &[Atom], context: &Context) -> Result<Vec<Option<RealCondition>>> {
    let mut all = Vec::new();
    for point in &tuples.points {
        let forms =
            point.values.iter().map(|value| value.exact(context)?.form(context)).collect::<Result<Option<Vec<_>>>>()?;
        let equations = forms
            .filter(|_| point.periods.is_empty())
            .map(|forms| unknowns.iter().map(|x| x.pow(1)).zip(forms).collect());
        all.push(equations.map(chained));
    }
    for family in &tuples.families {
        let is_plain = family.periods.is_empty()
            && family.zero.is_empty()
            && family.nonzero.is_empty()
            && tuples.open_roots.is_empty()
            && family.free.iter().all(|free| unknowns.contains(free));
        let values = chained(family.values.iter().map(|(x, value)| (x.pow(1), value.clone())).collect());
        all.push(is_plain.then(|| Logic::all([values].into_iter().chain(family.condition.clone()))));
    }
    Ok(all)
}
