//! Labelling each block by the vectors of `F_p^d`, so that the Galois group acts by affine maps.
//!
//! An affine structure is fixed by a relation: midpoints for 5 points, three in a progression for other odd sizes, and
//! four with the sum 0 for `p = 2`. The group keeps the structure just if that relation is a union of its orbits.

use super::blocks::System;
use super::resolvent::{Conjugates, Orbits, subsets};
use crate::budget::Budget;
use crate::error::Result;
use std::collections::HashMap;

/// The largest degree of the resolvent whose factors are the orbits.
const MAX_TUPLES: usize = 1000;
/// The limit on tuples for a single block, where Frobenius's element soon costs less.
const MAX_TUPLES_ALONE: usize = 100;

pub(super) enum Labelling {
    /// Each block's roots by their labels, which are vectors written in base `p`.
    Found(System),
    /// Proved, with the end of a sentence that says how.
    Impossible(String),
    TooLarge,
}

/// The digits of a label, lowest first, without end.
pub(super) fn vector(label: usize, p: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(label), move |rest| Some(rest / p)).map(move |rest| rest % p).take(8)
}

/// The label of `a + times * b`.
pub(super) fn combined(a: usize, times: usize, b: usize, p: usize) -> usize {
    if a == 0 && b == 0 { 0 } else { (a + times * b) % p + p * combined(a / p, times, b / p, p) }
}

pub(super) fn find(conjugates: &Conjugates, system: &System, p: usize, pairs: &Orbits) -> Result<Labelling> {
    let m = system[0].len();
    // Up to 4 points, every permutation is affine.
    if m <= 4 {
        return Ok(Labelling::Found(system.clone()));
    }
    if let Some(polygons) = (m == p).then(|| polygons(system, pairs)).flatten() {
        return Ok(Labelling::Found(polygons));
    }
    let shape = Shape { p, size: if p == 2 { 4 } else { 3 }, is_marked: m == 5 };
    if (0..shape.size).fold(system.len(), |count, k| count * (m - k) / (k + 1))
        > if system.len() == 1 { MAX_TUPLES_ALONE } else { MAX_TUPLES }
    {
        return Ok(Labelling::TooLarge);
    }
    let tuples: Vec<Vec<usize>> =
        system.iter().flat_map(|block| subsets(block, shape.size)).flat_map(|set| shape.markings(&set)).collect();
    let orbits = conjugates.orbits(&tuples, if shape.is_marked { -1 } else { 1 })?;
    // What the first block decides of each orbit carries its structure to the others.
    let mut search = Search { shape, orbits, related: HashMap::new(), budget: conjugates.budget };
    let mut labelled = Vec::new();
    for block in system {
        let mut order = block[..2].to_vec();
        if !search.extend(&mut order, block)? {
            let tuples = if p == 2 { "sets of four roots" } else { "triples of roots" };
            return Ok(Labelling::Impossible(format!("its orbits on {tuples}, found in the same way, fit none")));
        }
        labelled.push(order);
    }
    Ok(Labelling::Found(labelled))
}

/// If an orbit of pairs joins each block of prime size into one polygon, the group can only turn and flip those.
fn polygons(system: &System, pairs: &Orbits) -> Option<System> {
    let orbit_of = |a: usize, b: usize| pairs.get(&[a.min(b), a.max(b)][..]).copied();
    let (first, orbit) = (system[0][0], orbit_of(system[0][0], system[0][1]));
    if system[0].iter().filter(|&&other| orbit_of(first, other) == orbit).count() != 2 {
        return None;
    }
    let walk = |block: &Vec<usize>| {
        let mut order = vec![block[0]];
        while order.len() < block.len() {
            order.push(
                *block
                    .iter()
                    .find(|&&next| !order.contains(&next) && orbit_of(order[order.len() - 1], next) == orbit)?,
            );
        }
        Some(order)
    };
    system.iter().map(walk).collect()
}

#[derive(Clone, Copy)]
struct Shape {
    p: usize,
    size: usize,
    /// Whether a tuple's last member is told from the others. Among 5 points, any three are some progression.
    is_marked: bool,
}

impl Shape {
    fn markings(self, set: &[usize]) -> Vec<Vec<usize>> {
        let marked = |index: usize| [&set[..index], &set[index + 1..], &set[index..=index]].concat();
        if self.is_marked { (0..set.len()).map(marked).collect() } else { vec![set.to_vec()] }
    }

    fn relates(self, labels: &[usize]) -> bool {
        let is_midpoint = |a: usize, b: usize, c: usize| {
            vector(a, self.p)
                .zip(vector(b, self.p))
                .zip(vector(c, self.p))
                .all(|((a, b), c)| (a + b) % self.p == 2 * c % self.p)
        };
        match *labels {
            [a, b, c] => is_midpoint(a, b, c) || !self.is_marked && (is_midpoint(a, c, b) || is_midpoint(b, c, a)),
            _ => labels.iter().fold(0, |sum, label| sum ^ label) == 0,
        }
    }
}

struct Search<'a> {
    shape: Shape,
    orbits: Orbits,
    /// For each orbit that was met, whether its tuples are in the relation.
    related: HashMap<usize, bool>,
    budget: &'a Budget,
}

impl Search<'_> {
    /// Gives the next label to each unused root in turn. The first two labels are free, as affine maps move any pair.
    fn extend(&mut self, order: &mut Vec<usize>, block: &[usize]) -> Result<bool> {
        self.budget.check()?;
        let label = order.len();
        let earlier = subsets(&(0..label).collect::<Vec<_>>(), self.shape.size - 1);
        let tuples: Vec<Vec<usize>> =
            earlier.into_iter().flat_map(|set| self.shape.markings(&[set, vec![label]].concat())).collect();
        for &root in block {
            if order.contains(&root) {
                continue;
            }
            order.push(root);
            let mut decided = Vec::new();
            let is_consistent = tuples.iter().all(|labels| {
                let mut roots: Vec<usize> = labels.iter().map(|&label| order[label]).collect();
                roots[..labels.len() - usize::from(self.shape.is_marked)].sort_unstable();
                let (orbit, relates) = (self.orbits[&roots], self.shape.relates(labels));
                if !self.related.contains_key(&orbit) {
                    decided.push(orbit);
                }
                *self.related.entry(orbit).or_insert(relates) == relates
            });
            if is_consistent && (order.len() == block.len() || self.extend(order, block)?) {
                return Ok(true);
            }
            self.related.retain(|orbit, _| !decided.contains(orbit));
            order.pop();
        }
        Ok(false)
    }
}
