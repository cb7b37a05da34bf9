//! Equations with letters as coefficients: formulas, in as many cases as make them right for every value.
//!
//! The solving runs under assumptions. Whenever it must know whether something is zero, and they do not tell, it
//! stops with that question, and is run again for each of the two replies.

mod analysis;
mod assumptions;
mod formulas;

pub(super) use analysis::{analyze, no_polynomial};

use super::present::{Presenter, Solution};
use super::zeros::Zeros;
use super::{Task, working};
use crate::answer::{Answer, Body, Case};
use crate::budget::past_limit;
use crate::error::Result;
use crate::explain::Piece;
use crate::problem::numerator;
use crate::radical::{Expr, Layout};
use assumptions::{Asked, Assumptions, Stop};

const MAX_CASES: usize = 200;

/// What holds in one case.
#[derive(Clone, PartialEq)]
enum Outcome {
    /// With multiplicities.
    Roots(Vec<(Expr, usize)>),
    /// Every value but these.
    All(Vec<Expr>),
}

/// `difference` is the left side less the right, and `divisors` all that it divides by.
pub(super) fn solve(task: &Task, difference: &Expr, divisors: &[Expr]) -> Result<Answer> {
    let f = numerator(difference, task.budget)?;
    let divisors: Vec<Expr> = divisors.iter().map(|divisor| numerator(divisor, task.budget)).collect::<Result<_>>()?;
    let coefficients = f.coefficients_of(&task.problem.scope.unknown_atom())?;
    task.check_method(|| coefficients.clone())?;
    let atoms = || divisors.iter().chain([&f]).flat_map(Expr::atoms);
    let start = Assumptions::new(task, atoms().all(|atom| !atom.traits().symbolic || atom.kind().inner().is_none()));
    let mut cases = split(&start, &f, &divisors, &mut 0)?;
    // A condition such as sqrt(a/b) = 1 must not be tested before the case b = 0 is dealt with.
    cases.sort_by_key(|(assumed, _)| assumed.may_be_undefined());
    let written: Vec<Case> =
        cases.iter().map(|(assumed, outcome)| written(task, assumed, outcome)).collect::<Result<_>>()?;
    let mut answer = task.answer(Body::Cases(written));
    task.add_steps(&mut answer, || {
        if !coefficients.iter().any(|c| c.traits().symbolic) {
            let mut zeros = Zeros::new(std::slice::from_ref(&coefficients), None, task)?;
            return working::of_zeros(task, &mut zeros, &coefficients, None);
        }
        let generic = Assumptions::generic(task);
        let mut pieces = Vec::new();
        for (coefficients, multiplicity) in generic.factors_with_unknown(&f)? {
            let roots = formulas::roots(&coefficients, &generic).map_err(Stop::into_error)?;
            pieces.push(Piece {
                coefficients: coefficients.into_coefficients(),
                multiplicity,
                roots,
                account: vec!["A substitution lowers its degree, as the result shows.".into()],
            });
        }
        let mut w = task.working(Vec::new());
        w.step(
            "Take the general case",
            "The working assumes that nothing it divides by is 0; the result lists the other cases.",
        );
        working::of_polynomial(task, w, coefficients, pieces, true)
    })?;
    Ok(answer)
}

fn split<'a>(
    assumed: &Assumptions<'a>,
    f: &Expr,
    divisors: &[Expr],
    count: &mut usize,
) -> Result<Vec<(Assumptions<'a>, Outcome)>> {
    assumed.task.budget.check()?;
    let question = match outcome(assumed, f, divisors) {
        Ok(_) if *count == MAX_CASES => {
            return Err(
                past_limit("the number of cases", MAX_CASES, "").with_help("give some parameters a value with --let")
            );
        }
        Ok(outcome) => {
            *count += 1;
            return Ok(vec![(assumed.clone(), outcome)]);
        }
        Err(Stop::Failed(error)) => return Err(error),
        Err(Stop::Question(question)) => question,
    };
    let mut cases = Vec::new();
    for is_zero in [false, true] {
        if let Some(further) = assumed.with(&question, is_zero)? {
            cases.extend(split(&further, f, divisors, count)?);
        }
    }
    let are_alike = cases.len() > 1 && cases.iter().all(|(_, outcome)| *outcome == cases[0].1);
    Ok(if are_alike { vec![(assumed.clone(), cases.swap_remove(0).1)] } else { cases })
}

fn outcome(assumed: &Assumptions, f: &Expr, divisors: &[Expr]) -> Asked<Outcome> {
    let mut poles = Vec::new();
    for divisor in divisors {
        // Where a denominator is 0 throughout, the equation says nothing, and so has no solution.
        let Some(factors) = assumed.factors(divisor)? else { return Ok(Outcome::Roots(Vec::new())) };
        for (factor, _) in factors {
            poles.extend((!poles.contains(&factor)).then_some(factor));
        }
    }
    let Some(factors) = assumed.factors(f)? else {
        let excluded: Vec<Vec<Expr>> = poles.iter().map(|pole| formulas::roots(pole, assumed)).collect::<Asked<_>>()?;
        return Ok(Outcome::All(excluded.concat()));
    };
    let mut roots = Vec::new();
    for (mut factor, multiplicity) in factors {
        for pole in &poles {
            loop {
                let common = factor.gcd(pole, |c| assumed.is_zero(c), assumed.task.budget)?;
                if common.degree() == 0 {
                    break;
                }
                factor = factor.pseudo_division(&common, assumed.task.budget)?.0;
            }
        }
        roots.extend(formulas::roots(&factor, assumed)?.into_iter().map(|root| (root, multiplicity)));
    }
    Ok(Outcome::Roots(roots))
}

fn written(task: &Task, assumed: &Assumptions, outcome: &Outcome) -> Result<Case> {
    let solution = |(root, multiplicity): &(Expr, usize)| Solution {
        exact: Some(root.clone()),
        multiplicity: *multiplicity,
        ..Solution::default()
    };
    let solutions: Vec<Solution> = match outcome {
        Outcome::Roots(roots) => roots.iter().map(solution).collect(),
        Outcome::All(excluded) => excluded.iter().map(|pole| solution(&(pole.clone(), 1))).collect(),
    };
    let mut presenter = Presenter::new(&solutions, &[], &task.problem.scope.names);
    let [zero, nonzero] = assumed.conditions()?.map(|conditions| conditions.iter().map(Layout::alone).collect());
    Ok(Case {
        zero,
        nonzero,
        is_all: matches!(outcome, Outcome::All(_)),
        roots: presenter.roots(&solutions),
        parts: presenter.into_parts(),
    })
}
