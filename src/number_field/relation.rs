//! Integer relations between real numbers, by lattice reduction that takes in a few of their bits at a time.

use crate::arith::Lattice;
use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::Poly;
use rug::{Float, Integer};

/// The size of the greatest entry that is reduced in doubles.
const SHOWN_BITS: i32 = 26;

/// A basis of all polynomials of one degree, in which their values at the number weigh more in each round.
pub(super) struct Search {
    powers: Vec<Float>,
    rows: Vec<Vec<Integer>>,
    weight: u32,
    /// The bits that a round adds to the weight.
    step: u32,
    most_weight: u32,
}

impl Search {
    /// `powers` are those of the number, from 0 up, and none is much above 1.
    pub fn new(powers: Vec<Float>, precision: u32, step: u32) -> Self {
        let unit = |row: usize| (0..powers.len()).map(|column| u8::from(row == column).into()).collect();
        Self { rows: (0..powers.len()).map(unit).collect(), powers, weight: 0, step, most_weight: precision }
    }

    /// The shortest after one more round; `None` once all digits have been used.
    pub fn next(&mut self, budget: &Budget) -> Result<Option<Poly>> {
        budget.check()?;
        self.weight += self.step;
        let with_value = |row: &Vec<Integer>| -> Vec<Float> {
            let value = self
                .powers
                .iter()
                .zip(row)
                .fold(Float::new(self.most_weight), |sum, (power, c)| sum + power.clone() * c);
            row.iter().map(|c| Float::with_val(53, c)).chain([value << self.weight]).collect()
        };
        let entries: Vec<Vec<Float>> = self.rows.iter().map(with_value).collect();
        let Some(size) =
            entries.iter().flatten().filter_map(Float::get_exp).max().filter(|_| self.weight <= self.most_weight)
        else {
            return Ok(None);
        };
        // The first columns weigh next to nothing, and record the row operations.
        let mut lattice = Lattice::identity(self.rows.len());
        for (row, row_entries) in lattice.rows.iter_mut().zip(entries) {
            for entry in row.iter_mut() {
                *entry *= Lattice::UNIT;
            }
            row.extend(row_entries.into_iter().map(|entry| (entry << (SHOWN_BITS - size)).to_f64().round()));
        }
        lattice.reduce(budget)?;
        let combined = |row: &Vec<f64>| -> Option<Vec<Integer>> {
            let factors: Vec<Integer> = row[..self.rows.len()]
                .iter()
                .map(|entry| Integer::from_f64(entry / Lattice::UNIT))
                .collect::<Option<_>>()?;
            Some(
                (0..self.rows.len())
                    .map(|column| {
                        factors
                            .iter()
                            .zip(&self.rows)
                            .map(|(factor, old)| factor * &old[column])
                            .map(Integer::from)
                            .sum()
                    })
                    .collect(),
            )
        };
        let Some(rows) = lattice.rows.iter().map(combined).collect() else { return Ok(None) };
        self.rows = rows;
        Ok(Some(Poly::new(self.rows[0].clone())))
    }
}
