//! Whether a solvable group can have elements with given cycles.
//!
//! A transitive group acts on blocks within blocks, down to single points, each time primitively. If it is solvable, each
//! of those actions is by affine maps on a prime power of blocks (Galois). The numbers of blocks form its *chain*.

use crate::arith::{divisors, prime_factors};
use std::collections::HashMap;

/// A longer link has too many kinds of elements to list.
const MAX_PRIME_POWER: usize = 16;
const MAX_CHAINS: usize = 200;
/// After so many steps, every element is taken to fit.
const MAX_STEPS: usize = 100_000;

/// Whether an affine map over `F_p` can have these cycles: each of its powers fixes no point, or `p^j` of them.
pub(super) fn may_be_affine(cycles: &[usize], p: usize) -> bool {
    cycles.iter().all(|power| {
        let fixed: usize = cycles.iter().filter(|length| power % **length == 0).sum();
        prime_factors(fixed).iter().all(|&prime| prime == p)
    })
}

/// A prime factor of a cycle's length that divides the order of no solvable transitive group. `primes` are those of the
/// degree, with repeats.
///
/// The order of the affine group on `p^k` points has only `p` and the factors of `p - 1`, .., `p^k - 1`.
pub(super) fn foreign_prime(cycles: &[usize], primes: &[usize]) -> Option<usize> {
    let powers = |alike: &[usize]| (1..=alike.len() as u32).map(|k| alike[0].pow(k)).collect::<Vec<_>>();
    let is_foreign = |q: &usize| primes.chunk_by(|a, b| a == b).flat_map(powers).all(|power| power % q > 1);
    cycles.iter().flat_map(|&length| prime_factors(length)).find(is_foreign)
}

/// The chains that no element has ruled out so far.
pub(super) struct Chains {
    pub left: Vec<Vec<usize>>,
    search: Search,
}

#[derive(Default)]
struct Search {
    /// By the cycles of points, those of the blocks that are still to be filled, and the chain within a block.
    known: HashMap<[Vec<usize>; 3], bool>,
    steps: usize,
}

impl Chains {
    /// `None` where the search would be too large.
    pub fn of_degree(degree: usize) -> Option<Self> {
        let primes = prime_factors(degree);
        let is_small = |alike: &[usize]| alike.len() == 1 || alike.iter().product::<usize>() <= MAX_PRIME_POWER;
        let left = primes.chunk_by(|a, b| a == b).all(is_small).then(|| chains(degree))?;
        (left.len() <= MAX_CHAINS).then(|| Self { left, search: Search::default() })
    }

    pub fn is_empty(&self) -> bool {
        self.left.is_empty()
    }

    /// Drops the chains that have no element with these ascending cycles. Whether there was one.
    pub fn rule_out(&mut self, cycles: &[usize]) -> bool {
        let before = self.left.len();
        self.left.retain(|chain| self.search.fits(cycles, chain));
        self.left.len() < before
    }
}

/// All ways to write the degree as an ordered product of prime powers.
fn chains(degree: usize) -> Vec<Vec<usize>> {
    if degree == 1 {
        return vec![Vec::new()];
    }
    let is_link = |link: &usize| prime_factors(*link).chunk_by(|a, b| a == b).count() == 1;
    let after = |link: usize| chains(degree / link).into_iter().map(move |rest| [vec![link], rest].concat());
    divisors(degree).into_iter().filter(is_link).flat_map(after).collect()
}

/// The cycles of each affine map on so many points, and perhaps others.
fn affine_cycles(points: usize) -> Vec<Vec<usize>> {
    let p = prime_factors(points)[0];
    if p == points {
        let scaling = |order: usize| [vec![1], vec![order; (p - 1) / order]].concat();
        return divisors(p - 1).into_iter().map(scaling).chain([vec![p]]).collect();
    }
    let mut all = partitions(points, 1);
    all.retain(|cycles| may_be_affine(cycles, p) && foreign_prime(cycles, &prime_factors(points)).is_none());
    all
}

/// The ascending sums of parts from `least` up.
fn partitions(sum: usize, least: usize) -> Vec<Vec<usize>> {
    let after = |part: usize| partitions(sum - part, part).into_iter().map(move |rest| [vec![part], rest].concat());
    (least..=sum / 2).flat_map(after).chain([vec![sum]]).collect()
}

impl Search {
    fn fits(&mut self, cycles: &[usize], chain: &[usize]) -> bool {
        let Some((&blocks, within)) = chain.split_first() else { return true };
        self.remembered([cycles, &[], chain], |search| {
            affine_cycles(blocks).iter().any(|of_blocks| search.fills(cycles, of_blocks, within))
        })
    }

    /// A cycle of `l` blocks holds cycles of points that are `l` times as long as those of an element within one block.
    fn fills(&mut self, cycles: &[usize], of_blocks: &[usize], within: &[usize]) -> bool {
        let Some((&length, others)) = of_blocks.split_last() else { return true };
        self.remembered([cycles, of_blocks, within], |search| {
            let points = length * within.iter().product::<usize>();
            any_choice(cycles, length, points, &mut Vec::new(), &mut Vec::new(), &mut |chosen, rest| {
                search.steps += 1;
                let shortened: Vec<usize> = chosen.iter().map(|cycle| cycle / length).collect();
                search.steps > MAX_STEPS || search.fits(&shortened, within) && search.fills(rest, others, within)
            })
        })
    }

    fn remembered(&mut self, key: [&[usize]; 3], find: impl FnOnce(&mut Self) -> bool) -> bool {
        let key = key.map(<[usize]>::to_vec);
        if self.steps > MAX_STEPS {
            return true;
        } else if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let found = find(self);
        self.known.insert(key, found);
        found
    }
}

/// Whether `test` passes for some choice of cycles, each a multiple of `step`, that have so many `points` together. It is
/// given the chosen cycles and the others.
fn any_choice(
    cycles: &[usize],
    step: usize,
    points: usize,
    chosen: &mut Vec<usize>,
    rest: &mut Vec<usize>,
    test: &mut dyn FnMut(&[usize], &[usize]) -> bool,
) -> bool {
    let Some(alike) = cycles.chunk_by(|a, b| a == b).next() else { return points == 0 && test(chosen, rest) };
    let most = if alike[0].is_multiple_of(step) { alike.len().min(points / alike[0]) } else { 0 };
    let lengths = (chosen.len(), rest.len());
    (0..=most).any(|count| {
        chosen.extend(&alike[..count]);
        rest.extend(&alike[count..]);
        let passes = any_choice(&cycles[alike.len()..], step, points - count * alike[0], chosen, rest, test);
        chosen.truncate(lengths.0);
        rest.truncate(lengths.1);
        passes
    })
}
