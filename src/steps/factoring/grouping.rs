//! Four terms, two and two, that leave the same bracket.

use super::common_factor::shared;
use super::stages::{Stages, stage};
use crate::steps::rewrite::{Rewrite, say};
use crate::steps::written::{Side, Term};

pub(super) fn in_pairs(side: &Side) -> Option<Stages> {
    (side.len() == 4).then_some(())?;
    [[0, 1, 2, 3], [0, 2, 1, 3], [0, 3, 1, 2]].into_iter().find_map(|[a, b, c, d]| {
        let pairs = [[a, b], [c, d]].map(|pair| pair.iter().map(|&index| side[index].clone()).collect::<Side>());
        let mut outside = [shared(&pairs[0]), shared(&pairs[1])];
        let [ours, theirs] = [0, 1].map(|index| pairs[index].map(|term| term.over(&outside[index])));
        if ours.then(&theirs).collected().is_empty() {
            outside[1] = outside[1].scaled(-1);
        } else if !ours.less(&theirs).is_empty() {
            return None;
        }
        let common = ours.as_term();
        let both: Side = outside.iter().map(|term: &Term| term.clone().beside(&common)).collect();
        let product = common.clone().beside(&Side::from_iter(outside).as_term());
        Some(vec![
            stage(Rewrite::remark("Factor in pairs"), both),
            stage(Rewrite::remark("Take out the common bracket").titled(say!("Take out {}", common)), product),
        ])
    })
}
