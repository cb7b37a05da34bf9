//! Splitting into cases, and what holds in each.

use super::assumptions::{Assumptions, Branching, Interrupt};
use super::driver::{CaseSolver, all_cases};
use super::formulas;
use crate::error::{Error, Result};
use crate::expr::{Expr, ExprPoly, Kind};
use crate::message::{Setting, message};
use crate::number::{Context, Number};
use crate::problem::{Lhs, Problem};
use crate::set::Exclusion;
use crate::solve::set::{Case, Point, Set, Solutions, Solved};
use std::cell::Cell;

/// The work that the tests for common roots may take in all special cases together, in squares of terms.
const SPECIAL_WORK: usize = 300_000;

/// The solutions in one case.
#[derive(Clone, PartialEq)]
enum Outcome {
    /// The roots, with their multiplicities.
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
    /// What is left of [`SPECIAL_WORK`].
    work: Cell<usize>,
}

pub(crate) fn solve(problem: &Problem, context: &Context) -> Result<Solved> {
    let (x, left, budget) = (&problem.unknowns[0], &problem.formula[0].left, context.budget);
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
        divisors: lefts().flat_map(Lhs::divisors).map(|f| f.over_common_denominator(budget)).collect::<Result<_>>()?,
        work: SPECIAL_WORK.into(),
    };
    let all = equation.divisors.iter().chain(&equation.others).chain(equation.factors.iter().map(|(f, _)| f));
    let cases = all_cases(&equation, Assumptions::on(all, x, context)).map_err(|error| with_advice(error, problem))?;
    let set = |outcome: Option<Outcome>| outcome.map_or_else(|| Set::Undecided.into(), Case::from);
    Ok(Solutions::Cases(cases.into_iter().map(|(condition, outcome)| (condition, set(outcome))).collect()).into())
}

impl CaseSolver for Equation {
    type Outcome = Outcome;

    const SPECIAL_CASES: usize = 200;

    fn outcome(&self, assumed: &Assumptions, is_special: bool) -> Branching<Option<Outcome>> {
        let work = if is_special { &self.work } else { &Cell::new(usize::MAX) };
        outcome(&Euclid { assumed, work }, self).map(Some)
    }

    fn is_special_case(&self, general: &Outcome, special: &Outcome, assumed: &Assumptions) -> Result<bool> {
        let (Outcome::Roots(general), Outcome::Roots(special)) = (general, special) else { return Ok(false) };
        let mut is_same = general.len() == special.len();
        for ((a, times), (b, special_times)) in general.iter().zip(special) {
            is_same = is_same && times == special_times && assumed.shows_equal(a, b)?;
        }
        Ok(is_same)
    }
}

/// Euclid's algorithm in one case. Its coefficients grow fast, so the work is counted before it is done.
struct Euclid<'a> {
    assumed: &'a Assumptions<'a>,
    work: &'a Cell<usize>,
}

impl Euclid<'_> {
    fn spend<'e>(&self, coefficients: impl IntoIterator<Item = &'e Expr>) -> Result<()> {
        let terms: usize = coefficients.into_iter().map(|coefficient| coefficient.terms().len()).sum();
        let left = self.work.get().checked_sub(terms.saturating_pow(2));
        self.work.set(left.ok_or_else(|| Error::limit("the special cases take too much work"))?);
        Ok(())
    }

    fn gcd(&self, f: &ExprPoly, g: &ExprPoly) -> Branching<ExprPoly> {
        self.spend(f.iter().chain(g.iter()))?;
        let is_zero = |coefficient: &Expr| {
            self.spend([coefficient])?;
            self.assumed.is_zero(coefficient)
        };
        f.gcd(g, is_zero, self.assumed.context.budget)
    }

    fn quotient(&self, f: &ExprPoly, g: &ExprPoly) -> Result<ExprPoly> {
        self.spend(f.iter().chain(g.iter()))?;
        Ok(f.pseudo_division(g, self.assumed.context.budget)?.0)
    }
}

