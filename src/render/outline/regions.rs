//! The outline of an answer with real parameters.

use super::block::{Block, Medium, Row, definitions};
use super::both_signs::{in_pairs, joined, without_sign};
use super::findings::what_is_counted;
use super::periodic::in_region;
use super::real_conditions::{numbers, said, with_digits};
use super::root_rows::{counted, number_row};
use super::system::members;
use crate::answer::{Answer, Body, Condition, Exact, Root, WrittenCase};
use crate::set::{Chart, Set, Solutions};
use crate::syntax::{Formula, Logic, Node, Prose, Relation, Sign, Tree};
use std::ops::Bound;

/// A last condition that is longer, in characters, reads `otherwise`.
const SHORT_CONDITION: usize = 44;

type Region = (Condition, WrittenCase);

/// Where the last region is to read `otherwise`, its condition becomes `true`.
pub(super) fn drop_last_condition(answer: &mut Answer) {
    let Body::Solutions(Solutions::Regions(regions)) = &mut answer.body else { return };
    let is_formula = |(_, case): &Region| matches!(&case.set, Set::Points(roots) if roots.len() < 3 && root_rows("x", roots, Medium::Terminal).len() == 1);
    let is_empty = |(_, case): &Region| case.set.is_empty();
    if matches!(&regions[..], [first, second] if is_empty(first) && is_formula(second)) {
        regions.swap(0, 1);
    }
    let is_remark = matches!(&regions[..], [first, second] if is_formula(first) && is_empty(second));
    if let Some((last, _)) = regions.last_mut()
        && (is_remark || said(&last.exact).to_string().chars().count() > SHORT_CONDITION)
    {
        *last = Condition { exact: Logic::truth(true), digits: None };
    }
}

/// The named parts of an answer that is no table are added to `parts`.
pub(super) fn regions(
    answer: &Answer,
    regions: &[Region],
    medium: Medium,
    parts: &mut Vec<(String, Tree)>,
) -> Vec<Block> {
    let mut blocks = vec![Block::Gap];
    if let [(_, only)] = regions {
        parts.extend(only.parts.clone());
        blocks.extend(content(answer, only, medium, parts));
        blocks.extend(in_digits(regions));
    } else if let [(condition, first), (_, second)] = regions
        && second.set.is_empty()
        && let Set::Points(roots) = &first.set
        && let [row @ Row { digits: None, remark: None, .. }] = &root_rows(&answer.unknown, roots, medium)[..]
    {
        parts.extend(first.parts.clone());
        let formula = Prose::default().math(row.formula.clone()).words("  if ").then(&with_digits(condition));
        blocks.push(Block::Sentence(formula));
        if !parts.is_empty() {
            blocks.push(Block::Where(definitions(&std::mem::take(parts))));
        }
        blocks.extend([Block::Gap, Block::Sentence("Otherwise there is no solution.".into())]);
    } else {
        blocks.push(table(answer, regions, medium));
        blocks.extend(in_digits(regions));
        if !parts.is_empty() {
            blocks.push(Block::Gap);
        }
    }
    blocks
}

/// The regions with their exact conditions, and nothing on digits. Named parts are added to `parts`, or stand by their case.
pub(super) fn bare(answer: &Answer, regions: &[Region], medium: Medium, parts: &mut Vec<(String, Tree)>) -> Vec<Block> {
    if let [(_, only)] = regions {
        parts.extend(only.parts.clone());
        return content(answer, only, medium, parts);
    }
    vec![table(answer, regions, medium)]
}

fn table(answer: &Answer, regions: &[Region], medium: Medium) -> Block {
    let case = |(condition, region): &Region| {
        let mut all_parts = region.parts.clone();
        let mut body = content(answer, region, medium, &mut all_parts);
        if !all_parts.is_empty() {
            body.push(Block::Where(definitions(&all_parts)));
        }
        match condition.exact.as_truth() {
            Some(true) => ("otherwise".into(), body),
            _ => (Prose::from("if ").then(&said(&condition.exact)), body),
        }
    };
    Block::Cases(regions.iter().map(case).collect())
}

fn content(answer: &Answer, region: &WrittenCase, medium: Medium, parts: &mut Vec<(String, Tree)>) -> Vec<Block> {
    let sentence = |text: &str| vec![Block::Sentence(text.into())];
    match &region.set {
        set if set.is_empty() => sentence("no solution"),
        Set::Points(roots) => vec![Block::Rows(root_rows(&answer.unknown, roots, medium))],
        Set::Periodic(periodic) => in_region(answer, periodic.within.points(), &periodic.period),
        Set::Intervals(chart) => vec![Block::Sentence(intervals(&answer.unknown, chart))],
        Set::Tuples(all) => members(answer, all, medium, parts),
        Set::AllExcept | Set::Undecided => super::conditions::body(answer, region, medium),
        Set::Count(None) => sentence("infinitely many"),
        Set::Count(Some(0)) => sentence("none"),
        Set::Count(Some(count)) if medium == Medium::Page => sentence(&counted(*count, what_is_counted(answer))),
        Set::Count(Some(count)) => sentence(&count.to_string()),
    }
}

