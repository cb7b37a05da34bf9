//! The outline of an answer with real parameters.

use super::block::{Block, Medium, Row, definitions};
use super::both_signs::{in_pairs, joined, without_sign};
use super::findings::what_is_counted;
use super::periodic::in_region;
use super::real_conditions::{numbers, said, with_digits};
use super::root_rows::{counted, number_row};
use super::system::members;
use crate::answer::{Answer, Body, Condition, Content, Exact, Region, Root};
use crate::syntax::Node;
use crate::syntax::{Formula, Logic, Prose, Relation, Sign, Tree};
use std::ops::Bound;

/// A last condition that is longer, in characters, reads `otherwise`.
const SHORT_CONDITION: usize = 44;

/// Where the last region is to read `otherwise`, its condition becomes `true`.
pub(super) fn drop_last_condition(answer: &mut Answer) {
    let Body::Regions(regions) = &mut answer.body else { return };
    let is_formula = |region: &Region| {
        region.period().is_none() && region.roots().len() < 3 && root_rows("x", region, Medium::Terminal).len() == 1
    };
    if matches!(&regions[..], [first, second] if is_empty(first) && is_formula(second)) {
        regions.swap(0, 1);
    }
    let is_remark = matches!(&regions[..], [first, second] if is_formula(first) && is_empty(second));
    if let Some(last) = regions.last_mut()
        && (is_remark || said(&last.condition.exact).to_string().chars().count() > SHORT_CONDITION)
    {
        last.condition = Condition { exact: Logic::truth(true), digits: None };
    }
}

fn is_empty(region: &Region) -> bool {
    match &region.content {
        Content::Roots => region.roots.is_empty(),
        Content::Intervals(intervals) => intervals.is_empty(),
        Content::Solutions(all) => all.points.is_empty() && all.families.is_empty(),
        Content::Count(_) | Content::Periodic => false,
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
    if let [only] = regions {
        parts.extend(only.parts.clone());
        blocks.extend(content(answer, only, medium, parts));
        blocks.extend(in_digits(regions));
    } else if let [first, second] = regions
        && is_empty(second)
        && first.period().is_none()
        && let [row @ Row { digits: None, remark: None, .. }] = &root_rows(&answer.unknown, first, medium)[..]
    {
        parts.extend(first.parts.clone());
        let formula = Prose::default().math(row.formula.clone()).words("  if ").then(&with_digits(&first.condition));
        blocks.push(Block::Sentence(formula));
        if !parts.is_empty() {
            blocks.push(Block::Where(definitions(&std::mem::take(parts))));
        }
        blocks.extend([Block::Gap, Block::Sentence("Otherwise there is no solution.".into())]);
    } else {
        let case = |region: &Region| {
            let mut all_parts = region.parts.clone();
            let mut body = content(answer, region, medium, &mut all_parts);
            if !all_parts.is_empty() {
                body.push(Block::Where(definitions(&all_parts)));
            }
            match region.condition.exact.as_truth() {
                Some(true) => ("otherwise".into(), body),
                _ => (Prose::from("if ").then(&said(&region.condition.exact)), body),
            }
        };
        blocks.push(Block::Cases(regions.iter().map(case).collect()));
        blocks.extend(in_digits(regions));
        if !parts.is_empty() {
            blocks.push(Block::Gap);
        }
    }
    blocks
}

fn content(answer: &Answer, region: &Region, medium: Medium, parts: &mut Vec<(String, Tree)>) -> Vec<Block> {
    let sentence = |text: &str| vec![Block::Sentence(text.into())];
    match &region.content {
        _ if is_empty(region) => sentence("no solution"),
        Content::Roots => vec![Block::Rows(root_rows(&answer.unknown, region, medium))],
        Content::Periodic => region.period().map_or(Vec::new(), |period| in_region(answer, region.roots(), period)),
        Content::Intervals(_) => vec![Block::Sentence(intervals(&answer.unknown, region))],
        Content::Solutions(all) => members(answer, all, medium, parts),
        Content::Count(None) => sentence("infinitely many"),
        Content::Count(Some(0)) => sentence("none"),
        Content::Count(Some(count)) if medium == Medium::Page => sentence(&counted(*count, what_is_counted(answer))),
        Content::Count(Some(count)) => sentence(&count.to_string()),
    }
}

fn formula_of(root: &Root) -> Option<&Tree> {
    if let Exact::Formula(tree) = &root.exact { Some(tree) } else { None }
}

/// Numbers stand one a line with their digits, unless there are formulas beside them.
fn root_rows(unknown: &str, region: &Region, medium: Medium) -> Vec<Row> {
    let row = |root: &Root| number_row(Tree::name(unknown), formula_of(root).cloned(), root.digits.as_ref(), false);
    let rows: Vec<Row> = region.roots().iter().map(row).collect();
    if region.roots().iter().all(|root| root.digits.is_some()) {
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
fn intervals(unknown: &str, region: &Region) -> Prose {
    let x = || Formula::from(Tree::name(unknown));
    let end = |end: Bound<&Root>| match end {
        Bound::Included(root) => root.tree().map(|tree| (Relation::LessOrEqual, tree.into_owned())),
        Bound::Excluded(root) => root.tree().map(|tree| (Relation::Less, tree.into_owned())),
        Bound::Unbounded => None,
    };
    let all: Vec<_> = region.intervals().map(|(from, to)| (end(from), end(to))).collect();
    let shared = |a: &Option<(Relation, Tree)>, b: &Option<(Relation, Tree)>, relation: Relation| {
        let ((ours, our_end), (theirs, other)) = a.as_ref().zip(b.as_ref())?;
        ([*ours, *theirs] == [relation; 2] && our_end.to_string() == other.to_string()).then(|| our_end.clone())
    };
    let gaps: Option<Vec<Tree>> = all.windows(2).map(|pair| shared(&pair[0].1, &pair[1].0, Relation::Less)).collect();
    if let (Some((None, _)), Some((_, None)), Some(gaps)) = (all.first(), all.last(), gaps) {
        let excluded = Logic::all(gaps.into_iter().map(|gap| Logic::Leaf(x().then(Relation::NotEqual, gap))));
        let rest = if all.len() == 1 { Prose::default().math(x()) } else { said(&excluded) };
        return match rest.0.len() {
            1 => Prose::from("every real ").then(&rest),
            _ => Prose::from("every real ").math(x()).words(" with ").then(&rest),
        };
    }
    said(&Logic::any(all.into_iter().map(|(from, to)| {
        Logic::Leaf(match (shared(&from, &to, Relation::LessOrEqual), from, to) {
            (Some(point), ..) => x().then(Relation::Equal, point),
            (None, Some((first, from)), Some((second, to))) => {
                Formula::from(from).then(first, Tree::name(unknown)).then(second, to)
            }
            (None, Some((relation, from)), None) => x().then(relation.mirrored(), from),
            (None, None, to) => Formula { rest: Vec::from_iter(to), ..x() },
        })
    })))
}

/// Each irrational number in a condition or at the end of an interval, once, and without its opposite.
fn in_digits(regions: &[Region]) -> Vec<Block> {
    let mut all: Vec<(Tree, Tree)> = regions.iter().flat_map(|region| numbers(&region.condition)).collect();
    for end in
        regions.iter().filter(|region| matches!(region.content, Content::Intervals(_))).flat_map(|region| &region.roots)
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
