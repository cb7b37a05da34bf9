//! The numbers of an answer, in the order in which `_answer.py` meets them in its JSON.

use radicand::{Answer, Root, Solution};
use std::ops::Bound;

fn ends<'a>(intervals: impl Iterator<Item = (Bound<&'a Root>, Bound<&'a Root>)>) -> impl Iterator<Item = &'a Root> {
    intervals.flat_map(|(from, to)| [from, to]).filter_map(|end| match end {
        Bound::Included(root) | Bound::Excluded(root) => Some(root),
        Bound::Unbounded => None,
    })
}

fn values(solutions: &[Solution]) -> impl Iterator<Item = &Root> {
    solutions.iter().flat_map(Solution::values)
}

pub fn numbers(answer: &Answer) -> impl Iterator<Item = &Root> {
    let top_level = answer.roots().iter().chain(ends(answer.intervals())).chain(values(answer.solutions()));
    let top_level = top_level.chain(answer.period()).chain(answer.excluded());
    let in_regions = answer.regions().iter().flat_map(|region| {
        region.roots().iter().chain(ends(region.intervals())).chain(values(region.solutions())).chain(region.period())
    });
    let in_cases =
        answer.cases().iter().flat_map(|case| case.roots().unwrap_or_default().iter().chain(case.excluded()));
    let in_systems = answer.system_cases().iter().flat_map(|case| values(case.solutions().unwrap_or_default()));
    top_level.chain(in_regions).chain(in_cases).chain(in_systems).chain(answer.also()).chain(answer.value())
}
