//! A system with parameters: the general case always, and the special ones as far as they are few and small.

use super::described::{Effort, described, shows_empty};
use super::explicit::{Formulas, substituted};
use super::finite::all;
use super::multiplicity::multiplicities;
use super::polynomials::{Conditions, System};
use crate::error::{ErrorCode, Result, attempt};
use crate::radical::{Atom, Expr};
use crate::solve::parameters::{Asked, Assumptions, Stop, Tree, merged};
use crate::solve::set::{Condition, Members, SolutionSet};
use crate::zeros::Algebra;
use std::cell::Cell;

/// The terms that all special cases together may work on, and how many of those cases are sought.
const SPECIAL_TERMS: usize = 150_000;
const SPECIAL_CASES: usize = 120;
/// A general case with longer conditions is given alone.
const MAX_CONDITION_TERMS: usize = 150;
/// Of a distinction that is not complete, only so many cases are worth reading.
const LISTED_OF_MANY: usize = 6;

/// `None` is a case that was given up.
type Outcome = Option<Formulas>;

struct Search<'a> {
    system: &'a System,
    parameters: &'a [Atom],
    free: &'a Assumptions<'a>,
    general: Effort,
    special: Effort,
    /// How many more special cases are sought.
    left: Cell<usize>,
}

pub(super) fn solve(system: &System, parameters: &[Atom], algebra: &Algebra) -> Result<SolutionSet> {
    let free = &Assumptions::on(system.polynomials(), &system.unknowns[0], algebra);
    let search = Search {
        system,
        parameters,
        free,
        general: Effort { terms: usize::MAX.into(), budget: algebra.budget.clone() },
        special: Effort { terms: SPECIAL_TERMS.into(), budget: algebra.budget.half() },
        left: SPECIAL_CASES.into(),
    };
    let Tree { mut leaves, asked } = Tree::of(free.clone(), &|assumed| search.outcome(assumed))?;
    let is_complete = leaves.iter().all(|(_, outcome)| outcome.is_some());
    let cases: Vec<(Condition, usize)> = if is_complete {
        for leaf in 1..leaves.len() {
            if attempt(is_special_case(&leaves[0].1, &leaves[leaf].1, &leaves[leaf].0))? == Some(true) {
                leaves[leaf].1 = leaves[0].1.clone();
            }
        }
        merged(&leaves, &asked)?
    } else {
        leaves.retain(|(_, outcome)| outcome.is_some());
        leaves.sort_by_key(|(assumed, _)| assumed.conditions().0.len());
        leaves.iter().map(|(assumed, _)| assumed.condition()).zip(0..LISTED_OF_MANY).collect()
    };
    let set = |outcome: Outcome| outcome.map_or(Members::Undecided, |formulas| Members::System(formulas.into())).into();
    let mut cases: Vec<_> =
        cases.into_iter().map(|(condition, leaf)| (condition, set(leaves[leaf].1.clone()))).collect();
    cases.extend((!is_complete).then(|| (Condition { follows_others: true, ..Condition::default() }, set(None))));
    Ok(Members::Cases(cases).into())
}

impl Search<'_> {
    fn formulas(&self, assumed: &Assumptions, effort: &Effort) -> Asked<Formulas> {
        let formulas = described(self.system, assumed, effort)?.formulas;
        let found = attempt(multiplicities(self.system, self.parameters, &formulas, assumed))?;
        Ok(Formulas { multiplicities: found.flatten(), ..formulas })
    }
    /// `None` for assumptions that nothing meets.
    fn outcome(&self, assumed: &Assumptions) -> Asked<Option<Outcome>> {
        let (zero, nonzero) = assumed.conditions();
        if zero.is_empty() {
            let formulas = self.formulas(assumed, &self.general)?;
            if nonzero.iter().map(|f| f.terms().len()).sum::<usize>() > MAX_CONDITION_TERMS {
                self.left.set(0);
            }
            return Ok(Some(Some(formulas)));
        }
        let Some(left) = self.left.get().checked_sub(1) else { return Ok(Some(None)) };
        let special = || -> Asked<Option<Outcome>> {
            let zero =
                zero.into_iter().map(|product| product.into_iter().fold(Expr::from(1), |all, f| all * f)).collect();
            if assumed.has_unsolved_zero()
                && shows_empty(self.parameters, &Conditions { zero, nonzero }, self.free, &self.special)?
            {
                return Ok(None);
            }
            let formulas = self.formulas(assumed, &self.special)?;
            self.left.set(left);
            Ok(Some(Some(formulas)))
        };
        match special() {
            Err(Stop::Failed(error)) if error.code() != ErrorCode::Internal => {
                self.left.set(0);
                Ok(Some(None))
            }
            other => other,
        }
    }
}

/// Whether the general points, with these values put in, are the special ones.
fn is_special_case(general: &Outcome, special: &Outcome, assumed: &Assumptions) -> Result<bool> {
    let (Some(general), Some(special)) = (general, special) else { return Ok(false) };
    let is_plain = |formulas: &Formulas| formulas.families.is_empty() && formulas.open_roots.is_empty();
    let is_alike = general.points.len() == special.points.len() && general.multiplicities == special.multiplicities;
    if !is_plain(general) || !is_plain(special) || !is_alike {
        return Ok(false);
    }
    // A root may take another branch, which only changes the order of the points.
    let (algebra, mut left) = (assumed.algebra, special.points.clone());
    for point in &general.points {
        let value = |formula: &Expr| assumed.value_of(formula, |expr, values| substituted(expr, values, algebra));
        let Some(values) = point.iter().map(value).collect::<Result<Option<Vec<Expr>>>>()? else { return Ok(false) };
        let is_same = |(a, b): (&Expr, &Expr)| Ok(algebra.fraction(&(a - b))?.is_zero());
        let same: Vec<bool> = left.iter().map(|other| all(values.iter().zip(other), is_same)).collect::<Result<_>>()?;
        let Some(place) = same.iter().position(|&same| same) else { return Ok(false) };
        left.remove(place);
    }
    Ok(true)
}
