//! The command `expand`, and what it shares with `simplify` for an expression with variables.

use super::task::Task;
use crate::answer::Answer;
use crate::cad::{Assumed, Comparison, Signs};
use crate::error::{Error, Result, attempt, in_time};
use crate::expr::{Atom, Elementary, Expr, Kind, Layout};
use crate::message::{Setting, message};
use crate::options::Options;
use crate::present::in_fractions;
use crate::problem::Evaluation;
use crate::simplify::Simplifier;
use crate::solve;
use crate::steps::Goal;
use crate::syntax::{Function, Logic, Node, Note, Relation, Tree};

/// An assumption is named if it saves this much of a result's weight, and is not sought for a heavier result.
const LEAST_GAIN: usize = 2;
const MAX_WEIGHT_FOR_ADVICE: usize = 80;

pub(crate) fn expand(task: &Task) -> Result<Answer> {
    task.with_rewriting(Goal::Expand, expanded(task)?)
}

fn expanded(task: &Task) -> Result<Answer> {
    if let Some(several) = task.input.several(task.budget)? {
        let result = Layout::new([], &[]).expanded(&several.expression());
        return Ok(task.presenter.expression(result, Vec::new()));
    }
    let (expr, divisors) = expression(task)?;
    let assumed = assumed(task, task.options)?;
    let simplifier = simplifier(task, assumed.as_ref());
    let (typed, expr) = (expr.clone(), simplifier.expanded(&expr)?);
    let nonzero = no_longer_shown(task, assumed.as_ref(), &divisors, &expr.divisors().collect::<Vec<_>>())?;
    let mut answer = task.presenter.expression(simplifier.expanded_tree(&expr), nonzero);
    answer.notes.extend(in_time(attempt(closed_logarithm(task, &typed, &expr)))?.flatten().flatten());
    Ok(answer)
}

/// A note, if a logarithm would open for positive letters.
fn closed_logarithm(task: &Task, expr: &Expr, result: &Expr) -> Result<Option<Note>> {
    let is_logarithm = |atom: &Atom| atom.traits().symbolic && atom.argument_of(Elementary::Ln).is_some();
    if task.options.has_assumptions() || !result.all_atoms().iter().any(is_logarithm) {
        return Ok(None);
    }
    let assumed = assumed(task, &task.options.clone().positive(true))?;
    let simplifier = simplifier(task, assumed.as_ref());
    let opened = simplifier.expanded(expr)?;
    let tree = simplifier.expanded_tree(&opened);
    Ok((opened != *result && tree.complexity().weight <= MAX_WEIGHT_FOR_ADVICE)
        .then(|| with_assumption(&tree, "positive", Setting::Positive)))
}

fn with_assumption(result: &Tree, letters: &str, setting: Setting) -> Note {
    Note::new("try-assumption", message![format!("for {letters} letters this is {result}; "), setting, " assumes that"])
}

fn simplifier<'a>(task: &Task<'a>, assumed: Option<&'a Assumed<'a>>) -> Simplifier<'a> {
    let mut simplifier = Simplifier::new(assumed, task.context);
    simplifier.writes_bases = task.input.formula().first.contains(|node| matches!(node, Node::Call(Function::Log, _)));
    simplifier
}

/// `simplify`, of an expression with letters.
pub(super) fn simplest_form(task: &Task) -> Result<Answer> {
    let (expr, divisors) = expression(task)?;
    let assumed = assumed(task, task.options)?;
    let simplifier = simplifier(task, assumed.as_ref());
    let result = simplifier.simplest(&expr)?;
    let shown: Vec<Expr> = task.context.fraction(&result)?.below().cloned().collect();
    let (mut tree, mut nonzero) =
        (simplifier.tree(&result), no_longer_shown(task, assumed.as_ref(), &divisors, &shown)?);
    // The laws of school apply to letters and roots, whatever they do to the form. Otherwise no result is worse than its input.
    let typed = in_fractions(&task.input.formula().first);
    let is_as_read = task.input.scope.definitions.is_empty()
        && !task.options.degrees
        && !task.input.formula().first.contains(
            |node| matches!(node, Node::Call(function, _) if *function == Function::Degrees || function.is_notation()),
        );
    if is_as_read && typed.contains(is_beyond_school_algebra) && typed.complexity().weight < tree.complexity().weight {
        (tree, nonzero) = (typed, Vec::new());
    }
    let note = in_time(attempt(helpful_assumption(task, &expr, &tree)))?.flatten().flatten();
    let mut answer = task.presenter.expression(tree, nonzero);
    answer.notes.extend(note);
    Ok(answer)
}

