//! The command `simplify`.

use super::expand::simplest_form;
use super::fixed_value::fixed_value;
use super::task::Task;
use crate::answer::Answer;
use crate::closed_form::shortest;
use crate::error::{Error, Result, attempt, in_time};
use crate::expr::Expr;
use crate::isolate::Digits;
use crate::message::{Setting, message};
use crate::problem::Evaluation;
use crate::simplify::{Simplifier, plain_value};
use crate::steps::Goal;
use crate::syntax::{Node, Note};

/// The input's value; with `factored`, its products and powers of sums are left as they are.
pub(super) fn number(task: &Task, factored: bool) -> Result<Expr> {
    let formula = task.input.formula();
    if let Some((_, side)) = formula.rest.first() {
        return Err(Error::unsupported("this command needs a number, not an equation")
            .at(&side.span)
            .with_help("to solve it, leave the command out"));
    }
    if let Some(name) = task.input.scope.unknown_if_seen() {
        let mut index = formula.first.span.clone();
        formula.first.free_names(&mut |found, span| index = if found == name { span.clone() } else { index.clone() });
        return Err(Error::unsupported(format!("this command needs a number, but \"{name}\" has no value"))
            .at(&index)
            .with_help(message!["give it one with ", Setting::Value.with(format!("{name}=..."))]));
    }
    Evaluation::new(&task.input.scope, task.budget).keeping_products(factored).of(&formula.first)
}

pub(crate) fn simplify(task: &Task) -> Result<Answer> {
    task.with_rewriting(Goal::Simplify, simplified(task)?)
}

fn simplified(task: &Task) -> Result<Answer> {
    if task.input.scope.unknown_if_seen().is_some() {
        return match attempt(fixed_value(task))?.flatten() {
            Some(value) => in_shortest_form(task, &value, || Ok(value.clone())),
            None if task.options.complex && task.options.has_assumptions() => {
                Err(Error::unsupported("for complex letters, the assumptions must be equations that fix the value"))
            }
            None => simplest_form(task),
        };
    }
    let value = number(task, false)?;
    let plainer = match plain_value(&value, task.context)? {
        None if value.traits().transcendental => {
            attempt(Simplifier::new(None, task.context).simplest_number(&value))?.filter(|form| *form != value)
        }
        plain => plain,
    };
    let mut answer = match plainer {
        Some(value) => in_shortest_form(task, &value, || Ok(value.clone()))?,
        None => in_shortest_form(task, &value, || number(task, true))?,
    };
    answer.notes.extend(in_time(real_root_note(task))?.flatten());
    Ok(answer)
}

/// `factored` gives the same number with its products of sums left as they are.
pub(super) fn in_shortest_form(task: &Task, value: &Expr, factored: impl FnOnce() -> Result<Expr>) -> Result<Answer> {
    let digits = match value.as_rational() {
        Some(rational) => Digits::of_rational(rational, task.options.digits),
        None => Digits::of(value, task.options.digits, task.budget)?,
    };
    task.options.report_digits();
    let shortest = in_time(factored().and_then(|factored| shortest(value, &factored, &task.context.forms)))?;
    Ok(task.presenter.value(shortest.as_ref().unwrap_or(value), digits).completed(shortest.is_some()))
}

/// Whoever gives a bare number to be solved wants to see its value.
pub(super) fn add_value(task: &Task, answer: &mut Answer) -> Result<()> {
    let Some(simplified) = attempt(simplified(task))? else { return Ok(()) };
    (answer.value, answer.parts, answer.complete) = (simplified.value, simplified.parts, simplified.complete);
    answer.notes.extend(simplified.notes);
    answer.notes.push(Note::new("no-unknown", "there is no unknown to solve for, so this is the input's value"));
    Ok(())
}

/// A school book takes the real odd root of a negative number, where a power gives the principal one.
fn real_root_note(task: &Task) -> Result<Option<Note>> {
    let mut powers = Vec::new();
    task.input.formula().first.walk(&mut |tree| {
        if let Node::Power(pair) = &tree.node {
            powers.push(&**pair);
        }
        true
    });
    let mut evaluation = Evaluation::new(&task.input.scope, task.budget);
    for [base_tree, exponent] in powers {
        let Some(exponent) = evaluation.of(exponent)?.as_rational().cloned() else { continue };
        if exponent.is_integer() || exponent.denom().is_even() {
            continue;
        }
        let base = evaluation.of(base_tree)?;
        if base.has_real_value(task.budget)? && base.sign(task.budget)?.is_lt() {
            let real = if *exponent.denom() == 3 {
                format!("cbrt({base_tree})")
            } else {
                format!("root({base_tree}, {})", exponent.denom())
            };
            let message = format!(
                "a fractional power of a negative number uses the principal root, which is not real; the real root is {real}"
            );
            return Ok(Some(Note::new("principal-root", message)));
        }
    }
    Ok(None)
}