fn formula_of(root: &Root) -> Option<&Tree> {
    if let Exact::Formula(tree) = &root.exact { Some(tree) } else { None }
}

/// Numbers stand one a line with their digits, unless there are formulas beside them.
fn root_rows(unknown: &str, roots: &[Root], medium: Medium) -> Vec<Row> {
    let row = |root: &Root| number_row(Tree::name(unknown), formula_of(root).cloned(), root.digits.as_ref(), false);
    let rows: Vec<Row> = roots.iter().map(row).collect();
    if roots.iter().all(|root| root.digits.is_some()) {
        return rows;
    }
    in_pairs(&rows, |a, b| {
        let both = joined(&a.formula.rest.first()?.1, &b.formula.rest.first()?.1)?;
        // In `-a*(b ± c)` the sign in front is no double one, and the two values are not opposite.
        let is_opposite =
            matches!(&both.node, Node::Sum(terms) if matches!(&terms[..], [(sign, _)] if sign.is_double()));
        let row = Row::from(Tree::name(unknown).equals(both));
        Some(match a.digits.as_ref().zip(b.digits.as_ref()) {
            None => row,
            Some(((relation, digits), _)) if is_opposite => {
                let size = without_sign(digits).unwrap_or(digits).clone();
                Row { digits: Some((*relation, Tree::sum(vec![(Sign::PlusMinus, size)]))), ..row }
            }
            Some(((_, first), (_, second))) => {
                let minus = if medium == Medium::Page { "−" } else { "-" };
                Row { remark: Some(format!("in digits: {first} and {second}").replace('-', minus)), ..row }
            }
        })
    })
}

/// `x < a or x > b`.
fn intervals(unknown: &str, chart: &Chart<Root, bool>) -> Prose {
    let x = || Formula::from(Tree::name(unknown));
    let tree = |root: &Root| formula_of(root).map_or_else(|| Tree::name(unknown), Tree::clone);
    if chart.first && chart.cuts.iter().all(|(_, labels)| *labels == [false, true]) {
        let excluded =
            Logic::all(chart.cuts.iter().map(|(gap, _)| Logic::Leaf(x().then(Relation::NotEqual, tree(gap)))));
        let rest = if chart.cuts.is_empty() { Prose::default().math(x()) } else { said(&excluded) };
        return match rest.0.len() {
            1 => Prose::from("every real ").then(&rest),
            _ => Prose::from("every real ").math(x()).words(" with ").then(&rest),
        };
    }
    said(&Logic::any(chart.intervals().into_iter().map(|interval| {
        Logic::Leaf(match interval {
            (Bound::Included(from), Bound::Included(to)) if std::ptr::eq(from, to) => {
                x().then(Relation::Equal, tree(from))
            }
            (from, to) => Formula::within(Tree::name(unknown), (from.map(tree), to.map(tree))),
        })
    })))
}

/// Each irrational number in a condition or at the end of an interval, once, and without its opposite.
fn in_digits(regions: &[Region]) -> Vec<Block> {
    let mut all: Vec<(Tree, Tree)> = regions.iter().flat_map(|(condition, _)| numbers(condition)).collect();
    for end in
        regions.iter().filter(|(_, case)| matches!(case.set, Set::Intervals(_))).flat_map(|(_, case)| case.numbers())
    {
        let Some(exact) = formula_of(end).filter(|exact| !is_rational(exact)) else { continue };
        let row = number_row(exact.clone(), None, end.digits.as_ref(), false);
        all.extend(row.digits.map(|(_, digits)| (exact.clone(), digits)));
    }
    let texts: Vec<String> = all.iter().map(|(exact, _)| exact.to_string()).collect();
    let is_new = |(index, (exact, _)): &(usize, (Tree, Tree))| {
        !texts[..*index].contains(&texts[*index])
            && !without_sign(exact).is_some_and(|size| texts.contains(&size.to_string()))
    };
    let line = |(_, (exact, digits)): (usize, (Tree, Tree))| {
        Prose::default().math(Formula::from(exact).then(Relation::About, digits))
    };
    let lines = all.into_iter().enumerate().filter(is_new).map(line);
    let listed = lines.reduce(|all, next| all.words(", ").then(&next));
    listed.into_iter().flat_map(|line| [Block::Gap, Block::Sentence(Prose::from("in digits: ").then(&line))]).collect()
}

fn is_rational(tree: &Tree) -> bool {
    tree.to_string().chars().all(|c| c.is_ascii_digit() || "-/".contains(c))
}