fn is_beyond_school_algebra(node: &Node) -> bool {
    matches!(node, Node::Call(function, _) if function.is_transcendental())
        || matches!(node, Node::Power(pair) if !matches!(pair[1].node, Node::Number(_)) || pair[1].node.is_decimal())
}

/// A note on the weakest assumption that gives a much simpler result.
fn helpful_assumption(task: &Task, expr: &Expr, result: &Tree) -> Result<Option<Note>> {
    let has_domain = |node: &Node| match node {
        Node::Call(function, _) => !function.is_transcendental() || matches!(function, Function::Ln | Function::Log),
        Node::Power(pair) => !matches!(pair[1].node, Node::Number(_)),
        _ => false,
    };
    if task.options.has_assumptions()
        || !result.contains(has_domain)
        || result.complexity().weight > MAX_WEIGHT_FOR_ADVICE
    {
        return Ok(None);
    }
    for (options, letters, setting) in [
        (task.options.clone().real(true), "real", Setting::Real),
        (task.options.clone().positive(true), "positive", Setting::Positive),
    ] {
        let assumed = assumed(task, &options)?;
        let simplifier = simplifier(task, assumed.as_ref());
        let tree = simplifier.tree(&simplifier.simplest(expr)?);
        if tree.complexity().weight + LEAST_GAIN <= result.complexity().weight {
            return Ok(Some(with_assumption(&tree, letters, setting)));
        }
    }
    Ok(None)
}

/// The assumptions on the variables; `None` where those are complex.
fn assumed<'a>(task: &Task<'a>, options: &Options) -> Result<Option<Assumed<'a>>> {
    if options.positive != task.options.positive {
        let is_positive =
            |name: String| Logic::Leaf(Comparison { expr: Expr::symbol(&name), relation: Relation::Greater });
        return Assumed::new(Logic::all(task.input.scope.variables().map(is_positive)), task.context).map(Some);
    }
    let read = || solve::assumed(&task.input.variables_as_parameters(task.budget)?, task.context);
    (options.has_assumptions() || options.real).then(read).transpose()
}

/// The input's value for complex variables, and all that it divides by.
pub(super) fn expression(task: &Task) -> Result<(Expr, Vec<Expr>)> {
    let formula = task.input.formula();
    if let Some((_, side)) = formula.rest.first() {
        let error = Error::unsupported("this command needs an expression, not an equation").at(&side.span);
        return Err(error.with_help("to solve it, leave the command out"));
    }
    let mut evaluation = Evaluation::new(&task.input.scope, task.budget).without_unknown();
    let expr = evaluation.of(&formula.first)?;
    Ok((expr, evaluation.divisors().cloned().collect()))
}

/// The factors of the `divisors` that are none of what the result divides by.
pub(super) fn no_longer_shown(
    task: &Task,
    assumed: Option<&Assumed>,
    divisors: &[Expr],
    shown: &[Expr],
) -> Result<Vec<Tree>> {
    let (mut known, mut hidden): (Vec<Expr>, _) = (Vec::new(), Vec::new());
    for (index, divisor) in shown.iter().chain(divisors).enumerate() {
        let fraction = task.context.fraction(divisor)?;
        if fraction.is_zero() {
            return Err(crate::problem::division_by_zero());
        }
        for factor in fraction.above().filter(|factor| factor.traits().symbolic && !is_power_of_number(factor)) {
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

/// Such a power is never 0.
fn is_power_of_number(factor: &Expr) -> bool {
    match factor.as_atom().map(Atom::kind) {
        Some(Kind::Power(pair)) => pair[0].as_rational().is_some_and(|base| !base.is_zero()),
        kind => matches!(kind, Some(Kind::Call(Elementary::Exp, _))),
    }
}
