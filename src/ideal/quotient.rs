//! The polynomials modulo an ideal with finitely many zeros, as a vector space on which the variables act.

use super::basis::Basis;

use super::limits::check_memory;
use super::matrix::Matrix;
use super::monomials::Id;
use super::remainders::Reduction;
use crate::arith::{Modulus, vectorised};
use crate::budget::Budget;
use crate::error::Result;
use crate::quick_hash::QuickMap;

const LOW: u64 = u32::MAX as u64;

/// What all lucky primes share. Vectors are written in the descending staircase, so the last entry is that of 1.
pub(super) struct Quotient {
    pub dimension: usize,
    /// For each variable, the matrix that reduces its products with the staircase.
    pub shifts: Vec<Matrix>,
    /// For each monomial but 1, a variable of it and the index of its quotient by that variable.
    parents: Vec<(usize, usize)>,
}

/// The quotient modulo one prime.
#[derive(Clone, Copy)]
pub(super) struct Algebra<'a> {
    pub quotient: &'a Quotient,
    /// The coefficients of the Gröbner basis.
    pub coefficients: &'a [Vec<u32>],
    pub modulus: Modulus,
    pub budget: &'a Budget,
}

/// The products of one element with the staircase.
pub(super) struct Operator {
    products: Vec<Vector>,
    modulus: Modulus,
}

enum Vector {
    Sparse(Vec<(u32, u32)>),
    /// Two entries in each word, the even one low.
    Dense(Vec<u64>),
}

impl Quotient {
    pub fn new(basis: &mut Basis, staircase: &[Id], budget: &Budget) -> Result<Self> {
        let indices: QuickMap<Id, usize> = staircase.iter().copied().zip(0..).collect();
        let (mut shifts, mut parents, mut held) = (Vec::new(), vec![(0, 0); staircase.len() - 1], 0);
        for variable in 0..basis.monomials.variables() {
            let factor = basis.monomials.variable(variable);
            let products: Vec<Id> = staircase.iter().map(|&step| basis.monomials.product(step, factor)).collect();
            for (parent, product) in products.iter().enumerate() {
                if let Some(&child) = indices.get(product) {
                    parents[child] = (variable, parent);
                }
            }
            let shift = basis.normal_forms(&products, staircase, budget)?;
            held += shift.words;
            check_memory(held)?;
            shifts.push(shift);
        }
        Ok(Self { dimension: staircase.len(), shifts, parents })
    }
}

impl Algebra<'_> {
    /// The normal form of each variable.
    pub fn variables(self) -> Result<Vec<Vec<u32>>> {
        let mut variables = Vec::new();
        for matrix in &self.quotient.shifts {
            self.reduction(matrix).each_remainder(&matrix.rows[self.quotient.dimension - 1..], |variable| {
                variables.push(variable);
                Ok(())
            })?;
        }
        Ok(variables)
    }

    pub fn variable_operator(self, variable: usize) -> Result<Operator> {
        let (matrix, mut products, mut held) = (&self.quotient.shifts[variable], Vec::new(), 0);
        self.reduction(matrix).each_remainder(&matrix.rows, |product| {
            let product = Vector::new(product);
            held += product.words();
            products.push(product);
            // The operators of all variables may be held at once, and count as four tables.
            check_memory(held * self.quotient.shifts.len().div_ceil(4))
        })?;
        Ok(Operator { products, modulus: self.modulus })
    }

    /// The operator of a sum of multiples.
    pub fn sum(self, terms: &[(i64, &Operator)]) -> Result<Operator> {
        let product = |index: usize| {
            self.budget.check_round(index)?;
            let mut sums = vec![0; self.quotient.dimension.next_multiple_of(2)];
            for &(factor, operator) in terms {
                let factor = factor.rem_euclid(self.modulus.prime().into()).unsigned_abs();
                match &operator.products[index] {
                    Vector::Sparse(entries) => {
                        entries.iter().for_each(|&(k, c)| sums[k as usize] += factor * u64::from(c))
                    }
                    Vector::Dense(pairs) => {
                        for ([even, odd], pair) in sums.as_chunks_mut().0.iter_mut().zip(pairs) {
                            (*even, *odd) = (*even + factor * (pair & LOW), *odd + factor * (pair >> 32));
                        }
                    }
                }
            }
            Ok(Vector::new(sums.into_iter().map(|sum| self.modulus.reduce(sum)).collect()))
        };
        Ok(Operator {
            products: (0..self.quotient.dimension).map(product).collect::<Result<_>>()?,
            modulus: self.modulus,
        })
    }

    /// The trace of each monomial of the staircase, given the operators of all variables.
    ///
    /// The trace of `a` is the sum, over the monomials `b`, of the coefficient of `b` in `a*b`. Horner's rule
    /// gathers that sum down the staircase with one product for each monomial.
    pub fn trace(self, operators: &[Operator]) -> Result<Vec<u32>> {
        let dimension = self.quotient.dimension;
        let mut gathered = vec![Vec::new(); dimension];
        let mut index = 0;
        loop {
            self.budget.check()?;
            let mut row = std::mem::take(&mut gathered[index]);
            row.resize(dimension, 0);
            row[index] = self.modulus.add(row[index], 1);
            let Some(&(variable, parent)) = self.quotient.parents.get(index) else { return Ok(row) };
            let mut passed = operators[variable].pull_back(&row);
            for (a, &b) in passed.iter_mut().zip(&gathered[parent]) {
                *a = self.modulus.add(*a, b);
            }
            gathered[parent] = passed;
            index += 1;
        }
    }

    fn reduction<'a>(&'a self, matrix: &'a Matrix) -> Reduction<'a> {
        Reduction { matrix, coefficients: self.coefficients, modulus: self.modulus, budget: self.budget }
    }
}

