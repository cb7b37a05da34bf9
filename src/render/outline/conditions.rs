//! The outline of answers that come with conditions: cases of parameters, and intervals.

use super::block::{Block, Medium, definitions};
use super::root_rows::root_rows;
use crate::answer::{Answer, Case};
use crate::syntax::{Formula, Prose, Relation, Tree};

pub(super) fn cases(answer: &Answer, cases: &[Case], medium: Medium) -> Vec<Block> {
    let body = |case: &Case| {
        let (mut parts, every) = (case.parts.clone(), Prose::from("every ").math(Tree::name(&answer.unknown)));
        let rows = root_rows(answer, &case.roots, medium, &mut parts);
        let mut blocks = match (case.is_all, rows.is_empty()) {
            _ if case.is_undecided => vec![undecided()],
            (false, true) => vec![Block::Sentence("no solution".into())],
            (false, false) => vec![Block::Rows(rows)],
            (true, true) => vec![Block::Sentence(every)],
            (true, false) => vec![Block::Sentence(every.words(" except")), Block::Rows(rows)],
        };
        if !parts.is_empty() {
            blocks.push(Block::Where(definitions(&parts)));
        }
        blocks
    };
    match cases {
        [only] if only.zero.is_empty() && only.nonzero.is_empty() => body(only),
        _ => with_remark(answer, cases, &body(&cases[0])).unwrap_or_else(|| {
            vec![Block::Cases(
                cases
                    .iter()
                    .enumerate()
                    .map(|(index, case)| {
                        (
                            heading(
                                &conditions(&case.zero, &case.nonzero),
                                case.follows_others,
                                index + 1 == cases.len(),
                            ),
                            body(case),
                        )
                    })
                    .collect(),
            )]
        }),
    }
}

pub(super) fn undecided() -> Block {
    Block::Sentence("undecided; give the parameters values with --let".into())
}

/// One formula and one remark, if in the other cases there is just no solution or every value is one.
fn with_remark(answer: &Answer, cases: &[Case], first: &[Block]) -> Option<Vec<Block>> {
    let ([Block::Rows(rows)], [general, special @ ..]) = (first, cases) else { return None };
    let ([row], true) =
        (&rows[..], general.zero.is_empty() && special.iter().all(|case| case.roots.is_empty() && !case.is_undecided))
    else {
        return None;
    };
    let every: Vec<&Case> = special.iter().filter(|case| case.is_all).collect();
    if row.remark.is_some() || every.len() > 1 || every.iter().any(|case| case.follows_others) {
        return None;
    }
    let formula = Prose::default().math(row.formula.clone()).words("  if ").then(&conditions(&[], &general.nonzero));
    let is_shared =
        |tree: &Tree| special.iter().all(|case| case.zero.iter().any(|zero| zero.to_string() == tree.to_string()));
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

pub(super) fn heading(conditions: &Prose, follows_others: bool, is_last: bool) -> Prose {
    if follows_others && is_last {
        return "otherwise".into();
    }
    Prose::from(if follows_others { "otherwise, if " } else { "if " }).then(conditions)
}

/// `a = b = 0, c ≠ 0`.
fn conditions(zero: &[Tree], nonzero: &[Tree]) -> Prose {
    let others = nonzero.iter().map(|tree| Formula::from(tree.clone()).then(Relation::NotEqual, Tree::number(0)));
    listed(all_zero(zero).into_iter().chain(others))
}

/// `a = b = 0`.
pub(super) fn all_zero(zero: &[Tree]) -> Option<Formula> {
    zero.split_first().map(|(first, others)| Formula {
        first: first.clone(),
        rest: others.iter().cloned().chain([Tree::number(0)]).map(|side| (Relation::Equal, side)).collect(),
    })
}

/// `a, b, c`.
pub(super) fn listed(formulas: impl IntoIterator<Item = Formula>) -> Prose {
    let all = formulas.into_iter().enumerate();
    all.fold(Prose::default(), |prose, (index, formula)| prose.words(if index == 0 { "" } else { ", " }).math(formula))
}
