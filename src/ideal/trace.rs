//! The record of a basis's computation, which other primes repeat without any work on monomials (Traverso).

use super::echelon::Echelon;
use super::matrix::{Matrix, Row};
use super::remainders::Reduction;
use crate::arith::Modulus;
use crate::budget::Budget;
use crate::error::Result;
use rug::Integer;

pub(super) struct Trace {
    /// The coefficients of 1 and of the equations.
    pub given: Vec<Vec<Integer>>,
    pub steps: Vec<Step>,
}

pub(super) struct Step {
    /// The matrix, whose first rows, one for each new polynomial, span all remainders.
    pub matrix: Matrix,
    /// For each new polynomial, the free columns of its terms.
    pub indices: Vec<Vec<u32>>,
}

/// Which rows a repetition reduces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rows {
    /// Enough to find the polynomials, which are then in the ideal.
    Useful,
    /// Enough to show that they are a Gröbner basis.
    All,
}

impl Step {
    pub fn rows(&self, which: Rows) -> &[Row] {
        if which == Rows::All { &self.matrix.rows } else { &self.matrix.rows[..self.indices.len()] }
    }

    /// The new polynomials' coefficients from a reduced echelon form. `None` if it has another shape than recorded.
    pub fn polynomials<E: Default + PartialEq>(&self, echelon: Vec<Vec<E>>) -> Option<Vec<Vec<E>>> {
        let (rank, zero) = (echelon.len(), E::default());
        let gather = |(mut row, indices): (Vec<E>, &Vec<u32>)| {
            let terms: Vec<E> = indices.iter().map(|&index| std::mem::take(&mut row[index as usize])).collect();
            (terms[0] != zero && row.iter().all(|entry| *entry == zero)).then_some(terms)
        };
        echelon.into_iter().zip(&self.indices).map(gather).collect::<Option<_>>().filter(|_| rank == self.indices.len())
    }
}

impl Trace {
    /// How many are not 0.
    pub fn equations(&self) -> usize {
        self.given.len() - 1
    }

    pub fn given_modulo(&self, modulus: Modulus) -> Vec<Vec<u32>> {
        self.given.iter().map(|terms| terms.iter().map(|c| modulus.residue(c)).collect()).collect()
    }

    /// The coefficients of all polynomials. `None` if this prime or the recorded one is unlucky.
    pub fn repeat(&self, modulus: Modulus, which: Rows, budget: &Budget) -> Result<Option<Vec<Vec<u32>>>> {
        let mut coefficients = self.given_modulo(modulus);
        for step in &self.steps {
            let mut echelon = Echelon::new(modulus);
            let reduction = Reduction { matrix: &step.matrix, coefficients: &coefficients, modulus, budget };
            reduction.each_remainder(step.rows(which), |remainder| {
                echelon.insert(remainder);
                Ok(())
            })?;
            let rows = echelon.reduced(budget)?.into_iter().map(|pivot| pivot.entries).collect();
            let Some(new) = step.polynomials(rows) else { return Ok(None) };
            coefficients.extend(new);
        }
        Ok(Some(coefficients))
    }
}
