//! The outline of an inequality's solutions.

use super::block::{Block, Span};
use super::root_rows::{counted, number_row};
use crate::answer::{Answer, Root};
use crate::syntax::{Formula, Logic, Prose, Tree};
use std::ops::Bound;

/// An interval and its digits share a line up to this length.
const ONE_LINE: usize = 61;

/// The intervals in exact forms, or in digits wherever those say more.
fn spans(answer: &Answer, in_digits: bool) -> Vec<Span> {
    let number = |root: &Root| {
        let unknown = Tree::name(&answer.unknown);
        let mut row =
            number_row(unknown.clone(), root.tree().map(|tree| tree.into_owned()), root.digits.as_ref(), false);
        let exact = row.formula.rest.pop();
        if in_digits { row.digits.or(exact) } else { exact.or(row.digits) }.map_or(unknown, |(_, tree)| tree)
    };
    let span = |interval: (Bound<&Root>, Bound<&Root>)| match interval {
        (Bound::Included(from), Bound::Included(to)) if std::ptr::eq(from, to) => Span::Point(number(from)),
        (from, to) => Span::Between(from.map(number), to.map(number)),
    };
    answer.intervals().map(span).collect()
}

fn condition(span: &Span, answer: &Answer) -> Formula {
    let unknown = Tree::name(&answer.unknown);
    match span {
        Span::Point(point) => unknown.equals(point.clone()),
        Span::Between(from, to) => Formula::within(unknown, (from.clone(), to.clone())),
    }
}

fn joined(answer: &Answer, in_digits: bool) -> Prose {
    Prose::from(&Logic::any(spans(answer, in_digits).iter().map(|span| Logic::Leaf(condition(span, answer)))))
}

fn notation(answer: &Answer) -> Option<Block> {
    Some(spans(answer, false)).filter(|all| all.len() > 1).map(Block::Union)
}

pub(super) fn intervals(answer: &Answer) -> Vec<Block> {
    let (exact, digits) = (spans(answer, false), spans(answer, true));
    match exact[..] {
        [] if answer.has_unsettled_places => return vec![Block::Sentence("no real solution was found".into())],
        [] => return vec![Block::Sentence(Prose::from("no real solution").then(&listed_range(answer)))],
        [Span::Between(Bound::Unbounded, Bound::Unbounded)] => {
            return vec![Block::Sentence(
                Prose::from("every real ").math(Tree::name(&answer.unknown)).words(" is a solution"),
            )];
        }
        _ => {}
    }
    let points = exact.iter().filter(|span| matches!(span, Span::Point(_))).count();
    let counts =
        [(exact.len() - points, "interval"), (points, "single point")].into_iter().filter(|(count, _)| *count > 0);
    let counts: Vec<String> = counts.map(|(count, noun)| counted(count, noun)).collect();
    let summary = format!("real solutions: {}", counts.join(" and "));
    let (mut blocks, whole) = (
        vec![Block::Sentence(Prose::from(summary.as_str()).then(&listed_range(answer))), Block::Gap],
        joined(answer, false),
    );
    if whole.to_string() == joined(answer, true).to_string() {
        blocks.push(Block::Sentence(whole));
    } else {
        for (index, (exact, digits)) in exact.iter().zip(&digits).enumerate() {
            let [exact, digits] = [exact, digits].map(|span| condition(span, answer));
            let texts = [&exact, &digits].map(Formula::to_string);
            let line = Prose::from(if index == 0 { "" } else { "or " }).math(exact);
            let remark = Prose::from("  (in digits: ").math(digits).words(")");
            match texts[0].len() + texts[1].len() {
                _ if texts[0] == texts[1] => blocks.push(Block::Sentence(line)),
                ..=ONE_LINE => blocks.push(Block::Sentence(line.then(&remark))),
                _ => blocks.extend([line, remark].map(Block::Sentence)),
            }
        }
    }
    blocks.extend(notation(answer));
    blocks
}

/// The intervals as one condition.
pub(super) fn bare(answer: &Answer) -> Vec<Block> {
    match &spans(answer, false)[..] {
        [Span::Between(Bound::Unbounded, Bound::Unbounded)] => intervals(answer),
        all => {
            vec![Block::Joined(Logic::any(all.iter().map(|span| Logic::Leaf(condition(span, answer)))), String::new())]
        }
    }
}

/// The lines on intervals for a reader who has the conditions already.
pub(super) fn beside_the_statement(answer: &Answer, with_digits: bool) -> Vec<Block> {
    let digits = with_digits.then(|| Block::Sentence(Prose::from("In digits: ").then(&joined(answer, true))));
    notation(answer).into_iter().chain(digits).collect()
}

/// The range, if the solver chose it. One that was asked for shows in the intervals.
fn listed_range(answer: &Answer) -> Prose {
    let is_listed = answer.notes.iter().any(|note| note.code() == "listed-range");
    if is_listed { super::root_rows::range(answer) } else { Prose::default() }
}
