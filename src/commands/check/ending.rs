//! What only the whole working shows: that its cases reach every solution, and that no false one is left.

use super::checker::{Checker, Claim, Entry, Progress, remarked};
use super::steps::solved_letters;
use crate::answer::{CheckedLine, Standing};
use crate::error::{Result, attempt};
use crate::syntax::{Formula, Function, Logic, Node};

/// Whether a line shows that it falls into cases: by `or`, a product, bars, or a power.
fn invites_cases(entry: &Entry) -> bool {
    let has_cases = |formula: &Formula| {
        let is_zero = |side: &crate::syntax::Tree| matches!(&side.node, Node::Number(digits) if digits == "0");
        let is_product =
            formula.sides().any(is_zero) && formula.sides().any(|side| matches!(side.node, Node::Product(_)));
        is_product || formula.sides().any(|side| side.contains(|node| matches!(node, Node::Call(Function::Abs, _))))
    };
    !entry.logic.is_conjunction() || entry.logic.leaves().into_iter().any(has_cases)
}

impl Checker<'_> {
    pub(super) fn judge_as_a_whole(&self, progress: &mut Progress) -> Result<()> {
        // A line that was not judged may be the one that completes the working.
        let last_undecided = progress.checked.iter().rposition(|line| line.standing == Standing::Undecided);
        if let Some(index) =
            attempt(self.first_incomplete_case(progress))?.flatten().filter(|_| last_undecided.is_none())
        {
            let place = progress.entries.iter().position(|entry| entry.line == index).unwrap_or(0);
            let (lost, entry) = (progress.checked[index].lost(), progress.entries[place].clone());
            progress.checked[index].standing = Standing::Wrong;
            // One equation of a system always has further solutions, which say nothing.
            progress.checked[index].gained.take_if(|_| self.lines.variables.len() > 1);
            for later in progress.checked[index + 1..]
                .iter_mut()
                .take_while(|later| later.standing == Standing::Branch && later.lost() == lost)
            {
                later.standing = Standing::Follows;
            }
            let earlier = Progress {
                entries: progress.entries[..place].to_vec(),
                givens: progress.givens,
                ..Progress::default()
            };
            if let Some(slip) = self.slip(&progress.checked[index], &entry, &earlier)? {
                progress.checked[index] = remarked(progress.checked[index].clone(), "slip", slip);
            }
        }
        let Some(last) = progress.entries[progress.givens..].last() else { return Ok(()) };
        if last.has_false
            && last_undecided < Some(last.line)
            && !progress.checked.iter().any(|line| line.is_wrong())
            && !self.parts_suffice(last, progress)?
        {
            progress.checked[last.line].standing = Standing::Wrong;
        } else if let Some(line) = attempt(self.false_value_left(last, progress))?.flatten() {
            progress.checked[line].standing = Standing::Wrong;
        }
        Ok(())
    }

    /// A false value on a line of its own that is never taken up again, while the last line only adds another value.
    fn false_value_left(&self, last: &Entry, progress: &Progress) -> Result<Option<usize>> {
        let steps = &progress.entries[progress.givens..progress.entries.len() - 1];
        let values: Vec<&Entry> = steps.iter().filter(|entry| !solved_letters(&entry.logic).is_empty()).collect();
        let is_plain = |line: &CheckedLine| matches!(line.standing, Standing::Branch | Standing::Right);
        let left = values.iter().find(|entry| entry.has_false && progress.checked[entry.line..].iter().all(is_plain));
        let Some(left) = left.filter(|_| self.lines.variables.len() == 1 && !solved_letters(&last.logic).is_empty())
        else {
            return Ok(None);
        };
        let is_struck_out =
            steps.iter().any(|entry| self.lines.lines[entry.line].said().is_some_and(|said| said.kept.is_some()));
        let earlier: Vec<&Claim> = values.iter().map(|entry| &entry.claim).collect();
        let is_new = !is_struck_out && self.points(&last.claim, &earlier)?.is_some();
        Ok((is_new && !progress.checked.iter().any(CheckedLine::is_wrong)).then_some(left.line))
    }

    /// The first line that has only some solutions, if no case has the others.
    fn first_incomplete_case(&self, progress: &Progress) -> Result<Option<usize>> {
        let (problem, standing) = (progress.problem(), |entry: &Entry| progress.checked[entry.line].standing);
        let branches: Vec<&Entry> =
            progress.entries.iter().filter(|entry| standing(entry) == Standing::Branch).collect();
        let mut reached: Vec<&Claim> = branches.iter().map(|branch| &branch.claim).collect();
        let mut fruitful = Vec::new();
        for branch in &branches {
            fruitful.extend(self.is_solvable(&Logic::all([problem.clone(), branch.claim.clone()]))?.then_some(*branch));
        }
        if fruitful.is_empty() {
            // These cases are dead ends, beside one that has all solutions.
            let answers = progress.entries[progress.givens..]
                .iter()
                .filter(|entry| entry.is_complete && standing(entry) != Standing::Wrong);
            reached.extend(
                answers
                    .filter(|entry| {
                        !solved_letters(&entry.logic).is_empty()
                            || !invites_cases(entry)
                                && progress.case.is_none()
                                && entry.line > branches.first().map_or(0, |first| first.line)
                    })
                    .map(|entry| &entry.claim),
            );
        }
        let Some(first) = fruitful.first().or(branches.first()) else { return Ok(None) };
        // A slip in a later case explains what is missing.
        let has_cases = progress.entries.iter().any(|entry| entry.line < first.line && invites_cases(entry))
            || self.lines.lines.iter().any(|line| line.said().is_some_and(|said| said.starts_case))
            || self.lines.variables.len() > 1 && progress.equations() > 1;
        let is_explained = has_cases && progress.checked[first.line..].iter().any(|later| later.is_wrong());
        Ok((!is_explained && self.points(&problem, &reached)?.is_some()).then_some(first.line))
    }

    /// Whether the last line and the other parts of the problem together say all.
    fn parts_suffice(&self, last: &Entry, progress: &Progress) -> Result<bool> {
        let is_part = |entry: &&Entry| {
            matches!(progress.checked[entry.line].standing, Standing::Part | Standing::Right | Standing::Branch)
        };
        let parts: Vec<&Entry> =
            progress.entries[progress.givens..].iter().filter(is_part).filter(|entry| entry.has_false).collect();
        if !is_part(&last) {
            return Ok(false);
        }
        let has_values =
            progress.entries[1..progress.givens].iter().any(|given| !solved_letters(&given.logic).is_empty());
        let solved: Vec<String> = parts.iter().flat_map(|part| solved_letters(&part.logic)).collect();
        let problem = progress.problem();
        if self.lines.variables.len() > 1
            && (has_values || self.lines.variables.iter().all(|variable| solved.contains(variable)))
        {
            let alternatives =
                if let Logic::Any(all) = &last.claim { &all[..] } else { std::slice::from_ref(&last.claim) };
            let leads_on = alternatives
                .iter()
                .map(|alternative| self.is_solvable(&Logic::all([problem.clone(), alternative.clone()])));
            return Ok(!leads_on.collect::<Result<Vec<_>>>()?.contains(&false));
        }
        let together = Logic::all(parts.iter().filter(|part| part.is_complete).map(|part| part.claim.clone()));
        // A line that joins the parts must be right by itself.
        let is_one_part =
            self.lines.variables.len() > 1 || matches!(&last.logic, Logic::Leaf(formula) if formula.rest.len() == 1);
        Ok(is_one_part && last.is_complete && self.points(&together, &[&problem])?.is_none())
    }
}
