//! The commands `simplify` and `minpoly`.

use super::constants::MAX_FIELD_DEGREE;
use super::present::{Solution, out_of_time};
use super::{Task, polynomial};
use crate::algebraic::Field;
use crate::answer::{self, Answer, Body, Exact};
use crate::closed::{Locator, Solver, Verdict};
use crate::denest::Denester;
use crate::error::{Error, Result, attempt, in_time};
use crate::isolate::{Certified, Digits};
use crate::poly::Poly;
use crate::problem::Evaluation;
use crate::radical::{Cost, Expr, Kind, Layout, cost, polynomial_tree};
use crate::syntax::{Node, Note};

/// The largest field in which radicals are denested and denominators cleared.
const SIMPLIFYING_DEGREE: usize = 48;
/// The largest degree of a number that is also solved anew from its minimal polynomial.
const RESOLVED_DEGREE: usize = 12;
const ROUNDS: usize = 4;

/// The input's value; with `factored`, its products and powers of sums are left as they are.
fn number(task: &Task, factored: bool) -> Result<Expr> {
    let formula = task.problem.formula();
    if let Some((_, side)) = formula.rest.first() {
        return Err(Error::unsupported("this command needs a number, not an equation")
            .at(&side.span)
            .with_help("to solve it, leave the command out"));
    }
    if let Some(name) = task.problem.scope.unknown_if_seen() {
        let mut place = formula.first.span.clone();
        formula.first.free_names(&mut |own, span| place = if own == name { span.clone() } else { place.clone() });
        return Err(Error::unsupported(format!("this command needs a number, but \"{name}\" has no value"))
            .at(&place)
            .with_help(format!("give it one with --let {name}=...")));
    }
    Evaluation::new(&task.problem.scope, task.budget).keeping_products(factored).of(&formula.first)
}

pub(crate) fn simplify(task: &Task) -> Result<Answer> {
    let value = number(task, false)?;
    let digits = match value.as_rational() {
        Some(rational) => Digits::of_rational(rational, task.options.digits),
        None => Digits::of(&value, task.options.digits, task.budget)?,
    };
    let shortest = in_time(shortest(task, &value))?;
    let solution = Solution { digits: Some(digits), ..Solution::default() };
    let exact = shortest.as_ref().unwrap_or(&value);
    let mut layout = Layout::new([exact], &task.problem.scope.names).compact();
    let root = answer::Root {
        exact: Exact::Formula(layout.value(exact)),
        ..super::present::Presenter::new([], &[], &[]).root(&solution)
    };
    let notes =
        shortest.is_none().then(out_of_time).into_iter().chain(in_time(real_root_note(task))?.flatten()).collect();
    Ok(Answer {
        roots: vec![root],
        parts: layout.into_parts(),
        notes,
        complete: shortest.is_some(),
        ..task.answer(Body::Value)
    })
}

/// Whoever gives a bare number to be solved wants to see its value.
pub(super) fn add_value(task: &Task, answer: &mut Answer) -> Result<()> {
    let Some(mut simplified) = attempt(simplify(task))? else { return Ok(()) };
    (answer.value, answer.parts, answer.complete) = (simplified.roots.pop(), simplified.parts, simplified.complete);
    answer.notes.extend(simplified.notes);
    answer.notes.push(Note::new("no-unknown", "there is no unknown to solve for, so this is the input's value"));
    Ok(())
}

/// A school book takes the real odd root of a negative number, where a power gives the principal one.
fn real_root_note(task: &Task) -> Result<Option<Note>> {
    let mut powers = Vec::new();
    task.problem.formula().first.walk(&mut |tree| {
        if let Node::Power(pair) = &tree.node {
            powers.push(&**pair);
        }
        true
    });
    let mut evaluation = Evaluation::new(&task.problem.scope, task.budget);
    for [base_tree, exponent] in powers {
        let Some(exponent) = evaluation.of(exponent)?.as_rational().cloned() else { continue };
        if exponent.is_integer() || exponent.denom().is_even() {
            continue;
        }
        let base = evaluation.of(base_tree)?;
        if base.has_real_value(task.budget)? && base.sign(task.budget)?.is_lt() {
            let real = if *exponent.denom() == 3 {
                format!("cbrt({base_tree})")
            } else {
                format!("root({base_tree}, {})", exponent.denom())
            };
            let message = format!(
                "a fractional power of a negative number uses the principal root, which is not real; the real root is {real}"
            );
            return Ok(Some(Note::new("principal-root", message)));
        }
    }
    Ok(None)
}

