//! The affine structure of blocks that are too large for resolvents of triples.
//!
//! On the `q`-adic roots, Frobenius's element is a known permutation, and few structures make it an affine map. A sum
//! over a structure's lines or planes must be an integer, which leaves the right one. Its midpoints, or for `p = 2` its
//! sums of three, are then carried over to the complex roots.

use super::blocks::System;
use super::labelling::{Labelling, combined, vector};
use super::moments::{self, LocalRoots, Operation, rising_tuples};
use super::resolvent::{Conjugates, subsets};
use super::unramified::Extension;
use crate::error::Result;
use crate::factor::{DegreeSplit, good_primes};
use crate::quick_hash::QuickMap;
use crate::univariate::Poly;
use rug::Integer;

/// The proof costs the fourth power of the degree for `p = 2`.
const MAX_EVEN_DEGREE: usize = 32;
/// Primes among which the one that leaves the fewest structures is chosen, unless one leaves as few as `FEW`.
const PRIMES: usize = 400;
const FEW: f64 = 300.0;
const MAX_STRUCTURES: f64 = 500_000.0;
/// With several blocks, a prime serves only if its element moves them in one cycle, which is not known beforehand.
const PRIMES_FOR_BLOCKS: usize = 8;

/// `count` blocks of `m` points, each a vector space modulo `p`. Point `v` of block `j` is `j * m + v`.
#[derive(Clone, Copy)]
struct Space {
    p: usize,
    m: usize,
    count: usize,
}

impl Space {
    fn arity(self) -> usize {
        if self.p == 2 { 3 } else { 2 }
    }

    /// The midpoint of two points or the sum of three, which lie in one block. Just the affine maps keep it.
    fn operation(self, points: &[usize]) -> Option<usize> {
        let (block, weight) = (points[0] / self.m, if self.p == 2 { 1 } else { self.p.div_ceil(2) });
        let sum = points.iter().fold(0, |sum, point| combined(sum, weight, point % self.m, self.p));
        points.iter().all(|point| point / self.m == block).then_some(block * self.m + sum)
    }

    /// Each set of distinct points with their result.
    fn relation(self) -> Vec<Vec<usize>> {
        let with_result = |mut set: Vec<usize>| {
            set.push(self.operation(&set)?);
            set.sort_unstable();
            Some(set)
        };
        let points: Vec<usize> = (0..self.m * self.count).collect();
        let mut sets: Vec<_> = subsets(&points, self.arity()).into_iter().filter_map(with_result).collect();
        sets.sort_unstable();
        sets.dedup();
        sets
    }

    /// The cycles, shortest first, of affine maps that move the blocks in one cycle: one at least of each conjugacy class.
    fn maps(self) -> Vec<Vec<Vec<usize>>> {
        let mut maps = Vec::new();
        for linear in linear_maps(self.m, self.p) {
            let shifted: Vec<usize> = linear.iter().map(|&image| combined(image, 1, 1, self.p)).collect();
            let is_new = (0..self.m).all(|v| shifted[v] != v);
            maps.extend([linear].into_iter().chain(is_new.then_some(shifted)).map(|map| self.cycles(&map)));
        }
        maps
    }

    fn cycles(self, map: &[usize]) -> Vec<Vec<usize>> {
        let cycle = |first: usize| -> Vec<usize> {
            std::iter::successors(Some(first), |&v| Some(map[v]).filter(|&next| next != first)).collect()
        };
        let through_blocks = |block_cycle: Vec<usize>| {
            block_cycle.iter().flat_map(|v| (0..self.count).map(move |j| j * self.m + v)).collect()
        };
        let mut cycles: Vec<Vec<usize>> = (0..self.m)
            .map(cycle)
            .filter(|block_cycle| block_cycle.iter().min() == block_cycle.first())
            .map(through_blocks)
            .collect();
        cycles.sort_by_key(Vec::len);
        cycles
    }
}

