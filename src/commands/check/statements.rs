//! Lines that are equations or inequalities.

use super::{Checker, Claim};
use crate::answer::{Basis, CheckedLine, Standing, Values};
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Elementary, Kind};
use crate::problem::{Constraint, outside_inequalities};
use crate::solve::{without_integer_exponents, witnesses};
use crate::syntax::{Logic, Relation};

impl Checker<'_> {
    /// Adds the line's own claim to those of the `earlier` lines.
    pub(super) fn statement(
        &self,
        index: usize,
        earlier: &[CheckedLine],
        claims: &mut Vec<Claim>,
    ) -> Result<CheckedLine> {
        claims.push(self.resolved(self.lines.claim(index, self.context.budget)?)?);
        let Some(previous) = earlier.last() else { return Ok(self.right(index)) };
        let (first, before, current) = (&claims[0], &claims[index - 1], &claims[index]);
        if self.is_same_equation(first, current) {
            return Ok(self.right(index));
        }
        let (lost, gained) = (self.only(first, &[current])?, self.only(current, &[first])?);
        let standing = if lost.is_none() && gained.is_none() {
            let has_solution = !matches!(attempt(self.only(first, &[]))?, Some(None));
            return if has_solution {
                Ok(self.right(index))
            } else {
                self.without_real_solutions(index, previous, claims)
            };
        } else if previous.standing != Standing::Right
            && self.only(current, &[before])?.is_none()
            && self.only(before, &[current])?.is_none()
        {
            Standing::Follows
        } else if lost.is_none() && self.may_gain(index, claims)? {
            Standing::Widens
        } else {
            Standing::Wrong
        };
        Ok(CheckedLine { lost, gained, standing, ..self.right(index) })
    }

    /// Whether only terms were moved or the sides exchanged, which is seen without solving.
    fn is_same_equation(&self, first: &Claim, other: &Claim) -> bool {
        let (Logic::Leaf(first), Logic::Leaf(other)) = (first, other) else { return false };
        let [a, b] = [first, other].map(|equation| self.universe.expression(&equation.left));
        [first.relation, other.relation] == [Relation::Equal; 2]
            && a.conditions == b.conditions
            && (a.expr == b.expr || a.expr == -b.expr)
    }

    /// The claim with the solutions that have a negative base spelt out, so that it can be negated.
    fn resolved(&self, claim: Claim) -> Result<Claim> {
        Ok(without_integer_exponents(self.universe.restated(&claim), self.context)
            .map_err(Error::unplaced)?
            .statement())
    }

    /// Whoever solves a system works on one of its equations at a time.
    fn is_part_of_system(&self, index: usize) -> bool {
        let count = |index: usize| self.lines.inputs[index].statement.joined().conjuncts().len();
        self.lines.variables.len() > 1 && count(index) < count(0)
    }

    /// What raising to a power, or clearing denominators or logarithms, makes of the first line and of the one before.
    fn allowed(&self, index: usize, claims: &[Claim]) -> Result<Vec<Claim>> {
        let budget = self.context.budget;
        let mut allowed = vec![self.universe.widened(&claims[index - 1], budget)?];
        allowed.extend(attempt(self.lines.squared(index - 1, budget).and_then(|squared| self.resolved(squared)))?);
        allowed.extend((index > 1).then(|| self.universe.widened(&claims[0], budget)).transpose()?);
        Ok(allowed)
    }

    fn may_gain(&self, index: usize, claims: &[Claim]) -> Result<bool> {
        if self.is_part_of_system(index) {
            return Ok(true);
        }
        let (allowed, outside) = (self.allowed(index, claims)?, outside_inequalities(&claims[index - 1]));
        Ok(self.only(&claims[index], &allowed.iter().chain([&outside]).collect::<Vec<_>>())?.is_none())
    }

    /// Neither this line nor the first has a real solution, which says nothing of the step between them.
    fn without_real_solutions(&self, index: usize, previous: &CheckedLine, claims: &[Claim]) -> Result<CheckedLine> {
        let (first, before, current) = (&claims[0], &claims[index - 1], &claims[index]);
        let allowed = if self.is_part_of_system(index) { vec![current.clone()] } else { self.allowed(index, claims)? };
        let [loses, gains] = self.complex_change(first, current, allowed)?;
        if !loses && !gains {
            return Ok(self.right(index));
        }
        let follows =
            previous.standing != Standing::Right && self.complex_change(before, current, Vec::new())? == [false; 2];
        let some = |exist: bool| exist.then(|| Values { points: Vec::new(), are_all: false });
        Ok(CheckedLine {
            lost: some(loses),
            gained: some(gains),
            standing: if follows { Standing::Follows } else { Standing::Wrong },
            basis: Basis::ComplexValues,
            ..self.right(index)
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
