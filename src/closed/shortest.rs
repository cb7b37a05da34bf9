//! The shortest form that is found for one number.

use super::assign::Locator;
use super::solver::{Solver, Verdict};
use crate::algebraic::Field;
use crate::budget::Budget;
use crate::denest::Denester;
use crate::error::{Result, attempt};
use crate::isolate::Certified;
use crate::poly::Poly;
use crate::radical::{Cost, Expr, Kind, cost};

/// The largest field in which radicals are denested and denominators cleared.
pub(crate) const SIMPLIFYING_DEGREE: usize = 48;
/// The largest degree of a number that is also solved anew from its minimal polynomial.
const RESOLVED_DEGREE: usize = 12;
const ROUNDS: usize = 4;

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

/// `factored` is the same number with its products of sums left as they are.
pub(crate) fn shortest(value: &Expr, factored: &Expr, solver: &Solver) -> Result<Expr> {
    if value.is_zero(solver.budget)? {
        return Ok(Expr::ZERO);
    }
    let mut best = solver.in_form(&solver.without_root_of(value)?)?;
    let keep = |best: &mut Expr, form: Option<Expr>| -> Result<bool> {
        let form = form.map(|form| solver.in_form(&form)).transpose()?.filter(|form| rank(form) < rank(best));
        Ok(form.map(|form| *best = form).is_some())
    };
    let mut denester = Denester::new(SIMPLIFYING_DEGREE, solver.budget);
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
    let factored = denester.denested(&solver.without_root_of(factored)?)?;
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

pub(crate) fn minimal_polynomial(value: &Expr, max_degree: usize, budget: &Budget) -> Result<Poly> {
    let mut field = Field::new(max_degree, budget);
    let element = field.element(value)?;
    field.minimal_polynomial(&element)
}