/// Values for the parameters help wherever no formula was found.
fn with_advice(error: Error, problem: &Problem) -> Error {
    match problem.parameters.first().filter(|_| error.code() == crate::error::ErrorCode::Unsupported) {
        Some((name, span)) => error.at(span).with_help(message![
            "beyond degree 4 there is no general formula; try ",
            Setting::Value.with(format!("{name}=2"))
        ]),
        None => error,
    }
}

/// The factors of `f` for general values of the parameters, each with its multiplicity and its roots.
pub(crate) fn general_factors(
    f: &ExprPoly,
    problem: &Problem,
    context: &Context,
) -> Result<Vec<(ExprPoly, usize, Vec<Expr>)>> {
    let generic = Assumptions::generic(&problem.unknowns[0], context);
    let solved = || -> Branching<_> {
        let factors = generic.factors(&f.in_variable(generic.unknown))?.into_iter().flatten();
        factors.map(|(factor, times)| formulas::roots(&factor, &generic).map(|roots| (factor, times, roots))).collect()
    };
    solved().map_err(Interrupt::into_error)
}

impl From<Outcome> for Case {
    fn from(outcome: Outcome) -> Self {
        match outcome {
            Outcome::Roots(roots) => {
                let point = |(root, multiplicity)| Point { number: Number::formula(root), multiplicity };
                Set::Points(roots.into_iter().map(point).collect()).into()
            }
            Outcome::All(poles) => {
                let ruled_out =
                    poles.into_iter().map(|pole| (Number::formula(pole).into(), Exclusion::ZeroDenominator));
                Self { ruled_out: ruled_out.collect(), ..Set::AllExcept.into() }
            }
        }
    }
}

/// The gcd of all equations.
fn common_factor(euclid: &Euclid, equation: &Equation) -> Branching<Expr> {
    let assumed = euclid.assumed;
    let first = equation.factors.iter().fold(Expr::from(1), |product, (f, times)| product * f.pow(*times as i64));
    let mut common = assumed.polynomial(&first)?;
    for other in &equation.others {
        let other = assumed.polynomial(other)?;
        if common.is_empty() {
            common = other;
        } else if !other.is_empty() {
            common = euclid.gcd(&common, &other)?;
        }
    }
    Ok(common.in_variable(assumed.unknown))
}

fn outcome(euclid: &Euclid, equation: &Equation) -> Branching<Outcome> {
    let (assumed, mut poles) = (euclid.assumed, Vec::new());
    for divisor in &equation.divisors {
        // Where a denominator is 0 throughout, the equation says nothing, and so has no solution.
        let Some(factors) = assumed.factors(divisor)? else { return Ok(Outcome::Roots(Vec::new())) };
        for (factor, _) in factors {
            if !poles.contains(&factor) {
                poles.push(factor);
            }
        }
    }
    let mut factors: Vec<(ExprPoly, usize)> = Vec::new();
    let common = if equation.others.is_empty() { None } else { Some([(common_factor(euclid, equation)?, 1)]) };
    for (f, power) in common.as_ref().map_or(&equation.factors[..], |common| common) {
        let Some(irreducible) = assumed.factors(f)? else {
            let excluded: Vec<Vec<Expr>> =
                poles.iter().map(|pole| formulas::roots(pole, assumed)).collect::<Branching<_>>()?;
            return Ok(Outcome::All(excluded.concat()));
        };
        for (factor, times) in irreducible {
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
                let common = euclid.gcd(&factor, pole)?;
                if common.degree() == 0 {
                    break;
                }
                factor = euclid.quotient(&factor, &common)?;
            }
        }
        roots.extend(formulas::roots(&factor, assumed)?.into_iter().map(|root| (root, multiplicity)));
    }
    Ok(Outcome::Roots(roots))
}
