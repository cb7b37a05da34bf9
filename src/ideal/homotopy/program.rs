//! A square system and its Jacobian as a straight-line program: a table of monomials, then sums over it.

use super::lanes::{Complex, Lanes};
use crate::arith::{Ball, ComplexBall};
use crate::budget::Budget;
use crate::error::Result;
use crate::multivariate::{Monomial, MultiPoly};
use pulp::Simd;
use rug::{Float, Integer};
use std::collections::BTreeMap;

const MAX_VARIABLES: usize = 40;
const MAX_DEGREE: usize = 200;
const MAX_MONOMIALS: usize = 100_000;
/// How many bits the coefficients of one equation may differ by.
const MAX_SPREAD: u32 = 200;

/// Coefficients times entries of the table.
#[derive(Debug, Default)]
struct Sum {
    exact: Vec<Integer>,
    /// Each monomial's place, and its coefficient over the equation's `2^shift`, right to `2^-52` of its size.
    terms: Vec<(usize, f64)>,
}

#[derive(Debug)]
pub(super) struct Row {
    value: Sum,
    slopes: Vec<Sum>,
    pub degree: usize,
    /// In doubles the equation is divided by `2^shift`, which brings its largest coefficient near 1.
    pub shift: u32,
    /// For row `i`, the index of `x_i^(degree - 1)`.
    pub start_power: usize,
}

#[derive(Debug)]
pub(super) struct Program {
    /// Entry 0 of the table is 1. Entry `k + 1` is an earlier entry times a variable.
    products: Vec<(usize, usize)>,
    pub rows: Vec<Row>,
}

#[derive(Default)]
struct Table {
    indices: BTreeMap<Monomial, usize>,
    products: Vec<(usize, usize)>,
}

impl Table {
    fn index(&mut self, monomial: &Monomial) -> usize {
        let Some((variable, _)) = monomial.powers().next_back() else { return 0 };
        if let Some(&index) = self.indices.get(monomial) {
            return index;
        }
        let factor = self.index(&monomial.over(&Monomial::power(variable, 1)));
        self.products.push((factor, variable));
        self.indices.insert(monomial.clone(), self.products.len());
        self.products.len()
    }

    fn add_term(&mut self, sum: &mut Sum, monomial: &Monomial, c: Integer, shift: u32) {
        sum.terms.push((self.index(monomial), (Float::with_val(53, &c) >> shift).to_f64()));
        sum.exact.push(c);
    }

    fn row(&mut self, f: &MultiPoly, index: usize, variables: usize) -> Option<Row> {
        let degree = f.terms().iter().map(|(monomial, _)| monomial.total_degree()).max()?;
        let shift = f.terms().iter().map(|(_, c)| c.significant_bits()).max()?;
        if !(1..=MAX_DEGREE).contains(&degree) {
            return None;
        }
        let (mut value, mut slopes) = (Sum::default(), Vec::from_iter((0..variables).map(|_| Sum::default())));
        for (monomial, c) in f.terms() {
            if shift - c.significant_bits() > MAX_SPREAD || self.products.len() > MAX_MONOMIALS {
                return None;
            }
            self.add_term(&mut value, monomial, c.clone(), shift);
            for (variable, exponent) in monomial.powers() {
                let lowered = monomial.over(&Monomial::power(variable, 1));
                self.add_term(&mut slopes[variable], &lowered, c.clone() * exponent, shift);
            }
        }
        let start_power = if degree == 1 { 0 } else { self.index(&Monomial::power(index, degree - 1)) };
        Some(Row { value, slopes, degree, shift, start_power })
    }
}

impl Sum {
    #[inline(always)]
    fn in_lanes<S: Simd>(&self, simd: S, table: &[Lanes<S>]) -> Lanes<S> {
        // Two sums, so that neither waits for the other's last addition.
        let (mut even, mut odd) = (Lanes::real(simd, 0.0), Lanes::real(simd, 0.0));
        let (pairs, rest) = self.terms.as_chunks::<2>();
        for [a, b] in pairs {
            even = even.plus(table[a.0], simd.splat_f64s(a.1));
            odd = odd.plus(table[b.0], simd.splat_f64s(b.1));
        }
        if let [last] = rest {
            even = even.plus(table[last.0], simd.splat_f64s(last.1));
        }
        even + odd
    }

    fn in_balls(&self, table: &[ComplexBall]) -> ComplexBall {
        let mut sum = ComplexBall::from(Ball::zero(table[0].precision()));
        for ((index, _), c) in self.terms.iter().zip(&self.exact) {
            let (c, monomial) = (Ball::exact(c, c.significant_bits()), &table[*index]);
            sum.re = &sum.re + &(&monomial.re * &c);
            if !monomial.is_real() {
                sum.im = &sum.im + &(&monomial.im * &c);
            }
        }
        sum
    }
}

