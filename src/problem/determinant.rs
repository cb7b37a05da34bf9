//! Determinants.

use super::evaluate::{Evaluation, Value};
use crate::budget::{Budget, past_limit};
use crate::error::{Error, Result};
use crate::expr::{Expr, check_terms, multiply};
use crate::syntax::{Function, Node, Tree};
use crate::univariate::characteristic_polynomial;
use rug::{Integer, Rational};
use std::collections::HashMap;

const MAX_ORDER: usize = 200;
/// The order times the digits of the largest entry, over a common denominator.
const MAX_DETERMINANT_DIGITS: usize = 100_000;
/// A full matrix of order 16 has fewer minors of each size in its first rows.
const MAX_MINORS: usize = 13_000;

/// The entries of a square matrix.
pub(crate) fn square_rows(matrix: &Tree) -> Result<Vec<&[Tree]>> {
    let Node::Call(Function::Matrix, rows) = &matrix.node else {
        return Err(Error::unsupported("a matrix is needed, such as [[1, 2], [3, 4]]").at(&matrix.span));
    };
    let rows: Vec<&[Tree]> =
        rows.iter().map(|row| if let Node::Call(_, entries) = &row.node { &entries[..] } else { &[] }).collect();
    if rows.len() != rows[0].len() {
        Err(Error::unsupported("this matrix is not square").at(&matrix.span))
    } else if rows.len() > MAX_ORDER {
        Err(past_limit("a matrix", MAX_ORDER, "rows").at(&matrix.span))
    } else {
        Ok(rows)
    }
}

impl Evaluation<'_> {
    pub(super) fn determinant(&mut self, matrix: &Tree) -> Result<Value> {
        let (mut rows, mut varies) = (Vec::new(), false);
        for row in square_rows(matrix)? {
            let values = row.iter().map(|entry| self.value(entry)).collect::<Result<Vec<_>>>()?;
            varies |= values.iter().any(|value| value.varies);
            rows.push(Vec::from_iter(values.into_iter().map(|value| value.expr)));
        }
        let expr = by_characteristic_polynomial(&rows, self.budget)?;
        Ok(Value { expr: expr.map_or_else(|| by_minors(&rows, self.budget), Ok)?, varies })
    }
}

/// For a rational matrix, with any one value added along its diagonal.
fn by_characteristic_polynomial(rows: &[Vec<Expr>], budget: &Budget) -> Result<Option<Expr>> {
    let shift = Expr::from_terms(rows[0][0].terms().iter().filter(|term| !term.factors.is_empty()).cloned().collect());
    let negated = |(row, entries): (usize, &Vec<Expr>)| -> Option<Vec<Rational>> {
        let entry = |(column, entry): (usize, &Expr)| {
            if row == column { &shift - entry } else { -entry }.as_rational().cloned()
        };
        entries.iter().enumerate().map(entry).collect()
    };
    let Some(matrix) = rows.iter().enumerate().map(negated).collect::<Option<Vec<_>>>() else { return Ok(None) };
    let scale = matrix.iter().flatten().fold(Integer::from(1), |all, entry| all.lcm(entry.denom()));
    let bits = matrix.iter().flatten().map(|entry| entry.numer().significant_bits()).max().unwrap_or(0)
        + scale.significant_bits();
    if f64::from(bits) * rows.len() as f64 * std::f64::consts::LOG10_2 > MAX_DETERMINANT_DIGITS as f64 {
        return Err(past_limit("a determinant", MAX_DETERMINANT_DIGITS, "digits"));
    }
    let whole = |row: Vec<Rational>| row.into_iter().map(|entry| (entry * &scale).into_numer_denom().0).collect();
    let coefficients = characteristic_polynomial(&Vec::from_iter(matrix.into_iter().map(whole)), budget)?;
    let (mut value, mut weight) = (Expr::ZERO, Rational::from(1));
    for coefficient in coefficients.into_iter().rev() {
        value = multiply(&value, &shift, budget)? + Expr::from(weight.clone() * coefficient);
        weight /= &scale;
    }
    Ok(Some(value))
}

/// Laplace's expansion, row by row, with each minor worked out once. A minor is known by the set of its columns.
fn by_minors(rows: &[Vec<Expr>], budget: &Budget) -> Result<Expr> {
    let mut minors = HashMap::from([(Integer::new(), Expr::from(1))]);
    for row in rows {
        let (mut larger, mut terms) = (HashMap::<Integer, Vec<Expr>>::new(), 0);
        for (columns, minor) in &minors {
            budget.check()?;
            for (entry, column) in
                row.iter().zip(0u32..).filter(|(entry, column)| !entry.is_empty() && !columns.get_bit(*column))
            {
                let is_odd = Integer::from(columns >> column).count_ones().is_some_and(|later| later % 2 == 1);
                let product = multiply(minor, entry, budget)? * if is_odd { -1 } else { 1 };
                terms += product.terms().len();
                larger.entry((Integer::from(1) << column) + columns).or_default().push(product);
            }
            check_terms(terms / 4)?;
            if larger.len() > MAX_MINORS {
                return Err(past_limit("a determinant with letters", MAX_MINORS, "minors of one size"));
            }
        }
        minors = larger.into_iter().map(|(columns, products)| (columns, products.into_iter().sum())).collect();
    }
    Ok(minors.into_values().sum())
}