impl Operator {
    /// The functional that takes `a` to the given one's value at the element times `a`.
    pub fn pull_back(&self, functional: &[u32]) -> Vec<u32> {
        let (modulus, mut values) = (self.modulus, vec![0; functional.len()]);
        let [even, odd] = [0, 1].map(|first| {
            let entries = functional.iter().chain(&[0]).skip(first).step_by(2);
            entries.map(|&entry| entry.into()).collect::<Vec<u64>>()
        });
        vectorised(
            #[inline(always)]
            || {
                for (value, product) in values.iter_mut().zip(&self.products) {
                    *value = match product {
                        Vector::Dense(pairs) => paired_dot(pairs, &even, &odd, modulus),
                        Vector::Sparse(entries) if matches!(entries[..], [(_, 1)]) => functional[entries[0].0 as usize],
                        Vector::Sparse(entries) => {
                            let products =
                                entries.iter().map(|&(k, c)| u64::from(c) * u64::from(functional[k as usize]));
                            modulus.reduce(products.sum())
                        }
                    };
                }
            },
        );
        values
    }
}

/// A vector instruction multiplies the low halves of words, so entries in pairs need no widening.
#[inline(always)]
fn paired_dot(pairs: &[u64], even: &[u64], odd: &[u64], modulus: Modulus) -> u32 {
    const LAZY_PAIRS: usize = Modulus::LAZY_PRODUCTS / 2;
    let mut total = 0;
    for start in (0..pairs.len()).step_by(LAZY_PAIRS) {
        let mut sum = u64::from(total);
        for ((pair, even), odd) in
            pairs[start..pairs.len().min(start + LAZY_PAIRS)].iter().zip(&even[start..]).zip(&odd[start..])
        {
            sum += (pair & LOW) * (even & LOW) + (pair >> 32) * (odd & LOW);
        }
        total = modulus.reduce(sum);
    }
    total
}

impl Vector {
    /// A sparse one has few enough entries that their products add up without overflow.
    fn new(entries: Vec<u32>) -> Self {
        let count = entries.iter().filter(|&&entry| entry != 0).count();
        if count > (entries.len() / 8).clamp(1, Modulus::LAZY_PRODUCTS) {
            let pair = |two: &[u32]| two.iter().rev().fold(0, |pair, &entry| pair << 32 | u64::from(entry));
            return Self::Dense(entries.chunks(2).map(pair).collect());
        }
        Self::Sparse((0..).zip(entries).filter(|&(_, entry)| entry != 0).collect())
    }

    fn words(&self) -> usize {
        match self {
            Self::Sparse(entries) => 2 * entries.len(),
            Self::Dense(pairs) => 2 * pairs.len(),
        }
    }
}
