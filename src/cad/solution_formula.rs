//! A short condition on signs that holds on some cells and fails on others (after Brown, 1999).

use super::signs::Signs;
use crate::budget::Budget;
use crate::error::Result;
use std::cmp::Reverse;
use std::collections::HashSet;

/// How many unfinished conjunctions are followed up at once.
const BEAM: usize = 12;
/// The cost of a relation and its `and`, in characters.
const LITERAL_COST: usize = 8;

/// The condition that the product of some polynomials, given by their indices, has one of these signs.
#[derive(Clone, PartialEq)]
pub(crate) struct Literal {
    pub factors: Vec<usize>,
    pub signs: Signs,
}

/// A formula in disjunctive normal form: one of its conjunctions holds.
pub(crate) struct Separation {
    pub alternatives: Vec<Vec<Literal>>,
    pub cost: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Bits(Vec<u64>);

impl Bits {
    fn of(cells: &[Vec<Signs>], has: impl Fn(&[Signs]) -> bool) -> Self {
        let word = |chunk: &[Vec<Signs>]| chunk.iter().rev().fold(0, |word, cell| word << 1 | u64::from(has(cell)));
        Self(cells.chunks(64).map(word).collect())
    }

    fn and(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a & b).collect())
    }

    fn without(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a & !b).collect())
    }

    fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    fn has(&self, index: usize) -> bool {
        self.0[index / 64] >> (index % 64) & 1 == 1
    }
}

#[derive(Clone)]
struct Conjunction {
    literals: Vec<usize>,
    /// The inside cells on which it holds for sure.
    covered: Bits,
    /// The outside cells on which it may hold.
    strays: Bits,
    cost: usize,
}

impl Conjunction {
    fn and(&self, other: &Self) -> Self {
        Self {
            literals: [&self.literals[..], &other.literals].concat(),
            covered: self.covered.and(&other.covered),
            strays: self.strays.and(&other.strays),
            cost: self.cost + other.cost,
        }
    }
}

/// Conjunctions, of which one holds on each cell `inside` and none on a cell `outside`. Cells are given by their
/// signs, and those inside with the largest first. `products` may be spoken of, each at its cost. If that is not
/// enough, the result is the places of two cells that cannot be told apart.
pub(crate) fn separated(
    inside: &[&[Signs]],
    outside: &[&[Signs]],
    products: &[(Vec<usize>, usize)],
    budget: &Budget,
) -> Result<std::result::Result<Separation, (usize, usize)>> {
    let distinct = |cells: &[&[Signs]]| -> (Vec<usize>, Vec<_>) {
        let sign =
            |cell: &[Signs], factors: &[usize]| factors.iter().fold(Signs::POSITIVE, |all, &f| all.times(cell[f]));
        let rows = cells.iter().map(|cell| products.iter().map(|(factors, _)| sign(cell, factors)).collect::<Vec<_>>());
        let mut seen = HashSet::new();
        rows.enumerate().filter(|(_, row)| seen.insert(row.clone())).unzip()
    };
    let ((inside_indices, inside), (outside_indices, outside)) = (distinct(inside), distinct(outside));
    let (mut literals, mut singles) = (Vec::new(), Vec::new());
    for (column, (factors, cost)) in products.iter().enumerate() {
        budget.check()?;
        if inside.iter().chain(&outside).any(|row| row[column] == Signs::NONE) {
            continue;
        }
        for signs in Signs::proper().filter(|&signs| factors.len() == 1 || -signs != signs) {
            singles.push(Conjunction {
                literals: vec![literals.len()],
                covered: Bits::of(&inside, |row| row[column].is_within(signs)),
                strays: Bits::of(&outside, |row| row[column].meets(signs)),
                cost: cost + LITERAL_COST + usize::from(!signs.is_single()),
            });
            literals.push(Literal { factors: factors.clone(), signs });
        }
    }
    let empty = Conjunction {
        literals: Vec::new(),
        covered: Bits::of(&inside, |_| true),
        strays: Bits::of(&outside, |_| true),
        cost: 0,
    };
    let (mut open, mut chosen) = (empty.covered.clone(), Vec::new());
    while let Some(seed) = (0..inside.len()).find(|&index| open.has(index)) {
        let mut fitting: Vec<&Conjunction> = singles.iter().filter(|single| single.covered.has(seed)).collect();
        let strays = fitting.iter().fold(empty.strays.clone(), |strays, single| strays.and(&single.strays));
        if let Some(twin) = (0..outside.len()).find(|&index| strays.has(index)) {
            return Ok(Err((inside_indices[seed], outside_indices[twin])));
        }
        fitting.sort_by_key(|single| single.cost);
        let mut seen = HashSet::new();
        fitting.retain(|single| seen.insert((&single.covered, &single.strays)));
        let best = best(&empty, &fitting, &singles, &open, budget)?;
        open = open.without(&best.covered);
        chosen.push(best);
    }
    for index in (0..chosen.len()).rev() {
        let others = chosen.iter().enumerate().filter(|(other, _)| *other != index);
        if others.fold(chosen[index].covered.clone(), |uncovered, (_, other)| uncovered.without(&other.covered)).count()
            == 0
        {
            chosen.remove(index);
        }
    }
    let written =
        |conjunction: &Conjunction| conjunction.literals.iter().map(|&index| literals[index].clone()).collect();
    Ok(Ok(Separation {
        alternatives: chosen.iter().map(written).collect(),
        cost: chosen.iter().map(|conjunction| conjunction.cost).sum(),
    }))
}

