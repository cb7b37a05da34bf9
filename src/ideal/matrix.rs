//! The shape of a reduction: which multiple of which polynomial clears which monomial. It holds no coefficients.

use super::limits::check_memory;
use super::monomials::{Id, Monomials};
use super::pairs::Lead;
use crate::budget::Budget;
use crate::error::Result;

const UNSEEN: u32 = u32::MAX;
/// The memory that a row or column takes beside its entries, in words of 32 bits.
const OVERHEAD: usize = 48;

/// A monomial times a polynomial.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Multiple {
    pub factor: Id,
    pub polynomial: usize,
}

/// A polynomial's coefficients, put into ascending columns.
pub(super) struct Row {
    pub polynomial: usize,
    pub columns: Vec<u32>,
}

/// Columns stand for monomials, the greatest first.
pub(super) struct Matrix {
    /// For each column, the row that starts there and clears it.
    pub reducers: Vec<Option<Row>>,
    /// What is to be reduced.
    pub rows: Vec<Row>,
    /// The monomials of the columns without a reducer, in which remainders are written.
    pub free: Vec<Id>,
    /// The memory taken, in words of 32 bits.
    pub words: usize,
}

/// Faugère's symbolic preprocessing.
pub(super) struct Builder<'a> {
    monomials: &'a mut Monomials,
    supports: &'a [Vec<Id>],
    budget: &'a Budget,
    /// For each monomial, where it is in `columns`.
    indices: Vec<u32>,
    columns: Vec<(Id, Option<Row>)>,
    rows: Vec<Row>,
    words: usize,
}

impl<'a> Builder<'a> {
    /// `supports` has the monomials of each polynomial, descending.
    pub fn new(monomials: &'a mut Monomials, supports: &'a [Vec<Id>], budget: &'a Budget) -> Self {
        Self { monomials, supports, budget, indices: Vec::new(), columns: Vec::new(), rows: Vec::new(), words: 0 }
    }

    pub fn add_columns(&mut self, monomials: &[Id]) {
        self.indices.resize(self.monomials.len(), UNSEEN);
        for &monomial in monomials {
            if self.indices[monomial as usize] == UNSEEN {
                self.indices[monomial as usize] = self.columns.len() as u32;
                self.columns.push((monomial, None));
            }
        }
    }

    pub fn add_row(&mut self, multiple: Multiple) -> Result<()> {
        let row = self.row(multiple)?;
        self.rows.push(row);
        Ok(())
    }

    /// A multiple of a member of the basis is a reducer if it is the first to start in its column.
    pub fn add_member(&mut self, multiple: Multiple) -> Result<()> {
        let row = self.row(multiple)?;
        match &mut self.columns[self.indices[row.columns[0] as usize] as usize].1 {
            Some(_) => self.rows.push(row),
            vacant => *vacant = Some(row),
        }
        Ok(())
    }

    /// Gives a reducer to every column that one of `leads` divides.
    pub fn finish(mut self, leads: &[Lead]) -> Result<Matrix> {
        let mut leads = leads.to_vec();
        // Short reducers bring few new columns.
        leads.sort_by_key(|lead| self.supports[lead.polynomial].len());
        let masks: Vec<u64> = leads.iter().map(|lead| self.monomials.mask(lead.monomial)).collect();
        let mut next = 0;
        while let Some((monomial, reducer)) = self.columns.get(next) {
            self.budget.check_round(next)?;
            let (monomial, absent) = (*monomial, !self.monomials.mask(*monomial));
            let divides =
                |&(mask, lead): &(&u64, &Lead)| mask & absent == 0 && self.monomials.divides(lead.monomial, monomial);
            if reducer.is_none()
                && let Some((_, lead)) = masks.iter().zip(&leads).find(divides)
            {
                let factor = self.monomials.quotient(monomial, lead.monomial);
                self.columns[next].1 = Some(self.row(Multiple { factor, polynomial: lead.polynomial })?);
            }
            next += 1;
        }
        Ok(self.sorted())
    }

    /// Builds a row, whose entries are monomials until the columns are sorted.
    fn row(&mut self, Multiple { factor, polynomial }: Multiple) -> Result<Row> {
        self.budget.check_round(self.rows.len())?;
        let columns = self.monomials.products(factor, &self.supports[polynomial]);
        self.add_columns(&columns);
        self.words += columns.len() + OVERHEAD;
        check_memory(self.words + OVERHEAD * self.columns.len() + self.monomials.words())?;
        Ok(Row { polynomial, columns })
    }

    fn sorted(self) -> Matrix {
        let Self { monomials, mut indices, mut columns, mut rows, words, .. } = self;
        let mut sorted: Vec<Id> = columns.iter().map(|column| column.0).collect();
        monomials.sort_descending(&mut sorted);
        let (mut reducers, mut free) = (Vec::with_capacity(sorted.len()), Vec::new());
        for (monomial, index) in sorted.into_iter().zip(0..) {
            let reducer = columns[std::mem::replace(&mut indices[monomial as usize], index) as usize].1.take();
            if reducer.is_none() {
                free.push(monomial);
            }
            reducers.push(reducer);
        }
        for row in reducers.iter_mut().flatten().chain(&mut rows) {
            for entry in row.columns.iter_mut() {
                *entry = indices[*entry as usize];
            }
        }
        Matrix { reducers, rows, free, words }
    }
}