/// A form without `root_of` wins, then a less nested one, then a shorter one. A radical in a denominator counts
/// against a form, as clearing it is worth some length.
fn rank(form: &Expr) -> (bool, Cost) {
    let Cost { depth, length } = cost([form]);
    let divides = |expr: &Expr| {
        expr.terms()
            .iter()
            .flat_map(|term| &term.factors)
            .any(|(atom, exponent)| *exponent < 0 && !atom.traits().transcendental)
    };
    let penalty = match divides(form) || form.all_atoms().iter().filter_map(|atom| atom.kind().inner()).any(divides) {
        true if depth <= 1 => 600,
        true => 20,
        false => 0,
    };
    (form.traits().has_root_of, Cost { depth, length: length + penalty })
}

fn shortest(task: &Task, value: &Expr) -> Result<Expr> {
    let solver = Solver::new(task.options.form, "x", task.budget);
    if value.is_zero(task.budget)? {
        return Ok(Expr::ZERO);
    }
    let mut best = solver.in_form(&solver.without_root_of(value)?)?;
    let keep = |best: &mut Expr, form: Option<Expr>| -> Result<bool> {
        let form = form.map(|form| solver.in_form(&form)).transpose()?.filter(|form| rank(form) < rank(best));
        Ok(form.map(|form| *best = form).is_some())
    };
    let mut denester = Denester::new(SIMPLIFYING_DEGREE, task.budget);
    for round in 0..ROUNDS {
        let denested = denester.denested(&best)?;
        let reduced = denester.reduced(&denested)?;
        let mut improved = keep(&mut best, Some(denested))? | keep(&mut best, reduced)?;
        if round == 0 {
            let solved = solved_anew(if value.traits().has_root_of { value } else { &best }, &solver)?;
            improved |= keep(&mut best, solved)?;
        }
        if !improved {
            break;
        }
    }
    let factored = denester.denested(&solver.without_root_of(&number(task, true)?)?)?;
    keep(&mut best, Some(factored))?;
    Ok(best)
}

/// The form that the solver finds for the number as a root of its minimal polynomial.
fn solved_anew(value: &Expr, solver: &Solver) -> Result<Option<Expr>> {
    let traits = value.traits();
    let is_plain = value.all_atoms().iter().all(|atom| matches!(atom.kind(), Kind::I | Kind::Surd(_)));
    if is_plain || traits.transcendental {
        return Ok(None);
    }
    let Some(f) = attempt(minimal_polynomial(value, SIMPLIFYING_DEGREE, solver.budget))?
        .filter(|f| f.degree() <= RESOLVED_DEGREE && f.bits() < 500)
    else {
        return Ok(None);
    };
    let solved = solver.solved(&f)?;
    let place =
        Locator::new(&solved.roots).place_of(|precision| value.enclose(precision, solver.budget), solver.budget)?;
    let Verdict::Solved(forms) = &solved.verdict else { return Ok(None) };
    let form = forms.roots[place].clone();
    Ok((form.is_real() || !value.is_real()).then_some(form))
}

fn minimal_polynomial(value: &Expr, max_degree: usize, budget: &crate::budget::Budget) -> Result<Poly> {
    let mut field = Field::new(max_degree, budget);
    let element = field.element(value)?;
    field.minimal_polynomial(&element)
}

pub(crate) fn minpoly(task: &Task) -> Result<Answer> {
    let value = number(task, false)?;
    if value.traits().transcendental {
        return Err(Error::unsupported(
            "a number with pi or an angle outside a cosine has no minimal polynomial that can be found",
        ));
    }
    // Denesting first keeps the field small.
    let f = minimal_polynomial(
        &Denester::new(SIMPLIFYING_DEGREE, task.budget).denested(&value)?,
        MAX_FIELD_DEGREE,
        task.budget,
    )?;
    let answer = polynomial::roots_of(task, &f, |_, _| Ok(()))?;
    Ok(Answer { polynomial: Some(("minimal polynomial", polynomial_tree(&f, task.unknown()))), ..answer })
}
