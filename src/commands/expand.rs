//! The command `expand`, and what it shares with `simplify` for an expression with variables.

use super::task::Task;
use crate::answer::Answer;
use crate::cad::{Assumed, Domain, Signs};
use crate::error::{Error, Result};
use crate::expr::{Expr, Layout};
use crate::problem::Evaluation;
use crate::solve;
use crate::steps::Goal;
use crate::syntax::Tree;

pub(crate) fn expand(task: &Task) -> Result<Answer> {
    task.with_rewriting(Goal::Expand, expanded(task)?)
}

fn expanded(task: &Task) -> Result<Answer> {
    if let Some(several) = task.input.several(task.budget)? {
        let result = Layout::new([], &[]).expanded(&several.expression());
        return Ok(task.presenter.expression(result, Vec::new()));
    }
    let (expr, divisors) = expression(task)?;
    let assumed = assumed(task)?;
    let expr = match &assumed {
        Some(assumed) => {
            assumed.with_roots_merged(&assumed.with_roots_split(&expr, Domain::Complex)?.opened(), Domain::Complex)?
        }
        None => expr.opened(),
    };
    let mut shown = Vec::new();
    for (atom, _) in expr.terms().iter().flat_map(|term| &term.factors).filter(|(_, power)| *power < 0) {
        let divisor = Expr::from(atom.clone()).opened();
        if !shown.contains(&divisor) {
            shown.push(divisor);
        }
    }
    let nonzero = no_longer_shown(task, assumed.as_ref(), &divisors, &shown)?;
    Ok(task.presenter.expression(Layout::new([], &task.input.scope.names).expanded(&expr), nonzero))
}

/// `simplify`: one fraction in lowest terms.
pub(super) fn in_lowest_terms(task: &Task) -> Result<Answer> {
    let (expr, divisors) = expression(task)?;
    let assumed = assumed(task)?;
    let expr = assumed.as_ref().map_or(Ok(expr.clone()), |assumed| assumed.with_roots_split(&expr, Domain::Complex))?;
    let fraction = task.context.fraction(&expr)?;
    let nonzero = no_longer_shown(task, assumed.as_ref(), &divisors, &fraction.below().cloned().collect::<Vec<_>>())?;
    let shortest = fraction.shortest(task.budget)?;
    let shortest =
        assumed.map_or(Ok(shortest.clone()), |assumed| assumed.with_roots_merged(&shortest, Domain::Complex))?;
    let result = Layout::new([], &task.input.scope.names).value(&shortest);
    Ok(task.presenter.expression(result, nonzero))
}

/// The assumptions on the variables; `None` where those are complex.
fn assumed<'a>(task: &Task<'a>) -> Result<Option<Assumed<'a>>> {
    let read = || solve::assumed(&task.input.variables_as_parameters(task.budget)?, task.context);
    task.options.has_assumptions().then(read).transpose()
}

/// The input's value for complex variables, and all that it divides by.
fn expression(task: &Task) -> Result<(Expr, Vec<Expr>)> {
    let formula = task.input.formula();
    if let Some((_, side)) = formula.rest.first() {
        let error = Error::unsupported("this command needs an expression, not an equation").at(&side.span);
        return Err(error.with_help("to solve it, leave the command out"));
    }
    let mut evaluation = Evaluation::new(&task.input.scope, task.budget).without_unknown();
    let expr = evaluation.of(&formula.first)?.with_exponentials_merged(task.budget)?;
    Ok((expr, evaluation.divisors().cloned().collect()))
}

/// The factors of the `divisors` that are none of what the result divides by.
fn no_longer_shown(task: &Task, assumed: Option<&Assumed>, divisors: &[Expr], shown: &[Expr]) -> Result<Vec<Tree>> {
    let (mut known, mut hidden): (Vec<Expr>, _) = (Vec::new(), Vec::new());
    for (index, divisor) in shown.iter().chain(divisors).enumerate() {
        let fraction = task.context.fraction(divisor)?;
        if fraction.is_zero() {
            return Err(crate::problem::division_by_zero());
        }
        for factor in fraction.above().filter(|factor| factor.traits().symbolic) {
            let may_be_zero =
                assumed.map_or(Ok(Signs::ANY), |assumed| assumed.signs_if_real(factor))?.meets(Signs::ZERO);
            if may_be_zero && !known.contains(factor) && !known.contains(&-factor) {
                known.push(factor.clone());
                if index >= shown.len() {
                    hidden.push(Layout::alone(factor));
                }
            }
        }
    }
    Ok(hidden)
}
