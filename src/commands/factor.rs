//! The commands `factor` and `apart`.

use super::expand::{expression, no_longer_shown};
use super::task::Task;
use crate::answer::Numbers;
use crate::answer::{Answer, Factor};
use crate::arith::Modulus;
use crate::arith::is_prime_integer;
use crate::error::{Error, ErrorCode, Result};
use crate::expr::{Atom, Expr, Layout, multivariate_tree};
use crate::factor::factor_multivariate;
use crate::integers::Primes;
use crate::message::{Setting, message};
use crate::present::factor_entry;
use crate::problem::constant;
use crate::simplify::{Over, factors_over, partial_fractions, written_polynomial};
use crate::steps::Goal;
use crate::syntax::{Node, Note, Tree};
use crate::univariate::{ModPoly, ModRing};
use rug::{Integer, Rational};

pub(crate) fn factor(task: &Task) -> Result<Answer> {
    if let Some(modulus) = super::integers::modulus(task.options, task.budget)? {
        return modulo_prime(task, &modulus);
    }
    task.with_rewriting(Goal::Factor, factored(task)?)
}

pub(crate) fn apart(task: &Task) -> Result<Answer> {
    let (expr, divisors) = expression(task)?;
    let fraction = task.context.fraction(&expr)?;
    let nonzero = no_longer_shown(task, None, &divisors, &fraction.below().cloned().collect::<Vec<_>>())?;
    let result = partial_fractions(&fraction, &task.input.scope.unknown_atom(), &field(task)?, task.context)?;
    task.with_rewriting(Goal::Apart, task.presenter.expression(result, nonzero))
}

/// The numbers that the options allow in the factors.
fn field(task: &Task) -> Result<Over> {
    let options = task.options;
    let number = |text: &String| {
        let number = constant(text, options, task.budget).map_err(|error| error.in_flag(Setting::Over))?;
        Some(number).filter(|number| number.traits().is_algebraic()).ok_or_else(|| {
            Error::unsupported(message![Setting::Over, " needs an algebraic number, such as sqrt(2) or i"])
        })
    };
    match (options.real, options.complex, &options.over[..]) {
        (false, false, numbers) => numbers.iter().map(number).collect::<Result<_>>().map(Over::Numbers),
        (true, false, []) => Ok(Over::Reals),
        (false, true, []) => Ok(Over::Complex),
        _ => Err(Error::unsupported(message![
            "choose one of ",
            Setting::Real,
            ", ",
            Setting::Complex,
            " and ",
            Setting::Over
        ])),
    }
}

fn factored(task: &Task) -> Result<Answer> {
    let over = field(task)?;
    if over == Over::Numbers(Vec::new()) && task.input.scope.unknown_if_seen().is_some() {
        match if task.input.scope.parameters.is_empty() { univariate(task) } else { multivariate(task) } {
            // It may still be a quotient, or have other coefficients.
            Err(error) if error.code() == ErrorCode::Unsupported => {}
            answer => return answer,
        }
    }
    let (expr, divisors) = if task.input.formula().rest.is_empty() {
        expression(task)?
    } else {
        (task.input.difference(task.budget)?, Vec::new())
    };
    if let Some(number) = expr.as_rational().filter(|_| task.input.scope.unknown_if_seen().is_none()) {
        return of_number(task, number);
    }
    let (fraction, x) = (task.context.fraction(&expr)?, task.input.scope.unknown_atom());
    let nonzero = no_longer_shown(task, None, &divisors, &fraction.below().cloned().collect::<Vec<_>>())?;
    let sides = fraction.sides(task.budget)?;
    let is_plain = |atom: &Atom| atom.traits().is_algebraic() || !atom.name().is_empty();
    if sides[0].vanishes_identically(task.budget)? && !fraction.is_zero() {
        return Ok(task.presenter.expression(Tree::number(0), nonzero));
    }
    if fraction.is_zero() || !sides.iter().flat_map(Expr::atoms).all(is_plain) {
        if over != Over::Numbers(Vec::new()) && !fraction.is_zero() {
            return Err(Error::unsupported(
                "only polynomials with algebraic coefficients are factored over other numbers",
            ));
        }
        // Each function is a letter of its own.
        return Ok(task.presenter.expression(Layout::alone(&fraction.product()), nonzero));
    }
    let [(above, our_factors), (below, their_factors)] =
        [factors_over(&sides[0], &x, &over, task.context)?, factors_over(&sides[1], &x, &over, task.context)?];
    let unit = above * below.inverse();
    let entries = |factors: &[(Expr, usize)]| {
        in_order(
            factors.iter().map(|(factor, times)| Factor::written(written_polynomial(factor, &x), *times)).collect(),
        )
    };
    let content: Rational =
        unit.content() * if unit.terms().iter().all(|term| term.coefficient.is_negative()) { -1 } else { 1 };
    let irrational = Some(unit.scaled(content.clone().recip())).filter(|rest| *rest != 1.into());
    let factors: Vec<Factor> = irrational
        .map(|rest| Factor::written(Layout::alone(&rest), 1))
        .into_iter()
        .chain(entries(&our_factors))
        .collect();
    if their_factors.is_empty() && nonzero.is_empty() {
        let has_surds = sides[0].atoms().any(|atom| !atom.traits().symbolic);
        return Ok(task.presenter.factorisation(content, factors).over(&over, has_surds));
    }
    Ok(task.presenter.quotient(&content, &factors, &entries(&their_factors), nonzero))
}

