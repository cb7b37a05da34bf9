//! From a solver that asks questions to a list of cases: the general one always, and the special ones as far as they
//! are few and small.

use super::assumptions::{Assumptions, Branching, Interrupt};
use super::merge::merged;
use super::tree::Tree;
use crate::error::{ErrorCode, Result, attempt};
use crate::solve::set::Condition;
use std::cell::Cell;

/// A general case with longer conditions is given alone.
const MAX_CONDITION_TERMS: usize = 150;
/// Of a distinction that is not complete, only so many cases are worth reading.
const LISTED_OF_MANY: usize = 6;

/// What is solved under assumptions on the parameters.
pub(crate) trait CaseSolver {
    type Outcome: Clone + PartialEq;

    /// How many special cases are sought.
    const SPECIAL_CASES: usize;

    /// Solves under the assumptions. `None` for assumptions that no values meet. A special case, in which something is
    /// 0, may be given up with any error but an internal one.
    fn outcome(&self, assumed: &Assumptions, is_special: bool) -> Branching<Option<Self::Outcome>>;

    /// Whether the general outcome, with the values of the assumptions put in, is the special one.
    fn is_special_case(&self, general: &Self::Outcome, special: &Self::Outcome, assumed: &Assumptions) -> Result<bool>;
}

/// The first case whose condition holds applies. If some were given up, the last has no outcome, and takes the rest.
pub(crate) fn all_cases<S: CaseSolver>(solver: &S, free: Assumptions) -> Result<Vec<(Condition, Option<S::Outcome>)>> {
    let left = Cell::new(S::SPECIAL_CASES);
    let Tree { mut leaves, asked } = Tree::of(free, &|assumed| bounded_outcome(solver, assumed, &left))?;
    if leaves.iter().any(|(_, outcome)| outcome.is_none()) {
        leaves.retain(|(_, outcome)| outcome.is_some());
        leaves.sort_by_key(|(assumed, _)| assumed.conditions().0.len());
        let listed = leaves.into_iter().take(LISTED_OF_MANY).map(|(assumed, outcome)| (assumed.condition(), outcome));
        return Ok(listed.chain([(Condition { follows_others: true, ..Condition::default() }, None)]).collect());
    }
    if let [(_, Some(general)), special @ ..] = &mut leaves[..] {
        for (assumed, outcome) in special {
            if let Some(outcome) = outcome
                && attempt(solver.is_special_case(general, outcome, assumed))? == Some(true)
            {
                outcome.clone_from(general);
            }
        }
    }
    Ok(merged(&leaves, &asked)?.into_iter().map(|(condition, leaf)| (condition, leaves[leaf].1.clone())).collect())
}

/// The inner `None` is a case that was given up. `left` is how many more special cases are sought.
fn bounded_outcome<S: CaseSolver>(
    solver: &S,
    assumed: &Assumptions,
    left: &Cell<usize>,
) -> Branching<Option<Option<S::Outcome>>> {
    let (zero, nonzero) = assumed.conditions();
    if zero.is_empty() {
        let outcome = solver.outcome(assumed, false)?;
        if nonzero.iter().map(|f| f.terms().len()).sum::<usize>() > MAX_CONDITION_TERMS {
            left.set(0);
        }
        return Ok(outcome.map(Some));
    }
    if left.get() == 0 {
        return Ok(Some(None));
    }
    match solver.outcome(assumed, true) {
        Ok(outcome) => {
            left.set(left.get() - usize::from(outcome.is_some()));
            Ok(outcome.map(Some))
        }
        Err(Interrupt::Failed(error)) if error.code() != ErrorCode::Internal => {
            left.set(0);
            Ok(Some(None))
        }
        Err(stop) => Err(stop),
    }
}
