//! Statements about all real values: the search for a counterexample, and the case of equality.

mod equality;
mod samples;

pub(crate) use equality::equality;

use crate::cad::{Assumed, Comparison, Domain, Signs};
use crate::decide::{self, Conjunction, is_function};
use crate::error::{Error, ErrorCode, Result, attempt};
use crate::expr::{Atom, Elementary, Expr, Layout};
use crate::number::Context;
use crate::problem::Problem;
use crate::simplify::Simplifier;
use crate::solve::{compared, posed, with_functions, witnesses};
use crate::syntax::{Logic, Relation};

/// So many simple points are tried before a proof is sought, and so many once none was found.
const FIRST_SAMPLES: usize = 24;
const MORE_SAMPLES: usize = 3_000;

/// A solution of a real problem without parameters, in short numbers. `None` proves that it has none.
pub(crate) fn example(problem: &Problem, context: &Context) -> Result<Option<Vec<Expr>>> {
    let (formula, unknowns) = (without_identities(&compared(problem, context)?.0, context)?, &problem.unknowns);
    if formula.as_truth() == Some(false) {
        return Ok(None);
    } else if let Some(point) = samples::first_solution(&formula, unknowns, FIRST_SAMPLES, context)? {
        return Ok(Some(point));
    }
    let has_functions = formula.leaves().iter().any(|leaf| leaf.expr.all_atoms().iter().any(is_function));
    let by_solver = |problem: &Problem| match witnesses(problem, context)? {
        None => Ok(None),
        Some(found) => {
            found.points.into_iter().min_by_key(|point| crate::expr::cost(point).length).map(Some).ok_or_else(undecided)
        }
    };
    let mut found = attempt(match unknowns.len() {
        1 => by_solver(problem),
        _ if has_functions => Err(undecided()),
        _ => by_clues(&formula, unknowns, context),
    })?;

    if found.is_none() && has_functions && attempt(is_refuted_by_laws(&formula, context))? == Some(true) {
        return Ok(None);
    } else if found.is_none() {
        found = samples::first_solution(&formula, unknowns, MORE_SAMPLES, context)?.map(Some);
    }
    match found {
        Some(found) => Ok(found),
        None if unknowns.len() > 1 && !has_functions => Err(undecided()),
        None => {
            by_solver(problem).map_err(|error| if error.code() == ErrorCode::Unsupported { undecided() } else { error })
        }
    }
}

/// False only if a real problem is proved to have no solution.
pub(crate) fn is_solvable(problem: &Problem, context: &Context) -> Result<bool> {
    let formula = compared(problem, context)?.0;
    if problem.is_system() || !problem.is_transcendental() {
        Ok(decide::satisfy(&formula, context)?.is_some())
    } else {
        Ok(example(problem, context)?.is_some())
    }
}

fn undecided() -> Error {
    Error::limit("neither a proof nor a counterexample was found")
        .with_help("polynomials and roots in a few letters are decided, and other functions in one letter")
}

/// For an algebraic formula.
fn by_clues(formula: &Logic<Comparison>, unknowns: &[Atom], context: &Context) -> Result<Option<Vec<Expr>>> {
    let Some(clues) = decide::satisfy(formula, context)? else { return Ok(None) };
    let narrowed =
        Logic::all([formula.clone()].into_iter().chain(decide::equations(&clues).into_iter().map(Logic::Leaf)));
    let found = witnesses(&posed(unknowns, &narrowed), context)?;
    found.and_then(|found| found.points.into_iter().next()).map(Some).ok_or_else(undecided)
}

