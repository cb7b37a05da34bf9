//! Splitting into cases, and what holds in each.

use super::assumptions::{Asked, Assumptions, Stop};
use super::formulas;
use super::merge::merged;
use super::tree::Tree;
use crate::error::{Error, Result};
use crate::problem::{Left, Problem};
use crate::radical::{Expr, ExprPoly, Kind};
use crate::solve::set::{Exclusion, Members, Point, SolutionSet};
use crate::zeros::{Algebra, Number};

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
    /// The numerators of further equations.
    others: Vec<Expr>,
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
    let lefts = || problem.formula.iter().map(|constraint| &constraint.left);
    let equation = Equation {
        factors: factors.into_iter().map(|(f, times)| (f.in_variable(x), times)).collect(),
        others: lefts().skip(1).map(|left| Ok(left.polynomial(x, budget)?.in_variable(x))).collect::<Result<_>>()?,
        divisors: lefts().flat_map(Left::divisors).map(|f| f.over_common_denominator(budget)).collect::<Result<_>>()?,
    };
    let all = equation.divisors.iter().chain(&equation.others).chain(equation.factors.iter().map(|(f, _)| f));
    let Tree { mut leaves, asked } =
        Tree::of(Assumptions::on(all, x, algebra), &|assumed| outcome(assumed, &equation).map(Some))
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

/// The gcd of all equations.
fn common_factor(assumed: &Assumptions, equation: &Equation) -> Asked<Expr> {
    let first = equation.factors.iter().fold(Expr::from(1), |product, (f, times)| product * f.pow(*times as i64));
    let mut common = assumed.polynomial(&first)?;
    for other in &equation.others {
        let other = assumed.polynomial(other)?;
        if common.is_empty() {
            common = other;
        } else if !other.is_empty() {
            common = common.gcd(&other, |c| assumed.is_zero(c), assumed.algebra.budget)?;
        }
    }
    Ok(common.in_variable(assumed.unknown))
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
    let common = if equation.others.is_empty() { None } else { Some([(common_factor(assumed, equation)?, 1)]) };
    for (f, power) in common.as_ref().map_or(&equation.factors[..], |common| common) {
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
