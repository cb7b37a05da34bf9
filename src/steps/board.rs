//! Applying the rules until none is left. Each case is finished before the next begins.

use super::answer_statement::written_out;
use super::derivation::Derivation;
use super::joined::{self, claim_of};
use super::meeting::as_intervals;
use super::rewrite::{Moves, Rewrite, Statement, say};
use super::rule_context::RuleContext;
use super::systems;
use crate::answer::Line;
use crate::error::Result;
use crate::syntax::{Formula, Logic, Prose};

/// Returns whether a step was one of the method that was asked for.
pub(super) fn work(derivation: &mut Derivation, context: &RuleContext) -> Result<bool> {
    let mut is_method_used = false;
    while let Some(moves) = next(&derivation.statement, context).filter(|moves| derivation.takes(moves)) {
        for step in moves {
            is_method_used |= step.method == context.method;
            if let Some(meaning) = &step.substitution {
                context.substitution.replace(Some(meaning.clone()));
            }
            let stands_alone =
                matches!(derivation.statement, Logic::Leaf(_)) && context.substitution.borrow().is_none();
            if !(stands_alone && by_cases(&step, derivation, context)?) {
                derivation.write(step, context.substitution.borrow().as_ref());
            }
        }
        let is_in_use = derivation.last_rewriting().is_some_and(|step| step.substitution.is_some());
        context.substitution.borrow_mut().take_if(|_| !is_in_use);
        context.check()?;
    }
    Ok(is_method_used)
}

fn next(statement: &Statement, context: &RuleContext) -> Moves {
    joined::next(statement, context)
        .or_else(|| put_back(statement, context))
        .or_else(|| systems::next(statement, context))
}

fn put_back(statement: &Statement, context: &RuleContext) -> Moves {
    let named = context.substitution.borrow().clone()?;
    let title = say!("Put {} back", named.1);
    Rewrite::new("Put it back", written_out(statement.clone(), &[named])?).titled(title).alone()
}

/// Whether the unknown stands alone in it, or has gone.
pub(super) fn is_done(formula: &Formula, context: &RuleContext) -> bool {
    let claim = claim_of(formula, context);
    claim.varying().next().is_none() || claim.is_solved() || systems::defined(&claim).is_some()
}

/// The statement worked to its end on the side, if it has one.
fn aside(statement: &Statement, context: &RuleContext) -> Result<Option<Derivation>> {
    let mut derivation = Derivation::new(statement.clone());
    work(&mut derivation, context)?;
    let is_finished = context.substitution.take().is_none()
        && !derivation.drops_complex
        && derivation.statement.leaves().iter().all(|leaf| is_done(leaf, context));
    Ok(is_finished.then_some(derivation))
}

/// Writes the step, and then one for each of its cases. Returns false, and writes nothing, unless all can be finished.
fn by_cases(step: &Rewrite, derivation: &mut Derivation, context: &RuleContext) -> Result<bool> {
    if step.cases.is_empty() {
        return Ok(false);
    }
    let mut parts: Vec<Statement> = step.cases.iter().cloned().map(Statement::all).collect();
    let mut steps = Vec::new();
    for (index, [condition, statement]) in step.cases.iter().enumerate() {
        let Some((range, worked)) = aside(condition, context)?.zip(aside(statement, context)?) else {
            return Ok(false);
        };
        let mut title = Prose::default().words(format!("Case {}: ", index + 1)).then(&condition.into());
        if !range.steps.is_empty() && range.statement.as_truth().is_none() {
            title = say!("{}, that is {}", title, range.statement);
        }
        let both = Statement::all([range.statement.clone(), worked.statement.clone()]);
        let met = as_intervals(&both, context.scope.unknown(), context);
        parts[index] = met.clone().unwrap_or(both);
        let mut case = Rewrite::new("Finish the case", Statement::any(parts.clone())).titled(title);
        case.lines = lines_of(statement, &worked, context);
        case.lines.extend(met.filter(|_| statement.as_truth().is_none()).map(|met| {
            Line::Sentence(match met.as_truth() {
                Some(false) => "This case has no solution.".into(),
                _ => say!("This gives {}.", met),
            })
        }));
        steps.push(case.widening(worked.widened || range.widened));
    }
    let first = derivation.steps.len();
    for step in std::iter::once(step.clone()).chain(steps) {
        derivation.write(step, None);
    }
    derivation.steps[first..].iter_mut().for_each(|step| step.shown = Some(Vec::new()));
    derivation.had_cases = true;
    Ok(true)
}

/// A case from its start to its end: a linear one in a sentence, any other with a line for each step.
fn lines_of(start: &Statement, worked: &Derivation, context: &RuleContext) -> Vec<Line> {
    let said = |holds: bool| if holds { "that always holds" } else { "that never holds" };
    let is_linear = start.leaves().iter().all(|leaf| {
        let claim = claim_of(leaf, context);
        let opened = claim.map(|side| side.expanded(&|_| true));
        opened.is_polynomial() && opened.degree() <= 1
    });
    if start.as_truth().is_some() {
        let verdict =
            if start.as_truth() == Some(true) { "Every value is a solution." } else { "There is no solution." };
        return vec![Line::Sentence(verdict.into())];
    } else if worked.steps.is_empty() {
        return vec![Line::Sentence(say!("{}", start))];
    } else if is_linear {
        let mut lines = worked.steps.iter().filter_map(|step| step.statement.as_ref());
        let last = lines.rfind(|line| line.as_truth().is_none());
        let sentence = match (last, worked.statement.as_truth()) {
            (Some(last), Some(holds)) => say!("{}, so {}, and {}.", start, last, said(holds)),
            (None, Some(holds)) => say!("{}, and {}.", start, said(holds)),
            (_, None) => say!("{}, so {}.", start, worked.statement),
        };
        return vec![Line::Sentence(sentence)];
    }
    let mut lines = vec![Line::Sentence(say!("{}", start))];
    for step in &worked.steps {
        let title = step.heading.clone().unwrap_or_default();
        let result = step.statement.as_ref().filter(|line| line.as_truth().is_none());
        if let Some(result) = result.filter(|_| step.lines.is_empty()) {
            lines.push(Line::Sentence(say!("{}: {}", title, result)));
        } else {
            lines.push(Line::Sentence(say!("{}.", title)));
            lines.extend(step.lines.iter().cloned().chain(result.map(|line| Line::Sentence(say!("{}", line)))));
        }
    }
    lines
}
