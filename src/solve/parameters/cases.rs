//! Splitting into cases, and what holds in each.

use super::assumptions::{Asked, Assumptions, Stop};
use super::formulas;
use crate::budget::past_limit;
use crate::error::Result;
use crate::problem::Problem;
use crate::radical::{Expr, ExprPoly, numerator};
use crate::solve::set::{Condition, Exclusion, Members, Point, SolutionSet};
use crate::zeros::{Algebra, Number};

const MAX_CASES: usize = 200;

/// What holds in one case.
#[derive(Clone, PartialEq)]
enum Outcome {
    /// With multiplicities.
    Roots(Vec<(Expr, usize)>),
    /// Every value but these.
    All(Vec<Expr>),
}

pub(crate) fn solve(problem: &Problem, algebra: &Algebra) -> Result<SolutionSet> {
    let (x, left, budget) = (&problem.unknowns[0], &problem.formula[0].left, algebra.budget);
    let f = Expr::from(x.clone()).put_into(&left.polynomial(x, budget)?);
    let divisors: Vec<Expr> = left.divisors().map(|divisor| numerator(divisor, budget)).collect::<Result<_>>()?;
    let mut atoms = divisors.iter().chain([&f]).flat_map(Expr::atoms);
    let start =
        Assumptions::new(problem, algebra, atoms.all(|atom| !atom.traits().symbolic || atom.kind().inner().is_none()));
    let mut cases = split(&start, &f, &divisors, &mut 0)?;
    // A condition such as sqrt(a/b) = 1 must not be tested before the case b = 0 is dealt with.
    cases.sort_by_key(|(assumed, _)| assumed.may_be_undefined());
    let case = |(assumed, outcome): (Assumptions, Outcome)| {
        let [zero, nonzero] = assumed.conditions()?;
        Ok((Condition { zero, nonzero }, outcome.into()))
    };
    Ok(Members::Cases(cases.into_iter().map(case).collect::<Result<_>>()?).into())
}

/// The factors of `f` for general values of the parameters, each with its multiplicity and its roots.
pub(crate) fn general_factors(
    f: &ExprPoly,
    problem: &Problem,
    algebra: &Algebra,
) -> Result<Vec<(ExprPoly, usize, Vec<Expr>)>> {
    let generic = Assumptions::generic(problem, algebra);
    let solved = |(factor, multiplicity): (ExprPoly, usize)| {
        let roots = formulas::roots(&factor, &generic).map_err(Stop::into_error)?;
        Ok((factor, multiplicity, roots))
    };
    generic
        .factors_with_unknown(&Expr::from(problem.unknowns[0].clone()).put_into(f))?
        .into_iter()
        .map(solved)
        .collect()
}

impl From<Outcome> for SolutionSet {
    fn from(outcome: Outcome) -> Self {
        match outcome {
            Outcome::Roots(roots) => {
                let point = |(root, multiplicity)| Point { number: Number::formula(root), multiplicity };
                Members::Points(roots.into_iter().map(point).collect()).into()
            }
            Outcome::All(poles) => {
                let ruled_out =
                    poles.into_iter().map(|pole| (Number::formula(pole).into(), Exclusion::ZeroDenominator));
                Self { ruled_out: ruled_out.collect(), ..Members::AllExcept.into() }
            }
        }
    }
}

fn split<'a>(
    assumed: &Assumptions<'a>,
    f: &Expr,
    divisors: &[Expr],
    count: &mut usize,
) -> Result<Vec<(Assumptions<'a>, Outcome)>> {
    assumed.algebra.budget.check()?;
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
    let (budget, mut poles) = (assumed.algebra.budget, Vec::new());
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
                let common = factor.gcd(pole, |c| assumed.is_zero(c), budget)?;
                if common.degree() == 0 {
                    break;
                }
                factor = factor.pseudo_division(&common, budget)?.0;
            }
        }
        roots.extend(formulas::roots(&factor, assumed)?.into_iter().map(|root| (root, multiplicity)));
    }
    Ok(Outcome::Roots(roots))
}
