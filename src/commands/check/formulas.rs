//! Rearranging a formula. The other letters are taken to allow each step: one may divide by them, and need not say for
//! which of their values there is a solution.

use super::checker::{Checker, Claim, Entry, Progress, compared, remarked};
use crate::answer::{CheckedLine, Standing};
use crate::error::{Result, attempt};
use crate::expr::{Atom, Expr, Layout};
use crate::problem::{cleared, subject_of};
use crate::syntax::{Formula, Logic, Node, Relation, Tree};

impl Checker<'_> {
    /// The letter that the working solves for, by the options or by its last formula.
    fn subject(&self) -> Option<Atom> {
        let formulas =
            self.lines.lines[1..].iter().rev().filter_map(|line| line.said()?.logic.leaves().first().copied());
        let last = formulas.filter_map(subject_of).find(|name| self.lines.is_variable(name));
        self.options
            .unknowns
            .first()
            .map(String::as_str)
            .filter(|_| self.options.unknowns.len() == 1)
            .or(last)
            .map(|name| Atom::symbol(name.to_owned()))
    }

    /// The factors of an equation once it is cleared of denominators, roots and logarithms.
    pub(super) fn factors(&self, claim: &Claim) -> Result<Option<Vec<Expr>>> {
        let mut all = Vec::new();
        for constraint in claim.leaves() {
            let plain =
                attempt(cleared(&self.universe.expression(&constraint.left).expr, self.context.budget))?.flatten();
            let Some(plain) = plain.filter(|plain| !plain.is_empty() && constraint.relation == Relation::Equal) else {
                return Ok(None);
            };
            all.extend(
                self.context
                    .factors(&plain, &[])?
                    .into_iter()
                    .map(|(factor, _)| factor)
                    .filter(|factor| factor.traits().symbolic),
            );
        }
        Ok(Some(all))
    }

    /// The line's standing, if the working rearranges one formula and the line is right as a step of that.
    pub(super) fn rearranged(
        &self,
        line: &CheckedLine,
        entry: &mut Entry,
        progress: &mut Progress,
    ) -> Result<Option<CheckedLine>> {
        let problem = progress.problem();
        let (Some(subject), true) =
            (self.subject(), self.lines.variables.len() > 1 && progress.equations() == 1 && !self.is_complex)
        else {
            return Ok(None);
        };
        let theirs = self.factors(&problem)?;
        // Where a product is 0, a factor that is left out is a lost case.
        let is_zero = |side: &Tree| matches!(&side.node, Node::Number(digits) if digits == "0");
        let may_cancel = !progress.given_formulas().any(|formula| {
            formula.sides().any(is_zero) && formula.sides().any(|side| matches!(side.node, Node::Product(_)))
        });
        let mut divisors = progress.divisors.clone();
        let mut candidates: Vec<Expr> = theirs.iter().flatten().filter(|_| may_cancel).cloned().collect();
        for divisor in entry.claim.leaves().into_iter().flat_map(|constraint| constraint.left.divisors()) {
            candidates.extend(self.context.fraction(divisor)?.above().cloned());
        }
        for candidate in
            candidates.into_iter().filter(|candidate| candidate.traits().symbolic && !candidate.holds(&subject))
        {
            divisors.extend((!divisors.contains(&candidate)).then_some(candidate));
        }
        let nonzero = |divisor: &Expr| Logic::Leaf(self.universe.real_constraint(divisor, Relation::NotEqual));
        let allowed = Logic::all(divisors.iter().map(nonzero));
        let within = |claim: &Claim| Logic::all([claim.clone(), allowed.clone()]);
        if self.points(&within(&problem), &[&entry.claim])?.is_some() || !self.is_solvable(&within(&problem))? {
            return Ok(None);
        }
        let mut provided = Vec::new();
        for divisor in &divisors {
            let is_zero = Logic::all([problem.clone(), compared(divisor.clone(), Relation::Equal)]);
            let matters = attempt(self.points(&is_zero, &[&entry.claim]))?.is_none_or(|lost| lost.is_some());
            provided.extend(
                matters.then(|| Formula::from(Layout::alone(divisor)).then(Relation::NotEqual, Tree::number(0))),
            );
        }
        let gained = self.only(&within(&entry.claim), &[&problem])?;
        let is_formula = matches!(&entry.logic, Logic::Leaf(formula) if subject_of(formula) == Some(subject.name()));
        let mut line = CheckedLine { provided, ..line.clone() };
        if gained.is_some() && is_formula {
            // It has one value, and loses nothing. So that is the solution wherever there is one.
            line = remarked(line, "where-solvable", "wherever the problem has a solution");
        } else if gained.is_some() {
            let (Some(theirs), Some(ours)) = (theirs, self.factors(&entry.claim)?) else { return Ok(None) };
            if !ours
                .iter()
                .all(|factor| !factor.holds(&subject) || theirs.contains(factor) || theirs.contains(&-factor))
            {
                return Ok(None);
            }
            (line.standing, line.gained, entry.has_false) = (Standing::Widens, gained, true);
        }
        (progress.divisors, entry.is_complete) = (divisors, true);
        Ok(Some(line))
    }
}
