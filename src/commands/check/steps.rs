//! A step, beside the givens.

use super::checker::{Checker, Claim, Entry, Progress, count_equations};
use crate::answer::{CheckedLine, Standing};
use crate::error::{ErrorCode, Result, attempt};
use crate::problem::{is_equation, names_in, outside_inequalities, subject_of};
use crate::syntax::{Formula, Function, Logic, Node, Relation, Tree};
use std::cmp::Ordering;

/// Whether it gives a letter a number.
pub(super) fn is_value(formula: &Formula) -> bool {
    subject_of(formula).is_some() && names_in(formula).len() == 1
}

/// The letters to which every alternative gives a number.
pub(super) fn solved_letters(logic: &Logic<Formula>) -> Vec<String> {
    match logic {
        Logic::Leaf(formula) => {
            subject_of(formula).filter(|_| is_value(formula)).map(str::to_owned).into_iter().collect()
        }
        Logic::All(parts) => parts.iter().flat_map(solved_letters).collect(),
        Logic::Any(parts) => {
            let each = parts.iter().map(solved_letters);
            each.reduce(|all, next| all.into_iter().filter(|name| next.contains(name)).collect()).unwrap_or_default()
        }
    }
}

/// Whether each of its relations compares one letter with numbers.
pub(super) fn is_solved(logic: &Logic<Formula>) -> bool {
    let is_plain = |formula: &&Formula| {
        let with_letter: Vec<&Tree> =
            formula.sides().filter(|side| !names_in(&Tree::clone(side).into()).is_empty()).collect();
        matches!(with_letter[..], [Tree { node: Node::Name(_), .. }])
    };
    logic.as_truth().is_none() && logic.leaves().iter().all(is_plain)
}

/// The equations of a problem that has any, without the conditions beside them.
fn without_range(problem: &Claim) -> Claim {
    let has_equation = count_equations(problem) > 0;
    Logic::all(problem.conjuncts().iter().filter(|part| !has_equation || count_equations(part) > 0).cloned())
}

