//! Splitting into cases, and what holds in each.

use super::assumptions::{Asked, Assumptions, Factors, Stop};
use super::formulas;
use super::merge::merged;
use crate::budget::past_limit;
use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::radical::{Expr, ExprPoly, Kind};
use crate::solve::set::{Exclusion, Members, Point, SolutionSet};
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

/// The equation's numerator as a product of powers, and all that it divides by.
struct Equation {
    factors: Vec<(Expr, usize)>,
    divisors: Vec<Expr>,
}

pub(crate) fn solve(problem: &Problem, algebra: &Algebra) -> Result<SolutionSet> {
    let (x, left, budget) = (&problem.unknowns[0], &problem.formula[0].left, algebra.budget);
    let mut factors = left.written_factors(x, budget)?;
    // Where factoring finds the same, one product is asked about at once.
    let has_numbers = |f: &ExprPoly| f.iter().flat_map(Expr::atoms).any(|atom| !matches!(atom.kind(), Kind::Symbol(_)));
    if !factors.iter().any(|(f, _)| has_numbers(f)) {
        factors = vec![(left.polynomial(x, budget)?, 1)];
    }
    let equation = Equation {
        factors: factors.into_iter().map(|(f, times)| (f.in_variable(x), times)).collect(),
        divisors: left.divisors().map(|divisor| divisor.over_common_denominator(budget)).collect::<Result<_>>()?,
    };
    let mut atoms = equation.divisors.iter().chain(equation.factors.iter().map(|(f, _)| f)).flat_map(Expr::atoms);
    let substitutes = atoms.all(|atom| !atom.traits().symbolic || matches!(atom.kind(), Kind::Symbol(_)));
    let (mut leaves, mut asked) = (Vec::new(), Vec::new());
    split(Assumptions::new(x, algebra, substitutes), &equation, &mut leaves, &mut asked)
        .map_err(|error| with_advice(error, problem))?;
    for leaf in 1..leaves.len() {
        if is_special_case(&leaves[0].1, &leaves[leaf].1, &leaves[leaf].0)? {
            leaves[leaf].1 = leaves[0].1.clone();
        }
    }
    let cases =
        merged(&leaves, &asked)?.into_iter().map(|(condition, leaf)| (condition, leaves[leaf].1.clone().into()));
    Ok(Members::Cases(cases.collect()).into())
}

/// Whether the general formulas, with these values put in, are the special ones.
fn is_special_case(general: &Outcome, special: &Outcome, assumed: &Assumptions) -> Result<bool> {
    let (Outcome::Roots(general), Outcome::Roots(special)) = (general, special) else { return Ok(false) };
    let mut is_same = general.len() == special.len();
    for ((a, times), (b, own_times)) in general.iter().zip(special) {
        is_same = is_same && times == own_times && assumed.shows_equal(a, b)?;
    }
    Ok(is_same)
}

/// Values for the parameters help wherever no formula was found.
fn with_advice(error: Error, problem: &Problem) -> Error {
    match problem.parameters.first().filter(|_| error.code() == crate::error::ErrorCode::Unsupported) {
        Some((name, span)) => {
            error.at(span).with_help(format!("beyond degree 4 there is no general formula; try --let {name}=2"))
        }
        None => error,
    }
}

/// The factors of `f` for general values of the parameters, each with its multiplicity and its roots.
pub(crate) fn general_factors(
    f: &ExprPoly,
    problem: &Problem,
    algebra: &Algebra,
) -> Result<Vec<(ExprPoly, usize, Vec<Expr>)>> {
    let generic = Assumptions::generic(&problem.unknowns[0], algebra);
    let solved = || -> Asked<_> {
        let factors = generic.factors(&f.in_variable(generic.unknown))?.into_iter().flatten();
        factors.map(|(factor, times)| formulas::roots(&factor, &generic).map(|roots| (factor, times, roots))).collect()
    };
    solved().map_err(Stop::into_error)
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

/// Adds the leaves below these assumptions, and the products that are asked about on the way.
fn split<'a>(
    assumed: Assumptions<'a>,
    equation: &Equation,
    leaves: &mut Vec<(Assumptions<'a>, Outcome)>,
    asked: &mut Vec<Factors>,
) -> Result<()> {
    assumed.algebra.budget.check()?;
    let question = match outcome(&assumed, equation) {
        Ok(_) if leaves.len() == MAX_CASES => {
            return Err(
                past_limit("the number of cases", MAX_CASES, "").with_help("give some parameters a value with --let")
            );
        }
        Ok(outcome) => {
            leaves.push((assumed, outcome));
            return Ok(());
        }
        Err(Stop::Failed(error)) => return Err(error),
        Err(Stop::Question(question)) => question,
    };
    let (start, factor) = (leaves.len(), question[0].clone());
    asked.push(question);
    for is_zero in [false, true] {
        if let Some(further) = assumed.with(&factor, is_zero)? {
            crate::budget::deeper(|| split(further, equation, leaves, asked))?;
        }
    }
    if leaves.len() > start + 1 && leaves[start..].iter().all(|(_, outcome)| *outcome == leaves[start].1) {
        leaves.truncate(start + 1);
        leaves[start].0 = assumed;
    }
    Ok(())
}

fn outcome(assumed: &Assumptions, equation: &Equation) -> Asked<Outcome> {
    let (budget, mut poles) = (assumed.algebra.budget, Vec::new());
    for divisor in &equation.divisors {
        // Where a denominator is 0 throughout, the equation says nothing, and so has no solution.
        let Some(factors) = assumed.factors(divisor)? else { return Ok(Outcome::Roots(Vec::new())) };
        for (factor, _) in factors {
            poles.extend((!poles.contains(&factor)).then_some(factor));
        }
    }
    let mut factors: Vec<(ExprPoly, usize)> = Vec::new();
    for (f, power) in &equation.factors {
        let Some(own) = assumed.factors(f)? else {
            let excluded: Vec<Vec<Expr>> =
                poles.iter().map(|pole| formulas::roots(pole, assumed)).collect::<Asked<_>>()?;
            return Ok(Outcome::All(excluded.concat()));
        };
        for (factor, times) in own {
            match factors.iter_mut().find(|(known, _)| *known == factor) {
                Some((_, multiplicity)) => *multiplicity += times * power,
                None => factors.push((factor, times * power)),
            }
        }
    }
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
