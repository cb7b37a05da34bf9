//! The result alone: no echo, count, digits or remarks.

use super::answer::{excluded, plain, result};
use super::block::{Block, Medium, Row, definitions};
use super::{conditions, findings, for_people, intervals, long_forms, periodic, regions, setting, system};
use crate::answer::{Answer, Body, product};
use crate::set::{Set, Solutions};
use crate::syntax::{Formula, Tree};

/// An assumption that the user did not make is part of the result.
pub(in crate::render) fn bare(answer: &Answer, medium: Medium) -> Vec<Block> {
    setting::positive_bases(answer).map(Block::Sentence).into_iter().chain(result_alone(answer, medium)).collect()
}

fn result_alone(answer: &Answer, medium: Medium) -> Vec<Block> {
    let in_degrees = for_people::in_degrees(answer);
    let answer = in_degrees.as_ref().unwrap_or(answer);
    let shown = long_forms::left_out(answer).map(|(shown, _)| shown);
    let answer = shown.as_ref().unwrap_or(answer);
    let alone = |tree: Tree| vec![Block::Display(Formula::from(tree), String::new())];
    let polynomials = answer.polynomials.iter().filter(|_| medium == Medium::Terminal);
    let mut parts: Vec<_> = polynomials.map(|(name, tree)| (name.clone(), Tree::clone(tree))).collect();
    parts.extend(answer.parts.clone());
    let mut blocks = match (&answer.body, answer.value().and_then(|value| value.tree()), &answer.polynomial) {
        (Body::Check(_) | Body::Analysis(_), ..) => return result(answer, medium, None, None),
        _ if answer.conclusion.is_some() => return without_digits(result(answer, medium, None, None)),
        (_, Some(value), _) => alone(value.into_owned()),
        (.., Some((_, polynomial))) => return alone(polynomial.clone()),
        (Body::Value, ..) => findings::value(answer).into_iter().collect(),
        (Body::Factors(content), ..) => alone(product(content, answer.factors())),
        (Body::Expression(tree, nonzero), ..) => {
            alone(tree.clone()).into_iter().chain(findings::where_it_holds(nonzero)).collect()
        }
        (Body::Sturm(sturm), ..) => alone(Tree::number(sturm.count)),
        (Body::Solutions(Solutions::Cases(cases)), ..) => conditions::cases(answer, cases, medium),
        (Body::Solutions(Solutions::Regions(all)), ..) => regions::bare(answer, all, medium, &mut parts),
        (Body::Solutions(Solutions::Plain(case)), ..) => match &case.set {
            set if set.is_empty() => plain(answer, set, medium, &mut parts),
            Set::Points(roots) => vec![Block::Rows(super::root_rows::root_rows(answer, roots, medium, &mut parts))],
            Set::Intervals(_) => intervals::bare(answer),
            Set::Periodic(all) => periodic::bare(answer, all, medium, &mut parts),
            Set::Tuples(all) => system::members(answer, all, medium, &mut parts),
            Set::Count(Some(count)) => alone(Tree::number(count)),
            Set::AllExcept => plain(answer, &case.set, medium, &mut parts)
                .into_iter()
                .chain(excluded(answer, medium, &mut parts))
                .collect(),
            Set::Count(None) | Set::Undecided => plain(answer, &case.set, medium, &mut parts),
        },
    };
    if !parts.is_empty() {
        blocks.push(Block::Where(definitions(&parts)));
    }
    if answer.is_in_degrees {
        for_people::mark_angles(&mut blocks, answer);
    }
    without_digits(blocks)
}

/// A number without an exact form keeps them.
fn without_digits(blocks: Vec<Block>) -> Vec<Block> {
    let row = |row: Row| Row { digits: row.digits.filter(|_| row.formula.rest.is_empty()), remark: None, ..row };
    let block = |block| match block {
        Block::Gap => None,
        Block::Rows(rows) => Some(Block::Rows(rows.into_iter().map(row).collect())),
        Block::Tuples(mut rows) => {
            for row in &mut rows {
                row.links.truncate(1);
                row.remark = None;
            }
            Some(Block::Tuples(rows))
        }
        Block::Cases(cases) => {
            Some(Block::Cases(cases.into_iter().map(|(when, body)| (when, without_digits(body))).collect()))
        }
        Block::Section(title, body) => Some(Block::Section(title, without_digits(body))),
        other => Some(other),
    };
    blocks.into_iter().filter_map(block).collect()
}
