//! A real problem as comparisons, and their decomposition.

use crate::budget::Budget;
use crate::cad::{Assumed, Comparison, Signs};
use crate::error::{Error, ErrorCode, Result};
use crate::expr::Elementary;
use crate::expr::{Expr, Kind, Layout, not_real, numerator};
use crate::message::{Setting, message};
use crate::number::Context;
use crate::problem::{Constraint, Problem};
use crate::solve::split_abs::without_abs;
use crate::syntax::{Logic, Relation};

/// What is assumed of the parameters.
pub(crate) fn assumed<'a>(problem: &Problem, context: &'a Context<'a>) -> Result<Assumed<'a>> {
    Ok(posed(&problem.restated(&Logic::truth(true)), context)?.1)
}

/// What must hold, and what is assumed.
pub(super) fn posed<'a>(problem: &Problem, context: &'a Context<'a>) -> Result<(Logic<Comparison>, Assumed<'a>)> {
    let (formula, assumed) = compared(problem, context)?;
    let assumed = with_functions(&formula, assumed, context)?;
    Ok((formula, assumed))
}

/// The problem's formula and its assumptions as comparisons, with the assumptions as they were given.
pub(crate) fn compared(problem: &Problem, context: &Context) -> Result<(Logic<Comparison>, Logic<Comparison>)> {
    let (problem, budget) = (&without_abs(problem, context)?, context.budget);
    let compared =
        |constraint: &Constraint| comparisons(problem, constraint, budget).map_err(|error| error.at(&constraint.span));
    let mut formula = vec![problem.logic.replaced(&mut |&index| compared(&problem.formula[index]))?];
    if let Some((range, x)) = problem.range.as_ref().zip(problem.unknowns.first()) {
        let x = Expr::from(x.clone());
        let inside = range.from.iter().map(|from| &x - from).chain(range.to.iter().map(|to| to - &x));
        formula.extend(inside.map(|expr| Logic::Leaf(Comparison { expr, relation: Relation::GreaterOrEqual })));
    }
    let assumed = problem
        .assumed
        .replaced(&mut |constraint| compared(constraint).map_err(|error| error.in_flag(Setting::Assume)))?;
    Ok((Logic::all(formula), assumed))
}

/// Adds what is known of the functions in the formula, each of which is a variable of its own.
pub(crate) fn with_functions<'a>(
    formula: &Logic<Comparison>,
    assumed: Logic<Comparison>,
    context: &'a Context<'a>,
) -> Result<Assumed<'a>> {
    let mut known = vec![assumed];
    let mut atoms: Vec<_> = formula.leaves().into_iter().flat_map(|comparison| comparison.expr.all_atoms()).collect();
    atoms.retain(|atom| atom.traits().symbolic);
    atoms.sort();
    atoms.dedup();
    let compared = |expr: Expr, relation: Relation| Logic::Leaf(Comparison { expr, relation });
    for atom in &atoms {
        let (Kind::Call(function, argument), value) = (atom.kind(), Expr::from(atom.clone())) else { continue };
        let alike = |ours: Expr, theirs: Expr| {
            let relations = [Relation::Less, Relation::Equal, Relation::Greater];
            Logic::any(
                relations
                    .map(|relation| Logic::all([compared(ours.clone(), relation), compared(theirs.clone(), relation)])),
            )
        };
        known.extend(function.in_range(&value).into_iter().map(|(expr, relation)| compared(expr, relation)));
        if matches!(function, Elementary::LambertW | Elementary::LowerLambertW) {
            // The two branches meet only at their common end.
            let at_end = compared(argument - Expr::branch_point(), Relation::LessOrEqual);
            known.push(Logic::any([at_end, compared(&value + Expr::from(1), Relation::NotEqual)]));
        }
        known.extend(function.with_same_sign(argument).map(|equivalent| alike(value.clone(), equivalent)));
    }
    let assumed = Assumed::new(Logic::all(known), context)?;
    for atom in atoms {
        if let Kind::Power(pair) = atom.kind()
            && assumed.signs(&pair[0])? != Signs::POSITIVE
        {
            let power = Layout::alone(&atom.clone().into());
            return Err(Error::unsupported(format!("{power} is real for every exponent only if its base is positive"))
                .with_help(message![
                    "add ",
                    Setting::Positive,
                    ", or ",
                    Setting::Assume.with(format!("{} > 0", Layout::alone(&pair[0])))
                ]));
        }
    }
    Ok(assumed)
}

/// A constraint as comparisons, with its side conditions. An equation with complex coefficients is two real ones.
fn comparisons(problem: &Problem, constraint: &Constraint, budget: &Budget) -> Result<Logic<Comparison>> {
    let expression = problem.expression(&constraint.left);
    let mut all = Vec::new();
    for condition in &expression.conditions {
        all.extend(condition.expr().domain());
        all.extend(condition.demand().map(|(relation, _)| (condition.expr().clone(), relation)));
    }
    all.extend(expression.expr.domain());
    all.push((expression.expr, constraint.relation));
    let real = |(expr, relation): (Expr, Relation)| {
        if !expr.has_i() || !expr.all_atoms().iter().any(|atom| *atom.kind() == Kind::I) {
            return Ok(Logic::Leaf(Comparison { expr, relation }));
        }
        let cleared = numerator(&expr, budget)?;
        let parts = [&cleared + cleared.conjugate(), (&cleared - cleared.conjugate()) * Expr::i()];
        let parts = parts.map(|expr| Logic::Leaf(Comparison { expr, relation }));
        match relation {
            Relation::Equal => Ok(Logic::all(parts)),
            Relation::NotEqual => Ok(Logic::any(parts)),
            _ => Err(not_real()),
        }
    };
    all.into_iter().map(real).collect::<Result<Vec<_>>>().map(Logic::all)
}

/// Fewer variables, or narrower ones, are what helps where the decomposition grows too large.
pub(crate) fn with_advice(error: Error, problem: &Problem) -> Error {
    match problem.parameters.first().filter(|_| matches!(error.code(), ErrorCode::Limit | ErrorCode::Timeout)) {
        Some((name, _)) => error.with_help(message![
            "the work grows steeply with the letters: give some a value, as in ",
            Setting::Value.with(format!("{name}=2")),
            ", or narrow them with ",
            Setting::Assume,
            " or ",
            Setting::Positive
        ]),
        None => error,
    }
}
