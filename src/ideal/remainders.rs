//! The remainders of a matrix's rows modulo a prime. Several rows are reduced at once, one in each lane of a vector.

use super::matrix::{Matrix, Row};
use crate::arith::{Modulus, vectorised};
use crate::budget::Budget;
use crate::error::Result;
use crate::multivariate::Random;
use rayon::prelude::*;

pub(super) const LANES: usize = 16;
/// Smaller matrices are reduced sooner than another thread wakes.
const PARALLEL_WORDS: usize = 100_000;

/// One column of the rows in hand.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Sums([u64; LANES]);

/// A matrix with the coefficients of its polynomials. The reducers are monic.
#[derive(Clone, Copy)]
pub(super) struct Reduction<'a> {
    pub matrix: &'a Matrix,
    pub coefficients: &'a [Vec<u32>],
    pub modulus: Modulus,
    pub budget: &'a Budget,
}

impl Reduction<'_> {
    /// Hands over the remainder of each row, in order.
    pub fn each_remainder(self, rows: &[Row], mut take: impl FnMut(Vec<u32>) -> Result<()>) -> Result<()> {
        for batch in rows.chunks(8 * LANES) {
            let block = |index| self.of_rows(&batch[index * LANES..batch.len().min((index + 1) * LANES)]);
            self.blocks(batch.len().div_ceil(LANES), block)?.into_iter().flatten().try_for_each(&mut take)?;
        }
        Ok(())
    }

    /// The remainders of `blocks * LANES` random combinations of all rows.
    pub fn of_combinations(self, blocks: usize, random: &mut Random) -> Result<Vec<Vec<u32>>> {
        let mut draw = |_| std::array::from_fn(|_| self.modulus.reduce(random.word()));
        let factors: Vec<Vec<[u32; LANES]>> =
            (0..blocks).map(|_| self.matrix.rows.iter().map(&mut draw).collect()).collect();
        let block = |index: usize| {
            let mut sums = vec![Sums::default(); self.matrix.reducers.len()];
            for (count, (row, factors)) in self.matrix.rows.iter().zip(&factors[index]).enumerate() {
                self.add(&mut sums, factors, row, count)?;
            }
            self.shrink(&mut sums);
            self.reduce(sums, LANES)
        };
        Ok(self.blocks(blocks, block)?.into_iter().flatten().collect())
    }

    fn blocks<T: Send>(self, count: usize, block: impl Fn(usize) -> Result<T> + Sync + Send) -> Result<Vec<T>> {
        if count > 1 && self.matrix.words > PARALLEL_WORDS {
            (0..count).into_par_iter().map(block).collect()
        } else {
            (0..count).map(block).collect()
        }
    }

    fn of_rows(self, rows: &[Row]) -> Result<Vec<Vec<u32>>> {
        let mut sums = vec![Sums::default(); self.matrix.reducers.len()];
        for (lane, row) in rows.iter().enumerate() {
            for (&column, &c) in row.columns.iter().zip(&self.coefficients[row.polynomial]) {
                sums[column as usize].0[lane] = c.into();
            }
        }
        self.reduce(sums, rows.len())
    }

    fn reduce(self, mut sums: Vec<Sums>, lanes: usize) -> Result<Vec<Vec<u32>>> {
        self.budget.check()?;
        let mut remainders: Vec<_> = (0..lanes).map(|_| vec![0; self.matrix.free.len()]).collect();
        let (mut added, mut free) = (0, 0);
        for (column, reducer) in self.matrix.reducers.iter().enumerate() {
            // Most columns of a shift are touched by few of its rows.
            if sums[column].0.iter().fold(0, |any, sum| any | sum) == 0 {
                if reducer.is_none() {
                    free += 1;
                }
                continue;
            }
            let residues = sums[column].0[..lanes].iter().map(|&sum| self.modulus.reduce(sum));
            let Some(reducer) = reducer else {
                for (remainder, residue) in remainders.iter_mut().zip(residues) {
                    remainder[free] = residue;
                }
                free += 1;
                continue;
            };
            let mut factors = [0; LANES];
            for (factor, residue) in factors.iter_mut().zip(residues) {
                *factor = self.modulus.sub(0, residue);
            }
            if factors != [0; LANES] {
                self.add(&mut sums, &factors, reducer, added)?;
                added += 1;
            }
        }
        Ok(remainders)
    }

    /// Adds multiples of a row, after `count` others.
    fn add(self, sums: &mut [Sums], factors: &[u32; LANES], row: &Row, count: usize) -> Result<()> {
        if count % Modulus::LAZY_PRODUCTS == Modulus::LAZY_PRODUCTS - 1 {
            self.budget.check()?;
            self.shrink(sums);
        }
        let coefficients = &self.coefficients[row.polynomial][..];
        vectorised(
            #[inline(always)]
            move || {
                let factors = *factors;
                for (&column, &c) in row.columns.iter().zip(coefficients) {
                    let Sums(mut new) = sums[column as usize];
                    for lane in 0..LANES {
                        new[lane] += u64::from(factors[lane]) * u64::from(c);
                    }
                    sums[column as usize] = Sums(new);
                }
            },
        );
        Ok(())
    }

    /// Brings the sums below `2^58`, which leaves room for as many products as residues would.
    fn shrink(self, sums: &mut [Sums]) {
        let carry = self.modulus.reduce(1 << 32);
        let entries = sums.iter_mut().flat_map(|column| &mut column.0);
        for sum in entries {
            *sum = (*sum >> 32) * u64::from(carry) + (*sum & 0xffff_ffff);
        }
    }
}
