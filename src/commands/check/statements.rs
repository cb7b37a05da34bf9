//! What a line is, in a working of equations or inequalities: a given, a side line, or a step.

use super::checker::{Checker, Entry, Progress, aside, count_equations, remarked, wrong};
use crate::answer::{CheckedLine, Standing};
use crate::error::{Error, Result};
use crate::problem::{Said, is_equation, names_in};
use crate::syntax::{Formula, Logic, Relation, Tree};

impl Checker<'_> {
    pub(super) fn statement(&self, index: usize, said: &Said, progress: &mut Progress) -> Result<CheckedLine> {
        if index == 0 {
            return self.given(index, said.logic.clone(), progress).map(|_| self.right(index));
        } else if let Some(line) = self.definition(index, said, progress)? {
            return Ok(line);
        }
        let Some(logic) = self.with_subject(index, &said.logic, progress)? else {
            return Ok(aside(self.right(index), "a value"));
        };
        let mut logic = self.with_definitions(&logic, progress)?;
        if self.is_given(index, &logic, progress)? {
            return self.given(index, logic, progress);
        } else if let Some(line) = self.case_heading(index, said, &logic, progress)? {
            return Ok(line);
        } else if let Some(line) = self.side_line(index, said, &logic, progress)? {
            return Ok(line);
        }
        // `x < -3, x > 3` cannot be meant to hold together.
        let is_list = logic.conjuncts().len() > 1
            && self.lines.variables.len() == 1
            && logic.leaves().iter().all(|formula| formula.rest.iter().all(|(relation, _)| relation.is_order()));
        let mut line = self.right(index);
        if is_list && !self.is_solvable(&self.claim(&logic)?)? && self.is_solvable(&progress.problem())? {
            logic = Logic::any(logic.into_conjuncts());
            line.statement =
                line.statement.and_then(|typed| typed.saying(&Logic::any(typed.formulas().cloned().map(Logic::Leaf))));
        }
        let (claim, is_rounded) = self.with_rounding(&logic, progress)?;
        let (mut line, mut entry) =
            self.step(line, Entry { line: index, logic, claim, is_complete: false, has_false: false }, progress)?;
        if let Some(kept) = said.kept.as_ref().filter(|_| !line.is_wrong()) {
            let (kept, problem) =
                (self.with_rounding(&self.with_definitions(kept, progress)?, progress)?.0, progress.problem());
            if self.points(&Logic::all([problem.clone(), entry.claim.clone()]), &[&kept])?.is_some() {
                line = wrong(line, "it strikes out a solution");
            }
            entry.has_false = entry.has_false && self.points(&kept, &[&problem])?.is_some();
            if line.standing == Standing::Widens && !entry.has_false
                || line.standing == Standing::Follows && !entry.has_false && entry.is_complete
            {
                line.standing = Standing::Part;
            }
        }
        if !line.is_wrong()
            && let Some(slip) = self.slip_in_new_letter(index, said, progress)?
        {
            line = wrong(line, slip);
        } else if line.is_wrong()
            && line.remark.is_none()
            && let Some(slip) = self.slip(&line, &entry, progress)?
        {
            line = remarked(line, "slip", slip);
        } else if is_rounded && line.remark.is_none() && !line.is_wrong() {
            line = remarked(line, "rounded", "rounded");
        }
        progress.entries.push(entry);
        Ok(line)
    }

    fn given(&self, index: usize, logic: Logic<Formula>, progress: &mut Progress) -> Result<CheckedLine> {
        let entry = Entry { line: index, claim: self.claim(&logic)?, logic, is_complete: true, has_false: false };
        progress.entries.insert(progress.givens, entry);
        progress.givens += 1;
        Ok(CheckedLine { standing: Standing::Given, ..self.right(index) })
    }

    /// A further equation of a system is one that the others do not imply, while they are too few. A range on the
    /// line after an equation is given too.
    fn is_given(&self, index: usize, logic: &Logic<Formula>, progress: &Progress) -> Result<bool> {
        let is_order = |formula: &&Formula| formula.rest.iter().all(|(relation, _)| relation.is_order());
        let is_range = index == progress.givens
            && index + 1 < self.lines.lines.len()
            && progress.equations() > 0
            && self.lines.lines[index].said().is_some_and(|said| !said.starts_case)
            && logic.as_truth().is_none()
            && logic.leaves().iter().all(is_order);
        if !is_range
            && (index >= self.lines.most_givens
                || progress.equations() >= self.lines.variables.len()
                || progress.equations() == 0)
        {
            return Ok(false);
        }
        let (claim, problem) = (self.claim(logic)?, progress.problem());
        let fits = is_range || progress.equations() + count_equations(&claim) <= self.lines.variables.len();
        Ok(fits
            && self.points(&problem, &[&claim])?.is_some()
            && (!is_range || self.is_solvable(&Logic::all([problem, claim]))?))
    }

    /// Bare numbers at the end are the values of the only unknown. `None` for a number that is worked out on the side.
    fn with_subject(
        &self,
        index: usize,
        logic: &Logic<Formula>,
        progress: &Progress,
    ) -> Result<Option<Logic<Formula>>> {
        let is_answer =
            index + 1 == self.lines.lines.len() && self.lines.lines[index].said().is_some_and(|said| !said.is_check);
        let bare: Vec<&Formula> = logic.leaves().into_iter().filter(|formula| formula.rest.is_empty()).collect();
        match &self.lines.variables[..] {
            _ if bare.is_empty() => Ok(Some(logic.clone())),
            _ if bare.iter().any(|formula| !names_in(formula).is_empty()) || bare.len() < logic.leaves().len() => {
                Err(Error::unsupported("the problem is an equation or an inequality, so this line must be too"))
            }
            [x] if (is_answer || !self.has_answer(progress)) && progress.given_formulas().all(is_equation) => {
                Ok(Some(Logic::any(bare.into_iter().map(|value| {
                    Logic::Leaf(Formula::from(Tree::name(x)).then(Relation::Equal, value.first.clone()))
                }))))
            }
            _ => Ok(None),
        }
    }
}
