//! How often a formula in parameters counts, read off at values where no two formulas agree.
//!
//! With as many equations as unknowns, a multiplicity changes only where solutions meet. With more it may change
//! anywhere, as that of `x^2 = y = x*(a + y) = 0` does at `a = 0`, so none is given.

use super::explicit::{Formulas, substituted};
use super::finite::{self, all};
use super::polynomials::{Conditions, System};
use crate::error::Result;
use crate::expr::{Atom, Expr, Kind, Term};
use crate::multivariate::Random;
use crate::solve::parametric_complex::Assumptions;

const SAMPLES: u64 = 4;

/// The multiplicity of each point; `None` where they were not found.
pub(super) fn multiplicities(
    system: &System,
    parameters: &[Atom],
    formulas: &Formulas,
    assumed: &Assumptions,
) -> Result<Option<Vec<usize>>> {
    let (context, count) = (assumed.context, formulas.points.len());
    if !system.has_multiplicities || !formulas.families.is_empty() || count == 0 {
        return Ok(None);
    }
    let degree = |term: &Term| system.unknowns.iter().map(|unknown| term.exponent_of(unknown)).sum::<i64>();
    if system.conditions.zero.iter().flat_map(Expr::terms).all(|term| degree(term) <= 1) {
        return Ok(Some(vec![1; count]));
    }
    let is_plain = |atom: &Atom| atom.traits().is_algebraic() || matches!(atom.kind(), Kind::Symbol(_));
    let is_square = system.conditions.zero.len() == system.unknowns.len();
    if !is_square || assumed.has_unsolved_zero() || !system.polynomials().flat_map(Expr::atoms).all(is_plain) {
        return Ok(None);
    }
    let mut random = Random::default();
    for sample in 0..SAMPLES {
        let mut value = || Expr::from(2 + (random.word() % (16 << (4 * sample))) as i64);
        let values: Vec<(Atom, Expr)> = parameters.iter().map(|atom| (atom.clone(), value())).collect();
        let at = |expr: &Expr| substituted(expr, &values, context);
        let all_at = |all: &[Expr]| all.iter().map(|f| at(&assumed.with_values(f)?)).collect::<Result<Vec<Expr>>>();
        if !all(all_at(&assumed.conditions().1)?, |value| Ok(!value.is_zero(context.budget)?))? {
            continue;
        }
        let conditions =
            Conditions { zero: all_at(&system.conditions.zero)?, nonzero: all_at(&system.conditions.nonzero)? };
        let found = finite::points(&System { conditions, ..system.clone() }, &[], context)?;
        let Some(found) = found.filter(|found| found.is_proved_complete && found.points.len() == count) else {
            continue;
        };
        let Some(counts) = found.points.iter().map(|point| point.multiplicity).collect::<Option<Vec<_>>>() else {
            break;
        };
        if counts.iter().all(|&times| times == counts[0]) {
            return Ok(Some(counts));
        }
        if !formulas.open_roots.is_empty() {
            break;
        }
        let mut matched = Vec::new();
        for formula in &formulas.points {
            for (point, &times) in found.points.iter().zip(&counts) {
                let is_same =
                    all(point.values.iter().zip(formula), |(a, b)| a.exact(context)?.equals(&at(b)?, context.budget));
                if is_same? {
                    matched.push(times);
                }
            }
        }
        return Ok((matched.len() == count).then_some(matched));
    }
    Ok(None)
}
