//! A trace repeated over the integers, without fractions. Whatever it finds is in the ideal.

use super::limits::check_memory;
use super::matrix::Matrix;
use super::trace::{Rows, Trace};
use crate::arith::Modulus;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::univariate::Poly;
use rug::Integer;
use std::cell::Cell;

/// Up to so many solutions, a proof gets this much work. It is some seconds' worth.
const FEW_SOLUTIONS: usize = 100;
const MUCH_WORK: u64 = 4_000_000_000;
/// For more, it gets about as much as finding them takes: this times the cube of their number.
const WORK_FOR_MANY: u64 = 16;
/// What an operation on integers costs beside its products of words.
const OVERHEAD: u64 = 40;

/// The work that a proof may still take, in products of 64-bit words. A clock would make its result depend on the machine.
pub(super) struct Allowance<'a> {
    left: Cell<u64>,
    pub budget: &'a Budget,
}

impl<'a> Allowance<'a> {
    pub fn unlimited(budget: &'a Budget) -> Self {
        Self { left: u64::MAX.into(), budget }
    }

    pub fn for_solutions(count: usize, budget: &'a Budget) -> Self {
        let work = if count <= FEW_SOLUTIONS { MUCH_WORK } else { WORK_FOR_MANY * (count as u64).pow(3) };
        Self { left: work.min(MUCH_WORK).into(), budget }
    }

    /// Pays for the products of a factor with each entry of a row.
    fn spend(&self, factor: &Integer, row: &[Integer]) -> Result<()> {
        let words = |integer: &Integer| u64::from(integer.significant_bits().div_ceil(64));
        let cost = |entry: &Integer| if entry.is_zero() { 1 } else { OVERHEAD + words(factor) * words(entry) };
        let left = self.left.get().checked_sub(row.iter().map(cost).sum());
        self.left.set(left.ok_or_else(|| Error::limit("the proof takes too much work"))?);
        self.budget.check()
    }
}

/// The coefficients of the trace's polynomials, with the same monomials as modulo its prime.
pub(super) struct ExactBasis(Vec<Vec<Integer>>);

impl ExactBasis {
    /// Goes on until it has the polynomial numbered `last`, or else to the end.
    ///
    /// `None` if the trace's prime is unlucky. It divides no leading coefficient of the result.
    pub fn new(
        trace: &Trace,
        modulus: Modulus,
        which: Rows,
        last: Option<usize>,
        allowance: &Allowance,
    ) -> Result<Option<Self>> {
        let (mut basis, mut held) = (Self(trace.given.clone()), 0);
        for step in &trace.steps {
            if last.is_some_and(|last| last < basis.0.len()) {
                break;
            }
            let mut echelon = Vec::new();
            for row in step.rows(which) {
                let mut entries = vec![Integer::ZERO; step.matrix.reducers.len()];
                for (&column, c) in row.columns.iter().zip(&basis.0[row.polynomial]) {
                    entries[column as usize].clone_from(c);
                }
                insert(&mut echelon, basis.remainder(&step.matrix, entries, allowance)?, allowance)?;
                check_memory(held + echelon.last().map_or(0, |(_, last)| words(last) * echelon.len()))?;
            }
            echelon.sort_unstable_by_key(|(lead, _)| *lead);
            let new = step.polynomials(echelon.into_iter().map(|(_, entries)| entries).collect());
            let Some(new) = new.filter(|new| new.iter().all(|terms| modulus.residue(&terms[0]) != 0)) else {
                return Ok(None);
            };
            held += new.iter().map(|terms| words(terms)).sum::<usize>();
            basis.0.extend(new);
        }
        Ok(Some(basis))
    }