/// A bare letter comes before the brackets.
fn in_order(mut factors: Vec<Factor>) -> Vec<Factor> {
    factors.sort_by_key(|factor| !matches!(factor.tree.node, Node::Name(_)));
    factors
}

fn univariate(task: &Task) -> Result<Answer> {
    let f = task.input.polynomial(task.budget)?;
    let factors = crate::factor::factor(f.primitive(), task.budget)?;
    let entries = factors.iter().map(|(factor, multiplicity)| factor_entry(factor, *multiplicity, task.unknown()));
    task.with_graph(task.presenter.factorisation(f.content().clone(), in_order(entries.collect())))
}

fn multivariate(task: &Task) -> Result<Answer> {
    let f = task.input.multivariate_polynomial(&[], task.budget)?;
    if f.polynomial.is_zero() {
        return Ok(task.presenter.factorisation(0.into(), Vec::new()));
    }
    let found = factor_multivariate(&f.ring, &f.polynomial, task.budget)?;
    task.context.left_unfactored.set(!found.is_complete);
    let entry = |(factor, times): &(_, usize)| Factor::written(multivariate_tree(&f.ring, factor, &f.names), *times);
    Ok(task.presenter.factorisation(f.content * found.content, in_order(found.factors.iter().map(entry).collect())))
}

fn of_number(task: &Task, number: &Rational) -> Result<Answer> {
    let primes = Primes::new(task.budget);
    let (above, below) = (primes.as_far_as_found(&number.numer().as_abs())?, primes.as_far_as_found(number.denom())?);
    let is_whole = above.iter().chain(&below).all(|(base, _)| is_prime_integer(base));
    let entries = |primes: &[(Integer, u32)]| {
        primes.iter().map(|(prime, times)| Factor::written(Tree::number(prime), *times as usize)).collect::<Vec<_>>()
    };
    let sign = Rational::from(number.cmp0() as i32);
    let mut answer = match below[..] {
        [] => task.presenter.factorisation(sign, entries(&above)).in_primes(),
        _ => task.presenter.quotient(&sign, &entries(&above), &entries(&below), Vec::new()),
    };
    answer.notes.extend((!is_whole).then(|| {
        Note::new("not-fully-factored", "a limit stopped the search for divisors, so a large factor may split further")
    }));
    Ok(answer)
}

/// The monic irreducible factors modulo a prime, after the leading coefficient.
fn modulo_prime(task: &Task, modulus: &Integer) -> Result<Answer> {
    let prime = modulus.to_usize().filter(|&prime| prime < Modulus::LIMIT);
    let prime = prime.ok_or_else(|| crate::budget::past_limit("the prime for factor", Modulus::LIMIT, ""))?;
    if !is_prime_integer(modulus) {
        return Err(Error::unsupported(message![
            "factor needs a prime for ",
            Setting::Modulus,
            ", since only then are the factors unique"
        ]));
    } else if !task.input.scope.parameters.is_empty()
        || field(task)? != Over::Numbers(Vec::new())
        || task.options.wants_steps()
    {
        return Err(Error::unsupported(
            "modulo a prime, polynomials in one letter are factored, over no other numbers and without a working",
        ));
    }
    let (f, ring) = (task.input.polynomial(task.budget)?, ModRing(Modulus::new(prime)));
    let content = ring.0.rational_residue(f.content()).ok_or_else(|| super::integers::no_inverse(modulus))?;
    let image = ring.scale(ring.image(f.primitive()), content);
    let leading = image.last().copied().unwrap_or(0);
    let factors = if leading == 0 { Vec::new() } else { crate::factor::factor_modulo(ring, image, task.budget)? };
    let entry = |(factor, times): &(ModPoly, usize)| {
        factor_entry(&factor.iter().map(|&c| Integer::from(c)).collect(), *times, task.unknown())
    };
    let answer = task.presenter.factorisation(leading.into(), in_order(factors.iter().map(entry).collect()));
    Ok(Answer { numbers: Numbers::Modulo(modulus.clone()), ..answer })
}
