//! The linear part of a system, solved at once, so that only a determinant need be other than zero.

use super::space::{Asking, Space, ZeroOracle};
use crate::error::Result;
use crate::multivariate::{Monomial, MultiPoly, Order, Ring};
use std::collections::BTreeMap;

impl<G: ZeroOracle> Space<'_, G> {
    /// Equations with the same zeros, of which the linear ones are in reduced echelon form.
    pub(super) fn with_linear_part_solved(&self, equations: &[MultiPoly]) -> Asking<G, Vec<MultiPoly>> {
        let (linear, mut others) = self.linear_and_others(equations)?;
        let columns: Vec<Monomial> =
            (0..self.unknowns).map(|variable| Monomial::power(variable, 1)).chain([Monomial::default()]).collect();
        let row = |f: &MultiPoly| {
            let mut entries = self.by_unknowns(f);
            columns.iter().map(|column| entries.remove(column).unwrap_or_default()).collect()
        };
        let mut rows: Vec<Vec<MultiPoly>> = linear.iter().map(row).collect();
        let determinant = self.eliminate(&mut rows)?;
        if self.oracle.has_zero(&self.factors(&determinant)?.1)? {
            others.extend(linear);
            return Ok(others);
        }
        for row in rows {
            let terms = row.iter().zip(&columns).flat_map(|(entry, column)| {
                entry.terms().iter().map(move |(monomial, c)| (monomial.times(column), c.clone()))
            });
            others.push(self.ring.collect(terms.collect()));
        }
        Ok(others)
    }

    /// The coefficient in the ground of each monomial in the unknowns.
    fn by_unknowns(&self, f: &MultiPoly) -> BTreeMap<Monomial, MultiPoly> {
        let mut all: BTreeMap<Monomial, Vec<_>> = BTreeMap::new();
        for (monomial, c) in f.terms() {
            let in_parameters: Monomial = monomial.powers().filter(|&(variable, _)| variable < self.unknowns).collect();
            let rest = monomial.over(&in_parameters);
            all.entry(in_parameters).or_default().push((rest, c.clone()));
        }
        all.into_iter().map(|(monomial, terms)| (monomial, self.ring.collect(terms))).collect()
    }

    /// An equation counts as linear if earlier ones cancel its other terms, as with two circles.
    fn linear_and_others(&self, equations: &[MultiPoly]) -> Result<(Vec<MultiPoly>, Vec<MultiPoly>)> {
        let (ring, mut linear, mut others) = (self.ring, Vec::new(), Vec::new());
        let graded = Ring::new(self.unknowns, Order::DegRevLex);
        let mut pivots: Vec<(Monomial, MultiPoly, MultiPoly)> = Vec::new();
        for equation in equations {
            let mut f = equation.clone();
            for (monomial, number, pivot) in &pivots {
                if let Some(c) = self.by_unknowns(&f).get(monomial) {
                    let difference = ring.sub(&ring.mul(&f, number, self.budget)?, &ring.mul(pivot, c, self.budget)?);
                    f = ring.primitive(difference).1;
                }
            }
            let mut higher = self.by_unknowns(&f);
            higher.retain(|monomial, _| monomial.total_degree() > 1);
            if higher.is_empty() {
                linear.push(f);
                continue;
            }
            others.push(equation.clone());
            let pivot =
                higher.into_iter().filter(|(_, c)| ring.is_constant(c)).max_by(|a, b| graded.compare(&a.0, &b.0));
            pivots.extend(pivot.map(|(monomial, number)| (monomial, number, f)));
        }
        Ok((linear, others))
    }

    /// Bareiss's elimination, above the pivots too. The rows keep their zeros wherever the last pivot, a minor, which is
    /// returned, is not zero: the earlier ones only divide exactly.
    fn eliminate(&self, rows: &mut [Vec<MultiPoly>]) -> Result<MultiPoly> {
        let (ring, budget, mut last, mut rank) = (self.ring, self.budget, self.ring.one(), 0);
        for column in 0..self.unknowns {
            let mut candidates: Vec<usize> = (rank..rows.len()).collect();
            candidates.sort_by_key(|&row| (rows[row][column].len(), !ring.is_constant(&rows[row][column])));
            let is_fit = |row: usize| self.shows_zero(&rows[row][column]).map(|is_zero| (!is_zero).then_some(row));
            let Some(found) = candidates.into_iter().find_map(|row| is_fit(row).transpose()).transpose()? else {
                continue;
            };
            rows.swap(rank, found);
            let pivots = rows[rank].clone();
            for (_, row) in rows.iter_mut().enumerate().filter(|(index, _)| *index != rank) {
                budget.check()?;
                let front = row[column].clone();
                for (entry, pivot) in row.iter_mut().zip(&pivots).filter(|(a, b)| !a.is_zero() || !b.is_zero()) {
                    let minor = ring.sub(&ring.mul(entry, &pivots[column], budget)?, &ring.mul(&front, pivot, budget)?);
                    *entry = ring.cofactor(&minor, &last, budget)?;
                }
            }
            (last, rank) = (pivots[column].clone(), rank + 1);
        }
        Ok(last)
    }
}
