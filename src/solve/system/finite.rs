//! Finitely many solutions, where the coefficients are algebraic numbers.

use super::numbers::Numbers;
use super::polynomials::{Conditions, System};
use crate::error::Result;
use crate::expr::{Atom, AtomRing, Expr};
use crate::ideal::{Eliminants, Variety, variety};
use crate::isolate::{Certified, Part};
use crate::multivariate::MultiPoly;
use crate::number::{Conjugate, Context, conjugates};
use crate::solve::set::{Solution, Tuples, Value};
use rug::Rational;

/// The solutions of a system that lie in none of the sets `outside`. `None` where they seem infinitely many.
pub(super) fn points(system: &System, outside: &[Conditions], context: &Context) -> Result<Option<Tuples>> {
    let (budget, mut numbers) = (context.budget, Numbers::new(context));
    let signs = Conditions { zero: system.signs.iter().map(|(f, _)| f.clone()).collect(), nonzero: Vec::new() };
    let mut lists = Vec::new();
    for list in [&system.conditions, &signs].into_iter().chain(outside).flat_map(|set| [&set.zero, &set.nonzero]) {
        lists.push(list.iter().map(|f| numbers.lettered(f)).collect::<Result<Vec<Expr>>>()?);
    }
    lists[0].extend(numbers.equations.iter().cloned());
    let mut atoms = [&system.unknowns[..], &numbers.variables].concat();
    let variables = AtomRing::of([], &atoms);
    let lists: Vec<Vec<MultiPoly>> = lists.iter().map(|list| variables.polynomials(list)).collect::<Result<_>>()?;
    let (zero, nonzero, signs) = (&lists[0], &lists[1], &lists[2]);
    let (mut ring, mut equations) = (variables.ring.clone(), zero.clone());
    let mut found = variety(&ring, &equations, budget)?;
    if matches!(found, Variety::SeemsInfinite) && !nonzero.is_empty() {
        // The curves may be those on which a denominator is 0. An unknown that is its inverse leaves them out.
        atoms.push(Atom::symbol("an inverse".into()));
        ring = AtomRing::of([], &atoms).ring;
        let inverted = ring.product([&nonzero[..], &[ring.variable(atoms.len() - 1)]].concat(), budget)?;
        equations.push(ring.sub(&inverted, &ring.one()));
        found = variety(&ring, &equations, budget)?;
    }
    let Variety::Finite { parts, is_proved_complete } = found else { return Ok(None) };

    let mut solutions = Tuples { is_proved_complete, ..Tuples::default() };
    let is_in = |point: &Conjugate, zero: &[MultiPoly], nonzero: &[MultiPoly]| -> Result<bool> {
        let wanted = zero.iter().map(|f| (f, true)).chain(nonzero.iter().map(|f| (f, false)));
        all(wanted, |(f, is_zero)| Ok(point.is_zero_of(f, budget)? == is_zero))
    };
    // Without other numbers, a point is real just if the root that gives it is.
    let follows_root = numbers.variables.is_empty();
    let is_real = |point: &Conjugate| {
        all((0..system.unknowns.len()).map(|variable| point.coordinate(variable)), |value| {
            Ok(value.is_real() || !follows_root && value.part_equals(Part::Imaginary, &Rational::new(), budget)?)
        })
    };
    for part in parts {
        let (multiplicity, eliminants) = (part.multiplicity, Eliminants::new(&part, &equations));
        let orbit = conjugates(part, eliminants, system.is_real && follows_root, budget)?;
        let Some(first) = orbit.first() else { continue };
        if !is_in(first, &[], nonzero)? || !all(lists[4..].chunks(2), |set| Ok(!is_in(first, &set[0], &set[1])?))? {
            continue;
        }
        for point in orbit {
            let relations = signs.iter().zip(&system.signs);
            if numbers.are_met_by(&point, system.unknowns.len())?
                && (!system.is_real || is_real(&point)?)
                && all(relations, |(f, (_, relation))| Ok(relation.admits(point.sign_of(f, budget)?)))?
            {
                let shown = system.hidden..system.unknowns.len();
                let values = shown.map(|variable| Value::Algebraic(point.coordinate(variable))).collect();
                let multiplicity = system.has_multiplicities.then_some(multiplicity);
                solutions.points.push(Solution { values, multiplicity, periods: Vec::new() });
            }
        }
    }
    Ok(Some(solutions))
}

pub(super) fn all<T>(items: impl IntoIterator<Item = T>, holds: impl Fn(T) -> Result<bool>) -> Result<bool> {
    items.into_iter().map(holds).find(|result| !matches!(result, Ok(true))).unwrap_or(Ok(true))
}
