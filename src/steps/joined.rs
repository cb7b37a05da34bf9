//! The rules for one statement, applied to several that are joined by `and` and `or`.

use super::rewrite::{Moves, Rewrite, Statement, say};
use super::rule_context::RuleContext;
use super::rules;
use super::written::{Demand, WrittenRelation, demands, has};
use crate::answer::Line;
use crate::syntax::{Formula, Logic, Node, Tree};
use std::cmp::Ordering;

/// The formula with the unknowns that it has; a substituted variable counts as one.
pub(super) fn claim_of(formula: &Formula, context: &RuleContext) -> WrittenRelation {
    let variable = context.substitution.borrow().as_ref().map(|(name, _)| name.clone());
    let all =
        variable.iter().chain(context.scope.unknowns()).filter(|name| formula.sides().any(|side| has(side, name)));
    let unknowns: Vec<String> = all.cloned().collect();
    WrittenRelation::new(formula, if unknowns.is_empty() { vec![context.scope.unknown().to_owned()] } else { unknowns })
}

pub(super) fn has_i(formula: &Formula) -> bool {
    formula.sides().any(|side| side.contains(|node| matches!(node, Node::I)))
}

/// Whether it is linear and open, so that it is solved at a glance.
fn is_simple(claim: &WrittenRelation) -> bool {
    let is_linear = claim.unknowns.len() == 1 && claim.is_polynomial() && claim.degree() == 1;
    is_linear && claim.terms().count() <= 4 && claim.varying().all(|term| !claim.split(term).1.has_variables())
}

fn moves_of(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    match claim.unknowns.len() {
        1 if has_i(&claim.typed) && !(claim.is_polynomial() && claim.degree() <= 1) => None,
        1 => rules::next(claim, context),
        _ => rules::for_several_unknowns(claim, context),
    }
}

/// The next steps, each with the whole statement as its result.
pub(super) fn next(statement: &Statement, context: &RuleContext) -> Moves {
    let claims: Vec<WrittenRelation> = statement.leaves().into_iter().map(|leaf| claim_of(leaf, context)).collect();
    context
        .is_conjoined
        .set(statement.alternatives(1 << 8).is_none_or(|all| all.iter().any(|alternative| alternative.len() > 1)));
    let mut all: Vec<Moves> = claims.iter().map(|claim| moves_of(claim, context)).collect();
    let open = || (0..claims.len()).filter(|&index| all[index].is_some());
    // What is simple waits, so that all of it is solved in one step.
    let Some(first) = open().find(|&index| claims.len() == 1 || !is_simple(&claims[index])) else {
        let first = open().next()?;
        return solve_each(statement, &claims, &all, context)
            .or_else(|| alike(statement, &claims, &mut all, first, context));
    };
    alike(statement, &claims, &mut all, first, context)
}

/// The moves of the `first` claim, with those of the others that take the same.
fn alike(
    statement: &Statement,
    claims: &[WrittenRelation],
    all: &mut [Moves],
    first: usize,
    context: &RuleContext,
) -> Moves {
    let lead = all[first].clone()?;
    let is_alike = |rewrites: &Vec<Rewrite>| {
        lead.iter()
            .all(|step| step.substitution.is_none() && step.lines.iter().all(|line| !matches!(line, Line::Table(_))))
            && rewrites.iter().map(|step| step.name).eq(lead.iter().map(|step| step.name))
    };
    for (index, rewrites) in all.iter_mut().enumerate() {
        rewrites.take_if(|rewrites| index != first && !is_alike(rewrites));
    }
    let mut parts: Vec<Statement> = claims.iter().map(|claim| Logic::Leaf(claim.typed.clone())).collect();
    let together = |(stage, lead): (usize, &Rewrite)| {
        let mut step = Rewrite { lines: Vec::new(), widens: Some(false), ..lead.clone() };
        for (part, rewrite) in
            parts.iter_mut().zip(&*all).filter_map(|(part, rewrites)| Some((part, &rewrites.as_ref()?[stage])))
        {
            if rewrite.title.to_string() != lead.title.to_string() {
                step.title = lead.name.into();
            }
            step.lines.extend_from_slice(&rewrite.lines);
            step.lines.dedup_by(
                |a, b| matches!((a, b), (Line::Sentence(a), Line::Sentence(b)) if a.to_string() == b.to_string()),
            );
            step.drops_complex |= rewrite.drops_complex;
            if let Some(result) = &rewrite.result {
                let widens = rewrite.widens.unwrap_or_else(|| drops_a_demand(part, result, context))
                    || drops_the_variable(part, result, context);
                step.widens = step.widens.max(Some(widens));
                *part = result.clone();
            }
        }
        step.cases.retain(|_| claims.len() == 1);
        step.result = step.result.map(|_| tidied(&with_parts(statement, parts.clone()), context));
        step
    };
    Some(lead.iter().enumerate().map(together).collect())
}

