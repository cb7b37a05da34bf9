//! `root + period*k`, and the letter for `k`.

use crate::answer::{Answer, Root, Tuples};
use crate::syntax::{Node, Operator, Sign, Tree};
use std::collections::HashSet;

/// A letter for the integer multiple, which nothing in the answer uses.
pub(super) fn free_variable(answer: &Answer) -> String {
    free_variables(answer, 1).concat()
}

/// Letters for the multiples of the periods of any one solution of a system.
pub(super) fn counts_of_periods(answer: &Answer, all: &Tuples) -> Vec<String> {
    all.periods()
        .map(Vec::len)
        .max()
        .filter(|count| *count > 0)
        .map_or(Vec::new(), |count| free_variables(answer, count))
}

fn free_variables(answer: &Answer, count: usize) -> Vec<String> {
    let mut texts = vec![answer.equation(), answer.unknown.clone(), answer.assumed.to_string()];
    let mut parts: Vec<_> = answer.parts.iter().collect();
    for (condition, case) in answer.written_regions() {
        texts.push(condition.exact.to_string());
        texts.extend(case.numbers().filter_map(Root::exact));
        parts.extend(&case.parts);
    }
    texts.extend(parts.into_iter().flat_map(|(name, tree)| [name.clone(), tree.to_string()]));
    let taken: HashSet<&str> = texts.iter().flat_map(|text| text.split(|c: char| !c.is_alphanumeric())).collect();
    let variables = ["k", "n", "m", "j"].map(str::to_owned).into_iter();
    variables
        .chain((1..).map(|number| format!("k{number}")))
        .filter(|name| !taken.contains(name.as_str()))
        .take(count)
        .collect()
}

fn is_number(tree: &Tree, digits: &str) -> bool {
    matches!(&tree.node, Node::Number(text) if text == digits)
}

pub(super) fn terms(tree: &Tree) -> Vec<(Sign, Tree)> {
    match &tree.node {
        Node::Sum(terms) => terms.clone(),
        _ if is_number(tree, "0") => Vec::new(),
        _ => vec![(Sign::Plus, tree.clone())],
    }
}

/// `pi/2 + 2*pi*k/3`: the `count` ends the period's numerator.
pub(super) fn repeated(root: &Tree, period: &Tree, count: &Tree) -> Tree {
    let (sign, period) = match &terms(period)[..] {
        [only] => only.clone(),
        _ => (Sign::Plus, period.clone()),
    };
    let mut factors =
        if let Node::Product(factors) = &period.node { factors.clone() } else { vec![(Operator::Times, period)] };
    let index = factors.iter().position(|(operator, _)| *operator == Operator::Over).unwrap_or(factors.len());
    factors.insert(index, (Operator::Times, count.clone()));
    if is_number(&factors[0].1, "1") {
        factors.remove(0);
    }
    let multiple = if factors.len() == 1 { count.clone() } else { Node::Product(factors).into() };
    Tree::sum([terms(root), vec![(sign, multiple)]].concat())
}
