//! The outline of the cases of complex parameters.

use super::block::{Block, Medium, definitions, listed};
use super::root_rows::root_rows;
use super::system;
use crate::answer::{Answer, WrittenCase};
use crate::message::{Setting, message};
use crate::set::{Set, Vanishing};
use crate::syntax::{Prose, Tree};

type Cases<'a> = &'a [(Vanishing<Tree>, WrittenCase)];

pub(super) fn cases(answer: &Answer, cases: Cases, medium: Medium) -> Vec<Block> {
    let bodies: Vec<Vec<Block>> = cases.iter().map(|(_, case)| body(answer, case, medium)).collect();
    let mut blocks = vec![Block::Gap];
    if matches!(cases, [(only, _)] if only.is_empty()) {
        blocks.extend(bodies.into_iter().flatten());
    } else if let Some(short) = with_remark(answer, cases, &bodies[0]).filter(|_| !answer.is_system()) {
        blocks.extend(short);
    } else {
        let headings =
            cases.iter().enumerate().map(|(index, (condition, _))| heading(condition, index + 1 == cases.len()));
        blocks.push(Block::Cases(headings.zip(bodies).collect()));
    }
    blocks
}

pub(super) fn body(answer: &Answer, case: &WrittenCase, medium: Medium) -> Vec<Block> {
    let (mut parts, every) = (case.parts.clone(), Prose::from("every ").math(Tree::name(&answer.unknown)));
    let mut blocks = match &case.set {
        Set::Undecided => vec![undecided(answer)],
        set if set.is_empty() => vec![Block::Sentence("no solution".into())],
        Set::Tuples(all) => system::members(answer, all, medium, &mut parts),
        Set::AllExcept if case.ruled_out.is_empty() => vec![Block::Sentence(every)],
        Set::AllExcept => {
            let rows = root_rows(answer, &case.excluded().cloned().collect::<Vec<_>>(), medium, &mut parts);
            vec![Block::Sentence(every.words(" except")), Block::Rows(rows)]
        }
        set => vec![Block::Rows(root_rows(answer, set.points(), medium, &mut parts))],
    };
    if !parts.is_empty() {
        blocks.push(Block::Where(definitions(&parts)));
    }
    blocks
}

pub(super) fn undecided(answer: &Answer) -> Block {
    let advice = message!["undecided; give the parameters values with ", Setting::Value];
    Block::Sentence(advice.spelled(answer.spelling).as_str().into())
}

/// One formula and one remark, if in the other cases there is just no solution or every value is one.
fn with_remark(answer: &Answer, cases: Cases, first: &[Block]) -> Option<Vec<Block>> {
    let ([Block::Rows(rows)], [(general, _), special @ ..]) = (first, cases) else { return None };
    let lists_nothing = |case: &WrittenCase| case.numbers().next().is_none() && !matches!(case.set, Set::Undecided);
    let ([row], true) = (&rows[..], general.zero.is_empty() && special.iter().all(|(_, case)| lists_nothing(case)))
    else {
        return None;
    };
    let every: Vec<_> =
        special.iter().filter(|(_, case)| matches!(case.set, Set::AllExcept)).map(|(condition, _)| condition).collect();
    if row.remark.is_some() || every.len() > 1 || every.iter().any(|condition| condition.follows_others) {
        return None;
    }
    let formula = Prose::default().math(row.formula.clone()).words("  if ").then(&conditions(&[], &general.nonzero));
    let is_shared = |tree: &Tree| {
        special.iter().all(|(condition, _)| condition.zero.iter().any(|zero| zero.to_string() == tree.to_string()))
    };
    let remark = match every.first() {
        None => Prose::from("Otherwise there is no solution."),
        Some(case) => {
            let (shared, particular): (Vec<Tree>, Vec<Tree>) = case.zero.iter().cloned().partition(is_shared);
            let (every, rest) =
                (Prose::from("every ").math(Tree::name(&answer.unknown)), conditions(&particular, &case.nonzero));
            let opening = Prose::from("If ").then(&conditions(&shared, &[])).words(": ").then(&every);
            match special {
                [_] if shared.is_empty() => Prose::from("Otherwise ").then(&every).words(" is a solution."),
                [_] => opening.words("."),
                _ if shared.is_empty() => Prose::from("Otherwise there is no solution, but ")
                    .then(&every)
                    .words(" is one if ")
                    .then(&rest)
                    .words("."),
                _ => opening.words(" if ").then(&rest).words(", and otherwise no solution."),
            }
        }
    };
    Some(vec![Block::Sentence(formula), Block::Gap, Block::Sentence(remark)])
}

fn heading(condition: &Vanishing<Tree>, is_last: bool) -> Prose {
    let Vanishing { zero, nonzero, follows_others } = condition;
    let follows_others = *follows_others || condition.is_empty();
    if follows_others && is_last {
        return "otherwise".into();
    }
    let said = conditions(zero, nonzero);
    Prose::from(if follows_others { "otherwise, if " } else { "if " }).then(&said)
}

/// `a = b = 0, c ≠ 0`.
fn conditions(zero: &[Tree], nonzero: &[Tree]) -> Prose {
    listed(system::conditions(zero, nonzero))
}
