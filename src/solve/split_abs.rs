//! Absolute values, split into pieces on which their insides keep their signs.
//!
//! One sign chart tells which patterns of signs occur, so `n` absolute values of linear expressions make `n + 1` pieces.

use super::real_line;
use crate::budget::{deeper, past_limit};
use crate::error::Result;
use crate::expr::{Atom, Elementary, Expr, Kind};
use crate::number::Context;
use crate::problem::{Constraint, Expression, Lhs, Problem, SideCondition};
use crate::syntax::{Logic, Relation};
use std::cmp::Ordering;
use std::collections::HashMap;

const MAX_PIECES: usize = 1024;
/// Fewer conditions than this have so few patterns of signs that all are simply taken.
const LEAST_CHARTED: usize = 3;

/// An inside, and whether it is negative. Otherwise it is at least 0.
pub(super) type Guard = (Expr, bool);

/// Where the guards hold, the absolute values have these values.
pub(super) struct Piece {
    pub guards: Vec<Guard>,
    pub values: HashMap<Atom, Expr>,
}

/// The absolute values in an expression, the inner ones first, each with its inside.
pub(super) fn absolute_values(expr: &Expr) -> impl Iterator<Item = (Atom, Expr)> + use<> {
    expr.all_atoms().into_iter().filter_map(|atom| Some((atom.clone(), atom.argument_of(Elementary::Abs)?.clone())))
}

/// Whether the expression is algebraic in the only unknown, without parameters or absolute values.
fn is_on_line(expr: &Expr, problem: &Problem) -> bool {
    problem.unknowns.len() == 1
        && expr.all_atoms().into_iter().all(|atom| {
            matches!(atom.kind(), Kind::Root(..) | Kind::Group(..))
                || !atom.traits().symbolic
                || problem.unknowns == [atom]
        })
}

/// Splits the first of the absolute values, or all that one chart can take. The pieces are disjoint, and cover the
/// points where the guards `within` hold and the insides have values.
pub(super) fn split(
    bars: &[(Atom, Expr)],
    within: &[Guard],
    problem: &Problem,
    context: &Context,
) -> Result<Vec<Piece>> {
    let within: Vec<&Guard> = within.iter().filter(|(inside, _)| is_on_line(inside, problem)).collect();
    let mut taken: Vec<&(Atom, Expr)> = Vec::new();
    for bar in bars {
        if is_on_line(&bar.1, problem) && !taken.contains(&bar) {
            taken.push(bar);
        }
    }
    let patterns = if taken.is_empty() || taken.len() + within.len() < LEAST_CHARTED {
        taken = vec![&bars[0]];
        vec![vec![false], vec![true]]
    } else if taken.len() >= MAX_PIECES {
        return Err(past_limit("the number of absolute values", MAX_PIECES - 1, ""));
    } else {
        patterns(taken.iter().map(|(_, inside)| inside), &within, problem, context)?
    };
    let piece = |index: usize| {
        let pattern = &patterns[index];
        let guards = distinguishing(&patterns, index).into_iter().map(|bar| (taken[bar].1.clone(), pattern[bar]));
        let value = |((atom, inside), is_negative): (&&(Atom, Expr), &bool)| {
            (atom.clone(), if *is_negative { -inside } else { inside.clone() })
        };
        Piece { guards: guards.collect(), values: taken.iter().zip(pattern).map(value).collect() }
    };
    Ok((0..patterns.len()).map(piece).collect())
}

/// Which insides are negative, for each pattern that occurs where the guards hold, from left to right.
fn patterns<'a>(
    insides: impl Iterator<Item = &'a Expr>,
    within: &[&'a Guard],
    problem: &Problem,
    context: &Context,
) -> Result<Vec<Vec<bool>>> {
    let exprs = within.iter().map(|(inside, _)| inside).chain(insides);
    let all = Logic::all(exprs.map(|expr| problem.derived(expr, Relation::Less).statement()));
    let mut patterns = Vec::new();
    for states in real_line::chart(&Problem { range: None, ..problem.restated(&all) }, context)?.labels() {
        let are_negative: Option<Vec<bool>> = states.iter().map(|state| state.ok().map(Ordering::is_lt)).collect();
        let Some(mut of_guards) = are_negative else { continue };
        let pattern = of_guards.split_off(within.len());
        if within.iter().map(|(_, is_negative)| is_negative).eq(&of_guards) && !patterns.contains(&pattern) {
            patterns.push(pattern);
        }
    }
    Ok(patterns)
}

