//! A system with parameters: the general case always, and the special ones as far as they are few and small.

use super::explicit::{Formulas, substituted};
use super::finite::all;
use super::multiplicity::multiplicities;
use super::polynomials::{Conditions, System};
use super::triangular::{WorkLimit, shows_empty, triangular_solutions};
use crate::error::{Result, attempt};
use crate::expr::{Atom, Expr};
use crate::number::Context;
use crate::solve::parametric_complex::{Assumptions, Branching, CaseSolver, Interrupt, all_cases};
use crate::solve::set::{Set, Solutions, Solved};

/// The terms that all special cases together may work on.
const SPECIAL_TERMS: usize = 150_000;

struct Search<'a> {
    system: &'a System,
    parameters: &'a [Atom],
    free: &'a Assumptions<'a>,
    general: WorkLimit,
    special: WorkLimit,
}

pub(super) fn solve(system: &System, parameters: &[Atom], context: &Context) -> Result<Solved> {
    let free = &Assumptions::on(system.polynomials(), &system.unknowns[0], context);
    let search = Search {
        system,
        parameters,
        free,
        general: WorkLimit { terms: usize::MAX.into(), budget: context.budget.clone() },
        special: WorkLimit { terms: SPECIAL_TERMS.into(), budget: context.budget.half() },
    };
    let set = |outcome: Option<Formulas>| outcome.map_or(Set::Undecided, |formulas| Set::Tuples(formulas.into()));
    let cases =
        all_cases(&search, free.clone())?.into_iter().map(|(condition, outcome)| (condition, set(outcome).into()));
    Ok(Solutions::Cases(cases.collect()).into())
}

impl CaseSolver for Search<'_> {
    type Outcome = Formulas;

    const SPECIAL_CASES: usize = 120;

    fn outcome(&self, assumed: &Assumptions, is_special: bool) -> Branching<Option<Formulas>> {
        if assumed.has_unsolved_zero() {
            let (zero, nonzero) = assumed.conditions();
            let zero =
                zero.into_iter().map(|product| product.into_iter().fold(Expr::from(1), |all, f| all * f)).collect();
            if shows_empty(self.parameters, &Conditions { zero, nonzero }, self.free, &self.special)? {
                return Ok(None);
            }
        }
        let found = triangular_solutions(self.system, assumed, if is_special { &self.special } else { &self.general })?;
        if !found.finite.is_empty() {
            return Err(Interrupt::lost("a system with parameters has points without formulas"));
        }
        let multiplicities = attempt(multiplicities(self.system, self.parameters, &found.formulas, assumed))?.flatten();
        Ok(Some(Formulas { multiplicities, ..found.formulas }))
    }

    fn is_special_case(&self, general: &Formulas, special: &Formulas, assumed: &Assumptions) -> Result<bool> {
        has_same_points(general, special, assumed)
    }
}

/// Whether the general points, with these values put in, are the special ones.
fn has_same_points(general: &Formulas, special: &Formulas, assumed: &Assumptions) -> Result<bool> {
    let is_plain = |formulas: &Formulas| formulas.families.is_empty() && formulas.open_roots.is_empty();
    let is_alike = general.points.len() == special.points.len() && general.multiplicities == special.multiplicities;
    if !is_plain(general) || !is_plain(special) || !is_alike {
        return Ok(false);
    }
    // A root may take another branch, which only changes the order of the points.
    let (context, mut left) = (assumed.context, special.points.clone());
    for point in &general.points {
        let value = |formula: &Expr| assumed.value_of(formula, |expr, values| substituted(expr, values, context));
        let Some(values) = point.iter().map(value).collect::<Result<Option<Vec<Expr>>>>()? else { return Ok(false) };
        let is_same = |(a, b): (&Expr, &Expr)| Ok(context.fraction(&(a - b))?.is_zero());
        let same: Vec<bool> = left.iter().map(|other| all(values.iter().zip(other), is_same)).collect::<Result<_>>()?;
        let Some(index) = same.iter().position(|&same| same) else { return Ok(false) };
        left.remove(index);
    }
    Ok(true)
}
