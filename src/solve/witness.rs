//! Whether a real problem has solutions, and values that show it.

use super::set::{Set, Tuples};
use super::solve;
use crate::error::{Error, ErrorCode, Result, attempt};
use crate::expr::{Atom, Expr};
use crate::isolate::{Certified, between};
use crate::number::{Context, Number};
use crate::problem::{Constraint, Expression, Lhs, Problem, Range};
use crate::set::{Interval, end_of};
use crate::solve::set::{Case, Goal, Point};
use crate::syntax::{Logic, Relation};

/// What a free unknown is tried with.
const SIMPLE: [i64; 9] = [1, 2, 0, -1, 3, -2, 5, 10, -10];

/// Some solutions of a problem that has any.
pub(crate) struct Witnesses {
    /// The points, each with a value for each unknown.
    pub points: Vec<Vec<Expr>>,
    /// Whether there are no other solutions.
    pub are_all: bool,
}

/// Finds some solutions. `None` if there is no solution. An interval has one witness, and a family at most one.
pub(crate) fn witnesses(problem: &Problem, context: &Context) -> Result<Option<Witnesses>> {
    if problem.logic.as_truth() == Some(false) {
        return Ok(None);
    }
    let solved = match solve(problem, Goal::Exact(None), context) {
        // A system with too few equations may have no formula, but one solution is enough.
        Err(error) if error.code() == ErrorCode::Unsupported && problem.is_system() && problem.is_transcendental() => {
            return on_a_line(problem, context)?.ok_or(error).map(Some);
        }
        solved => solved?,
    };
    if let Some(tuples) = solved
        .solutions
        .plain()
        .and_then(|case| case.set.tuples())
        .filter(|tuples| !tuples.points.is_empty() && !solved.gaps.is_empty())
    {
        return Ok(of_system(problem, tuples, context)?.map(|found| Witnesses { are_all: false, ..found }));
    }
    let (Case { set, ruled_out, .. }, budget) = (solved.into_plain()?, context.budget);
    let forms: Vec<(Option<Expr>, bool)> = match &set {
        Set::Points(points) => {
            points.iter().map(|point| Ok((point.number.form(context)?, true))).collect::<Result<_>>()?
        }
        Set::Intervals(chart) => {
            chart.intervals().into_iter().map(|interval| within(interval, context)).collect::<Result<_>>()?
        }
        Set::AllExcept => {
            vec![(Some(beside(ruled_out.iter().map(|(point, _)| &point.number), problem, context)?), false)]
        }
        Set::Periodic(periodic) => {
            let Some(period) = periodic.period.number.expr() else {
                return Ok(Some(Witnesses { points: Vec::new(), are_all: false }));
            };
            // Finitely many are excepted, so some period has a solution left.
            for turns in 1.. {
                budget.check()?;
                let range = Some(Range { from: Some(Expr::ZERO), to: Some(&period * turns) });
                if let Some(found) = witnesses(&Problem { range, ..problem.restated(&problem.statement()) }, context)? {
                    return Ok(Some(Witnesses { points: found.points.into_iter().take(1).collect(), are_all: false }));
                }
            }
            Vec::new()
        }
        Set::Tuples(solutions) => return of_system(problem, solutions, context),
        Set::Count(_) | Set::Undecided => return Err(Error::internal("the solutions were not listed")),
    };
    let are_all = forms.iter().all(|(form, is_alone)| form.is_some() && *is_alone);
    Ok((!forms.is_empty())
        .then(|| Witnesses { points: forms.into_iter().filter_map(|(form, _)| Some(vec![form?])).collect(), are_all }))
}

/// A member, and whether it is the only one.
fn within((low, high): Interval<&Point>, context: &Context) -> Result<(Option<Expr>, bool)> {
    let end = |bound| end_of(bound).map(|point: &Point| &point.number);
    match (end(low), end(high)) {
        (Some(low), Some(high)) if low.is_copy_of(high) => Ok((low.form(context)?, true)),
        (low, high) => {
            let [low, high] = [low, high].map(|bound| bound.map(|number| number as &dyn Certified));
            Ok((Some(between(low, high, context.budget)?.into()), false))
        }
    }
}

/// A value in the problem's range that is none of these.
fn beside<'a>(taken: impl Iterator<Item = &'a Number> + Clone, problem: &Problem, context: &Context) -> Result<Expr> {
    let Range { mut from, to } = problem.range.clone().unwrap_or_default();
    loop {
        let [low, high] = [&from, &to].map(|bound| bound.as_ref().map(|expr| expr as &dyn Certified));
        let value = Expr::from(between(low, high, context.budget)?);
        if !taken
            .clone()
            .map(|number| number.equals(&value, context.budget))
            .collect::<Result<Vec<_>>>()?
            .contains(&true)
        {
            return Ok(value);
        }
        from = Some(value);
    }
}

fn of_system(problem: &Problem, solutions: &Tuples, context: &Context) -> Result<Option<Witnesses>> {
    let mut points = Vec::new();
    for point in &solutions.points {
        let forms = point.values.iter().map(|value| value.exact(context)?.form(context)).collect::<Result<Vec<_>>>()?;
        points.extend(forms.into_iter().collect::<Option<Vec<_>>>());
    }
    let are_all = solutions.families.is_empty()
        && solutions.points.iter().all(|point| point.periods.is_empty())
        && points.len() == solutions.points.len();
    if points.is_empty()
        && let Some(free) = solutions
            .families
            .first()
            .and_then(|family| family.free.iter().find(|free| problem.unknowns.contains(free)))
    {
        for value in SIMPLE {
            if let Some(found) =
                witnesses(&pinned(problem, free, value), context)?.filter(|found| !found.points.is_empty())
            {
                points.extend(found.points.into_iter().take(1));
                break;
            }
        }
    }
    Ok((!solutions.points.is_empty() || !solutions.families.is_empty()).then_some(Witnesses { points, are_all }))
}

/// Some solutions at which all unknowns, or else the first, have simple values.
fn on_a_line(problem: &Problem, context: &Context) -> Result<Option<Witnesses>> {
    let tries =
        [problem.unknowns.len(), 1].into_iter().flat_map(|count| (0..SIMPLE.len()).map(move |first| (count, first)));
    for (count, first) in tries {
        let values = problem.unknowns[..count].iter().zip(SIMPLE.into_iter().cycle().skip(first));
        let line =
            values.fold(problem.restated(&problem.statement()), |line, (unknown, value)| pinned(&line, unknown, value));
        let solved = attempt(solve(&line, Goal::Exact(None), context))?;
        if let Some(tuples) = solved
            .as_ref()
            .and_then(|solved| solved.solutions.plain()?.set.tuples())
            .filter(|tuples| !tuples.points.is_empty())
        {
            return Ok(of_system(problem, &Tuples { families: Vec::new(), ..tuples.clone() }, context)?
                .map(|found| Witnesses { are_all: false, ..found }));
        }
    }
    Ok(None)
}

fn pinned(problem: &Problem, unknown: &Atom, value: i64) -> Problem {
    let expr = Expr::from(unknown.clone()) - Expr::from(value);
    let left = Lhs::General(Expression { expr, factors: Vec::new(), conditions: Vec::new() });
    problem.restated(&Logic::all([
        problem.statement(),
        Logic::Leaf(Constraint { left, relation: Relation::Equal, span: 0..0 }),
    ]))
}