/// A few positions that tell one pattern from all others. The nearest are told apart first: for linear insides, that
/// takes just the two at the ends of the piece.
fn distinguishing(patterns: &[Vec<bool>], index: usize) -> Vec<usize> {
    let mut others: Vec<usize> = (0..patterns.len()).collect();
    others.sort_by_key(|other| other.abs_diff(index));
    let mut positions = Vec::new();
    for other in others {
        let differs = |position: &usize| patterns[other][*position] != patterns[index][*position];
        if !positions.iter().any(differs) {
            positions.extend((0..patterns[index].len()).find(differs));
        }
    }
    positions
}

/// An equivalent problem without absolute values.
pub(super) fn without_abs(problem: &Problem, context: &Context) -> Result<Problem> {
    let unfolded = |constraint: &Constraint| {
        let mut unfolding = Unfolding { problem, context, count: 0 };
        unfolding.of(constraint.clone(), &[]).map_err(|error| error.at(&constraint.span))
    };
    let formula = problem.logic.replaced(&mut |&index| unfolded(&problem.formula[index]))?;
    Ok(Problem {
        assumed: problem.assumed.replaced(&mut |constraint| unfolded(constraint))?,
        ..problem.restated(&formula)
    })
}

struct Unfolding<'a> {
    problem: &'a Problem,
    context: &'a Context<'a>,
    /// The number of pieces so far.
    count: usize,
}

impl Unfolding<'_> {
    /// The constraint without absolute values, for the points where the guards `within` hold.
    fn of(&mut self, constraint: Constraint, within: &[Guard]) -> Result<Logic<Constraint>> {
        let Lhs::General(whole) = &constraint.left else { return Ok(Logic::Leaf(constraint)) };
        let general = |expression, relation| Constraint {
            left: Lhs::General(expression),
            relation,
            span: constraint.span.clone(),
        };
        let bars: Vec<(Atom, Expr)> = whole.exprs().flat_map(absolute_values).collect();
        if bars.is_empty() {
            self.count += 1;
            if self.count > MAX_PIECES {
                return Err(past_limit("the number of pieces that the absolute values make", MAX_PIECES, ""));
            }
            return Ok(Logic::Leaf(general(without_idle_conditions(whole.clone()), constraint.relation)));
        }
        let mut conditions = whole.conditions.clone();
        conditions.retain(|condition| absolute_values(condition.expr()).next().is_none());
        let mut alternatives = Vec::new();
        for Piece { guards, values } in split(&bars, within, self.problem, self.context)? {
            let Some(piece) = whole.with_real_values(&values, self.context.budget)? else { continue };
            let piece = deeper(|| self.of(general(piece, constraint.relation), &[within, &guards].concat()))?;
            let guards = guards.into_iter().map(|(expr, is_negative)| {
                // A divisor with bars in it was left out, though its other factors may stand in the inside.
                let mut needed = self.problem.derived(&expr, Relation::Less).formula[0].left.conditions().to_vec();
                if needed.iter().all(|condition| conditions.contains(condition)) {
                    needed.clear();
                }
                let inside =
                    Expression { expr, factors: Vec::new(), conditions: [needed, conditions.clone()].concat() };
                let relation = if is_negative { Relation::Less } else { Relation::GreaterOrEqual };
                Logic::Leaf(general(without_idle_conditions(inside), relation))
            });
            alternatives.push(Logic::all(guards.chain([piece])));
        }
        Ok(Logic::any(alternatives))
    }
}

/// Without roots, there is no need to ask that the former insides be real.
fn without_idle_conditions(mut expression: Expression) -> Expression {
    let is_root = |atom: Atom| atom.traits().symbolic && matches!(atom.kind(), Kind::Root(..));
    if !expression.exprs().flat_map(Expr::all_atoms).any(is_root) {
        expression.conditions.retain(|condition| !matches!(condition, SideCondition::Radicand { is_even: false, .. }));
    }
    expression
}