impl Row {
    pub fn terms(&self) -> usize {
        self.value.terms.len()
    }

    pub fn value(&self, table: &[ComplexBall]) -> ComplexBall {
        self.value.in_balls(table)
    }

    /// The midpoint of a value, as one of the scaled equation.
    pub fn scaled(&self, value: &ComplexBall) -> Complex {
        let part = |part: &Ball| Float::with_val(53, &part.mid >> self.shift).to_f64();
        Complex::new(part(&value.re), part(&value.im))
    }

    pub fn slopes(&self, table: &[ComplexBall]) -> Vec<ComplexBall> {
        self.slopes.iter().map(|slope| slope.in_balls(table)).collect()
    }
}

impl Program {
    /// Compiles the equations to a straight-line program. `None` if an equation is constant, or the system is too large
    /// or out of the range of doubles.
    pub fn new(equations: &[MultiPoly]) -> Option<Self> {
        let variables = Some(equations.len()).filter(|variables| (1..=MAX_VARIABLES).contains(variables))?;
        let mut table = Table::default();
        let rows = equations.iter().enumerate().map(|(i, f)| table.row(f, i, variables)).collect::<Option<_>>()?;
        Some(Self { products: table.products, rows })
    }

    pub fn variables(&self) -> usize {
        self.rows.len()
    }

    pub fn degree(&self) -> usize {
        self.rows.iter().map(|row| row.degree).fold(1, usize::max)
    }

    pub fn table_len(&self) -> usize {
        self.products.len() + 1
    }

    /// About the multiplications in one step of Newton's method.
    pub fn cost(&self) -> usize {
        self.table_len() + self.rows.iter().map(Row::terms).sum::<usize>() + self.variables().pow(3) / 3
    }

    /// Bézout's bound: the product of the degrees.
    pub fn total_degree(&self) -> Option<usize> {
        self.rows.iter().try_fold(1_usize, |product, row| product.checked_mul(row.degree))
    }

    /// Begins each row of `matrix` with the scaled equation's derivatives and then its value.
    #[inline(always)]
    pub fn evaluate<S: Simd>(&self, simd: S, x: &[Lanes<S>], table: &mut [Lanes<S>], matrix: &mut [Lanes<S>]) {
        table[0] = Lanes::real(simd, 1.0);
        for (k, &(factor, variable)) in self.products.iter().enumerate() {
            table[k + 1] = table[factor] * x[variable];
        }
        let width = matrix.len() / x.len();
        for (i, row) in self.rows.iter().enumerate() {
            for (entry, slope) in matrix[i * width..].iter_mut().zip(&row.slopes) {
                *entry = slope.in_lanes(simd, table);
            }
            matrix[i * width + x.len()] = row.value.in_lanes(simd, table);
        }
    }

    /// Each scaled equation with all coefficients made positive, at `|x| + margin * units`: its value, and its first
    /// and second derivatives along `units`. These bound the equation's own within that margin of `x`.
    pub fn majorants(&self, x: &[Complex], units: &[f64], margin: f64) -> Vec<[f64; 3]> {
        let sizes = Vec::from_iter(x.iter().zip(units).map(|(z, unit)| z.abs() + margin * unit));
        let mut table = Vec::with_capacity(self.table_len());
        table.push([1.0, 0.0, 0.0]);
        for &(factor, variable) in &self.products {
            let ([value, first, second], size, unit) = (table[factor], sizes[variable], units[variable]);
            table.push([value * size, first * size + value * unit, second * size + 2.0 * first * unit]);
        }
        let add = |sum: [f64; 3], &(index, c): &(usize, f64)| [0, 1, 2].map(|k| sum[k] + c.abs() * table[index][k]);
        self.rows.iter().map(|row| row.value.terms.iter().fold([0.0; 3], add)).collect()
    }

    /// The table for [`Row::value`] and [`Row::slopes`], which are not scaled.
    pub fn table_of_balls(&self, x: &[ComplexBall], budget: &Budget) -> Result<Vec<ComplexBall>> {
        let mut table = vec![ComplexBall::one(x[0].precision())];
        for (round, &(factor, variable)) in self.products.iter().enumerate() {
            budget.check_round(round)?;
            table.push(if factor == 0 { x[variable].clone() } else { &table[factor] * &x[variable] });
        }
        Ok(table)
    }
}