/// Solves each relation on its own, unless one and the same rewrite solves them all.
fn solve_each(statement: &Statement, claims: &[WrittenRelation], all: &[Moves], context: &RuleContext) -> Moves {
    let (mut parts, mut open, mut titles) = (Vec::new(), Vec::new(), Vec::new());
    for (claim, moves) in claims.iter().zip(all) {
        let Some(moves) = moves else {
            parts.push(Logic::Leaf(claim.typed.clone()));
            continue;
        };
        let solved: Statement = rules::isolate(claim, context)?.into();
        let is_all =
            |step: &&Rewrite| step.result.as_ref().is_some_and(|result| result.to_string() == solved.to_string());
        titles.push(moves.first().filter(is_all).map(|step| step.title.to_string()));
        open.push(claim);
        parts.push(solved);
    }
    if titles.iter().all(|title| title.is_some() && *title == titles[0]) {
        return None;
    }
    let step = Rewrite::new("Solve each", tidied(&with_parts(statement, parts), context));
    match open[..] {
        [only] => step.titled(say!("Solve for {}", Tree::name(only.x()))),
        _ => step,
    }
    .alone()
}

/// Replaces the statement's leaves by these parts.
pub(super) fn with_parts(statement: &Statement, parts: Vec<Statement>) -> Statement {
    let mut parts = parts.into_iter();
    statement.replaced(&mut |_| parts.next().ok_or(())).unwrap_or_else(|()| statement.clone())
}

/// Whether `after` may hold where `before` is not defined.
fn drops_a_demand(before: &Statement, after: &Statement, context: &RuleContext) -> bool {
    fn keeps(statement: &Statement, demand: &Demand) -> bool {
        match statement {
            Logic::Leaf(formula) => demands(formula).contains(demand),
            Logic::All(parts) => parts.iter().any(|part| keeps(part, demand)),
            Logic::Any(parts) => parts.iter().all(|part| keeps(part, demand)),
        }
    }
    let is_assumed =
        |demand: &Demand| context.scope.is_positive && context.sign(&demand.tree) == Some(Ordering::Greater);
    before.leaves().into_iter().flat_map(demands).any(|demand| !keeps(after, &demand) && !is_assumed(&demand))
}

/// Whether a step drops what the substituted variable stands for, as when `t^2 >= 0` is called true for `t = ln(x)`.
fn drops_the_variable(before: &Statement, after: &Statement, context: &RuleContext) -> bool {
    let Some((variable, meaning)) = context.substitution.borrow().clone() else { return false };
    let lacks_it =
        |logic: &Statement| logic.value(&mut |leaf| Some(!leaf.sides().any(|side| has(side, &variable)))) == Some(true);
    !demands(&meaning.into()).is_empty() && !lacks_it(before) && lacks_it(after)
}

/// No alternative twice, and real values in rising order.
pub(super) fn tidied(statement: &Statement, context: &RuleContext) -> Statement {
    let parts = match statement {
        Logic::Leaf(_) => return statement.clone(),
        Logic::All(parts) => return Logic::all(parts.iter().map(|part| tidied(part, context))),
        Logic::Any(parts) => parts,
    };
    let mut kept: Vec<Statement> = Vec::new();
    for part in parts.iter().map(|part| tidied(part, context)) {
        if kept.iter().all(|other| other.to_string() != part.to_string()) {
            kept.push(part);
        }
    }
    Logic::any(rising(&kept, context).unwrap_or(kept))
}

fn rising(parts: &[Statement], context: &RuleContext) -> Option<Vec<Statement>> {
    let mut sorted: Vec<(WrittenRelation, &Statement)> = Vec::new();
    for part in parts {
        let Logic::Leaf(formula) = part else { return None };
        let claim = Some(claim_of(formula, context))
            .filter(|relation| relation.is_equation() && relation.is_solved() && !has_i(formula))?;
        let mut index = 0;
        for (other, _) in &sorted {
            other.sides[0].as_part().filter(|left| left.is(claim.x()))?;
            index += usize::from(context.sign(&claim.sides[1].less(&other.sides[1]).tree())? != Ordering::Less);
        }
        sorted.insert(index, (claim, part));
    }
    Some(sorted.into_iter().map(|(_, part)| part.clone()).collect())
}
