//! The order in which the rules are tried.

use super::cones::Verdict;
use super::conjunction::{Conjunction, alternatives, equations, is_function, with_values};
use super::{cases, cones, homogeneous, radicals, squares, symmetric};
use crate::budget::deeper;
use crate::cad::{Comparison, some_point};
use crate::error::Result;
use crate::expr::{Atom, Expr};
use crate::number::Context;
use crate::simplex::inner_point;
use crate::syntax::Logic;
use rug::Rational;
use std::collections::HashMap;

/// Expressions that are 0 at some solution. They lead a solver to it.
pub(crate) type Clues = Vec<Expr>;

/// `None` proves that the formula holds nowhere. A function such as a sine counts as a variable of its own, so with
/// one the clues may lead to nothing.
pub(crate) fn satisfy(formula: &Logic<Comparison>, context: &Context) -> Result<Option<Clues>> {
    let atoms = formula.leaves().into_iter().flat_map(|comparison| comparison.expr.all_atoms());
    let mut letters: HashMap<Atom, Expr> = HashMap::new();
    for atom in atoms.filter(is_function) {
        // No input has a name with a space.
        let letter = Expr::symbol(&format!("function {}", letters.len()));
        letters.entry(atom).or_insert(letter);
    }
    let formula = formula.replaced(&mut |comparison| with_values(comparison, &letters, context))?;
    for parts in alternatives(&formula)? {
        if let Some(clues) = solution_of(Conjunction::new(&parts, context)?, context)? {
            return Ok(Some(clues));
        }
    }
    Ok(None)
}

/// As [`satisfy`], for an algebraic conjunction that may be known not to hold.
pub(crate) fn solution_of(conjunction: Option<Conjunction>, context: &Context) -> Result<Option<Clues>> {
    conjunction.map_or(Ok(None), |conjunction| deeper(|| solution(&conjunction, context)))
}

pub(super) fn solution(conjunction: &Conjunction, context: &Context) -> Result<Option<Clues>> {
    context.budget.check()?;
    let variables = conjunction.variables();
    if let Some(rows) = conjunction.as_linear(&variables) {
        return Ok(inner_point(&rows, variables.len(), context.budget)?
            .ok()
            .map(|point| clues(variables.into_iter().zip(point))));
    }
    if squares::refutes(conjunction) {
        return Ok(None);
    }
    if let Some(powers) = radicals::Powers::of(conjunction, &[]) {
        let found = solution_of(powers.put_in(conjunction, context)?, context)?;
        return found.map(|clues| clues.iter().map(|clue| powers.restored(clue, context)).collect()).transpose();
    }
    if let Some(open) = cases::interior(conjunction, context)? {
        return solution_of(Some(open), context);
    }
    let (cone, is_scaled) = match homogeneous::Scaling::of(conjunction) {
        Some(scaling) => (scaling.cone(conjunction, context)?, true),
        None => (Some(conjunction.clone()), false),
    };
    let Some(cone) = cone else { return Ok(None) };
    if let Some(patterns) = symmetric::patterns(&cone, context)? {
        let mut is_possible = false;
        for (equal, closure) in patterns {
            if solution_of(closure, context)?.is_some() {
                is_possible = true;
                if let Some(clues) = solution_of(conjunction.and(&equations(&equal), context)?, context)? {
                    return Ok(Some([clues, equal].concat()));
                }
            }
        }
        if !is_possible {
            return Ok(None);
        }
    }
    if cone.linear_equation(context)?.is_none() {
        match cones::search(&cone, context.budget)? {
            Verdict::Nowhere => return Ok(None),
            Verdict::At(point) if !is_scaled => return Ok(Some(clues(point))),
            Verdict::At(_) | Verdict::Unknown => {}
        }
    }
    let mut split = cases::split(conjunction, context)?;
    if split.is_none() {
        split = homogeneous::slices(conjunction, context)?;
    }
    let Some(split) = split else { return by_cells(conjunction, context) };
    for (clue, case) in split {
        if let Some(clues) = solution_of(case, context)? {
            return Ok(Some(clues.into_iter().chain(clue).collect()));
        }
    }
    Ok(None)
}

/// A `≠` only cuts the cells finer, so they are first searched without any.
fn by_cells(conjunction: &Conjunction, context: &Context) -> Result<Option<Clues>> {
    let search = |conjunction: &Conjunction| some_point(&conjunction.formula(), conjunction.signs(), context);
    let wider = conjunction.without_inequations();
    let Some(point) = search(&wider)? else { return Ok(None) };
    let values = point.iter().map(|(variable, value)| (variable.clone(), value.clone().into())).collect();
    let is_met =
        wider == *conjunction || conjunction.at(&values, context)?.is_some_and(|rest| rest.variables().is_empty());
    Ok(if is_met { Some(point) } else { search(conjunction)? }.map(clues))
}

fn clues(point: impl IntoIterator<Item = (Atom, Rational)>) -> Clues {
    point.into_iter().map(|(variable, value)| Expr::from(variable) - value).collect()
}