    /// Whether `f` of a variable reduces to 0, by Horner's rule. `shift` reduces the variable times the staircase.
    pub fn holds(&self, f: &Poly, shift: &Matrix, allowance: &Allowance) -> Result<bool> {
        // The value's numerators, and then their denominator.
        let dimension = shift.rows.len();
        let mut value = vec![Integer::ZERO; dimension];
        value.push(1.into());
        for c in f.iter().rev() {
            let mut entries = vec![Integer::ZERO; shift.reducers.len()];
            entries.extend(value.pop());
            for (row, entry) in shift.rows.iter().zip(value) {
                entries[row.columns[0] as usize] = entry;
            }
            value = self.remainder(shift, entries, allowance)?;
            let added = Integer::from(c * &value[dimension]);
            value[dimension - 1] += added;
            remove_content(&mut value, allowance)?;
        }
        Ok(value[..dimension].iter().all(Integer::is_zero))
    }

    /// The remainder times an integer that is not 0. Entries past the last column are only scaled along.
    fn remainder(&self, matrix: &Matrix, mut entries: Vec<Integer>, allowance: &Allowance) -> Result<Vec<Integer>> {
        for (column, reducer) in matrix.reducers.iter().enumerate() {
            if let Some(reducer) = reducer.as_ref().filter(|_| !entries[column].is_zero()) {
                let terms = &self.0[reducer.polynomial];
                let factor = scale_to_clear(&mut entries, column, &terms[0], allowance)?;
                allowance.spend(&factor, terms)?;
                for (&column, c) in reducer.columns.iter().zip(terms).skip(1) {
                    entries[column as usize] -= &factor * c;
                }
            }
        }
        let mut reducers = matrix.reducers.iter();
        entries.retain(|_| reducers.next().is_none_or(Option::is_none));
        Ok(entries)
    }
}

/// Keeps rows with their leading columns in reduced echelon form, so that their numbers stay short.
pub(super) fn insert(
    echelon: &mut Vec<(usize, Vec<Integer>)>,
    mut new: Vec<Integer>,
    allowance: &Allowance,
) -> Result<()> {
    remove_content(&mut new, allowance)?;
    for (lead, pivot) in &*echelon {
        clear(&mut new, *lead, pivot, allowance)?;
    }
    let Some(lead) = new.iter().position(|entry| !entry.is_zero()) else { return Ok(()) };
    remove_content(&mut new, allowance)?;
    for (_, row) in echelon.iter_mut().filter(|(_, row)| !row[lead].is_zero()) {
        clear(row, lead, &new, allowance)?;
        remove_content(row, allowance)?;
    }
    echelon.push((lead, new));
    Ok(())
}

fn clear(row: &mut [Integer], column: usize, pivot: &[Integer], allowance: &Allowance) -> Result<()> {
    if !row[column].is_zero() {
        let factor = scale_to_clear(row, column, &pivot[column], allowance)?;
        allowance.spend(&factor, pivot)?;
        for (entry, c) in row.iter_mut().zip(pivot).skip(column + 1) {
            *entry -= &factor * c;
        }
    }
    Ok(())
}

/// Scales the row until `leading` divides its entry in `column`, takes that entry out, and returns the quotient.
fn scale_to_clear(row: &mut [Integer], column: usize, leading: &Integer, allowance: &Allowance) -> Result<Integer> {
    let entry = std::mem::take(&mut row[column]);
    if entry.is_divisible(leading) {
        return Ok(entry.div_exact(leading));
    }
    let common = Integer::from(entry.gcd_ref(leading));
    let scale = Integer::from(leading.div_exact_ref(&common));
    allowance.spend(&scale, row)?;
    for entry in row.iter_mut().filter(|entry| !entry.is_zero()) {
        *entry *= &scale;
    }
    Ok(entry.div_exact(&common))
}

fn remove_content(row: &mut [Integer], allowance: &Allowance) -> Result<()> {
    let mut content = Integer::ZERO;
    for entry in &*row {
        if !entry.is_divisible(&content) {
            content.gcd_mut(entry);
            if content == 1 {
                return Ok(());
            }
        }
    }
    allowance.spend(&content, row)?;
    for entry in row.iter_mut().filter(|entry| !entry.is_zero()) {
        entry.div_exact_mut(&content);
    }
    Ok(())
}

/// The memory taken, in words of 32 bits.
fn words(row: &[Integer]) -> usize {
    row.iter().map(|entry| 4 + entry.significant_digits::<u32>()).sum()
}
