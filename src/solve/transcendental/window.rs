//! Where on the line a problem without parameters is searched.
//!
//! Zeros without a formula are isolated only where the problem's other parts leave room for a solution. Solutions that
//! go on for ever without repeating are listed in a range round 0.

use super::chart_builder::Isolation;
use super::line::{Line, Members};
use super::sweep::near;
use crate::budget::Budget;
use crate::error::{Error, Result, attempt};
use crate::expr::Expr;
use crate::number::Context;
use crate::problem::{Problem, Range};
use crate::set::end_of;
use crate::solve::set::{Gaps, Set, Solved};
use rug::Integer;
use rug::ops::Pow;

/// An endless side lists at least so many solutions, if they are found.
const LISTED: usize = 5;

/// The listed range stops growing after so many steps of 1, 2, 5, 10, or when it has cost so much work.
const MAX_STEPS: u32 = 45;
const MAX_WORK: usize = 10_000;

/// It stops at this step if some places were not settled, which costs much and gains little.
const MAX_UNSETTLED_STEPS: u32 = 5;

pub(in crate::solve) fn solve(problem: &Problem, context: &Context) -> Result<Solved> {
    let mut line = Line::new(problem, Isolation::Deferred, context)?;
    let mut window = problem.range.clone().unwrap_or_default();
    if !line.is_settled()
        && let Some(hull) = line.hull()?
    {
        window = hull;
        line = within(problem, &window, context)?;
    }
    // The zeros of one part may close a side on which those of another go on for ever.
    if !line.is_settled()
        && let Some(hull) = line.hull()?
    {
        let beyond = |end: Option<Expr>, step: i64| {
            end.map(|end| Ok::<_, Error>(Expr::from(&near(&end, context.budget)?) + step)).transpose()
        };
        let (from, to) = (window.from.clone().or(beyond(hull.from, -2)?), window.to.clone().or(beyond(hull.to, 2)?));
        if (&from, &to) != (&window.from, &window.to) {
            window = Range { from, to };
            line = within(problem, &window, context)?;
        }
    }
    match line.members()? {
        Members::Found(solved) => Ok(*solved),
        Members::Endless(sides) => listed(problem, &window, sides, context),
    }
}

fn within<'a>(problem: &Problem, window: &Range, context: &'a Context<'a>) -> Result<Line<'a>> {
    let problem = Problem { range: Some(window.clone()), ..problem.restated(&problem.statement()) };
    Line::new(&problem, Isolation::Now, context)
}

/// The solutions in a range that grows on each endless side, until that side has enough.
fn listed(problem: &Problem, window: &Range, mut endless: [bool; 2], context: &Context) -> Result<Solved> {
    let (budget, asked) = (context.budget, problem.range.clone().unwrap_or_default());
    // The range starts at 0, or at the window's other end if that lies beyond.
    let start = |end: &Option<Expr>| end.as_ref().map_or(Ok(Integer::ZERO), |end| near(end, budget));
    let starts = [start(&window.to)?.min(Integer::ZERO), start(&window.from)?.max(Integer::ZERO)];
    let (mut steps, mut best) = ([0, 0], None);
    loop {
        let end = |side: usize, own: &Range| match endless[side] {
            true => Some(Expr::from(&(reach(steps[side]) * [-1, 1][side] + &starts[side]))),
            false => [&own.from, &own.to][side].clone(),
        };
        let pass = within(problem, &Range { from: end(0, window), to: end(1, window) }, context)
            .and_then(|line| Ok((line.members()?, line.work())));
        let (members, work) = match best {
            Some(_) => match attempt(pass)? {
                Some(pass) => pass,
                None => break,
            },
            None => pass?,
        };
        let mut solved = match members {
            Members::Found(solved) => *solved,
            Members::Endless(more) if more[0] && !endless[0] || more[1] && !endless[1] => {
                endless = [endless[0] || more[0], endless[1] || more[1]];
                continue;
            }
            Members::Endless(_) => return Err(Error::internal("the solutions in a range are endless")),
        };
        let counts = solved.solutions.plain().map_or(Ok([0, 0]), |case| on_each_side(&case.set, budget))?;
        solved.gaps = Gaps { listed: Some(Range { from: end(0, &asked), to: end(1, &asked) }), endless, ..solved.gaps };
        let most = if solved.gaps.unsettled.is_empty() { MAX_STEPS } else { MAX_UNSETTLED_STEPS };
        best = Some(solved);
        let grows = [0, 1].map(|side| endless[side] && counts[side] < LISTED && steps[side] < most);
        if grows == [false, false] || work > MAX_WORK {
            break;
        }
        steps = [0, 1].map(|side| steps[side] + u32::from(grows[side]));
    }
    best.ok_or_else(|| Error::internal("no range was searched"))
}

/// 1, 2, 5, 10, 20 and so on.
fn reach(step: u32) -> Integer {
    Integer::from(10).pow(step / 3) * [1, 2, 5][step as usize % 3]
}

/// How many points or intervals lie left of 0, and how many right of it.
fn on_each_side(set: &Set, budget: &Budget) -> Result<[usize; 2]> {
    let starts = set.intervals().into_iter().filter_map(|(from, _)| end_of(from));
    let mut counts = [0, 0];
    for point in set.points().iter().chain(starts) {
        let order = point.number.compare_with(&Expr::ZERO, budget)?;
        counts[usize::from(order.is_gt())] += usize::from(order.is_ne());
    }
    Ok(counts)
}
