//! `solve` and `count` in integers, and modulo an integer.

use super::task::Task;
use crate::answer::{Answer, Numbers};
use crate::budget::{Budget, MAX_ALTERNATIVES, past_limit};
use crate::cad::Comparison;
use crate::error::{Error, Result};
use crate::expr::Layout;
use crate::expr::{Atom, AtomRing, Expr, Kind};
use crate::integers::{self, Primes};
use crate::isolate::Digits;
use crate::message::{Setting, message};
use crate::multivariate::MultiPoly;
use crate::number::Number;
use crate::options::Options;
use crate::present::Detail;
use crate::problem::{Evaluation, Problem, constant};
use crate::solve::Family;
use crate::solve::{Set, Solution, Solved, Tuples, Value, compared};
use crate::steps;
use crate::syntax::{Formula, Logic, Node, Note, Relation};
use rug::Integer;
use rug::ops::RemRounding;

pub(super) fn solve(task: &Task) -> Result<Answer> {
    if let Some(modulus) = modulus(task.options, task.budget)?.filter(|_| task.input.is_bare_number()) {
        let number = task.input.difference(task.budget)?;
        let residue = residue(number.as_rational().ok_or_else(no_polynomial)?, &modulus)?;
        let value = task.presenter.value(&(&residue).into(), Digits::of_rational(&residue.into(), task.options.digits));
        return Ok(Answer { numbers: Numbers::Modulo(modulus), ..value });
    }
    let mut answer = presented(task, |tuples, unknowns| {
        let number = |point: &Solution| {
            if let Value::Formula(value) = &point.values[0] {
                Some(Number::formula(value.clone()).into())
            } else {
                None
            }
        };
        if unknowns == 1 && tuples.families.is_empty() {
            Set::Points(tuples.points.iter().filter_map(number).collect())
        } else {
            Set::Tuples(tuples)
        }
    })?;
    task.add_steps(&mut answer, |answer| steps::by_euclid(task.working(), task.input, &answer.numbers, task.budget))?;
    Ok(answer)
}

pub(super) fn count(task: &Task) -> Result<Answer> {
    let mut answer =
        presented(task, |tuples, _| Set::Count(tuples.families.is_empty().then_some(tuples.points.len())))?;
    task.add_steps(&mut answer, |_| Err(Error::unsupported("the solutions were listed and counted")))?;
    Ok(answer)
}

/// `shape` makes the answer's set from the solutions and the number of unknowns.
fn presented(task: &Task, shape: impl FnOnce(Tuples, usize) -> Set) -> Result<Answer> {
    let (options, scope, primes) = (task.options, &task.input.scope, Primes::new(task.budget));
    if let Some((name, span)) = scope.parameters.first() {
        return Err(Error::unsupported(format!("in integers, {name} must be an unknown or have a value")).at(span));
    } else if options.complex || !options.eliminated.is_empty() || options.method.is_some() {
        return Err(Error::unsupported(message![
            Setting::Complex,
            ", ",
            Setting::Eliminate,
            " and ",
            Setting::Method,
            " are not for integers"
        ]));
    }
    let unknowns: Vec<Atom> = scope.unknowns().iter().cloned().map(Atom::symbol).collect();
    let (tuples, numbers) = match modulus(options, task.budget)? {
        Some(modulus) => (residues(task, &unknowns, &modulus, &primes)?, Numbers::Modulo(modulus)),
        None => {
            let problem = task.input.problem(Some(task.range.cloned().unwrap_or_default()), task.budget)?;
            if !problem.typed_unknowns.is_empty() {
                return Err(Error::unsupported("integer unknowns are real, so they take no complex function"));
            }
            require_positive(task, &problem.positive_bases)?;
            let formula = compared(&crate::solve::without_integer_exponents(problem, task.context)?, task.context)?.0;
            let mut tuples = integers::solve(&formula, &unknowns, &scope.names, &primes, task.context)?;
            if let Some(period) = task.take_period() {
                tuples = repeated(tuples, period, &unknowns, &scope.names)?;
            }
            (tuples, Numbers::Integers)
        }
    };
    let solved = Solved { factors: Some(Vec::new()), ..Solved::plain(shape(tuples, unknowns.len()), true) };
    let mut answer = task.presenter.answer(&solved, &Problem::in_variables(unknowns, Vec::new()), Detail::Exact)?;
    if task.input.statement.sides().any(|side| side.contains(|node| matches!(node, Node::I))) {
        answer.notes.push(Note::new(
            "imaginary-unit",
            message!["i was read as the imaginary unit; given to ", Setting::Unknowns, ", it is a letter"],
        ));
    }
    if primes.has_probable.get() {
        answer.is_proved_complete = false;
        let message = "every listed solution is proved; that none is missing rests on a factor above 2^64 that passed the tests for a prime";
        answer.notes.push(Note::new("probable", message));
    }
    Ok(Answer { numbers, ..answer })
}

