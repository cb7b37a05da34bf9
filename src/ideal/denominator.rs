//! The common denominator of several fractions from their residues, by lattice reduction.
//!
//! One fraction needs a modulus of twice the length of its denominator. `k` that share it need `1 + 1/k` times that.

use crate::arith::Lattice;
use crate::budget::Budget;
use crate::error::Result;
use rug::Integer;

/// So many fractions are taken.
pub(super) const FRACTIONS: usize = 6;
/// The weight of the denominator falls by so many bits between two reductions in doubles.
const STEP: u32 = 24;
/// The longest vector has so many bits as doubles.
const SIZE: i64 = 33;
/// A vector that is so many bits shorter than the longest is no chance.
const GAP: i64 = 14;

/// A guess at a short `q` whose products with all residues are short too.
///
/// The lattice has the vectors `(q 2^weight, q r_1, .., q r_k)`, modulo the modulus in all places but the first. Its
/// basis is plain for a weight as long as the modulus, and stays nearly reduced while the weight falls to 0.
pub(super) fn common_denominator(residues: &[Integer], modulus: &Integer, budget: &Budget) -> Result<Option<Integer>> {
    let size = residues.len() + 1;
    let mut basis = vec![vec![Integer::ZERO; size]; size];
    basis[0] = std::iter::once(Integer::from(1)).chain(residues.iter().cloned()).collect();
    (1..size).for_each(|place| basis[place][place].clone_from(modulus));
    let (mut weight, mut next) = (modulus.significant_bits(), basis.clone());
    loop {
        budget.check()?;
        let length = |row: &Vec<Integer>, weight: u32| {
            let bits = |(place, entry): (usize, &Integer)| {
                entry.significant_bits() + if place == 0 && !entry.is_zero() { weight } else { 0 }
            };
            i64::from(row.iter().enumerate().map(bits).fold(0, u32::max))
        };
        let longest = basis.iter().map(|row| length(row, weight)).fold(0, i64::max);
        if length(&basis[0], weight) + GAP < longest && !basis[0][0].is_zero() {
            return Ok(Some(basis[0][0].clone().abs()));
        } else if weight == 0 {
            return Ok(None);
        }
        weight = weight.saturating_sub(STEP);
        // Further columns, which are too light to matter, record the row operations.
        let in_doubles = |(index, row): (usize, &Vec<Integer>)| {
            let entries = row.iter().enumerate().map(|(place, entry)| {
                let (mantissa, exponent) = entry.to_f64_exp();
                let exponent = i64::from(exponent + if place == 0 { weight } else { 0 }) + SIZE - longest;
                (mantissa * 2f64.powi(exponent.clamp(-60, SIZE) as i32) / Lattice::UNIT).trunc() * Lattice::UNIT
            });
            entries.chain((0..size).map(|place| f64::from(place == index) * Lattice::UNIT)).collect()
        };
        let mut lattice = Lattice { rows: basis.iter().enumerate().map(in_doubles).collect() };
        lattice.reduce(budget)?;
        for (new, row) in next.iter_mut().zip(&lattice.rows) {
            for (place, entry) in new.iter_mut().enumerate() {
                rug::Assign::assign(entry, 0);
                for (old, factor) in basis.iter().zip(&row[size..]) {
                    *entry += &old[place] * (factor / Lattice::UNIT) as i64;
                }
            }
        }
        std::mem::swap(&mut basis, &mut next);
    }
}
