//! Steps in a working whose problem has no real solution.

use super::checker::{Checker, Claim, Entry, Progress, count_equations};
use crate::answer::{Basis, CheckedLine, Standing, Values};
use crate::error::{Result, attempt};
use crate::expr::{Atom, Elementary, Kind};
use crate::problem::Constraint;
use crate::solve::witnesses;
use crate::syntax::{Logic, Relation};

impl Checker<'_> {
    /// Neither this line nor the first has a real solution, which says nothing of the step between them.
    pub(super) fn without_real_solutions(
        &self,
        line: CheckedLine,
        entry: &Entry,
        progress: &Progress,
    ) -> Result<CheckedLine> {
        let (first, before, current) = (&progress.problem(), &progress.previous(), &entry.claim);
        let is_part = self.lines.variables.len() > 1 && count_equations(current) < progress.equations();
        let [loses, gains] =
            self.complex_change(first, current, if is_part { vec![current.clone()] } else { self.allowed(progress)? })?;
        if !loses && !gains {
            return Ok(line);
        }
        let was_wrong = progress
            .checked
            .last()
            .is_some_and(|before| matches!(before.standing, Standing::Wrong | Standing::Follows | Standing::Widens));
        let follows = was_wrong && self.complex_change(before, current, Vec::new())? == [false; 2];
        let some = |exist: bool| exist.then(|| Values { points: Vec::new(), are_all: false });
        Ok(CheckedLine {
            lost: some(loses),
            gained: some(gains),
            standing: if follows { Standing::Follows } else { Standing::Wrong },
            basis: Basis::ComplexValues,
            ..line
        })
    }

    /// Whether `own` is proved to lose complex solutions of `first`, and to gain some that are not `allowed`.
    fn complex_change(&self, first: &Claim, current: &Claim, mut allowed: Vec<Claim>) -> Result<[bool; 2]> {
        let budget = self.context.budget;
        if let (Some(first), Some(current)) = (boundary(first), boundary(current)) {
            // A step may add or drop a factor that has one sign, but cannot replace the boundary.
            return Ok([self.complex_change(&first, &current, Vec::new())? == [true; 2]; 2]);
        }
        let (known, used) = (self.universe.functions_in(first), self.universe.functions_in(current));
        let is_transcendental =
            |atom: &&Atom| matches!(atom.kind(), Kind::Call(function, _) if *function != Elementary::Abs);
        // "No solution" speaks of real ones, and so does a step that removes a function such as `exp`.
        if current.as_truth().is_some()
            || !known.iter().filter(is_transcendental).eq(used.iter().filter(is_transcendental))
        {
            return Ok([false; 2]);
        }
        // Which branch of a new root goes with those of the old ones is not known.
        let has_new_root = used.iter().any(|atom| !known.contains(atom));
        let kept = if has_new_root { self.universe.widened(current, budget)? } else { current.clone() };
        allowed.push(self.universe.widened(first, budget)?);
        Ok([self.has_complex_only(first, &kept)?, self.has_complex_only(current, &Logic::any(allowed))?])
    }

    /// Whether `holds` is proved to have a complex solution that `fails` has not.
    fn has_complex_only(&self, holds: &Claim, fails: &Claim) -> Result<bool> {
        let Some(system) = self.universe.over_complex_numbers(holds, fails, self.context.budget)? else {
            return Ok(false);
        };
        Ok(attempt(witnesses(&system, self.context))?.flatten().is_some())
    }
}

/// The equation with the same sides as a single inequality.
fn boundary(claim: &Claim) -> Option<Claim> {
    let [only] = claim.leaves()[..] else { return None };
    (only.relation != Relation::Equal).then(|| Logic::Leaf(Constraint { relation: Relation::Equal, ..only.clone() }))
}