/// The image of each of `m` vectors under each invertible sum of companion matrices.
fn linear_maps(m: usize, p: usize) -> Vec<Vec<usize>> {
    if m == 1 {
        return vec![vec![0]];
    }
    let mut maps = Vec::new();
    for size in std::iter::successors(Some(p), |size| Some(size * p)).take_while(|&size| size <= m) {
        for rest in linear_maps(m / size, p) {
            for last in (0..size).filter(|&last| vector(last, p).next() != Some(0)) {
                let image = |v: usize| combined(v * p % size, v % size * p / size, last, p) + size * rest[v / size];
                maps.push((0..m).map(image).collect());
            }
        }
    }
    maps
}

/// The ways to lay cycles of these lengths on each other, but for turning the longest.
fn matchings(lengths: &[usize]) -> f64 {
    let ways = |run: &[usize]| (1..=run.len()).map(|k| (k * run[0]) as f64).product::<f64>();
    lengths.chunk_by(|a, b| a == b).map(ways).product::<f64>() / lengths[lengths.len() - 1] as f64
}

pub(super) fn find(conjugates: &Conjugates, system: &System, p: usize) -> Result<Labelling> {
    let (space, f, n) =
        (Space { p, m: system[0].len(), count: system.len() }, &conjugates.polynomial, conjugates.count());
    if p == 2 && n > MAX_EVEN_DEGREE {
        return Ok(Labelling::TooLarge);
    }
    let (maps, mut choices) = (space.maps(), Vec::new());
    let wanted = if space.count == 1 { 1 } else { PRIMES_FOR_BLOCKS };
    for prime in good_primes(f).filter(|prime| prime.prime() as usize > n).take(PRIMES) {
        let Some(split) = DegreeSplit::new(f, prime, conjugates.budget)? else { continue };
        let lengths: Vec<usize> = split.degrees().collect();
        let fitting: Vec<_> = maps.iter().filter(|map| map.iter().map(Vec::len).eq(lengths.iter().copied())).collect();
        if fitting.is_empty() && space.count == 1 {
            return Ok(Labelling::Impossible(format!(
                "the degrees of its factors modulo ${}$ are the lengths of the cycles of no affine map",
                prime.prime()
            )));
        }
        let ways = matchings(&lengths);
        if !fitting.is_empty()
            && ways <= MAX_STRUCTURES
            && lengths.iter().all(|length| lengths[lengths.len() - 1].is_multiple_of(*length))
        {
            choices.push((ways, split, fitting));
        }
        if choices.iter().filter(|choice| choice.0 <= FEW).count() >= wanted {
            break;
        }
    }
    choices.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (_, split, fitting) in choices.into_iter().take(wanted) {
        let mut search = Search::new(conjugates, space, system, &split)?;
        for map in fitting {
            if let Some(blocks) = search.lay(map, &mut Vec::new())? {
                return Ok(Labelling::Found(blocks));
            }
        }
        if space.count == 1 && !search.has_doubt {
            return Ok(Labelling::Impossible(format!(
                "each that its Frobenius element modulo ${}$ keeps has an invariant that is no integer",
                split.ring().0.prime()
            )));
        }
    }
    Ok(Labelling::TooLarge)
}

struct Search<'a> {
    conjugates: &'a Conjugates<'a>,
    space: Space,
    system: &'a System,
    local: LocalRoots<'a>,
    relation: Vec<Vec<usize>>,
    /// The roots passed through a polynomial, so that their products have no integer sum by chance.
    moved: Vec<Poly>,
    /// For a set of roots, by its bits: the first 64 binary places of their product over the modulus.
    fractions: QuickMap<u64, u64>,
    /// The root at each point.
    roots: Vec<usize>,
    /// Whether a structure was neither proved nor refuted.
    has_doubt: bool,
}

impl<'a> Search<'a> {
    fn new(conjugates: &'a Conjugates, space: Space, system: &'a System, split: &DegreeSplit) -> Result<Self> {
        let (budget, factors) = (conjugates.budget, split.factors(conjugates.budget)?);
        let base = split.ring().lift(&factors[factors.len() - 1]);
        let field = Extension::new(&base, split.ring(), LocalRoots::bits(conjugates, space.arity())?, budget);
        let cycles = field.cycles(&conjugates.polynomial, &factors)?;
        let local = LocalRoots::new(field, &base, cycles, budget)?;
        let moved =
            local.roots.iter().map(|root| local.field.at(&Poly::small(&[1, 3, 2, 1]), root)).collect::<Result<_>>()?;
        let (relation, roots) = (space.relation(), vec![0; conjugates.count()]);
        Ok(Self {
            conjugates,
            space,
            system,
            local,
            relation,
            moved,
            fractions: QuickMap::default(),
            roots,
            has_doubt: false,
        })
    }