/// The formula, with each expression made 0 that the laws of functions show to be so.
fn without_identities(formula: &Logic<Comparison>, context: &Context) -> Result<Logic<Comparison>> {
    let has_laws = |leaf: &Comparison| {
        leaf.expr.traits().symbolic && (leaf.expr.traits().transcendental || leaf.expr.traits().depth > 0)
    };
    if !formula.leaves().into_iter().any(has_laws) {
        return Ok(formula.clone());
    }
    let plain = formula.conjuncts().iter().filter(|part| !part.leaves().into_iter().any(has_laws));
    let parts: Vec<Comparison> =
        plain.filter_map(|part| if let Logic::Leaf(leaf) = part { Some(leaf.clone()) } else { None }).collect();
    let Some(known) = Conjunction::new(&parts, context)? else { return Ok(Logic::truth(false)) };
    let assumed = Assumed::new(Logic::all(known.of_variables().into_iter().map(Logic::Leaf)), context)?;
    let simplifier = Simplifier::new(Some(&assumed), context);
    formula.replaced(&mut |leaf| {
        if !has_laws(leaf) || attempt(simplifier.is_zero(&leaf.expr, Domain::Real))? != Some(true) {
            return Ok(Logic::Leaf(leaf.clone()));
        }
        Ok(Logic::truth(Signs::from(leaf.relation).meets(Signs::ZERO)))
    })
}

/// Whether the formula is false even with each function as a variable of its own. A law needs its function to have a
/// value, so each alternative gets only those of its own.
fn is_refuted_by_laws(formula: &Logic<Comparison>, context: &Context) -> Result<bool> {
    let is_false = |formula: &Logic<Comparison>| {
        Ok::<_, Error>(decide::satisfy(&with_laws(formula, context)?, context)?.is_none())
    };
    for parts in decide::alternatives(formula)? {
        let alternative = Logic::all(parts.into_iter().map(Logic::Leaf));
        if !is_false(&alternative)? && !is_false(&with_plain_exponents(&alternative, context)?)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The formula with each `exp(2*x - y/3)` as a product of powers of `exp(x/n)` and `exp(y/n)`, for one `n`.
fn with_plain_exponents(formula: &Logic<Comparison>, context: &Context) -> Result<Logic<Comparison>> {
    let atoms: Vec<Atom> = formula.leaves().iter().flat_map(|leaf| leaf.expr.all_atoms()).filter(is_function).collect();
    let exponents = || atoms.iter().filter_map(|atom| Some((atom, atom.argument_of(Elementary::Exp)?)));
    let varying = exponents().flat_map(|(_, exponent)| exponent.terms()).filter(|term| term.traits().symbolic);
    let denominator = varying.fold(rug::Integer::from(1), |common, term| common.lcm(term.coefficient.denom()));
    let mut values = std::collections::HashMap::new();
    for (atom, exponent) in exponents() {
        let mut product = Expr::from(1);
        for term in exponent.terms() {
            let times = (term.coefficient.to_rational() * &denominator)
                .numer()
                .to_i8()
                .filter(|_| term.traits().symbolic)
                .unwrap_or(1);
            // A base becomes a letter, or else the product would be one exponential again.
            let part = Expr::from(term.clone()) / i64::from(times);
            product = product
                * match part.traits().symbolic {
                    true => Expr::symbol(&format!("exp {}", Layout::alone(&part))).pow(times.into()),
                    false => Elementary::Exp.of(&part, context.budget)?,
                };
        }
        values.insert(atom.clone(), product);
    }
    let bases = values.values().flat_map(Expr::atoms).filter(|atom| atom.traits().symbolic);
    let positive: Vec<_> = bases.map(|base| Comparison::of(base.pow(1), Relation::Greater)).collect();
    Ok(Logic::all(
        positive.into_iter().chain([formula.replaced(&mut |leaf| decide::with_values(leaf, &values, context))?]),
    ))
}

/// The formula with what is known of its functions, each of which will count as a variable.
fn with_laws(formula: &Logic<Comparison>, context: &Context) -> Result<Logic<Comparison>> {
    let mut parts = vec![formula.clone()];
    parts.extend(attempt(with_functions(formula, Logic::truth(true), context))?.map(|assumed| assumed.logic));
    let atoms: std::collections::BTreeSet<Atom> =
        formula.leaves().iter().flat_map(|leaf| leaf.expr.all_atoms()).filter(is_function).collect();
    for sine in &atoms {
        let Some(angle) = sine.argument_of(Elementary::Sin) else { continue };
        for cosine in atoms.iter().filter(|other| other.argument_of(Elementary::Cos) == Some(angle)) {
            parts.push(Comparison::of(sine.pow(2) + cosine.pow(2) - 1, Relation::Equal));
        }
    }
    Ok(Logic::all(parts))
}