/// A conjunction of `fitting` literals without strays, which covers much of what is `open` for its length.
fn best(
    empty: &Conjunction,
    fitting: &[&Conjunction],
    singles: &[Conjunction],
    open: &Bits,
    budget: &Budget,
) -> Result<Conjunction> {
    let gain = |conjunction: &Conjunction| conjunction.covered.and(open).count();
    let (mut beam, mut finished) = (vec![empty.clone()], Vec::new());
    while !beam.is_empty() {
        budget.check()?;
        let mut longer = Vec::new();
        for conjunction in beam {
            if conjunction.strays.count() == 0 {
                finished.push(shortened(conjunction, empty, singles));
            } else {
                longer.extend(
                    fitting
                        .iter()
                        .map(|single| conjunction.and(single))
                        .filter(|next| next.strays != conjunction.strays),
                );
            }
        }
        // The share of inside cells among those on which it holds, in thousandths.
        let purity =
            |conjunction: &Conjunction| 1000 * gain(conjunction) / (gain(conjunction) + conjunction.strays.count());
        longer.sort_by_cached_key(|conjunction| (Reverse(gain(conjunction) * purity(conjunction)), conjunction.cost));
        let (mut seen, mut room_for_exact, mut room_for_others) = (HashSet::new(), BEAM, BEAM);
        longer.retain(|conjunction| {
            let room = if conjunction.strays.count() == 0 { &mut room_for_exact } else { &mut room_for_others };
            let is_kept = *room > 0 && seen.insert((conjunction.covered.clone(), conjunction.strays.clone()));
            *room -= usize::from(is_kept);
            is_kept
        });
        beam = longer;
    }
    let best = finished.into_iter().min_by_key(|conjunction| (Reverse(gain(conjunction)), conjunction.cost));
    best.ok_or_else(|| crate::error::Error::internal("no conjunction describes a cell"))
}

/// Drops the literals that the others make needless, the dearest first.
fn shortened(mut conjunction: Conjunction, empty: &Conjunction, singles: &[Conjunction]) -> Conjunction {
    let mut order = conjunction.literals.clone();
    order.sort_by_key(|&literal| Reverse(singles[literal].cost));
    for dropped in order {
        let others = conjunction.literals.iter().filter(|&&literal| literal != dropped);
        let shorter = others.fold(empty.clone(), |all, &literal| all.and(&singles[literal]));
        if shorter.strays.count() == 0 {
            conjunction = shorter;
        }
    }
    conjunction
}