    /// Lays the map's next cycle on each unused cycle of the roots, in each turn.
    fn lay(&mut self, map: &[Vec<usize>], used: &mut Vec<usize>) -> Result<Option<System>> {
        let Some((cycle, rest)) = map.split_first() else { return self.tried() };
        for (first, length) in self.local.cycles.clone() {
            if length != cycle.len() || used.contains(&first) {
                continue;
            }
            used.push(first);
            for turn in 0..if rest.is_empty() { 1 } else { length } {
                for (&point, step) in cycle.iter().zip(turn..) {
                    self.roots[point] = first + step % length;
                }
                if let Some(blocks) = self.lay(rest, used)? {
                    return Ok(Some(blocks));
                }
            }
            used.pop();
        }
        Ok(None)
    }

    fn tried(&mut self) -> Result<Option<System>> {
        let (budget, space, local) = (self.conjugates.budget, self.space, &self.local);
        budget.check()?;
        // Sums of fractions are meant modulo 1, and each is rounded by less than a unit.
        let mut sum = self.relation.len() as u64 + 1;
        for set in &self.relation {
            let key = set.iter().fold(0, |key, &point| key | 1 << self.roots[point]);
            sum = sum.wrapping_add(*self.fractions.entry(key).or_insert_with(|| {
                let factor = |point: &usize| &self.moved[self.roots[*point]];
                let product =
                    set[2..].iter().fold(factor(&set[1]).clone(), |all, point| local.field.mul(&all, factor(point)));
                let residue: Integer = local.mean(&product, factor(&set[0])).modulo(&local.field.modulus);
                ((residue << 64u32) / &local.field.modulus).to_u64_wrapping()
            }));
        }
        if sum > 2 * self.relation.len() as u64 + 2 {
            return Ok(None);
        }
        let mut points = self.roots.clone();
        for (point, &root) in self.roots.iter().enumerate() {
            points[root] = point;
        }
        let on_roots = |roots: &[usize]| {
            space.operation(&roots.iter().map(|&root| points[root]).collect::<Vec<_>>()).map(|point| self.roots[point])
        };
        let Some(moments) = local.moments(space.arity(), on_roots, budget)? else { return Ok(None) };
        self.has_doubt = true;
        Ok(moments::operation(self.conjugates, space.arity(), &moments)?
            .and_then(|operation| labelled(&operation, self.system, space)))
    }
}

/// The blocks in the order of labels under which the operation is that of the space.
fn labelled(operation: &Operation, system: &System, space: Space) -> Option<System> {
    let result = |mut roots: Vec<usize>| {
        roots.sort_unstable();
        operation[&roots]
    };
    let label = |block: &Vec<usize>| {
        let sum = |a: usize, b: usize| match space.p {
            2 => result(vec![block[0], a, b]),
            _ => block.iter().copied().find(|&sum| result(vec![block[0], sum]) == result(vec![a, b])),
        };
        let mut order = vec![block[0]];
        while order.len() < space.m {
            let step = *block.iter().find(|root| !order.contains(root))?;
            for earlier in 0..order.len() * (space.p - 1) {
                order.push(sum(order[earlier], step)?);
            }
        }
        block.iter().all(|root| order.contains(root)).then_some(order)
    };
    let blocks: System = system.iter().map(label).collect::<Option<_>>()?;
    let roots = blocks.concat();
    let agrees = |points: Vec<usize>| {
        result(points.iter().map(|&point| roots[point]).collect()) == space.operation(&points).map(|point| roots[point])
    };
    rising_tuples(roots.len(), space.arity()).all(agrees).then_some(blocks)
}
