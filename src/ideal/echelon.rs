//! Dense linear algebra modulo a prime. Sums are reduced only when they might overflow.

use crate::arith::{Modulus, vectorised};
use crate::budget::Budget;
use crate::error::Result;

/// A row whose first entry that is not 0 is a 1, in column `lead`.
pub(crate) struct Pivot {
    pub lead: usize,
    pub entries: Vec<u32>,
}

/// Each row is 0 at the leads of the earlier ones.
pub(crate) struct Echelon {
    modulus: Modulus,
    pivots: Vec<Pivot>,
}

impl Echelon {
    pub fn new(modulus: Modulus) -> Self {
        Self { modulus, pivots: Vec::new() }
    }

    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The new lead, if the row is independent of the earlier ones.
    pub fn insert(&mut self, mut entries: Vec<u32>) -> Option<usize> {
        eliminate(&mut entries, &self.pivots, self.modulus);
        let lead = entries.iter().position(|&entry| entry != 0)?;
        let inverse = self.modulus.inverse(entries[lead]);
        for entry in entries[lead..].iter_mut() {
            *entry = self.modulus.mul(*entry, inverse);
        }
        self.pivots.push(Pivot { lead, entries });
        Some(lead)
    }

    /// The reduced echelon form, by ascending leads.
    pub fn reduced(mut self, budget: &Budget) -> Result<Vec<Pivot>> {
        for index in (1..self.pivots.len()).rev() {
            budget.check_round(index)?;
            let (earlier, later) = self.pivots.split_at_mut(index);
            eliminate(&mut earlier[index - 1].entries, later, self.modulus);
        }
        self.pivots.sort_unstable_by_key(|pivot| pivot.lead);
        Ok(self.pivots)
    }
}

fn eliminate(entries: &mut [u32], pivots: &[Pivot], modulus: Modulus) {
    for pivots in pivots.chunks(Modulus::LAZY_PRODUCTS) {
        let mut sums: Vec<u64> = entries.iter().map(|&entry| entry.into()).collect();
        vectorised(
            #[inline(always)]
            || {
                for Pivot { lead, entries } in pivots {
                    let factor = modulus.reduce(sums[*lead]);
                    if factor != 0 {
                        add_multiple(&mut sums[*lead..], modulus.prime() - factor, &entries[*lead..]);
                    }
                }
            },
        );
        for (entry, sum) in entries.iter_mut().zip(sums) {
            *entry = modulus.reduce(sum);
        }
    }
}

#[inline(always)]
fn add_multiple(sums: &mut [u64], factor: u32, row: &[u32]) {
    for (sum, &entry) in sums.iter_mut().zip(row) {
        *sum += u64::from(factor) * u64::from(entry);
    }
}

pub(super) fn dot(a: &[u32], b: &[u32], modulus: Modulus) -> u32 {
    vectorised(
        #[inline(always)]
        || {
            let mut total = 0;
            for (a, b) in a.chunks(Modulus::LAZY_PRODUCTS).zip(b.chunks(Modulus::LAZY_PRODUCTS)) {
                let mut sum = u64::from(total);
                for (&a, &b) in a.iter().zip(b) {
                    sum += u64::from(a) * u64::from(b);
                }
                total = modulus.reduce(sum);
            }
            total
        },
    )
}

/// The sum of the rows, each times its factor.
pub(crate) fn combination(factors: &[u32], rows: &[Vec<u32>], width: usize, modulus: Modulus) -> Vec<u32> {
    let mut sums = vec![0; width];
    for (factors, rows) in factors.chunks(Modulus::LAZY_PRODUCTS).zip(rows.chunks(Modulus::LAZY_PRODUCTS)) {
        vectorised(
            #[inline(always)]
            || {
                for (&factor, row) in factors.iter().zip(rows) {
                    add_multiple(&mut sums, factor, row);
                }
            },
        );
        for sum in sums.iter_mut() {
            *sum = modulus.reduce(*sum).into();
        }
    }
    sums.into_iter().map(|sum| sum as u32).collect()
}