impl Checker<'_> {
    /// Gives the line its standing, and tells in the entry what it loses and gains.
    pub(super) fn step(
        &self,
        line: CheckedLine,
        mut entry: Entry,
        progress: &mut Progress,
    ) -> Result<(CheckedLine, Entry)> {
        let problem = progress.problem();
        if self.is_same_equation(&problem, &entry.claim) {
            return Ok((line, Entry { is_complete: true, ..entry }));
        }
        let (mut lost, mut gained) = (self.only(&problem, &[&entry.claim])?, self.only(&entry.claim, &[&problem])?);
        if lost.is_none() && gained.is_none() {
            progress.case = None;
            let has_solution = !matches!(attempt(self.points(&problem, &[]))?, Some(None));
            let line = if has_solution { line } else { self.without_real_solutions(line, &entry, progress)? };
            return Ok((line, Entry { is_complete: true, ..entry }));
        } else if let Some(line) = self.rearranged(&line, &mut entry, progress)? {
            return Ok((line, entry));
        } else if self.leaves_the_case(&entry, progress)? {
            progress.case = None;
        } else if let Some(case) = &progress.case {
            // Opening bars gives only what squaring does, so anything else is a slip, even outside the case.
            if count_equations(&entry.claim) > 0 && gained.is_some() && !self.may_gain(&entry, progress)? {
                return Ok((CheckedLine { lost, gained, standing: Standing::Wrong, ..line }, entry));
            }
            entry.claim = Logic::all([case.clone(), entry.claim]);
            (lost, gained) = (self.only(&problem, &[&entry.claim])?, self.only(&entry.claim, &[&problem])?);
        }
        (entry.is_complete, entry.has_false) = (lost.is_none(), gained.is_some());
        let before = progress.entries[progress.givens..].last().map(|before| progress.checked[before.line].standing);
        let follows = |kinds: &[Standing]| {
            Ok::<_, crate::error::Error>(
                before.is_some_and(|before| kinds.contains(&before))
                    && self.are_equivalent(&entry.claim, &progress.previous())?,
            )
        };
        let standing = if follows(&[Standing::Wrong, Standing::Follows, Standing::Widens])? {
            Standing::Follows
        } else if count_equations(&entry.claim) < progress.equations() && self.lines.variables.len() > 1 {
            self.in_system(&entry, progress)?
        } else if entry.is_complete {
            if !entry.has_false {
                Standing::Right
            } else if self.is_one_of_the_conditions(&entry, progress)? || self.leaves_out_range(&entry, progress)? {
                Standing::Part
            } else if self.may_gain(&entry, progress)? {
                Standing::Widens
            } else {
                Standing::Wrong
            }
        } else if entry.has_false && !self.may_gain(&entry, progress)? || !self.may_be_branch(&entry, progress)? {
            Standing::Wrong
        } else {
            Standing::Branch
        };
        Ok((CheckedLine { lost, gained, standing, ..line }, entry))
    }

    /// Whether the case has its result, and the line is a new one that reaches beyond the case.
    fn leaves_the_case(&self, entry: &Entry, progress: &Progress) -> Result<bool> {
        let (Some(case), Some(before)) = (&progress.case, progress.entries[progress.givens..].last()) else {
            return Ok(false);
        };
        let starts_case = |line: &crate::problem::Line| line.said().is_some_and(|said| said.starts_case);
        Ok(is_solved(&before.logic)
            && is_solved(&entry.logic)
            && !self.lines.lines[before.line + 1..=entry.line].iter().any(starts_case)
            && self.points(&entry.claim, &[case])?.is_some()
            && !self.are_equivalent(&entry.claim, &self.with_rounding(&before.logic, progress)?.0)?)
    }

    /// Whether only terms were moved or the sides exchanged, which is seen without solving.
    fn is_same_equation(&self, first: &Claim, other: &Claim) -> bool {
        let (Logic::Leaf(first), Logic::Leaf(other)) = (first, other) else { return false };
        let [a, b] = [first, other].map(|equation| self.universe.expression(&equation.left));
        [first.relation, other.relation] == [Relation::Equal; 2]
            && a.conditions == b.conditions
            && (a.expr == b.expr || a.expr == -b.expr)
    }

    /// A line with fewer equations than the system. Each of its alternatives must lead to a solution, unless the
    /// givens have roots or denominators; and a value must fit those that its case has found.
    fn in_system(&self, entry: &Entry, progress: &Progress) -> Result<Standing> {
        let problem = progress.problem();
        if !self.is_solvable(&entry.claim)? {
            return Ok(Standing::Wrong);
        }
        let widened = self.universe.widened(&problem, self.context.budget)?;
        let alternatives =
            if let Logic::Any(parts) = &entry.claim { &parts[..] } else { std::slice::from_ref(&entry.claim) };
        let letters = solved_letters(&entry.logic);
        for alternative in alternatives.iter().filter(|_| !letters.is_empty() || !entry.is_complete) {
            let with = |givens: &Claim| self.is_solvable(&Logic::all([givens.clone(), alternative.clone()]));
            if !with(&problem)? && !with(&widened)? {
                return Ok(Standing::Wrong);
            }
        }
        if entry.is_complete {
            return Ok(Standing::Part);
        }
        let is_other_value = |other: &&Entry| {
            progress.checked[other.line].standing == Standing::Branch
                && !solved_letters(&other.logic).is_empty()
                && solved_letters(&other.logic) != letters
        };
        let mut others: Vec<Claim> =
            progress.entries.iter().filter(is_other_value).map(|other| other.claim.clone()).collect();
        // Where the letters take turns, a value belongs to the one just before it.
        let values: Vec<&Entry> =
            progress.entries.iter().filter(|other| !solved_letters(&other.logic).is_empty()).collect();
        if let [.., earlier, latest] = values[..]
            && is_other_value(&latest)
            && solved_letters(&earlier.logic) == letters
        {
            others = vec![latest.claim.clone()];
        }
        let starts_anew = progress
            .entries
            .iter()
            .find(|other| {
                progress.checked[other.line].standing == Standing::Branch && !solved_letters(&other.logic).is_empty()
            })
            .is_none_or(|first| solved_letters(&first.logic) == letters);
        let fits = letters.is_empty()
            || starts_anew
            || self.is_solvable(&Logic::all([widened, entry.claim.clone(), Logic::any(others)]))?;
        Ok(if fits { Standing::Branch } else { Standing::Wrong })
    }

    /// Whether the line is one half of a chain of inequalities or of `|u| < c`: it has no end that those have not.
    fn is_one_of_the_conditions(&self, entry: &Entry, progress: &Progress) -> Result<bool> {
        let has_bars = |formula: &Formula| {
            formula.sides().any(|side| side.contains(|node| matches!(node, Node::Call(Function::Abs, _))))
        };
        let has_its_end = |logic: &Logic<Formula>| {
            logic
                .leaves()
                .iter()
                .flat_map(|formula| &formula.rest)
                .any(|(relation, _)| relation.admits(Ordering::Equal))
        };
        let has_several =
            |earlier: &Entry| earlier.claim.conjuncts().len() > 1 || earlier.logic.leaves().into_iter().any(has_bars);
        if entry.logic.as_truth().is_some()
            || entry.logic.leaves().into_iter().any(is_equation)
            || !progress.entries.iter().any(has_several)
            || has_its_end(&entry.logic) && !progress.entries.iter().any(|earlier| has_its_end(&earlier.logic))
        {
            return Ok(false);
        }
        Ok(self.points(&self.boundary(&entry.claim), &[&self.boundaries(progress)])?.is_none())
    }

    /// Whether the line says what the given equation does, and leaves its range for later.
    fn leaves_out_range(&self, entry: &Entry, progress: &Progress) -> Result<bool> {
        let (problem, equation) = (progress.problem(), without_range(&progress.problem()));
        Ok(equation.leaves().len() < problem.leaves().len()
            && solved_letters(&entry.logic).is_empty()
            && self.points(&entry.claim, &[&equation])?.is_none())
    }

    /// What raising to a power, or clearing denominators or logarithms, makes of the givens and of the step before.
    pub(super) fn allowed(&self, progress: &Progress) -> Result<Vec<Claim>> {
        let (budget, steps) = (self.context.budget, &progress.entries[progress.givens..]);
        let mut allowed = vec![self.universe.widened(&without_range(&progress.problem()), budget)?];
        let sources = [
            steps.last(),
            steps
                .iter()
                .rfind(|step| step.is_complete)
                .filter(|step| Some(step.line) != steps.last().map(|last| last.line)),
        ];
        for source in sources.into_iter().flatten() {
            allowed.push(self.universe.widened(&source.claim, budget)?);
        }
        Ok(allowed)
    }

    fn may_gain(&self, entry: &Entry, progress: &Progress) -> Result<bool> {
        let (claim, mut allowed) = (&entry.claim, self.allowed(progress)?);
        let outside = outside_inequalities(&progress.previous());
        // Any line may be squared, but that loses nothing. A line with a wrong sign has only what squaring gains.
        if let Some(before) = progress.entries.last().filter(|_| entry.is_complete) {
            let squared = before.logic.map(|formula| formula.map(|side| side.clone().power(2)));
            allowed.extend(attempt(self.claim(&squared))?);
        }
        match self.points(claim, &allowed.iter().chain([&outside]).collect::<Vec<_>>()) {
            // With many letters and denominators, the factors tell more quickly.
            Err(error) if error.code() == ErrorCode::Limit => {
                let (ours, theirs) = self.factors(claim)?.zip(self.factors(&Logic::any(allowed))?).ok_or(error)?;
                Ok(ours.iter().all(|factor| theirs.contains(factor) || theirs.contains(&-factor)))
            }
            found => Ok(found?.is_none()),
        }
    }

    /// A line without any real solution is a case only if it is a factor of the problem, or ends such a case.
    fn may_be_branch(&self, entry: &Entry, progress: &Progress) -> Result<bool> {
        // A value that fails in itself, as `y = 10 - 6 = 5` does, is a slip.
        let is_worked_out = entry.logic.leaves().iter().any(|formula| is_value(formula) && formula.rest.len() > 1);
        if is_worked_out && !self.is_solvable(&self.with_rounding(&entry.logic, progress)?.0)? {
            return Ok(false);
        } else if progress.case.is_some() || self.is_solvable(&entry.claim)? {
            return Ok(true);
        }
        let before = progress.entries[progress.givens..]
            .last()
            .filter(|before| progress.checked[before.line].standing == Standing::Branch);
        if entry.claim.as_truth().is_some() {
            return Ok(before.is_some() && !self.is_solvable(&progress.previous())?);
        }
        let allowed = Logic::any(self.allowed(progress)?);
        let system = self.universe.over_complex_numbers(&entry.claim, &allowed, self.context.budget)?;
        let has_others = system.map(|system| crate::solve::witnesses(&system, self.context)).transpose()?;
        Ok(matches!(has_others, Some(None))
            && entry.logic.leaves().into_iter().any(|formula| !names_in(formula).is_empty()))
    }
}
