//! The shortest form that is found for one number.

use super::assign::Locator;
use super::solver::{Solver, Verdict};
use crate::budget::Budget;
use crate::denest::Denester;
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Cost, Elementary, Expr, Fraction, Kind, Layout};
use crate::isolate::Certified;
use crate::number_field::{Field, low_degree_polynomial};
use crate::options::Form;
use crate::univariate::Poly;

/// The largest field in which radicals are denested and denominators cleared.
pub(crate) const SIMPLIFYING_DEGREE: usize = 48;
/// The largest degree of a number that is also solved anew from its minimal polynomial.
const RESOLVED_DEGREE: usize = 12;
const ROUNDS: usize = 4;
/// A cosine whose radicals have more branches than this is left as Gauss's periods give it.
const SPELLED_DEGREE: f64 = 4096.0;

/// A form without `root_of` wins, then a less nested one, then a shorter one. A square root in a denominator counts
/// against a form, as clearing it is worth some length.
fn rank(form: &Expr) -> (bool, Cost) {
    let is_square_root = |atom: &Atom| match atom.kind() {
        Kind::Surd(surd) => surd.index == 2,
        kind => matches!(kind, Kind::I | Kind::Root(2, _)),
    };
    let has_square_root = |atom: &Atom| match atom.kind() {
        Kind::Group(_, inner) => inner.opened().atoms().any(is_square_root),
        _ => is_square_root(atom),
    };
    let divides = |expr: &Expr| {
        let mut factors = expr.terms().iter().flat_map(|term| &term.factors);
        factors.any(|(atom, exponent)| *exponent < 0 && !atom.traits().transcendental && has_square_root(atom))
    };
    let depth = form.traits().depth;
    let penalty = match divides(form) || form.all_atoms().iter().filter_map(|atom| atom.kind().inner()).any(divides) {
        true if depth <= 1 => 600,
        true => 20,
        false => 0,
    };
    (form.traits().has_root_of, Cost { depth, length: Layout::length(form) + penalty })
}

/// `factored` is the same number with its products of sums left as they are.
pub(crate) fn shortest(value: &Expr, factored: &Expr, solver: &Solver) -> Result<Expr> {
    let budget = solver.budget;
    if value.is_zero(budget)? {
        return Ok(Expr::ZERO);
    }
    let (value, factored) = (&value.with_large_powers_out(budget)?, &factored.with_large_powers_out(budget)?);
    let mut best = solver.in_form(&solver.without_root_of(value)?)?;
    if solver.form == Form::Radicals && value.traits().trigonometric && best.degree_bound() > SPELLED_DEGREE {
        return Ok(best);
    }
    let keep = |best: &mut Expr, form: Option<Expr>| -> Result<bool> {
        let form = form.map(|form| solver.in_form(&form)).transpose()?.filter(|form| rank(form) < rank(best));
        Ok(form.map(|form| *best = form).is_some())
    };
    if let Some(f) = low_degree_polynomial(value, budget)? {
        keep(&mut best, as_root_of(value, &f, solver)?)?;
        keep(&mut best, Some(solver.without_root_of(factored)?))?;
        return Ok(best);
    }
    let mut denester = Denester::new(SIMPLIFYING_DEGREE, budget);
    for round in 0..ROUNDS {
        let denested = denester.denested(&best)?;
        let reduced = denester.reduced(&denested)?;
        let mut improved = keep(&mut best, Some(denested))? | keep(&mut best, reduced)?;
        if round == 0 {
            let solved = solved_anew(if value.traits().has_root_of { value } else { &best }, solver)?;
            improved |= keep(&mut best, solved)?;
        }
        if !improved {
            break;
        }
    }
    if best.traits().depth > 1 {
        let product = denester.factored(&best)?;
        keep(&mut best, Some(product))?;
    }
    let factored = solver.without_root_of(factored)?;
    keep(&mut best, Some(denester.denested(&factored)?))?;
    keep(&mut best, Some(factored))?;
    if best.traits().transcendental { by_laws(&best, budget) } else { Ok(best) }
}

/// The shortest form of a number that the laws of powers, logarithms and angles give.
pub(crate) fn by_laws(value: &Expr, budget: &Budget) -> Result<Expr> {
    let is_call = |atom: &Atom| matches!(atom.kind(), Kind::Call(..)) && atom.traits().transcendental;
    if !value.all_atoms().iter().any(is_call) {
        return Ok(value.clone());
    }
    let merged = value.with_exponentials_merged(budget)?.with_related_logarithms(budget)?;
    if let Some(plain) = merged.is_real().then(|| merged.recognised(budget)).transpose()?.flatten() {
        return Ok(plain);
    }
    let fraction = attempt(
        Fraction::of(&merged, budget).and_then(|fraction| fraction.shortest(budget)?.with_exponentials_merged(budget)),
    )?;
    // An angle may be shorter by its complement.
    let mut complements = Vec::new();
    for atom in merged.atoms().filter(|atom| !atom.traits().symbolic) {
        let complement = match atom.kind() {
            Kind::Call(Elementary::Asin, sine) => sine.acos(budget)?,
            Kind::Call(Elementary::Acos, cosine) => cosine.asin(budget)?,
            Kind::Call(Elementary::Atan, slope) if slope.sign(budget)?.is_gt() => slope.inverse().atan(budget)?,
            _ => continue,
        };
        let value = |other: &Atom| {
            Ok::<_, Error>(if other == atom { Expr::pi() / 2 - &complement } else { other.clone().into() })
        };
        complements.extend(
            Some(merged.map_atoms(&mut { value })?).filter(|rewritten| rewritten.terms().len() < merged.terms().len()),
        );
    }
    Ok(Expr::simplest_of(merged, fraction.into_iter().chain(complements)))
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
    as_root_of(value, &f, solver)
}

/// `f` is the number's minimal polynomial.
fn as_root_of(value: &Expr, f: &Poly, solver: &Solver) -> Result<Option<Expr>> {
    let solved = solver.solved(f)?;
    let index =
        Locator::new(&solved.roots).index_of(|precision| value.enclose(precision, solver.budget), solver.budget)?;
    let Verdict::Solved(forms) = &solved.verdict else { return Ok(None) };
    let form = forms.roots[index].clone();
    Ok((form.is_real() || !value.is_real()).then_some(form))
}

pub(crate) fn minimal_polynomial(value: &Expr, max_degree: usize, budget: &Budget) -> Result<Poly> {
    let mut field = Field::new(max_degree, budget);
    let element = field.element(value)?;
    field.minimal_polynomial(&element)
}
