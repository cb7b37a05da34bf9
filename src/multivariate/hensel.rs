//! Hensel lifting in two variables: from factors of `f(x, 0)` to factors of `f(x, z)`, modulo a prime.

use super::dense::{Dense, trimmed};
use super::field::Field;
use super::limits::check_lift;
use crate::budget::Budget;
use crate::error::Result;

/// The coefficients of the powers of `z`, which are polynomials in `x`.
pub(super) type Series = Vec<Dense>;

impl Field {
    /// The factors, without content in `x`, that are `parts` at `z = 0`. Each is given as the coefficients of its
    /// powers of `x`. The parts have multiplicities, and with one more cofactor they make up `f(x, 0)`.
    ///
    /// `f` is cut off two terms past the degree that a factor has when it is given the leading coefficient of `f`.
    /// `None` if the parts are not coprime, or do not come from factors.
    pub(super) fn lift(
        self,
        f: Series,
        degree: usize,
        parts: &[(Dense, usize)],
        budget: &Budget,
    ) -> Result<Option<Vec<Vec<Dense>>>> {
        let leading = trimmed(f.iter().map(|row| row.get(degree).copied().unwrap_or(0)).collect());
        if leading.first().is_none_or(|&c| c == 0) || parts.iter().any(|(part, _)| part.len() < 2) {
            return Ok(None);
        }
        let monic = self.over_series(f, &leading, budget)?;
        let Some(lifted) = self.lift_monic(&monic, parts, budget)? else { return Ok(None) };
        let mut factors = Vec::new();
        for (series, (part, _)) in lifted.iter().zip(parts) {
            let mut columns = Vec::new();
            for power in 0..part.len() {
                let column = trimmed(series.iter().map(|row| row.get(power).copied().unwrap_or(0)).collect());
                let mut column = self.times(&column, &leading, budget)?;
                column.truncate(monic.len());
                columns.push(trimmed(column));
            }
            if columns.iter().any(|column| column.len() == monic.len()) {
                return Ok(None);
            }
            let mut columns = self.without_content(columns, budget)?;
            let scale = self.mul(part[part.len() - 1], self.invert(columns[part.len() - 1][0]));
            for column in &mut columns {
                *column = self.scaled(std::mem::take(column), scale);
            }
            factors.push(columns);
        }
        Ok(Some(factors))
    }

    fn over_series(self, mut f: Series, divisor: &[u64], budget: &Budget) -> Result<Series> {
        let inverse = self.invert(divisor[0]);
        let minus: Vec<Dense> = divisor[1..].iter().map(|&c| vec![self.sub(0, c)]).collect();
        for order in 0..f.len() {
            budget.check_round(order)?;
            let sum = self.sum_of_products(&f[order], minus.iter().zip(f[..order].iter().rev()), budget)?;
            f[order] = self.scaled(sum, inverse);
        }
        Ok(f)
    }

    fn without_content(self, columns: Vec<Dense>, budget: &Budget) -> Result<Vec<Dense>> {
        let mut content = Vec::new();
        for column in columns.iter().rev() {
            content = self.gcd(column.clone(), content, budget)?;
            if content.len() == 1 {
                return Ok(columns);
            }
        }
        columns.into_iter().map(|column| Ok(self.div_rem(column, &content, budget)?.0)).collect()
    }

    /// One power of `z` at a time. If `f` changes by `e`, a factor `u` of multiplicity `m` changes by the `d` with
    /// `e / f = m * d / u + ...` in partial fractions.
    fn lift_monic(self, f: &Series, parts: &[(Dense, usize)], budget: &Budget) -> Result<Option<Vec<Series>>> {
        let mut factors: Vec<Series> = parts.iter().map(|(part, _)| vec![self.monic(part.clone())]).collect();
        let chain: Vec<usize> =
            parts.iter().enumerate().flat_map(|(index, &(_, times))| std::iter::repeat_n(index, times)).collect();
        // `products[k]` is the product of the first `k` factors of the chain.
        let mut products: Vec<Series> = vec![vec![vec![self.word(1)]]];
        let (mut repeated, mut residues) = (vec![self.word(1)], 0);
        for (link, &index) in chain.iter().enumerate() {
            let product = self.times(&products[link][0], &factors[index][0], budget)?;
            residues += product.len() * f.len();
            check_lift(residues)?;
            products.push(vec![product]);
            if link > 0 && chain[link - 1] == index {
                repeated = self.times(&repeated, &factors[index][0], budget)?;
            }
        }
        let whole = products[chain.len()][0].clone();
        let Some(rest) = self.quotient(f[0].clone(), &whole, budget)? else { return Ok(None) };
        let distinct = self.div_rem(f[0].clone(), &repeated, budget)?.0;
        let mut inverses = Vec::new();
        for (factor, &(_, times)) in factors.iter().zip(parts) {
            let others = self.scaled(self.div_rem(distinct.clone(), &factor[0], budget)?.0, self.word(times as u64));
            let Some(inverse) = self.inverse_modulo(others, &factor[0], budget)? else { return Ok(None) };
            inverses.push(inverse);
        }
        let mut rest = vec![rest];
        for order in 1..f.len() {
            budget.check_round(if f.len() * f[0].len() > 1000 { 63 } else { order })?;
            // The terms of this order that the earlier ones give, in each product.
            let known = |before: &Series, factor: &Series, carried: &Dense| {
                let pairs = (1..order.min(factor.len())).filter_map(|k| Some((before.get(order - k)?, &factor[k])));
                self.sum_of_products(&[], pairs.chain([(carried, &factor[0])]), budget)
            };
            let mut terms = vec![Vec::new()];
            for (link, &index) in chain.iter().enumerate() {
                terms.push(known(&products[link], &factors[index], &terms[link])?);
            }
            let error = self.difference(f[order].clone(), &known(&products[chain.len()], &rest, &terms[chain.len()])?);
            let Some(reduced) = self.quotient(error.clone(), &repeated, budget)? else { return Ok(None) };
            let mut changes = Vec::new();
            for (factor, inverse) in factors.iter().zip(&inverses) {
                let remainder = self.div_rem(reduced.clone(), &factor[0], budget)?.1;
                changes.push(self.div_rem(self.times(&remainder, inverse, budget)?, &factor[0], budget)?.1);
            }
            let mut change = Vec::new();
            for (link, &index) in chain.iter().enumerate() {
                let pairs = [(&change, &factors[index][0]), (&products[link][0], &changes[index])];
                change = self.sum_of_products(&[], pairs, budget)?;
                let term = self.sum_of_products(&terms[link + 1], [(&change, &products[0][0])], budget)?;
                set_term(&mut products[link + 1], order, term);
            }
            for (factor, change) in factors.iter_mut().zip(changes) {
                set_term(factor, order, change);
            }
            let left = self.difference(error, &self.times(&change, &rest[0], budget)?);
            let Some(term) = self.quotient(left, &whole, budget)? else { return Ok(None) };
            set_term(&mut rest, order, term);
        }
        Ok(Some(factors))
    }
}

/// A series that has ended stays short, and so costs nothing more.
fn set_term(series: &mut Series, order: usize, term: Dense) {
    if !term.is_empty() {
        series.resize(order, Vec::new());
        series.push(term);
    }
}
