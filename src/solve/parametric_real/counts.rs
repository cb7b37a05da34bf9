//! For which values of the parameters there are how many real solutions.

use super::conditions::Conditions;
use super::regions::{Content, Regions};
use super::shapes::{is_point, pieces};
use crate::error::Result;
use std::collections::BTreeMap;

pub(super) fn regions(conditions: &Conditions) -> Result<Regions> {
    let mut by_count: BTreeMap<Option<usize>, Vec<usize>> = BTreeMap::new();
    for base in conditions.bases() {
        let in_base = pieces(conditions.cells, base);
        by_count.entry(in_base.iter().all(is_point).then_some(in_base.len())).or_default().push(base);
    }
    let found = by_count.into_iter().map(|(count, cells)| (Content::Count(count), cells)).collect();
    Ok(Regions { all: conditions.in_order(found, Content::Count(Some(0)))?, open_roots: Vec::new() })
}
