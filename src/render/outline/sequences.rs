//! Integer solutions that form sequences: the least ones, and the rule for the next.

use super::block::{Block, listed};
use crate::answer::{Answer, Recurrence};
use crate::syntax::{Prose, Tree};

fn tuple(values: &[Tree]) -> Prose {
    Prose::from("(").then(&listed(values.iter().map(|value| value.clone().into()))).words(")")
}

/// The blocks for each rule.
pub(super) fn sequences(answer: &Answer, all: &[&Recurrence]) -> Vec<Vec<Block>> {
    let names = tuple(&answer.unknowns.iter().map(|name| Tree::name(name)).collect::<Vec<_>>());
    let rule = |sequence: &Recurrence| (tuple(&sequence.next).to_string(), sequence.previous.is_some());
    let mut groups: Vec<Vec<&Recurrence>> = Vec::new();
    for &sequence in all {
        match groups.iter_mut().find(|group| rule(group[0]) == rule(sequence)) {
            Some(group) => group.push(sequence),
            None => groups.push(vec![sequence]),
        }
    }
    let blocks = |group: &Vec<&Recurrence>| {
        let start = |Recurrence { first: [least, second], .. }: &&Recurrence| {
            names.clone().words(" = ").then(&tuple(least)).words(", then ").then(&tuple(second)).words(", and so on")
        };
        let next = Prose::from("after each comes ").then(&tuple(&group[0].next));
        let previous =
            group[0].previous.as_ref().map(|previous| Prose::from("before each comes ").then(&tuple(previous)));
        group.iter().map(start).chain([next]).chain(previous).map(Block::Sentence).collect()
    };
    groups.iter().map(blocks).collect()
}