/// These bases of powers were read as positive, so the other conditions must say that they are.
fn require_positive(task: &Task, bases: &[Expr]) -> Result<()> {
    for base in bases {
        let has_power = |formula: &&Formula| {
            formula.sides().any(|side| {
                side.contains(|node| matches!(node, Node::Power(pair) if task.input.scope.has_variable(&pair[1])))
            })
        };
        let parts = task.input.statement.resolved()?.into_conjuncts().into_iter();
        let others = task.saying(Logic::all(parts.filter(|part| !part.leaves().iter().any(has_power))))?.0;
        let failing =
            Logic::all([compared(&others, task.context)?.0, Comparison::of(base.clone(), Relation::LessOrEqual)]);
        if crate::decide::satisfy(&failing, task.context)?.is_some() {
            let message = "in integers, a power with letters in its base and its exponent needs a positive base";
            return Err(Error::unsupported(message).with_help(format!("add the condition {} > 0", Layout::alone(base))));
        }
    }
    Ok(())
}

/// The points of one period of the only unknown, as families.
fn repeated(found: Tuples, period: &rug::Rational, unknowns: &[Atom], names: &[String]) -> Result<Tuples> {
    let ([x], true, []) = (unknowns, period.is_integer(), &found.families[..]) else {
        return Err(
            Error::unsupported("these solutions repeat with a period that is no integer").with_help("add a range")
        );
    };
    let count = Atom::symbol(if names.iter().any(|name| name == "k") { "k_1" } else { "k" }.to_owned());
    let family = |first: &Expr| Family {
        free: vec![count.clone()],
        values: vec![(x.clone(), count.pow(1).scaled(period) + first)],
        condition: Some(Logic::truth(true)),
        ..Family::default()
    };
    let firsts = found
        .points
        .iter()
        .filter_map(|point| if let Value::Formula(first) = &point.values[0] { Some(first) } else { None });
    Ok(Tuples::of(Vec::new(), firsts.filter(|first| first.as_rational() != Some(period)).map(family).collect()))
}

/// The modulus that the options give, which is at least 1.
pub(super) fn modulus(options: &Options, budget: &Budget) -> Result<Option<Integer>> {
    let Some(text) = &options.modulus else { return Ok(None) };
    let plain = Options { values: options.values.clone(), ..Options::default() };
    let value = constant(text, &plain, budget).map_err(|error| error.in_flag(Setting::Modulus))?;
    let whole = value.as_rational().filter(|value| value.is_integer() && value.is_positive());
    whole
        .map(|value| Some(value.numer().clone()))
        .ok_or_else(|| Error::unsupported(message![Setting::Modulus, " needs a whole number of at least 1"]))
}

pub(super) fn no_inverse(modulus: &Integer) -> Error {
    Error::unsupported(format!("a denominator has no inverse modulo {modulus}"))
}

fn no_polynomial() -> Error {
    Error::unsupported(message![Setting::Modulus, " takes equations between polynomials with rational coefficients"])
}

fn residue(number: &rug::Rational, modulus: &Integer) -> Result<Integer> {
    let inverse = number.denom().clone().invert(modulus).map_err(|_| no_inverse(modulus))?;
    Ok((inverse * number.numer()).rem_euc(modulus))
}

fn residues(task: &Task, unknowns: &[Atom], modulus: &Integer, primes: &Primes) -> Result<Tuples> {
    let options = task.options;
    if options.has_assumptions() || options.from.is_some() || options.to.is_some() {
        return Err(Error::unsupported("residues have no order, so they take no range and no assumption"));
    }
    let atoms = AtomRing::of([], unknowns);
    let polynomial = |tree: &crate::syntax::Tree| {
        let mut evaluation = Evaluation::new(&task.input.scope, task.budget);
        let expr = evaluation.of(tree)?.opened();
        if evaluation.demands().next().is_some() || !expr.atoms().all(|atom| matches!(atom.kind(), Kind::Symbol(_))) {
            return Err(no_polynomial().at(&tree.span));
        }
        let (content, f) = atoms.polynomial(&expr)?;
        Ok(atoms.ring.scale(&f, &residue(&content, modulus).map_err(|error| error.at(&tree.span))?))
    };
    let logic = task.input.statement.resolved()?.replaced(&mut |formula: &Formula| {
        if let Some((_, side)) = formula.rest.iter().find(|(relation, _)| *relation != Relation::Equal) {
            return Err(no_polynomial().at(&side.span));
        }
        let mut sides = formula.sides().map(polynomial).collect::<Result<Vec<_>>>()?;
        sides.resize(sides.len().max(2), MultiPoly::default());
        Ok(Logic::all(sides.windows(2).map(|pair| Logic::Leaf(atoms.ring.sub(&pair[0], &pair[1])))))
    })?;
    let mut points = std::collections::BTreeSet::new();
    for equations in
        logic.alternatives(MAX_ALTERNATIVES).ok_or_else(|| past_limit("the input", MAX_ALTERNATIVES, "alternatives"))?
    {
        points.extend(integers::solve_modulo(
            &atoms.ring,
            &equations.into_iter().cloned().collect::<Vec<_>>(),
            modulus,
            primes,
        )?);
    }
    Ok(Tuples::of(points.iter().map(|point| Solution::at(point.iter().map(Expr::from))).collect(), Vec::new()))
}
