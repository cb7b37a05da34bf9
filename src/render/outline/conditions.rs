//! The outline of answers that come with conditions: cases of parameters, and intervals.

use super::block::{Block, Medium, definitions};
use super::root_rows::{counted, number_row, root_rows};
use crate::answer::{Answer, Case, Root};
use crate::syntax::{Formula, Prose, Relation, Tree};
use std::ops::Bound;

pub(super) fn cases(answer: &Answer, cases: &[Case], medium: Medium) -> Vec<Block> {
    let body = |case: &Case| {
        let (mut parts, every) = (case.parts.clone(), Prose::from("every ").math(Tree::name(&answer.unknown)));
        let rows = root_rows(answer, &case.roots, medium, &mut parts);
        let mut blocks = match (case.is_all, rows.is_empty()) {
            (false, true) => vec![Block::Sentence("no solution".into())],
            (false, false) => vec![Block::Rows(rows)],
            (true, true) => vec![Block::Sentence(every)],
            (true, false) => vec![Block::Sentence(every.words(" except")), Block::Rows(rows)],
        };
        blocks.extend((!parts.is_empty()).then(|| Block::Where(definitions(&parts))));
        blocks
    };
    match cases {
        [only] if only.zero.is_empty() && only.nonzero.is_empty() => body(only),
        _ => vec![Block::Cases(cases.iter().map(|case| (condition(case), body(case))).collect())],
    }
}

/// `a = b = 0, c ≠ 0`.
fn condition(case: &Case) -> Prose {
    let zero = || Tree::number(0);
    let zeros = case
        .zero
        .iter()
        .cloned()
        .chain([zero()])
        .map(Formula::from)
        .reduce(|chain, next| chain.then(Relation::Equal, next.first));
    let others = case.nonzero.iter().map(|tree| Formula::from(tree.clone()).then(Relation::NotEqual, zero()));
    let all = zeros.filter(|_| !case.zero.is_empty()).into_iter().chain(others);
    all.enumerate().fold(Prose::from("if "), |prose, (place, formula)| {
        prose.words(if place == 0 { "" } else { ", " }).math(formula)
    })
}

pub(super) fn intervals(answer: &Answer) -> Vec<Block> {
    let intervals: Vec<_> = answer.intervals().collect();
    let unknown = || Tree::name(&answer.unknown);
    let only = |sentence: Prose| vec![Block::Sentence(sentence)];
    match intervals[..] {
        [] => return only("no solution".into()),
        [(Bound::Unbounded, Bound::Unbounded)] => {
            return only(Prose::from("every real ").math(unknown()).words(" is a solution"));
        }
        _ => {}
    }
    let is_point = |interval: &(Bound<&Root>, Bound<&Root>)| matches!(interval, (Bound::Included(a), Bound::Included(b)) if std::ptr::eq(*a, *b));
    let points = intervals.iter().filter(|interval| is_point(interval)).count();
    let counts =
        [(intervals.len() - points, "interval"), (points, "single point")].into_iter().filter(|(count, _)| *count > 0);
    let summary = counts.map(|(count, noun)| counted(count, noun)).collect::<Vec<_>>().join(" and ");
    let mut blocks = vec![Block::Sentence(summary.as_str().into()), Block::Gap];
    for interval in &intervals {
        let written = |number: &dyn Fn(&Root) -> Tree| {
            let end = |bound: Bound<&Root>, [closed, open]: [Relation; 2]| match bound {
                Bound::Included(root) => Some((closed, number(root))),
                Bound::Excluded(root) => Some((open, number(root))),
                Bound::Unbounded => None,
            };
            let less = [Relation::LessOrEqual, Relation::Less];
            match (end(interval.0, less), end(interval.1, less)) {
                (Some((_, point)), _) if is_point(interval) => unknown().equals(point),
                (Some((first, from)), Some((second, to))) => {
                    Formula::from(from).then(first, unknown()).then(second, to)
                }
                (_, upper) => Formula {
                    first: unknown(),
                    rest: upper
                        .or(end(interval.0, [Relation::GreaterOrEqual, Relation::Greater]))
                        .into_iter()
                        .collect(),
                },
            }
        };
        let row =
            |root: &Root| number_row(unknown(), root.tree().map(|tree| tree.into_owned()), root.digits.as_ref(), false);
        let exact =
            written(&|root| row(root).formula.rest.pop().or(row(root).digits).map_or_else(unknown, |(_, tree)| tree));
        let decimal =
            written(&|root| row(root).digits.or(row(root).formula.rest.pop()).map_or_else(unknown, |(_, tree)| tree));
        let (shown, digits) = (exact.to_string(), decimal.to_string());
        let (line, remark) = (Prose::default().math(exact), Prose::from("  (in digits: ").math(decimal).words(")"));
        match shown.len() + digits.len() {
            _ if shown == digits => blocks.push(Block::Sentence(line)),
            ..=64 => blocks.push(Block::Sentence(line.then(&remark))),
            _ => blocks.extend([line, remark].map(Block::Sentence)),
        }
    }
    blocks
}
